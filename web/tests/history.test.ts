// Back and Forward, and links as they come out of a sentence.
import { type Editor, expect, test } from "./fixtures";

async function expectOpen(editor: Editor, name: string) {
  await expect(editor.result).toContainText(name);
  await expect(editor.page).toHaveTitle(new RegExp(`^${name}`));
}

async function linkToExample(editor: Editor, kind: "Short" | "Private") {
  await editor.visit();
  await editor.example("Bow tie");
  return await editor.link(kind);
}

test("a private link outlasts a reload, and Back and Forward lead from it and to it", async ({
  page,
  editor,
  stranger,
}) => {
  const link = await linkToExample(stranger, "Private");
  await editor.blank();
  await editor.type("Title", "Mine");
  await page.goto(link);
  await expectOpen(editor, "Bow tie");
  await page.reload();
  await expectOpen(editor, "Bow tie");
  await expect(page).toHaveURL(link);
  await page.goBack();
  await expectOpen(editor, "Mine");
  await page.goForward();
  await expectOpen(editor, "Bow tie");

  await page.getByLabel("Title", { exact: true }).fill("Changed");
  await page.keyboard.press("Enter");
  await expect(page).toHaveURL("/");
  await page.getByLabel("Title", { exact: true }).fill("Changed twice");
  await page.goBack();
  await expectOpen(editor, "Mine");
  await page.goForward();
  await expectOpen(editor, "Changed twice");
});

test("Back goes through all that was opened, and each has its own study", async ({
  page,
  editor,
  stranger,
}) => {
  const link = await linkToExample(stranger, "Short");
  await editor.visit(link);
  await editor.tab("Compare");
  await editor.button("Pin this design as the baseline").click();
  for (const name of ["Wind farm", "Ring of rings", "Steiner junction"]) await editor.example(name);
  await expect(editor.button("Unpin")).toHaveCount(0);
  await editor.button("Share").click();
  await expect(page.getByRole("dialog")).toBeVisible();
  await page.goBack();
  await expectOpen(editor, "Ring of rings");
  await expect(page.getByRole("dialog")).toHaveCount(0);
  await page.goBack();
  await page.goBack();
  await expectOpen(editor, "Bow tie");
  await expect(page).toHaveURL(link);
  await expect(editor.button("Unpin")).toBeVisible();
  await page.goForward();
  await expectOpen(editor, "Wind farm");
});

test("Back to a deleted scenario says so", async ({ page, editor }) => {
  await editor.blank();
  await editor.type("Title", "Mine");
  await editor.example("Bow tie");
  await editor.command("My scenarios");
  await page.getByRole("dialog").getByRole("button", { name: "Delete" }).click();
  await expect(page.getByRole("dialog").getByRole("button", { name: /Undo|Restore/ })).toBeVisible();
  await page.goBack();
  await expect(page.getByText("That scenario is no longer in this browser.")).toBeVisible();
  await expectOpen(editor, "Bow tie");
});

test("only the last twenty visits are kept, and all that was edited", async ({ page, editor }) => {
  await editor.blank();
  await editor.type("Title", "Mine");
  const fragment = new URL(await editor.link("Private")).hash;
  for (let visit = 0; visit < 22; visit++) {
    await page.evaluate((hash) => location.assign(hash), fragment + ".".repeat(visit));
    await page.waitForFunction(() => history.state);
  }
  await editor.command("My scenarios");
  await expect(page.locator(".library b")).toHaveText(["Mine"]);
  const keys = await page.evaluate(
    () =>
      new Promise<string[]>((resolve) => {
        indexedDB.open("twinpath").onsuccess = ({ target }) => {
          const request = target.result.transaction("scenarios").objectStore("scenarios").getAllKeys();
          request.onsuccess = () => resolve(request.result);
        };
      }),
  );
  expect(new Set(keys.map((key) => key.split("/")[0]).filter((id) => id !== "visits")).size).toBe(21);
});

test("a link opens with the punctuation of its sentence, also as an exercise", async ({
  editor,
  stranger,
}) => {
  const short = await linkToExample(stranger, "Short");
  const own = await stranger.link("Private");
  for (const link of [`${own}).`, `${own}/`, `${short}.`, `${short.replace("/s/", "/embed/")}/%3E`]) {
    await editor.page.goto("about:blank");
    await editor.visit(link);
    await editor.costs(16);
  }
  for (const link of [`${short}?try).`, `${short}/?try`, `${own.replace("#", "?try#")}”`]) {
    await editor.page.goto("about:blank");
    await editor.visit(link);
    await expect(editor.result).toHaveAttribute("data-status", "hidden");
  }
});
