import type { Page } from "@playwright/test";

/** How many pixels of the network have a colour of the stylesheet, or without one, any. */
export async function pixelsOf(page: Page, colour?: string) {
  return page.locator(".layers :last-child").evaluate(async (canvas: HTMLCanvasElement, colour) => {
    await new Promise(requestAnimationFrame);
    const wanted = Number.parseInt(getComputedStyle(canvas).getPropertyValue(`--${colour}`).slice(1), 16);
    const { buffer } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height).data;
    const pixels = new DataView(buffer);
    let count = 0;
    for (let at = 0; at < buffer.byteLength; at += 4) {
      const pixel = pixels.getUint32(at);
      if (colour ? pixel >>> 8 === wanted : pixel !== 0) count++;
    }
    return count;
  }, colour);
}
