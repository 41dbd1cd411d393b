import { expect, fingers } from "./fixtures";
import { atRest } from "./layout";
import { test } from "./mapping";

test.use({ viewport: { width: 390, height: 780 }, hasTouch: true, isMobile: true });

test("a phone draws by touch", async ({ page, editor }) => {
  await editor.blank();
  const touch = await fingers(page);
  await page.touchscreen.tap(100, 300);
  await page.touchscreen.tap(102, 301);
  await touch("touchStart", [102, 301]);
  await touch("touchMove", [180, 301]);
  await touch("touchMove", [262, 301]);
  await touch("touchEnd");
  await editor.costs(40);

  await test.step("a wobble is a tap", async () => {
    await touch("touchStart", [260, 300]);
    await touch("touchMove", [266, 304]);
    await touch("touchEnd");
    await page.getByRole("tab", { name: "Edit" }).tap();
    await expect(editor.panel).toContainText("Site B");
    await page.getByRole("tab", { name: "Edit" }).tap();
    await atRest(page); // or else the second finger lands on the sheet
  });
  await test.step("a second finger ends a drag", async () => {
    await touch("touchStart", [262, 301]);
    await touch("touchMove", [302, 301]);
    await editor.costs(50);
    await touch("touchStart", [302, 301], [100, 450]);
    await touch("touchMove", [360, 250], [60, 500]);
    await touch("touchEnd");
    await editor.costs(50);
    await editor.button("Undo").tap();
    await editor.costs(40);
  });
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(390);
});

test("a double tap on a site names it in place", async ({ page, editor }) => {
  await editor.blank();
  for (let taps = 0; taps < 4; taps++) await page.touchscreen.tap(150, 300);
  await page.keyboard.type("Mast\n");
  expect((await editor.scenario()).nodes).toMatchObject([{ label: "Mast" }]);
});

test("the name field of a site at the edge stays on the screen", async ({ page, editor }) => {
  await editor.blank();
  for (let taps = 0; taps < 4; taps++) await page.touchscreen.tap(375, 300);
  await expect(page.locator("input.inline")).toBeInViewport({ ratio: 1 });
});

test("a pen draws a link", async ({ page, editor }) => {
  await editor.blank();
  const input = await page.context().newCDPSession(page);
  const pen = (type: string, x: number) =>
    input.send("Input.dispatchMouseEvent", {
      type,
      x,
      y: 300,
      button: "left",
      buttons: type === "mouseReleased" ? 0 : 1,
      clickCount: 1,
      pointerType: "pen",
    });
  for (const type of ["mousePressed", "mouseReleased", "mousePressed", "mouseReleased", "mousePressed"])
    await pen(type, 100);
  await pen("mouseMoved", 220);
  await pen("mouseReleased", 220);
  await editor.costs(30);
});

test("a tab that unfolds leaves the network in sight", async ({ page, editor, map }) => {
  await editor.visit();
  await page.getByRole("tab", { name: "Routes" }).tap();
  await expect(editor.panel).toContainText("Longest backup routes");
  const southernmost = (await map.labels()).findLast(({ text }) => text === "Koper");
  expect(southernmost?.y).toBeLessThan((await editor.panel.boundingBox()).y);
});
