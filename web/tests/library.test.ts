import { corners, Editor, expect, test } from "./fixtures";

async function saved(editor: Editor) {
  await editor.command("My scenarios");
  await expect(editor.page.getByRole("dialog")).toBeVisible();
  return editor.page.locator(".library").first().locator("b");
}

test("work survives a reload, and can be renamed, duplicated and deleted", async ({ page, editor }) => {
  await editor.blank();
  await editor.drawTriangle();
  await expect(await saved(editor)).toHaveText(["Untitled"]);
  await page.reload();
  await editor.costs(70);
  const names = await saved(editor);
  await editor.button("Rename").click();
  await editor.type("New name", "Valley");
  await expect(names).toHaveText(["Valley"]);
  await page.getByRole("dialog").getByRole("button", { name: "Duplicate" }).click();
  await expect(names).toHaveText(["Valley", "Valley (copy)"]);
  await editor.button("Delete").first().click();
  await expect(editor.button("Undo").last()).toBeFocused();
  await page.keyboard.press("Escape");
  await expect(await saved(editor)).toHaveText(["Valley (copy)"]);
});

test("an older tab cannot overwrite a newer save", async ({ editor, context }) => {
  await editor.blank();
  await editor.type("Title", "First");
  await expect(await saved(editor)).toHaveText(["First"]);
  await editor.page.keyboard.press("Escape");
  const other = new Editor(await context.newPage());
  await other.visit();
  await other.type("Title", "Newer");
  await expect(await saved(other)).toHaveText(["Newer"]);
  await editor.type("Title", "Older");
  await expect(editor.page.locator(".toasts")).toContainText("Another tab");
  await expect(await saved(editor)).toHaveText(["Older", "Newer"]);
});

test("a failed save says so and offers a download", async ({ page, editor }) => {
  await page.addInitScript(() => {
    IDBObjectStore.prototype.put = () => {
      throw new DOMException("The disk is full", "QuotaExceededError");
    };
  });
  await editor.blank();
  await page.mouse.dblclick(...corners.a);
  await expect(page.getByRole("alert")).toContainText(
    "could not be saved in this browser. The disk is full,",
  );
  const download = page.waitForEvent("download");
  await editor.button("Download it").click();
  expect((await download).suggestedFilename()).toBe("Untitled.json");
});

test("unknown fields and the user's columns survive edits and saves", async ({ page, editor }) => {
  await editor.visit();
  const text = `{"version":1,"name":"Mine","owner":{"id":12345678901234567890},"nodes":[{"id":"A","require":1,"x":0,"y":0,"data":{"k":[1]},"colour":"red"}],"links":[]}`;
  await editor.choose(["mine.json", text]);
  await expect(editor.result).toContainText("Mine");
  await editor.find("A");
  await page.keyboard.press("0");
  await saved(editor);
  await page.reload();
  await editor.costs(0);
  const file = String(await editor.download(/^Scenario/));
  expect(file).toContain("12345678901234567890");
  expect(JSON.parse(file).nodes).toEqual([
    { id: "A", require: 0, x: 0, y: 0, data: { k: [1] }, colour: "red" },
  ]);
});

test("browser storage of format 1 opens", async ({ page, editor }) => {
  await page.route("/favicon.ico", (route) => route.fulfill({ body: "" }));
  await page.goto("/healthz");
  await page.evaluate(
    () =>
      new Promise((resolve) => {
        const request = indexedDB.open("twinpath", 1);
        request.onupgradeneeded = () => {
          request.result.createObjectStore("links", { keyPath: "id" });
          request.result
            .createObjectStore("entries", { keyPath: "id" })
            .put({ id: "1", name: "Old", sites: 2, updated: 1, revision: 3 });
          const nodes = [0, 1].map((x) => ({ id: `${x}`, require: 1, x, y: 0 }));
          const scenario = {
            version: 1,
            name: "Old",
            nodes,
            links: [{ source: "0", target: "1", cost: 4 }],
            design: [0],
          };
          request.result.createObjectStore("scenarios").put(JSON.stringify(scenario), "1");
        };
        request.onsuccess = () => resolve(request.result.close());
      }),
  );
  await editor.visit();
  await editor.costs(4);
});
