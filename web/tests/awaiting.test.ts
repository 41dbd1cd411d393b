// What the panel shows in the moment between an edit on the canvas and its answer.
import { type Editor, expect, test } from "./fixtures";
import { loop, openPlan } from "./planning";

const levelShown = ({ page }: Editor) =>
  page.getByRole("group", { name: "Level" }).locator("[aria-pressed=true]");

/** Makes A optional, and prolongs that moment: the clock stands still and the solver is not asked. */
async function editUnanswered(editor: Editor) {
  const { page } = editor;
  await page.clock.install();
  await openPlan(editor, loop(), 60);
  await editor.find("A");
  await page.clock.pauseAt(Date.now() + 60_000);
  await page.keyboard.press("1"); // its answer takes no time, so the next is awaited
  await expect(levelShown(editor)).toHaveText("Connected");
  await editor.costs(60);
  await page.evaluate(() => {
    Worker.prototype.postMessage = () => {};
  });
  await page.keyboard.press("0");
  await expect(editor.result).toHaveAttribute("data-status", "solving");
  await expect(levelShown(editor)).toHaveText("Connected");
}

test("the controls of another selection do not wait for an answer", async ({ page, editor }) => {
  await editUnanswered(editor);
  await page.keyboard.press("k");
  await expect(editor.panel.getByRole("heading", { name: /^Link/ })).toBeVisible();
  await expect(editor.result).toHaveAttribute("data-status", "solving");
});

test("the panel catches up when the keyboard leaves the canvas", async ({ page, editor }) => {
  await editUnanswered(editor);
  await page.keyboard.press("Tab");
  await expect(levelShown(editor)).toHaveText("Optional");
  await expect(editor.result).toHaveAttribute("data-status", "solving");
});
