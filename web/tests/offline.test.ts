// The editor without its server, and what is stored for that.
import { readFileSync } from "node:fs";
import type { Route } from "@playwright/test";
import { Editor, expect, startServer } from "./fixtures";
import { holds, stored, test, troubles, visitAndStore } from "./releases";

const links: [string, string] = ["links.csv", "from,to,cost\nA,B,3\nB,C,4"];
const largeModules = ["dist/downloads.wasm", "dist/files.wasm"];

async function offlineNote(editor: Editor) {
  await editor.button("Menu").click();
  return editor.page.locator("#menu").getByText("offline").filter({ visible: true });
}

test("after one visit the editor opens, imports and exports with the server stopped", async ({
  page,
  context,
  editor,
  preview,
}) => {
  test.slow();
  const server = await startServer();
  let short: string;
  let secret: string;
  try {
    await visitAndStore(editor, server.url);
    await editor.command("New scenario");
    await editor.costs(0);
    await editor.drawTriangle();
    [short, secret] = [await editor.link("Short"), await editor.link("Private")];
  } finally {
    await server.stop();
  }
  const browser = await context.newCDPSession(page);
  await browser.send("Network.clearBrowserCache");
  await browser.send("ServiceWorker.enable");
  await browser.send("ServiceWorker.stopAllWorkers");

  await test.step("a saved scenario, and a private link", async () => {
    await page.reload();
    await editor.costs(70);
    await editor.example("Bow tie");
    const other = new Editor(await context.newPage());
    await other.visit(secret.replace("/#", "/?from=mail#"));
    await other.costs(70);
    await other.page.close();
  });

  await test.step("short links say that they need the server", async () => {
    await editor.visit(`${short}).`);
    await expect(page.getByRole("alert")).toContainText(
      "This short link cannot be opened. The server cannot be reached",
    );
    await editor.button("Dismiss").click();
    await editor.button("Share").click();
    await editor.button("Make a short link").click();
    await expect(page.getByRole("dialog").getByRole("alert")).toContainText(
      "No short link was made. The server cannot be reached",
    );
    await page.keyboard.press("Escape");
  });

  await test.step("an example, on the outline of the world", async () => {
    await editor.example("Regional fibre");
    const world = page.waitForResponse(/countries-50m/);
    await page.mouse.move(400, 400);
    await page.keyboard.down("Control");
    for (let step = 0; step < 4; step++) await page.mouse.wheel(0, 20);
    await page.keyboard.up("Control");
    expect((await world).status()).toBe(200);
  });

  const cost = await editor.cost();
  await test.step("every download", async () => {
    await editor.command("Download");
    const offers = await page
      .locator(".gallery")
      .getByRole("button", { name: /^(?!STP)/ })
      .all(); // it has no hubs;
    expect(offers.length).toBeGreaterThan(10);
    for (const offer of offers) {
      const download = page.waitForEvent("download");
      await offer.click({ delay: 150 }); // Chromium drops the eleventh download within a second
      expect(readFileSync(await (await download).path()).length).toBeGreaterThan(200);
    }
    await page.keyboard.press("Escape");
  });

  await test.step("imports", async () => {
    const workbook = await editor.download(/^Workbook/);
    await editor.choose(links); // it has no positions, so a worker lays it out
    await preview.shows("3 sites, 2 links");
    await preview.opensAt(7);
    await editor.choose(["tree.stp", await editor.download(/^STP/)]);
    await preview.settled();
    await preview.opensAt(7);
    await editor.choose(["design.xlsx", workbook]);
    await preview.settled();
    await preview.opensAt(cost);
    await editor.choose(["village.osm.pbf", readFileSync("../solver/format/testdata/village.osm.pbf")]);
    await expect(preview.table("village.osm.pbf, buildings")).toBeVisible();
  });
});

test("the page and all its files are stored, and nothing of the API or a short link", async ({
  page,
  editor,
  server,
}) => {
  const body = readFileSync("../static/examples/bow-tie.json");
  const { id } = await (await fetch(`${server.url}/api/scenarios`, { method: "POST", body })).json();
  await visitAndStore(editor, `/s/${id}`);
  await visitAndStore(editor, `/s/${id}`);
  await expect(editor.result).toContainText("Bow tie");
  const files = Object.keys(JSON.parse(await page.locator("#assets").textContent()));
  expect(await stored(page)).toEqual(["/", ...files].sort());
  expect(await page.evaluate(async () => (await caches.match("/")).text())).not.toContain(id);
  await expect(await offlineNote(editor)).toHaveText("Ready to work offline");
  await page.goto("/s/nothing");
  await expect(page.getByRole("heading")).toHaveText("This link leads nowhere");
});

