import AxeBuilder from "@axe-core/playwright";
import type { Locator } from "@playwright/test";
import { expect, test, twinpath } from "./fixtures";
import { countCalls, openPlot, points, readout } from "./plotting";

/** A rim with spokes from A, and no hubs. Its links are as long as they cost. */
const wheel = {
  name: "Wheel",
  nodes: [..."ABCDEF"].map((id) => ({ id, require: 2 })),
  links: Object.entries({
    AB: 10,
    BC: 100,
    CD: 100,
    DE: 100,
    EF: 100,
    FA: 20,
    AC: 105,
    AE: 110,
    AD: 120,
  }).map(([[source, target], cost]) => ({ source, target, cost, length: cost })),
};

const title = "What shorter backups cost";

test("a point is shown by pointing, and adopted as one undo step", async ({ page, editor }) => {
  const searches = await countCalls(editor, "tradeoff");
  const picture = () => page.screenshot({ clip: { x: 0, y: 80, width: 880, height: 620 } });
  await editor.visit();
  await editor.costs(12_785.49);
  await openPlot(editor, title);
  await expect(points(editor)).toHaveCount(9);
  const before = await picture();
  await points(editor).nth(5).hover();
  await expect(readout(editor)).toContainText(/At most 277 km\s*11,959.27 kEUR\s*\+721.10 kEUR \(6.4%\)/);
  await expect.poll(async () => (await picture()).equals(before)).toBe(false);
  await editor.costs(12_785.49);
  expect((await new AxeBuilder({ page }).analyze()).violations).toEqual([]);

  await points(editor).nth(5).click();
  await editor.costs(11_959.27);
  await points(editor).last().click();
  await editor.costs(11_238.17);
  expect((await editor.scenario()).limits).toBeUndefined();
  await editor.button("Undo").click();
  expect((await editor.scenario()).limits).toEqual({ backupKm: 277 });
  await editor.button("Undo").click();
  await editor.costs(12_785.49);
  await editor.button("Back to Edit").click();
  await openPlot(editor, title);
  expect(await searches()).toBe(1);

  await editor.find("Velenje");
  await page.keyboard.press("2");
  await expect.poll(searches).toBe(2);
  await expect(points(editor).last()).toHaveAccessibleName(/No limit/);
  await expect(points(editor).last()).not.toHaveAccessibleName(/11,238.17/);
});

test("the keyboard adopts a point, and with it the hub that was assumed", async ({ page, editor }) => {
  const searches = await countCalls(editor, "tradeoff");
  await editor.visit();
  await editor.open(wheel);
  await editor.costs(430);
  await openPlot(editor, title);
  await expect(editor.panel).toContainText("The plot takes A");
  await editor.button("in hops").click();
  await expect(points(editor).first()).toHaveAccessibleName("At most 2 hops: 645, proved optimal");
  await expect(editor.panel.locator(".progress")).toHaveAttribute("data-done", "true"); // its button takes a Tab
  await page.keyboard.press("Shift+Tab");
  await page.keyboard.press("Shift+Tab");
  for (const key of ["Home", "ArrowRight", "Enter"]) await page.keyboard.press(key);
  await editor.costs(550);
  await expect(editor.panel).not.toContainText("The plot takes A");
  expect(await editor.scenario()).toMatchObject({ hubs: ["A"], limits: { backupHops: 3 } });
  await editor.button("Undo").click();
  await editor.costs(430);
  expect((await editor.scenario()).hubs).toBeUndefined();
  expect(await searches()).toBe(2);
});

test("a limit that cannot be met leads to the plot, whose points can", async ({ editor }) => {
  await editor.visit();
  await editor.open({ ...wheel, version: 2, hubs: ["A"], limits: { backupKm: 100 } });
  await expect(editor.result).toHaveAttribute("data-status", "infeasible");
  await openPlot(editor, title);
  await points(editor).first().click();
  await editor.costs(645);
});

