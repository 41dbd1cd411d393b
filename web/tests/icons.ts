// Draws the installed app's icons from twinpath.svg: npx playwright test --project=icons
import { readFileSync } from "node:fs";
import { test } from "@playwright/test";

const folder = "../static/icons";
const rounded = readFileSync(`${folder}/twinpath.svg`, "utf8");

/** For systems that cut out their own shape. A mask is sure to spare only a circle of 80% of the width. */
const filled = (margin: number) =>
  rounded
    .replace(/viewBox="[^"]*"/, `viewBox="${-margin} ${-margin} ${32 + 2 * margin} ${32 + 2 * margin}"`)
    .replace(/<rect .*? fill/, '<rect x="-50" y="-50" width="132" height="132" fill');

const icons = [
  ["app", 192, rounded],
  ["app", 512, rounded],
  ["maskable", 512, filled(5)],
  ["apple", 180, filled(1)],
] as const;

test("the app's icons", async ({ page }) => {
  for (const [name, size, svg] of icons) {
    await page.setViewportSize({ width: size, height: size });
    await page.setContent(`<body style="margin: 0; display: grid">${svg}</body>`);
    await page.screenshot({ path: `${folder}/${name}-${size}.png`, omitBackground: true });
  }
});
