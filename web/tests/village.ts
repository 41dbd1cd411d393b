// The village, opened in the editor. At 1,000 per km a cost is a length in metres.
import type { Page } from "@playwright/test";
import { type Editor, expect } from "./fixtures";
import type { File, Preview } from "./previewing";
import { customerList, osm, type Place, village } from "./town";

export const streets: File = ["village.osm", osm(village.streets)];
export const customers: File = ["customers.csv", customerList(village.customers)];

export async function costs(editor: Editor, metres: number, within = 0.5) {
  await expect
    .poll(async () => Math.abs((await editor.cost()) - metres), `a cost of ${metres}`)
    .toBeLessThan(within);
}

export async function openVillage(editor: Editor, preview: Preview) {
  await editor.blank();
  await preview.drop(customers, streets);
  await preview.dialog.getByLabel("Price per km").fill("1000");
  await preview.openButton.click();
  await costs(editor, 710);
}

/** Fits the view, and gives the point on screen of a place. The handle of a selected site tells where that is. */
export async function screenOf(page: Page, editor: Editor) {
  const selected = async () => {
    const { x, y, width, height } = await page.locator(".handle").boundingBox();
    return [x + width / 2 - 24, y + height / 2 - 24];
  };
  await editor.find("Exchange");
  await page.keyboard.press("f");
  await page.keyboard.press("-");
  await page.waitForTimeout(500);
  const [x, y] = await selected();
  await page.keyboard.press("ArrowRight");
  await expect(editor.panel).toContainText("Site Bakery");
  const scale = ((await selected())[0] - x) / 150;
  await page.keyboard.press("Escape");
  return ([east, north]: Place): [number, number] => [x + scale * (east - 100), y - scale * (north + 20)];
}
