import { type Editor, expect, test } from "./fixtures";

const day = 24 * 60 * 60 * 1000;

/** Saves scenarios, and lists them. The first is the newest, and is open. */
async function listed(editor: Editor, ...names: string[]) {
  await editor.visit();
  const nodes = [0, 1].map((x) => ({ id: `${x}`, require: 1, x, y: 0 }));
  for (const name of names.toReversed()) {
    await editor.open({ name, nodes, links: [{ source: "0", target: "1", cost: name.length }] });
  }
  await editor.command("My scenarios");
  const rows = editor.page.locator(".library").first().getByRole("listitem");
  await expect(rows.locator("b")).toHaveText(names);
  return rows;
}

async function reopen(editor: Editor) {
  await editor.page.keyboard.press("Escape");
  await editor.command("My scenarios");
}

function boxesOf(rows) {
  return rows.evaluateAll((all) => all.map((row) => JSON.stringify(row.getBoundingClientRect())));
}

for (const width of [1280, 390]) {
  test(`a double-click on Delete deletes one row, moves none, and can be undone, at ${width} px`, async ({
    page,
    editor,
  }) => {
    await page.setViewportSize({ width, height: 800 });
    const rows = await listed(editor, "A", "BB", "CCC");
    const before = await boxesOf(rows);
    await rows.nth(1).getByText("Delete").dblclick({ delay: 50 });
    await expect(rows).toHaveClass(["", "deleted", ""]);
    expect(await boxesOf(rows)).toEqual(before);
    await rows.getByText("Undo").dblclick({ delay: 50 });
    await expect(rows).toHaveClass(["", "", ""]);
    await rows.nth(1).locator(".open").click();
    await editor.costs(2);
  });
}

test("the open scenario is saved in its old place after its deletion is undone", async ({ page, editor }) => {
  const rows = await listed(editor, "A");
  await rows.getByText("Delete").click();
  await expect(rows.getByText("Undo")).toBeFocused();
  await page.keyboard.press("Enter");
  await expect(rows).toContainText("open");
  await page.keyboard.press("Escape");
  await editor.type("Title", "Later");
  await editor.command("My scenarios");
  await expect(rows.locator("b")).toHaveText(["Later"]);
});

test("a deleted scenario can be restored after a reload, until it is deleted for good or a month has passed", async ({
  page,
  editor,
}) => {
  const rows = await listed(editor, "A", "BB", "CCC", "DDDD");
  const bin = page.locator(".bin");
  for (const i of [0, 1]) await rows.nth(i).getByText("Delete").click();
  await expect(rows).toHaveClass(["deleted", "deleted", "", ""]);
  await page.reload();
  await editor.costs(3);
  await editor.command("My scenarios");
  await bin.getByText("Recently deleted").click();
  await bin.getByText("Restore").first().click();
  await editor.button("Delete these for good").click();
  await expect(bin.locator("b")).toHaveText(["A"]);
  await rows.last().getByText("Delete").click();
  await reopen(editor);
  await expect(bin.locator("b")).toHaveText(["DDDD"]);
  await page.clock.setFixedTime(Date.now() + 31 * day);
  await reopen(editor);
  await expect(rows.locator("b")).toHaveText([/^(A|CCC)$/, /^(A|CCC)$/]);
  await expect(bin).toHaveCount(0);
});

test("a press that ends a rename lands on the row that it began on", async ({ page, editor }) => {
  const rows = await listed(editor, "A", "BB", "CCC");
  const before = await boxesOf(rows);
  const long = "A name that is far too long for one line ".repeat(4).trim();
  await rows.nth(2).getByText("Rename").click();
  await page.keyboard.insertText(long);
  await rows.nth(1).getByText("Delete").hover();
  await page.mouse.down();
  await expect(rows.locator("b")).toHaveText(["A", "BB", long]);
  await page.mouse.up();
  await expect(rows).toHaveClass(["", "deleted", ""]);
  expect(await boxesOf(rows)).toEqual(before);
  await reopen(editor);
  await expect(rows.locator("b")).toHaveText([long, "A"]);
});

test("Escape and Cancel give up a rename, and leave the list open", async ({ page, editor }) => {
  const rows = await listed(editor, "A", "BB");
  for (const giveUp of [() => page.keyboard.press("Escape"), () => editor.button("Cancel").click()]) {
    await rows.last().getByText("Rename").click();
    await page.keyboard.type("Mistake");
    await giveUp();
    await expect(rows.last().locator(".open")).toBeFocused();
  }
  await rows.first().getByText("Rename").click();
  await page.keyboard.type("Meant");
  await editor.button("Save").click();
  await reopen(editor);
  await expect(rows.locator("b")).toHaveText(["Meant", "BB"]);
});

test("an undone deletion brings back the scenario's baseline too", async ({ page, editor }) => {
  const rows = await listed(editor, "A", "BB");
  await page.keyboard.press("Escape");
  await editor.tab("Compare");
  await editor.button("Pin this design as the baseline").click();
  await editor.type("Name of the baseline", "Plan");
  await editor.example("Bow tie");
  await editor.command("My scenarios");
  await rows.first().getByText("Delete").click();
  await rows.first().getByText("Undo").click();
  await rows.first().locator(".open").click();
  await editor.costs(1);
  await expect(page.getByLabel("Name of the baseline")).toHaveValue("Plan");
});
