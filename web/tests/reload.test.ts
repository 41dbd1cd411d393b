// What a reload or a closed tab must not lose.
import { readFileSync } from "node:fs";
import { corners, Editor, expect, test, twinpath } from "./fixtures";

const ring = {
  name: "Ring",
  nodes: [..."ABCDE"].map((id, i) => ({ id, require: 2, x: Math.cos(i), y: Math.sin(i) })),
  links: [..."ABCDE"].map((source, i) => ({ source, target: "BCDEA"[i], cost: 1 })),
};

async function listed(editor: Editor) {
  await editor.command("My scenarios");
  await expect(editor.page.getByRole("dialog")).toBeVisible();
  return editor.page.locator(".library b");
}

/** Keeps what the first worker is asked to solve, and each design that it reports. */
async function overhear({ page }: Editor) {
  await page.addInitScript(() => {
    const post = Worker.prototype.postMessage;
    window.heard = { asked: [], reports: [] };
    function hear({ data }) {
      const { search } = JSON.parse(new TextDecoder().decode(data.body));
      if (search) window.heard.reports.push({ cost: search.best?.cost, bound: search.bound });
    }
    Worker.prototype.postMessage = function (message) {
      const { method, params } = JSON.parse(message.request ?? "{}");
      if (method === "solve") window.heard.asked.push(params);
      if (method === "solve") this.addEventListener("message", hear);
      post.call(this, message);
    };
  });
  return () => page.evaluate(() => window.heard);
}

async function pickALink(editor: Editor) {
  await editor.find("A");
  for (const key of ["k", "Enter"]) await editor.page.keyboard.press(key);
  await expect(editor.panel).toContainText("You spend 1 on 1 link");
}

for (const source of ["file", "link"]) {
  test(`the search of an unedited ${source} goes on from its design and its bound`, async ({
    page,
    editor,
  }) => {
    const heard = await overhear(editor);
    await editor.visit();
    await editor.open(twinpath("generate geometric --nodes 900"));
    if (source === "link") {
      await page.goto(await editor.link("Short"));
    }
    await expect(editor.result).toContainText(/At most \d\d?\.?\d*% above the optimum/);
    await editor.button("Stop").click();
    await expect(editor.result).toHaveAttribute("data-status", "feasible");
    const cost = Number(await editor.result.getAttribute("data-cost"));
    const { bound } = (await heard()).reports.at(-1);
    await page.reload();
    await expect(editor.result).toContainText("above the optimum");
    const [first] = (await heard()).reports;
    expect(first.cost).toBeLessThanOrEqual(cost);
    expect(first.bound).toBeGreaterThanOrEqual(bound);
  });
}

test("a proof outlasts a reload, but is in no link or file", async ({ page, editor, stranger }) => {
  const [heard, heardByStranger] = [await overhear(editor), await overhear(stranger)];
  await editor.visit();
  await editor.open(twinpath("generate geometric --nodes 80"));
  const cost = await editor.cost();
  await page.reload();
  await editor.costs(cost);
  const { asked, reports } = await heard();
  expect([asked[0].verdicts[0].status, reports]).toEqual(["optimal", []]);

  await listed(editor);
  await page.getByRole("dialog").getByRole("button", { name: "Duplicate" }).click();
  await page.locator(".library .open", { hasText: "(copy)" }).click();
  await expect(editor.result).toContainText("(copy)");
  await editor.costs(cost);
  expect((await heard()).reports).toEqual([]);

  const [verdict] = asked[0].verdicts;
  expect(JSON.stringify(await editor.scenario())).not.toContain(verdict.problem);
  await editor.open({ ...(await editor.scenario()), name: "Claims a proof", verdict, verdicts: [verdict] });
  await stranger.visit(await editor.link("Private"));
  await stranger.costs(cost);
  for (const { asked } of [await heard(), await heardByStranger()]) expect(asked.at(-1).verdicts).toEqual([]);
});

test("an example stays open with its baseline, and is not listed", async ({ page, editor }) => {
  await editor.blank();
  await editor.type("Title", "Mine");
  await editor.example("Bow tie");
  await editor.tab("Compare");
  await editor.button("Pin this design as the baseline").click();
  await expect(page.getByLabel("Name of the baseline")).toHaveValue(/^Bow tie, .*\d:\d\d/);
  await page.getByLabel("Name of the baseline").fill("Plan A");
  await page.reload();
  await editor.costs(16);
  await expect(page).toHaveTitle("Bow tie · Twinpath");
  await expect(await listed(editor)).toHaveText(["Mine"]);
  await page.keyboard.press("Escape");

  await page.locator("#canvas").press("m");
  await page.reload();
  await editor.costs(21);
  await editor.tab("Compare");
  await expect(page.getByLabel("Name of the baseline")).toHaveValue("Plan A");
  await expect(editor.panel).toContainText("+5 against the baseline");
  await editor.button("Unpin").click();
  await page.reload();
  await editor.tab("Compare");
  await expect(editor.button("Pin this design as the baseline")).toBeEnabled();
});

test("failed sites and the walkthrough's position come back", async ({ page, editor }) => {
  await editor.visit();
  await editor.open(ring);
  await editor.tab("Failures");
  await editor.find("B");
  await page.keyboard.press("Enter");
  await editor.tab("Learn");
  await editor.button("Forward").click();
  await page.reload();
  await editor.tab("Failures");
  await expect(editor.button("Repair all")).toBeEnabled();
  await editor.tab("Learn");
  await expect(editor.panel).toContainText("Step 2 of");
});

