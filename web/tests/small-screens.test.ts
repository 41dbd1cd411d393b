// What must fit on the smallest phones, and stay within a finger's reach.
import type { Locator } from "@playwright/test";
import { expect, test, twinpath } from "./fixtures";
import { middleOf, screens } from "./layout";

test.use({ ...screens.phone, viewport: { width: 360, height: 640 } });

/** By how many pixels its content is too wide. */
const excessOf = (part: Locator) =>
  part.evaluate(({ scrollWidth, clientWidth }) => scrollWidth - clientWidth);

test("a long dialog keeps its ✕ in sight, and closes by a tap beside it", async ({ page, editor }) => {
  await editor.visit();
  const dialog = page.getByRole("dialog");
  await editor.command("Download");
  await dialog.getByRole("button").last().scrollIntoViewIfNeeded();
  await expect(dialog.getByRole("button", { name: /^Scenario/ })).not.toBeInViewport();
  await expect(editor.button("Close")).toBeInViewport({ ratio: 1 });

  await test.step("its margin is not beside it, and nor is a drag out of it", async () => {
    await page.touchscreen.tap(14, 300);
    await editor.drag(await middleOf(dialog.getByRole("heading")), [180, 10]);
    await expect(dialog).toBeVisible();
  });
  await page.touchscreen.tap(180, 10);
  await expect(dialog).toHaveCount(0);
});

test("the choices of an import and of values can be read", async ({ page, editor }) => {
  await editor.visit();
  await editor.choose(["links.csv", "from,to,cost\nA,B,3\n"]);
  for (const name of ["Make a new scenario", /^Update “/])
    expect(await excessOf(editor.button(name))).toBe(0);
  await editor.button("Close").tap();
  await editor.example("Fibre on a budget");
  await editor.button("Values and costs").tap();
  expect((await page.getByLabel("Value comes from", { exact: true }).boundingBox()).width).toBeGreaterThan(
    200,
  );
});

test("a search under a limit leaves its gap in sight", async ({ page, editor }) => {
  await editor.visit();
  await editor.open({ ...twinpath("generate geometric --nodes 300"), name: "Mesh" });
  await editor.button("Add a rule").tap();
  await editor.button("Limit backup routes in hops").tap();
  await editor.type("Backup routes of at most, hops", "30");
  await expect(page.locator(".search")).toContainText("may never come");
  await expect(editor.result.locator(".proof")).toBeInViewport({ ratio: 1 });
});

test("on its side, a limit is shown whole, with its unit beside it", async ({ page, editor }) => {
  await page.setViewportSize(screens["phone on its side"].viewport);
  await editor.visit();
  const figure = page.locator("[data-limit=backupKm] .with-unit");
  await expect(figure).toHaveText("km");
  expect((await figure.boundingBox()).height).toBeLessThan(36);
  await figure.getByRole("textbox").fill("297.219");
  expect(await excessOf(figure.getByRole("textbox"))).toBe(0);
});

test("an upright tablet gives the answer more room than a phone", async ({ page, editor }) => {
  await page.setViewportSize({ width: 820, height: 1180 });
  await editor.visit();
  await expect(page.locator("#answer")).toHaveCSS("height", "177px");
});
