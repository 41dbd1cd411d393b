// A scenario in a frame of a course page.
import { readFileSync } from "node:fs";
import type { Page } from "@playwright/test";
import { expect, fingers, test } from "./fixtures";
import { inkOf } from "./layout";

const example = readFileSync("../static/examples/regional-fibre.json");

/** A long page, in which a function puts the frame. */
async function openCourse(page: Page, { query = "", around = (frame: string) => frame } = {}) {
  const { id } = await (await page.request.post("/api/scenarios", { data: example })).json();
  const frame = `<iframe src="/embed/${id}${query}" style="width: 600px; height: 400px; border: 0"></iframe>`;
  const body = `<!doctype html><link rel="icon" href="data:,"><body style="margin: 0; height: 3000px">${around(frame)}`;
  await page.route("/course", (route) => route.fulfill({ contentType: "text/html", body }));
  await page.goto("/course");
  const [, embed] = page.frames();
  await expect(embed.locator("#result")).toContainText("Regional fibre");
  await expect(embed.locator("#result")).not.toHaveAttribute("data-status", "solving");
  return embed;
}

const scrolled = (page: Page) => page.evaluate(() => scrollY);

for (const [how, around, reveal] of [
  ["closed details", (frame: string) => `<details>${frame}</details>`, "open"],
  ["hidden part", (frame: string) => `<details open hidden>${frame}</details>`, "hidden"],
] as const) {
  test(`an embed that loads in a ${how} shows its network later`, async ({ page }) => {
    const embed = await openCourse(page, { around });
    expect(await embed.evaluate(() => innerWidth)).toBe(0);
    await page.locator("details").evaluate((part, name) => part.toggleAttribute(name), reveal);
    await expect.poll(async () => (await inkOf(embed)).width).toBeGreaterThan(280);
    expect((await inkOf(embed)).right).toBeLessThan((await embed.locator("#panel").boundingBox()).x);
  });
}

for (const [what, query, verdict] of [
  ["an answer", "", "Proved optimal"],
  ["an exercise", "?try", "links to build them"],
]) {
  test(`the network of ${what} has the room in a frame of any size`, async ({ page }) => {
    const embed = await openCourse(page, { query });
    for (const [width, height] of [
      [320, 300],
      [400, 560],
      [600, 400],
      [1000, 600],
    ]) {
      await page.locator("iframe").evaluate((frame, size) => Object.assign(frame.style, size), {
        width: `${width}px`,
        height: `${height}px`,
      });
      await expect.poll(() => embed.evaluate(() => innerWidth)).toBe(width);
      const [ink, panel] = [await inkOf(embed), await embed.locator("#panel").boundingBox()];
      expect(ink.width, `${width} wide`).toBeGreaterThan(0.5 * width);
      expect(ink.right < panel.x || ink.bottom < panel.y, `${width} wide`).toBe(true);
      await expect(embed.getByText(verdict)).toBeInViewport();
    }
  });
}

test("the wheel scrolls the page, and Ctrl with it or a button zooms", async ({ page }) => {
  const embed = await openCourse(page);
  const fitted = await inkOf(embed);
  await page.mouse.move(200, 250);
  await page.clock.install();
  await page.mouse.wheel(0, 50);
  await expect.poll(() => scrolled(page)).toBe(50);
  expect(await inkOf(embed)).toEqual(fitted);

  await page.keyboard.down("Control");
  await page.mouse.wheel(0, 100);
  await page.keyboard.up("Control");
  await expect.poll(async () => (await inkOf(embed)).height).toBeLessThan(0.95 * fitted.height);
  expect(await scrolled(page)).toBe(50);
  await page.evaluate(() => scrollTo(0, 0));
  await embed.getByRole("button", { name: "Zoom to fit" }).click();
  expect(await inkOf(embed)).toEqual(fitted);
  await embed.getByRole("button", { name: "Zoom in" }).click();
  expect((await inkOf(embed)).width).toBeGreaterThan(1.2 * fitted.width);

  await page.clock.pauseAt(Date.now() + 600_000);
  await page.mouse.move(200, 200);
  await page.mouse.wheel(0, 10);
  await expect(embed.getByText("Hold Ctrl and scroll to zoom")).toBeVisible();
  await page.clock.runFor(2000);
  await expect(embed.getByText("Hold Ctrl and scroll to zoom")).toBeHidden();
});

test.describe(() => {
  test.use({ hasTouch: true });

  test("one finger scrolls the page, and two move the map", async ({ page }) => {
    const embed = await openCourse(page, { query: "?try" });
    const fitted = await inkOf(embed);
    const touch = await fingers(page, 0.2);
    await touch("touchStart", [200, 300]);
    for (const y of [280, 260, 240]) await touch("touchMove", [200, y]);
    await touch("touchEnd");
    await expect.poll(() => scrolled(page)).toBeGreaterThan(30);
    expect(await inkOf(embed)).toEqual(fitted);

    const before = await scrolled(page);
    await touch("touchStart", [150, 200], [250, 200]);
    for (const by of [20, 40, 60]) await touch("touchMove", [150, 200 - by], [250, 200 - by]);
    await touch("touchEnd");
    await expect.poll(async () => (await inkOf(embed)).bottom).toBeLessThan(fitted.bottom - 40);
    expect(await scrolled(page)).toBe(before);
  });
});
