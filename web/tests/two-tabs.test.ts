// What tabs and releases that share one storage must not do to each other's work.
import { Editor, expect, test, twinpath } from "./fixtures";

const pair = {
  name: "Pair",
  nodes: [..."AB"].map((id, x) => ({ id, require: 1, x, y: 0 })),
  links: [{ source: "A", target: "B", cost: 1 }],
};

/** Opening the list waits for all that the tab has to write. */
async function listed(editor: Editor) {
  await editor.command("My scenarios");
  await expect(editor.page.getByRole("dialog")).toBeVisible();
  const names = await editor.page.locator(".library li:not(.deleted) b").allTextContents();
  await editor.page.keyboard.press("Escape");
  return names;
}

async function secondTab({ page }: Editor) {
  const other = new Editor(await page.context().newPage());
  await other.page.goto("/");
  await expect(other.result).toContainText(/optim/);
  return other;
}

async function deleteForGood(editor: Editor) {
  await editor.command("My scenarios");
  await editor.button("Delete").click();
  await expect(editor.page.locator(".library .deleted")).toBeVisible();
  await editor.page.keyboard.press("Escape");
  await editor.command("My scenarios");
  await editor.page.getByText("Recently deleted").click();
  await editor.button("Delete these for good").click();
  await expect(editor.page.locator(".bin")).toBeHidden();
  await editor.page.keyboard.press("Escape");
}

const storedTexts = ({ page }: Editor) =>
  page.evaluate(
    () =>
      new Promise<string>((resolve) => {
        indexedDB.open("twinpath").onsuccess = ({ target }) => {
          const request = target.result.transaction("scenarios").objectStore("scenarios").getAll();
          request.onsuccess = () => resolve(request.result.join() + Object.values(localStorage));
        };
      }),
  );

function fillStorage() {
  IDBObjectStore.prototype.put = () => {
    throw new DOMException("", "QuotaExceededError");
  };
}

test("the last edit of a closed tab outlasts a tab that only shows the scenario", async ({
  page,
  editor,
}) => {
  await editor.visit();
  await editor.open(pair);
  await listed(editor);
  const viewer = await secondTab(editor);
  await page.evaluate(() => {
    IDBObjectStore.prototype.get = () => new Promise(() => {});
  });
  await editor.type("Title", "Left behind");
  await page.goto("about:blank");
  expect(await listed(viewer)).toEqual(["Pair"]);
  await viewer.page.reload();
  await expect(viewer.result).toContainText("Left behind");
});

test("what a full storage refused is saved once there is room, unless it was deleted", async ({
  page,
  editor,
}) => {
  page.on("dialog", (dialog) => dialog.accept());
  await editor.visit();
  await editor.open(pair);
  await listed(editor);
  await page.evaluate(fillStorage);
  await page.addInitScript(fillStorage);
  await editor.type("Title", "Refused");
  await expect(page.getByText("could not be saved")).toBeVisible();
  await page.reload();
  expect(await listed(editor)).toEqual(["Pair"]);

  const roomy = await secondTab(editor);
  expect(await listed(roomy)).toEqual(["Refused"]);
  await editor.type("Title", "Refused again");
  await page.goto("about:blank");
  expect(await storedTexts(roomy)).toContain("Refused again");
  await deleteForGood(roomy);
  await roomy.page.reload();
  expect(await listed(roomy)).toEqual([]);
});

test("visits that a full storage refused do not pile up", async ({ page, editor }) => {
  await page.addInitScript(fillStorage);
  await editor.visit();
  await page.evaluate(() => dispatchEvent(new Event("pagehide")));
  expect(await page.evaluate(() => localStorage.length)).toBe(1);
  await page.reload();
  await editor.cost();
  expect(await page.evaluate(() => localStorage.length)).toBe(0);
});

test("a search that goes on neither outdates another tab nor brings back what that has deleted", async ({
  editor,
}) => {
  const searchOn = async () => {
    await editor.button("Keep searching").click();
    await editor.button("Stop").click();
    return await listed(editor);
  };
  await editor.visit();
  await editor.open(twinpath("generate geometric --nodes 900"));
  await expect(editor.result).toContainText("above the optimum");
  await editor.button("Stop").click();
  await editor.type("Title", "First");
  await listed(editor);

  const other = await secondTab(editor);
  await other.button("Stop").click();
  await searchOn();
  await other.type("Title", "Second");
  expect(await listed(other)).toEqual(["Second"]);
  expect(await searchOn()).toEqual(["Second"]);
  await deleteForGood(other);
  expect(await searchOn()).toEqual([]);

  await editor.type("Title", "Third");
  expect(await listed(editor)).toEqual(["Third"]);
});

test("a tab that still shows a scenario keeps no notes of it once it is deleted for good", async ({
  editor,
}) => {
  await editor.visit();
  await editor.open(pair);
  await listed(editor);
  expect(await storedTexts(editor)).toContain("Pair");
  await deleteForGood(await secondTab(editor));
  await editor.tab("Compare");
  await editor.button("Pin this design as the baseline").click();
  await listed(editor);
  expect(await storedTexts(editor)).not.toContain("Pair");
});

test("a student's picks outlast twenty other visits", async ({ page, editor }) => {
  await editor.visit();
  await editor.open(pair);
  const { hash } = new URL(await editor.link("Private"));
  await editor.visit(`/?try${hash}`);
  await editor.find("A");
  for (const key of ["k", "Enter"]) await page.keyboard.press(key);
  await expect(editor.panel).toContainText("You spend 1 on 1 link");
  await editor.visit(`/${hash}`);
  for (let visit = 1; visit <= 21; visit++) {
    await page.evaluate((to) => location.assign(to), hash + ".".repeat(visit));
    await page.waitForFunction(() => history.state);
  }
  await editor.visit(`/?try${hash}`);
  await expect(editor.panel).toContainText("You spend 1 on 1 link");
});

test("another release's solver proves the stored design anew", async ({ page, editor }) => {
  await editor.visit();
  await editor.open(twinpath("generate geometric --nodes 80"));
  const cost = await editor.cost();
  await listed(editor);
  await page.route("/", async (route) => {
    const response = await route.fetch();
    await route.fulfill({ response, body: (await response.text()).replace(/solver\.\w+\.wasm/g, "$&?next") });
  });
  await page.addInitScript(() => {
    const post = Worker.prototype.postMessage;
    Worker.prototype.postMessage = function (message) {
      const { method, params } = JSON.parse(message.request ?? "{}");
      if (method === "solve") window.asked = params;
      this.addEventListener("message", ({ data }) => {
        const said = JSON.parse(new TextDecoder().decode(data.body));
        if (said.design && said.status) window.answer = said;
      });
      post.call(this, message);
    };
  });
  await page.reload();
  await editor.costs(cost);
  const [{ start }, { isRestated, design }] = await page.evaluate(() => [window.asked, window.answer]);
  expect(isRestated).toBeUndefined();
  expect(start).toEqual(design);
});
