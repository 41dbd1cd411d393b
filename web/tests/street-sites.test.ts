// Copying and deleting sites among streets, which must leave the map as it was.
import { type Editor, expect } from "./fixtures";
import { at, test } from "./previewing";
import { costs, openVillage, screenOf } from "./village";

async function place(editor: Editor, name: string, east: number, north: number) {
  await editor.find(name);
  await editor.type("Longitude", String(at(east, north)[0]));
  await editor.type("Latitude", String(at(east, north)[1]));
}

async function streetMetres(editor: Editor) {
  await editor.cost();
  const streets = (await editor.scenario()).links.filter(({ kind }) => kind === "street");
  return { pieces: streets.length, metres: Math.round(streets.reduce((sum, { cost }) => sum + cost, 0)) };
}

test("deleting a box of customers leaves the streets in it, and a box of streets alone goes", async ({
  page,
  editor,
  preview,
}) => {
  await openVillage(editor, preview);
  const before = await streetMetres(editor);
  const screen = await screenOf(page, editor);
  const deleteBox = async (from: number[], to: number[]) => {
    await page.keyboard.down("Shift");
    await editor.drag(from, to);
    await page.keyboard.up("Shift");
    await page.keyboard.press("Delete");
  };
  await deleteBox(screen([80, 20]), screen([280, -40]));
  await expect(editor.panel).toContainText("1 site,");
  expect(await streetMetres(editor)).toEqual({ pieces: before.pieces - 2, metres: 1200 });
  await page.locator("#canvas").focus();
  await deleteBox(screen([380, 210]), screen([420, -10]));
  expect((await streetMetres(editor)).metres).toBe(1000);
});

test("copies of sites on a street get drops, and the street is whole again once the sites have gone", async ({
  page,
  editor,
  preview,
}) => {
  await openVillage(editor, preview);
  const before = await streetMetres(editor);
  await place(editor, "Exchange", 100, 0);
  await place(editor, "Bakery", 150, 0);
  await costs(editor, 150 + 200 + 250 + 20);
  const canvas = page.locator("#canvas");
  const dropCount = async () => (await editor.scenario()).links.filter(({ kind }) => kind === "drop").length;

  await canvas.press("Control+a");
  await page.keyboard.press("Control+d");
  await expect(editor.panel).toContainText("3 sites");
  expect((await streetMetres(editor)).metres).toBe(1200);
  expect(await dropCount()).toBe(4);
  await canvas.press("Control+z");

  await editor.find("Bakery");
  await page.keyboard.press("Control+x");
  expect(await streetMetres(editor)).toEqual({ pieces: before.pieces - 1, metres: 1200 });
  await canvas.press("Control+v");
  await expect(editor.panel).toContainText("Site Bakery");
  await costs(editor, 620);
  expect(await streetMetres(editor)).toEqual(before);
});

test("the Learn tab names junctions by their streets", async ({ editor, preview }) => {
  await openVillage(editor, preview);
  await editor.tab("Learn");
  const step = editor.panel.getByRole("status").filter({ hasText: "Eliminate" });
  await expect(step).toContainText(/High Street|Lane|West End/);
  await expect(step).not.toContainText(/(junction|drop point) \d/);
});
