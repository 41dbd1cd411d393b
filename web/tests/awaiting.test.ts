// What the panel shows in the moment between an edit on the canvas and its answer.
import { type Editor, expect, test } from "./fixtures";
import { loop, openPlan } from "./planning";

const levelShown = ({ page }: Editor) =>
  page.getByRole("group", { name: "Level" }).locator("[aria-pressed=true]");

/** Selects A, and prolongs that moment for the next edit: the clock stands still and the solver is not asked. */
async function stopAnswers(editor: Editor) {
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
}

async function editUnanswered(editor: Editor) {
  await stopAnswers(editor);
  await editor.page.keyboard.press("0");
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

test("Tab passes over a message that the edit has put out of date", async ({ page, editor }) => {
  await stopAnswers(editor);
  await editor.type("x", "east");
  await expect(page.getByRole("alert")).toContainText("not a number");
  await page.locator("#canvas").press("Control+ArrowRight");
  await expect(editor.result).toHaveAttribute("data-status", "solving");
  await expect(page.getByRole("alert")).toBeVisible();
  await page.keyboard.press("Tab");
  await expect(page.getByRole("alert")).toHaveCount(0);
  await expect(editor.panel.locator(":focus")).toHaveCount(1);
});
