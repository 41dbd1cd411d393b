// The first minutes of a plan, drawn or imported.
import { corners, expect } from "./fixtures";
import { screens } from "./layout";
import { test } from "./previewing";

test("a scenario claims no proof until it has something to connect", async ({ page, editor }) => {
  await editor.blank();
  await expect(editor.result).toContainText("Nothing to connect yet");
  await page.mouse.dblclick(...corners.a);
  await expect(editor.panel).toContainText("Site A");
  await editor.costs(0);
  await expect(editor.result).toContainText("Nothing to connect yet");
  await editor.drag(corners.a, corners.b);
  await editor.costs(40);
  await expect(editor.result).toContainText("Proved optimal");
});

test("a scenario that is still on its way is not called empty", async ({ page, editor }) => {
  const held = [];
  await page.route(/examples/, (route) => held.push(route));
  await page.goto("/");
  await expect.poll(() => held.length).toBe(1);
  await expect(editor.button("Menu")).toBeVisible();
  await expect(editor.result).toContainText("Solving");
  await held[0].continue();
  await expect(editor.result).toContainText("Proved optimal");
});

test("a new scenario can be drawn, whichever tab was open", async ({ page, editor }) => {
  await editor.visit();
  await editor.tab("Failures");
  await editor.command("New scenario");
  await editor.costs(0);
  await expect(page.locator(".hint")).toContainText("anywhere to add a site");
  await editor.drawTriangle();
});

test("the hint and the panel speak of several selected sites as several", async ({ page, editor }) => {
  await editor.blank();
  await editor.drawTriangle();
  await editor.find("A");
  await expect(editor.panel).toContainText("It must be joined");
  await page.keyboard.press("Shift+ArrowRight");
  await expect(editor.panel).toContainText("Each must be joined");
  await expect(page.locator(".hint")).toContainText("L links them");
});

test.describe("on a phone", () => {
  test.use(screens.phone);

  test("an import asks for its price above the map, and marks it until it is given", async ({ preview }) => {
    await preview.of(["towns-of-the-west.csv", "name,lat,lon\nAsh,53,-8\nElm,53.1,-8"]);
    const price = preview.dialog.getByLabel("Price per km");
    await expect(price).toBeInViewport({ ratio: 1 });
    await expect(preview.map).toBeInViewport();
    expect((await price.boundingBox()).y).toBeLessThan((await preview.map.boundingBox()).y);
    const marked = preview.dialog.locator(".wanted");
    await expect(marked).toContainText("Price per km");
    await price.fill("30k");
    await price.press("Enter");
    await expect(preview.dialog).toContainText("at 30,000 per km");
    await expect(marked).toHaveCount(0);
  });
});
