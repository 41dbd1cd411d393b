// What is set up in the tabs belongs to one scenario. The two here have the same ids, so a leak would show.
import { type Editor, expect, test } from "./fixtures";

function ring(name: string, ids = "ABCDE") {
  const nodes = [...ids].map((id, i) => ({ id, require: 2, x: Math.cos(i), y: Math.sin(i) }));
  const links = nodes.map(({ id }, i) => ({ source: id, target: ids[(i + 1) % ids.length], cost: 1 }));
  return { name, nodes, links };
}

async function openTab(editor: Editor, tab: string) {
  await editor.visit();
  await editor.open(ring("First"));
  await editor.tab(tab);
}

async function editAndUndo(editor: Editor) {
  await editor.find("E");
  await editor.page.keyboard.press("0");
  await editor.page.keyboard.press("Control+z");
  await editor.costs(5);
}

test("the baseline outlasts an edit, but not its scenario", async ({ editor }) => {
  await openTab(editor, "Compare");
  await editor.button("Pin this design as the baseline").click();
  await editAndUndo(editor);
  await expect(editor.panel).toContainText("The cost is unchanged");
  await editor.open(ring("Second"));
  await expect(editor.panel).toContainText("Pin the design, then edit");
});

test("a failed site outlasts an edit, but not its scenario", async ({ page, editor }) => {
  await openTab(editor, "Failures");
  await editor.find("B");
  await page.keyboard.press("Enter");
  await editAndUndo(editor);
  await expect(editor.button("Repair all")).toBeVisible();
  await editor.open(ring("Second"));
  await expect(editor.panel).toContainText("Click links or sites to fail them");
});

test("the walkthrough's position outlasts an edit, but not its scenario", async ({ editor }) => {
  await openTab(editor, "Learn");
  await editor.button("Forward").click();
  await editAndUndo(editor);
  await expect(editor.panel).toContainText("Step 2 of 3");
  await editor.open(ring("Second"));
  await expect(editor.panel).toContainText("Step 1 of 3");
});

test("an exercise and its picks end with their scenario", async ({ page, editor }) => {
  await openTab(editor, "Learn");
  await editor.button("Try it yourself").click();
  await editor.find("A");
  for (const key of ["k", "Enter"]) await page.keyboard.press(key);
  await expect(editor.panel).toContainText("You spend 1 on 1 link");
  await expect(editor.button("Add a site")).toBeDisabled();
  await editor.open(ring("Second"));
  await editor.costs(5);
  await expect(editor.button("Add a site")).toBeEnabled();
  await editor.button("Try it yourself").click();
  await expect(editor.panel).toContainText("You spend 0 on 0 links");
});

test("a table's order ends with its scenario", async ({ page, editor }) => {
  await openTab(editor, "Edit");
  await editor.button("Tables").click();
  await editor.button("Id").dblclick();
  const ids = page.locator(".tables tbody td:last-child");
  await expect(ids).toHaveText([..."EDCBA"]);
  await editor.open(ring("Second", "BCADE"));
  await expect(ids).toHaveText([..."BCADE"]);
});
