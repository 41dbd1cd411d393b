import { corners, type Editor, expect, test } from "./fixtures";

async function press({ page }: Editor, ...keys: string[]) {
  for (const key of keys) await page.keyboard.press(key);
}

async function triangle(editor: Editor) {
  await editor.blank();
  await editor.drawTriangle();
}

async function openSites(editor: Editor, places: [name: string, x: number, y: number][]) {
  await editor.visit();
  const nodes = places.map(([id, x, y]) => ({ id, require: 0, x, y }));
  await editor.open({ name: "Sites", pricing: { perKm: 1 }, nodes, links: [] });
}

test("Ctrl+Z undoes an edit from the table's field or menu that made it", async ({ page, editor }) => {
  await triangle(editor);
  await press(editor, "t");
  const level = page.getByLabel("Level of C");
  await level.focus();
  await press(editor, "ArrowUp");
  await editor.costs(40);
  await press(editor, "Control+z");
  await editor.costs(70);
  await expect(level).toBeFocused();

  await editor.button("Links").click();
  await editor.type("Cost of A–B", "5");
  await editor.costs(35);
  await press(editor, "Control+z");
  await editor.costs(70);
  await expect(page.getByLabel("Cost of A–B")).toHaveValue("40");
  await press(editor, "Control+Shift+z");
  await editor.costs(35);
});

test("text that is not yet entered has its own undo, and then the scenario's follows", async ({
  page,
  editor,
}) => {
  await triangle(editor);
  const name = page.getByLabel("Name", { exact: true });
  await editor.type("Name", "Mill");
  await press(editor, "End", "s", "Control+z");
  await expect(name).toHaveValue("Mill");
  await press(editor, "Control+Shift+z");
  await expect(name).toHaveValue("Mills");
  await press(editor, "Control+z");
  await expect(editor.panel).toContainText("Site Mill");
  await press(editor, "Control+z");
  await expect(name).toHaveValue("A");
});

test("Ctrl+Z in a dialog leaves the scenario alone, and in an untouched field on the canvas undoes", async ({
  page,
  editor,
}) => {
  await triangle(editor);
  await press(editor, "n", "/", "Control+z", "Escape");
  await expect(editor.panel).toContainText("Site D");
  await expect(page.locator("#canvas")).toBeFocused();
  await press(editor, "Enter");
  await expect(page.locator(".inline")).toBeFocused();
  await press(editor, "Control+z");
  await expect(page.locator(".inline")).toHaveCount(0);
  await editor.costs(70);
});

test("after a button or a dialog the keys go on at the canvas", async ({ page, editor }) => {
  const canvas = page.locator("#canvas");
  await editor.blank();
  await expect(canvas).toBeFocused();
  await editor.button("Add a site").click();
  await press(editor, "Enter", "M", "Enter");
  await expect(editor.panel).toContainText("Site M");
  for (const name of ["Add a site", "Suggest links", "Tables"]) {
    await editor.command(name);
    await expect(canvas).toBeFocused();
  }
  for (const name of ["Close the tables", "Zoom to fit", "Duplicate", "Undo"]) {
    await editor.button(name).click();
    await expect(canvas).toBeFocused();
  }
  for (const name of ["My scenarios", "Download", "Find a site", "Keys and gestures"]) {
    await editor.command(name);
    await editor.button("Close").click();
    await expect(canvas).toBeFocused();
  }
  await page.getByRole("tab", { name: "Edit" }).press("n");
  await expect(canvas).toBeFocused();
  await editor.button("Undo").press("Enter");
  await expect(editor.button("Undo")).toBeFocused();
});

test("Escape cancels a rename on the canvas, in the panel and in the table", async ({ page, editor }) => {
  await triangle(editor);
  await press(editor, "t");
  const fields = [
    () => press(editor, "Enter"),
    () => page.getByLabel("Name", { exact: true }).click(),
    () => page.getByLabel("Name of A").click(),
  ];
  for (const enter of fields) {
    await enter();
    await press(editor, "End", "x");
    await expect(page.locator("input:focus")).toHaveValue("Ax");
    await press(editor, "Escape");
    await expect(page.locator("#canvas")).toBeFocused();
    await expect(page.getByLabel("Name of A")).toHaveValue("A");
  }
});

test("Escape gives up what was typed in a preview, before it closes that", async ({ page, editor }) => {
  await editor.visit();
  await editor.choose(["sites.csv", "name,lon,lat\nA,24,55\nB,25,55\n"]);
  const price = page.getByRole("dialog").getByLabel("Price per km");
  const before = await price.inputValue();
  await price.click();
  await press(editor, "7", "Escape");
  await expect(price).toHaveValue(before);
  await press(editor, "Escape");
  await expect(page.getByRole("dialog")).toHaveCount(0);
});

test("a run of Ctrl+arrows is one undo step", async ({ editor }) => {
  await triangle(editor);
  await press(editor, "Control+ArrowLeft", "Control+ArrowLeft");
  await editor.costs(75);
  await press(editor, "Control+ArrowLeft", "Control+ArrowLeft");
  await editor.costs(80);
  await press(editor, "Control+z");
  await editor.costs(70);
});

test("two sites with others between them, one hidden under another, are linked by keys", async ({
  editor,
}) => {
  await openSites(editor, [
    ["A", 0, 0],
    ["B", 1, 0],
    ["C", 2, 0],
    ["D", 2, 0],
  ]);
  await editor.find("A");
  await press(editor, "Space", "ArrowRight", "ArrowRight", "ArrowRight", "l");
  await expect(editor.panel).toContainText("Link A–D");
  await editor.find("C");
  await press(editor, "/", "a", "Shift+Enter", "l");
  await expect(editor.panel).toContainText("Link C–A");
});

test("Find ignores accents, takes arrows, and zooms to the site", async ({ page, editor }) => {
  await openSites(editor, [
    ["Łódź", 0, 0],
    ["Łodygowice", 1, 0],
    ["Tromsø", 0, 1],
    ["Gießen", 1, 1],
    ["Far", 500, 300],
  ]);
  const handle = async () => (await page.locator(".handle").boundingBox()).x;
  await press(editor, "/", "l", "o", "d");
  await expect(page.getByRole("listbox").getByRole("option")).toHaveText([/Łódź/, /Łodygowice/]);
  await press(editor, "ArrowUp", "ArrowDown", "ArrowDown");
  await expect(page.getByRole("listbox").getByRole("option", { selected: true })).toContainText("Łodygowice");
  await press(editor, "Enter");
  await expect(editor.panel).toContainText("Site Łodygowice");
  const found = await handle();
  await press(editor, "ArrowLeft");
  await expect(editor.panel).toContainText("Site Łódź");
  expect(found - (await handle())).toBeGreaterThan(100);
});

test("a button leads from a site or a link back to the settings", async ({ page, editor }) => {
  await triangle(editor);
  for (const [x, y] of [corners.b, [380, 300]]) {
    await page.mouse.click(x, y);
    await editor.button("Back to the settings").click();
    await expect(editor.button("Add a rule")).toBeVisible();
  }
});
