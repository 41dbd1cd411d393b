// Keys that edit the scenario while something else is in view.
import { expect, test } from "./fixtures";

for (const example of ["Ring of rings", "Branch and cut"]) {
  test(`the steps of “${example}” outlast the undoing of a title`, async ({ page, editor }) => {
    const step = editor.panel.getByRole("group", { name: "This step" });
    await editor.visit();
    await editor.example(example);
    await editor.type("Title", "Homework");
    await editor.tab("Learn");
    await expect(step).toBeVisible();
    await page.keyboard.press("Control+z");
    await expect(editor.result).toContainText(example);
    await expect(step).toBeVisible();
  });
}

test("no key reaches the scenario behind a dialog whose button has gone", async ({ page, editor }) => {
  await editor.visit();
  await editor.open({
    name: "Pair",
    nodes: [
      { id: "A", require: 1, data: { homes: "9.700" } },
      { id: "B", require: 1, data: { homes: "1.200" } },
    ],
    links: [{ source: "A", target: "B", cost: 5 }],
  });
  await page.locator("#canvas").press("Control+a");
  await editor.panel.getByText("Value and cost").click();
  await editor.button("Take from a column").click();
  await page.getByLabel("Value comes from", { exact: true }).selectOption("From “homes”");
  await page.locator("dialog .caution button").first().click();
  await expect(page.locator("body")).toBeFocused();
  await page.keyboard.press("Backspace");
  await page.keyboard.press("Escape");
  await expect(page.locator("dialog")).toBeHidden();
  await expect(editor.panel.getByRole("heading", { name: "2 sites", exact: true })).toBeVisible();
  await editor.costs(5);
});