test("an unproved point shows its range, and no dearer design follows it", async ({ page, editor }) => {
  const mesh = twinpath("generate geometric --nodes 70");
  await editor.visit();
  await editor.open({ ...mesh, version: 2, hubs: [mesh.nodes[0].id], unavoidable: "accept" });
  await editor.button("Add a rule").click();
  await editor.button("Limit backup routes in km").click();
  await editor.button(title).first().click();
  await expect(page.locator(".staircase .range").first()).toBeAttached();
  await editor.button("Stop the plot").click();
  await page.getByRole("listbox").press("Home");
  await expect(readout(editor)).toContainText("None costs less than");
  await page.evaluate(() => {
    const amount = (selector) =>
      Number(/[\d,.]+/.exec(document.querySelector(selector).textContent)[0].replaceAll(",", ""));
    window.shown = [];
    addEventListener("keydown", () => (window.promised = amount(".readout b + b")), true);
    const watch = new MutationObserver(() => window.promised && window.shown.push(amount("#result .cost")));
    watch.observe(document.querySelector("#result"), { subtree: true, childList: true, characterData: true });
  });
  const place = await page.getByRole("listbox").boundingBox();
  const boundIn = async (text: Locator) =>
    Number(/less than ([\d,.]+\d)/.exec(await text.innerText())[1].replaceAll(",", ""));
  const bound = await boundIn(readout(editor));
  await page.keyboard.press("Enter");
  await expect(editor.result).toContainText("above the optimum");
  expect(await boundIn(editor.result)).toBeGreaterThanOrEqual(bound);
  expect(await page.getByRole("listbox").boundingBox()).toEqual(place);
  const { shown, promised } = await page.evaluate(() => ({ shown: window.shown, promised: window.promised }));
  expect(shown[0]).toBe(promised);
  expect(Math.max(...shown)).toBe(promised);
});

test("Prices and Compare know the rules", async ({ page, editor }) => {
  await editor.visit();
  await editor.tab("Prices");
  await expect(page.locator(".progress")).toHaveAttribute("data-done", "true");
  await expect(editor.panel).not.toContainText("as protected");
  await expect(page.locator(".bars")).toContainText("Murska Sobota");
  await expect(page.locator(".bars")).not.toContainText(/Ljubljana|Maribor/);
  await editor.tab("Compare");
  await editor.button("Pin this design as the baseline").click();
  await editor.button(/^Worst backup/).click();
  await openPlot(editor, title);
  await points(editor).last().click();
  await editor.button("Back to Compare").click();
  await expect(editor.panel).toContainText("The worst backup is 67.4 km longer.");
  await expect(page.getByRole("row", { name: "Backup limit" })).toContainText("250 kmnone");
});

test("the tabs follow a search that does not end, and Prices stops it", async ({ page, editor }) => {
  const mesh = twinpath("generate geometric --nodes 120");
  await editor.visit();
  await editor.open({
    ...mesh,
    version: 2,
    hubs: [mesh.nodes[0].id],
    unavoidable: "accept",
    limits: { backupHops: 14 },
  });
  await editor.tab("Routes");
  await expect(page.getByRole("heading", { name: "Longest backup routes" })).toBeVisible();
  await editor.tab("Compare");
  await expect(editor.button("Pin this design as the baseline")).toBeVisible();
  await expect(editor.panel).toContainText("Still searching");
  await editor.tab("Prices");
  await editor.button("Stop, and price this design").click();
  await expect(page.getByRole("heading", { name: "The price of each site" })).toBeVisible();
});

test("the plot hands the keyboard back, and closes with its scenario", async ({ page, editor }) => {
  const edit = page.getByRole("tab", { name: "Edit" });
  await editor.visit();
  await editor.button(title).press("Enter");
  await editor.button("Back to Edit").press("Enter");
  await expect(edit).toBeFocused();
  await editor.button(title).press("Enter");
  await editor.command("New scenario");
  await expect(edit).toBeVisible();
});

test("under a goal, the place of the plot says why there is none", async ({ editor }) => {
  await editor.visit();
  await editor.example("Fibre on a budget");
  await editor.button(/^Worst backup/).click();
  await expect(editor.panel.getByText("plotted only for the cheapest network")).toBeVisible();
});