test("a student's picks outlast a reload, and come back with the link", async ({ editor, stranger }) => {
  await editor.visit();
  await editor.open(ring);
  const link = await editor.link("Short");
  await stranger.visit(`${link}?try`);
  await pickALink(stranger);
  await stranger.page.reload();
  await expect(stranger.panel).toContainText("You spend 1 on 1 link");
  await expect(stranger.result).toHaveAttribute("data-status", "hidden");

  const later = new Editor(await stranger.page.context().newPage());
  await later.visit(`${link.replace("/s/", "/embed/")}?try`);
  await expect(later.panel).toContainText("You spend 1 on 1 link");
  await later.visit(link);
  await later.costs(5);
});

test("text that was typed without Enter outlasts a reload and a closed tab", async ({
  page,
  editor,
  context,
}) => {
  const prompts = [];
  context.on("dialog", (dialog) => prompts.push(dialog.type()) && dialog.accept());
  await editor.visit();
  await page.getByLabel("Title", { exact: true }).fill("Typed");
  await page.reload();
  await expect(editor.result).toContainText("Typed");

  await editor.command("New scenario");
  await editor.costs(0);
  await editor.drawTriangle();
  await page.mouse.dblclick((corners.a[0] + corners.b[0]) / 2, corners.a[1]);
  await page.keyboard.type("5");
  await page.close({ runBeforeUnload: true });
  await expect.poll(() => page.isClosed()).toBe(true);
  const later = new Editor(await context.newPage());
  await later.visit();
  await later.costs(35);
  await expect(await listed(later)).toHaveText(["Untitled", "Typed"]);
  expect(prompts).toEqual([]);
});

test("a write that the page had no time for is made by the next", async ({ page, editor }) => {
  await editor.blank();
  await editor.type("Title", "Saved");
  await expect(await listed(editor)).toHaveText(["Saved"]);
  await page.keyboard.press("Escape");
  await page.evaluate(() => {
    IDBObjectStore.prototype.get = () => new Promise(() => {});
  });
  await editor.type("Title", "Left behind");
  await page.reload();
  await expect(editor.result).toContainText("Left behind");
  await expect(await listed(editor)).toHaveText(["Left behind"]);
  expect(await page.evaluate(() => localStorage.length)).toBe(0);
});

test("a table that is being typed makes the browser ask before it is left", async ({ page, editor }) => {
  await editor.visit();
  await editor.command("Type or paste a table");
  await page.getByRole("dialog").getByRole("textbox").pressSequentially("A B 1");
  const prompts = [];
  page.on("dialog", (dialog) => prompts.push(dialog.type()) && dialog.accept());
  await page.reload();
  expect(prompts).toEqual(["beforeunload"]);
});

test("a hidden tab searches and saves without frames or timers", async ({ page, editor, context }) => {
  const scenario = twinpath("generate geometric --nodes 80");
  await editor.visit();
  await editor.open(scenario);
  await editor.cost();
  await page.evaluate(() => {
    Object.defineProperty(document, "hidden", { value: true });
    window.setTimeout = window.requestAnimationFrame = () => 1;
  });
  await page.locator("#canvas").press("m");
  const { cost } = twinpath("solve - --json", { ...scenario, connectivity: "edge" });
  await editor.costs(cost);
  const other = new Editor(await context.newPage());
  const heard = await overhear(other);
  await other.visit();
  await other.costs(cost);
  expect((await heard()).asked[0].verdicts).toMatchObject([{ status: "optimal", cost }]);
});

test("a tab of the released version can still save, and what it saves opens", async ({
  page,
  editor,
  context,
}) => {
  const stored = JSON.parse(readFileSync("../server/testdata/format-2/browser-storage.json", "utf8"));
  const old = await context.newPage();
  await old.route("/favicon.ico", (route) => route.fulfill({ body: "" }));
  await old.goto("/healthz");
  const saveAsReleased = (entry, text) =>
    old.evaluate(
      ([entry, text]) =>
        new Promise((resolve, reject) => {
          const request = indexedDB.open("twinpath", 1);
          request.onerror = () => reject(request.error);
          request.onupgradeneeded = () => {
            for (const name of ["links", "entries"])
              request.result.createObjectStore(name, { keyPath: "id" });
            request.result.createObjectStore("scenarios");
          };
          request.onsuccess = () => {
            const transaction = request.result.transaction(["entries", "scenarios"], "readwrite");
            transaction.objectStore("scenarios").put(text, entry.id);
            transaction.objectStore("entries").put(entry);
            transaction.objectStore("entries").getAll().onsuccess = ({ target }) =>
              resolve(target.result.length);
          };
        }),
      [entry, text],
    );
  await saveAsReleased(stored.entry, stored.text);
  await editor.visit();
  await editor.tab("Compare");
  await editor.button("Pin this design as the baseline").click();
  await editor.example("Bow tie");

  const edited = { ...stored.entry, revision: stored.entry.revision + 1 };
  expect(await saveAsReleased(edited, JSON.stringify(ring))).toBe(1);
  await page.goBack();
  await editor.costs(5);
  await expect(editor.panel).toContainText(/32.* against the baseline/);
});