test("the worker and its downloads begin only after the first answer", async ({ page, editor, site }) => {
  const solver = new Promise<Route>((hold) => page.route(/solver.*wasm/, hold, { times: 1 }));
  await page.addInitScript(() => {
    const { register } = ServiceWorkerContainer.prototype;
    ServiceWorkerContainer.prototype.register = function (...parts) {
      window.statusAtRegistering ??= document.getElementById("result").dataset.status;
      return register.apply(this, parts);
    };
  });
  await page.goto("/");
  await expect(editor.result).toContainText("Regional fibre");
  await page.evaluate(() => new Promise((resolve) => requestIdleCallback(resolve)));
  expect(site.asked.filter((name) => /service|wasm|on-demand/.test(name))).toEqual([]);
  await (await solver).continue();
  await holds(page, "everything");
  expect(await page.evaluate(() => window.statusAtRegistering)).toBe("optimal");
  expect(site.asked).toEqual(expect.arrayContaining(["/service-worker.js", ...largeModules]));
});

test("a proxy's error, a portal and a server that hangs neither hide nor spoil the stored editor", async ({
  page,
  editor,
  site,
}) => {
  await visitAndStore(editor);
  const cost = await editor.cost();
  for (const name of ["badGateway", "noRoute", "portal", "hangs", "hangsInTheBody", "down"]) {
    await test.step(name, async () => {
      site.mend();
      site.fail(troubles[name]);
      await editor.visit();
      await editor.costs(cost);
      if (!name.startsWith("hangs")) await holds(page, "everything");
    });
  }
});

test("a sign-in stays within reach, however the proxy asks for it", async ({ page, editor, site }) => {
  await visitAndStore(editor);
  site.fail(troubles.forbidden);
  await page.reload();
  await expect(page.getByRole("heading")).toHaveText("Sign in");

  site.fail(troubles.redirect, /^\/$/);
  await page.reload();
  await expect(page).toHaveURL("/sign-in");

  site.fail(troubles.portal);
  await editor.visit();
  await expect(page.getByRole("alert")).toContainText("This is your offline copy");
  site.mend();
  await expect(page.getByRole("alert")).toHaveCount(0);

  site.fail(troubles.portal);
  await editor.visit();
  await editor.button("Show that page").click();
  await expect(page.getByRole("heading")).toHaveText("Welcome aboard");

  site.mend();
  site.asked.length = 0;
  await visitAndStore(editor);
  expect(site.asked).not.toContain("dist/files.wasm");
});

test("a portal's answer is not stored as a file, and the rest comes by itself later", async ({
  page,
  editor,
  preview,
  site,
}) => {
  site.fail(troubles.lastingPortal, /files.*wasm/);
  await editor.visit();
  await holds(page, "editor");
  expect(await stored(page)).not.toContain("dist/files.wasm");
  site.mend();
  await holds(page, "everything");
  site.fail(troubles.down);
  await preview.of(links);
  await preview.opensAt(7);
});

test("with Save-Data the editor is stored without its large modules", async ({ page, editor, site }) => {
  await page.addInitScript(() => Object.defineProperty(navigator.connection, "saveData", { value: true }));
  await editor.visit();
  await holds(page, "editor");
  expect(site.asked.filter((name) => largeModules.includes(name))).toEqual([]);
  await expect(await offlineNote(editor)).toHaveText("Works offline, except for imports and downloads");
  site.fail(troubles.down);
  await editor.blank();
  await editor.drawTriangle();
});

test("with little room, what does not fit is left out and scenarios are still saved", async ({
  page,
  context,
  editor,
  baseURL,
}) => {
  const browser = await context.newCDPSession(page);
  await browser.send("Storage.overrideQuotaForOrigin", { origin: baseURL, quotaSize: 5e6 });
  await editor.blank();
  await holds(page, "nothing");
  expect(await stored(page)).toEqual([]);
  await editor.drawTriangle();
  await editor.example("Bow tie");
  await editor.visit();
  await editor.command("My scenarios");
  await expect(page.getByRole("dialog")).toContainText("3 sites");
});

test("an embed installs nothing, and fetches only what it shows", async ({ page, editor, site, server }) => {
  const body = readFileSync("../static/examples/bow-tie.json");
  const { id } = await (await fetch(`${server.url}/api/scenarios`, { method: "POST", body })).json();
  await page.addInitScript(() => {
    ServiceWorkerContainer.prototype.register = () => reportError(new Error("An embed registered a worker."));
  });
  await editor.visit(`/embed/${id}`);
  await expect(editor.result).toHaveAttribute("data-status", "optimal");
  await page.evaluate(() => new Promise((resolve) => setTimeout(() => requestIdleCallback(resolve))));
  await expect(page.locator("link[rel=manifest]")).toHaveCount(0);
  expect(site.asked.filter((name) => /service|manifest|files|downloads/.test(name))).toEqual([]);
});

for (const [browser, script] of Object.entries({
  "has no service workers": () => delete Navigator.prototype.serviceWorker,
  "refuses service workers": () => {
    ServiceWorkerContainer.prototype.register = () => Promise.reject(new DOMException("", "SecurityError"));
  },
})) {
  test(`a browser that ${browser} works with the server`, async ({ page, editor, preview }) => {
    await page.addInitScript(script);
    await preview.of(links);
    await preview.opensAt(7);
    expect(await stored(page)).toEqual([]);
    await expect(await offlineNote(editor)).toHaveCount(0);
  });
}
