// A new release, or new settings, on a server whose editor the browser has stored.
import { Editor, expect, startServer } from "./fixtures";
import { Preview } from "./previewing";
import { holds, stored, test, troubles, visitAndStore } from "./releases";

/** Imports a table, and checks that the script, the dialogs and every worker are of this release. */
async function runsOnly(editor: Editor, release: string) {
  const { page } = editor;
  const module = page.waitForResponse(/files.*wasm/);
  await editor.choose(["links.csv", "from,to,cost\nA,B,3\nB,C,4"]);
  const preview = new Preview(editor);
  await preview.shows("3 sites, 2 links");
  const workers = page.workers().filter((worker) => worker.url().includes("go.worker"));
  const marks = [
    await page.locator("html").getAttribute("data-main"),
    await page.locator("html").getAttribute("data-dialogs"),
    await page.evaluate(
      async (url) => (await (await fetch(url)).blob()).slice(-1).text(),
      (await module).url(),
    ),
    ...(await Promise.all(workers.map((worker) => worker.evaluate(() => self.release)))),
  ];
  expect(workers.length).toBeGreaterThan(1);
  expect(marks).toEqual(marks.map(() => release));
  await page.keyboard.press("Escape");
}

const copiesOf = async (page, name: string) => (await stored(page)).filter((other) => other === name).length;

test("an upgrade shows at the next visit, while an open tab keeps its own release", async ({
  context,
  editor: old,
  site,
}) => {
  await site.publish("A");
  await visitAndStore(old);
  const ofOneRelease = await stored(old.page);

  await site.publish("B");
  site.asked.length = 0;
  const next = new Editor(await context.newPage());
  await visitAndStore(next);
  const fetched = new Set(site.asked.filter((name) => /^(dist|examples)/.test(name)));
  expect([...fetched].sort()).toEqual([
    "dist/files.wasm",
    "dist/go.worker.js",
    "dist/main.js",
    "dist/on-demand.js",
    "dist/service.worker.js",
  ]);
  await runsOnly(next, "B");
  await runsOnly(old, "A");
  expect(await copiesOf(next.page, "dist/files.wasm")).toBe(2);

  await old.page.close();
  await visitAndStore(next);
  expect(await stored(next.page)).toEqual(ofOneRelease);

  await next.page.goto("about:blank");
  const newestWorker = () =>
    context
      .serviceWorkers()
      .at(-1)
      .evaluate(() => `${self.release} ${self.serviceWorker.state}`);
  await expect.poll(newestWorker).toBe("B activated");
  site.fail(troubles.down);
  await next.visit();
  await runsOnly(next, "B");
});

test("an upgrade that is cut off leaves the old release whole, and goes on at the next visit", async ({
  page,
  editor,
  site,
}) => {
  await site.publish("A");
  await visitAndStore(editor);
  await site.publish("B");
  site.fail(troubles.down, /files.*wasm/);
  await visitAndStore(editor);
  await expect(page.locator("html")).toHaveAttribute("data-main", "B");
  expect(await copiesOf(page, "dist/main.js")).toBe(2);

  site.fail(troubles.down);
  await visitAndStore(editor);
  await runsOnly(editor, "A");

  site.mend();
  site.asked.length = 0;
  await visitAndStore(editor);
  expect(site.asked.filter((name) => name.startsWith("dist"))).toEqual(["dist/files.wasm"]);
  site.fail(troubles.down);
  await editor.visit();
  await runsOnly(editor, "B");
});

test("a tab that does not say what it needs keeps its release", async ({ context, editor: old, site }) => {
  await old.page.addInitScript(() =>
    navigator.serviceWorker.addEventListener("message", (event) => event.stopImmediatePropagation()),
  );
  await site.publish("A");
  await visitAndStore(old);
  await site.publish("B");
  await visitAndStore(new Editor(await context.newPage()));
  await runsOnly(old, "A");
});

test("a server that is too slow for a visit still upgrades the stored editor", async ({
  page,
  editor,
  site,
}) => {
  await site.publish("A");
  await visitAndStore(editor);
  await site.publish("B");
  site.fail(troubles.hangs);
  await page.goto("/", { waitUntil: "commit" });
  site.mend();
  await holds(page, "everything");
  await expect(page.locator("html")).toHaveAttribute("data-main", "A");
  site.fail(troubles.down);
  await editor.visit();
  await expect(page.locator("html")).toHaveAttribute("data-main", "B");
});

test("a base map that the server gains is offered at the next visit, and its tiles are not stored", async ({
  page,
  editor,
  site,
  baseURL,
}) => {
  await visitAndStore(editor);
  const before = await stored(page);
  await expect(page.getByLabel("Base map")).toHaveCount(0);
  const withMap = await startServer("--tiles", `${baseURL}/{z}/{x}/{y}.png`, "--tiles-credit", "Ours");
  try {
    site.upstream = withMap.url;
    await visitAndStore(editor);
    await expect(page.getByLabel("Base map")).toBeVisible();
  } finally {
    await withMap.stop();
  }
  site.fail(troubles.badGateway);
  const response = await page.reload();
  expect(response.headers()["content-security-policy"]).toContain(`blob: ${baseURL};`);
  const tile = page.waitForResponse(/\d+\.png$/);
  await page.getByLabel("Base map").check();
  expect((await tile).fromServiceWorker()).toBe(false);
  expect(await stored(page)).toEqual(before);
});
