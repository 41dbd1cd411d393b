// A search, its proof and the tabs' work outlast every edit that cannot change the optimum.
import { type Editor, expect, test, twinpath } from "./fixtures";
import { countCalls, openPlot, points } from "./plotting";

/** No search ends on this mesh within a test. The site on its dead end is named in the answer. */
function mesh() {
  const scenario = twinpath("generate geometric --nodes 900");
  const [{ id, x, y }] = scenario.nodes;
  scenario.nodes.push({ id: "end", label: "Bree", require: 2, x: x + 0.01, y });
  scenario.links.push({ source: id, target: "end", cost: 1 });
  return { ...scenario, version: 2, unavoidable: "accept", currency: "EUR" };
}

/** Counts the searches that were cancelled, and the reports of all. */
async function watchSearches({ page }: Editor) {
  await page.addInitScript(() => {
    const post = Worker.prototype.postMessage;
    const searching = new WeakSet();
    window.searches = { cancelled: 0, reports: 0 };
    function count({ data }) {
      const isReport = new TextDecoder().decode(data.body).startsWith('{"search"');
      if (isReport) window.searches.reports++;
      if (isReport) searching.add(this);
      else searching.delete(this);
    }
    Worker.prototype.postMessage = function (message) {
      this.addEventListener("message", count);
      if (message.kind === "cancel" && searching.has(this)) window.searches.cancelled++;
      post.call(this, message);
    };
  });
  return () => page.evaluate(() => window.searches);
}

async function rename(editor: Editor, site: string, name: string) {
  await editor.find(site);
  await editor.type("Name", name);
}

test("a search is neither restarted nor set going by a title or a name, but is by a level", async ({
  page,
  editor,
}) => {
  const searches = await watchSearches(editor);
  await editor.visit();
  await editor.open(mesh());
  await expect(editor.result).toContainText(/At most \d\d?\.?\d*% above the optimum/);
  await editor.button("Stop").click();
  await expect(editor.result).toHaveAttribute("data-status", "feasible");
  const { cancelled } = await searches();

  await editor.panel.getByText("Accepted risks").click();
  await expect(editor.panel.locator(".details").first()).toContainText("Bree");
  await editor.type("Title", "Renamed");
  await expect(editor.result).toContainText("Renamed");
  await expect(editor.button("Keep searching")).toBeVisible();
  const stopped = await editor.result.textContent();
  await rename(editor, "Bree", "Brill");
  await expect(editor.panel.locator(".details").first()).toContainText("Brill");
  await expect(editor.button("Keep searching")).toBeVisible();
  await expect(editor.result).toHaveText(stopped);

  await editor.button("Keep searching").click();
  await rename(editor, "Brill", "Bray");
  await expect(editor.button("Stop")).toBeVisible();
  const renamed = await editor.result.textContent();
  await expect(editor.result).not.toHaveText(renamed);
  await editor.button("Stop").click();
  await expect(editor.panel.locator(".details").first()).toContainText("Bray");
  expect((await searches()).cancelled).toBe(cancelled);

  await page.locator("#canvas").press("0");
  await expect(editor.button("Stop")).toBeVisible();
  expect((await searches()).cancelled).toBe(cancelled + 1);
});

test("a proof outlasts a name and a move, and comes back with undo", async ({ page, editor }) => {
  const searches = await watchSearches(editor);
  const scenario = twinpath("generate geometric --nodes 80");
  for (const link of scenario.links) link.costFrom = "typed";
  await editor.visit();
  await editor.open(scenario);
  const cost = await editor.cost();
  const { reports } = await searches();
  await rename(editor, scenario.nodes[0].id, "Brill");
  await editor.costs(cost);
  await page.locator("#canvas").press("Control+ArrowRight");
  await editor.costs(cost);
  expect((await searches()).reports).toBe(reports);

  await page.locator("#canvas").press("m");
  await editor.cost();
  const searched = (await searches()).reports;
  expect(searched).toBeGreaterThan(reports);
  await page.locator("#canvas").press("Control+z");
  await editor.costs(cost);
  expect((await searches()).reports).toBe(searched);
});

test("Keep searching pauses after 30 seconds again", async ({ page, editor }) => {
  await page.clock.install();
  await editor.visit();
  await editor.open(mesh());
  for (let round = 0; round < 2; round++) {
    await expect(editor.button("Stop")).toBeVisible();
    await page.clock.fastForward(30_000);
    await editor.button("Keep searching").click();
  }
});

test("a title starts neither the prices nor a plot anew", async ({ page, editor }) => {
  const calls = await countCalls(editor, "prices");
  await countCalls(editor, "curve"); // into the same count
  await editor.visit();
  await editor.example("Fibre on a budget");
  await editor.type("Title", "Renamed");
  const undoAndRedo = async () => {
    await page.locator("#canvas").press("Control+z");
    await expect(editor.result).toContainText("Fibre on a budget");
    await page.keyboard.press("Control+Shift+z");
    await expect(editor.result).toContainText("Renamed");
  };
  await editor.tab("Prices");
  await expect(editor.panel.locator(".progress")).toHaveAttribute("data-done", "true");
  const priced = await calls();
  await undoAndRedo();
  await expect(editor.panel.locator(".progress")).toHaveAttribute("data-done", "true");
  await editor.tab("Edit");
  await openPlot(editor, "What the money buys");
  await undoAndRedo();
  await expect(points(editor)).toHaveCount(20);
  expect([priced > 0, await calls()]).toEqual([true, priced + 1]);
});
