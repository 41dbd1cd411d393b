// Screens, and where things are on them.
import type { Frame, Locator, Page } from "@playwright/test";
import { expect } from "./fixtures";

const byFinger = { hasTouch: true, isMobile: true };
export const screens = {
  desktop: { viewport: { width: 1280, height: 800 } },
  phone: { viewport: { width: 390, height: 844 }, ...byFinger },
  "phone on its side": { viewport: { width: 844, height: 390 }, ...byFinger },
};

export async function middleOf(part: Locator): Promise<[number, number]> {
  const { x, y, width, height } = await part.boundingBox();
  return [x + width / 2, y + height / 2];
}

/** Waits until the page is painted and nothing glides. */
export async function atRest(page: Page | Frame) {
  await page.evaluate(async () => {
    for (let frame = 0; frame < 2; frame++) await new Promise(requestAnimationFrame);
    await Promise.allSettled(document.getAnimations().map(({ finished }) => finished));
  });
  await expect(page.locator(".layers")).toHaveCSS("transform", "none");
}

/** The box around all that is painted of the network, names included. */
export async function inkOf(page: Page | Frame) {
  await atRest(page);
  return page.locator(".layers :last-child").evaluate((canvas: HTMLCanvasElement) => {
    const { data, width } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
    let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
    for (let pixel = 0; pixel < data.length / 4; pixel++) {
      if (data[4 * pixel + 3] === 0) continue;
      const [x, y] = [pixel % width, Math.floor(pixel / width)];
      [left, right] = [Math.min(left, x), Math.max(right, x)];
      [top, bottom] = [Math.min(top, y), Math.max(bottom, y)];
    }
    return { left, top, right, bottom, width: right - left, height: bottom - top };
  });
}

/** Where the one selected site is, by the + beside it. */
export async function selectedAt(page: Page): Promise<[number, number]> {
  await atRest(page);
  const [x, y] = await middleOf(page.locator(".overlay .handle circle"));
  return [x - 24, y - 24];
}
