// What stands beside the cost: the worst backup, the rings and the accepted risks.
import { expect, twinpath } from "./fixtures";
import { test } from "./mapping";
import { pixelsOf } from "./pixels";
import { addRule, loop, network, openPlan } from "./planning";

test("a long backup is told, shown, and limited in one click", async ({ page, editor, map }) => {
  const sites = "A2:0,0 B2:10,0 C2:60,40 D2:-60,40 E2:-20,0";
  await openPlan(editor, network(sites, "AB:1 BC:1 CD:1 DE:1 EA:1 AC:2 AD:2"), 5);
  const worst = editor.button(/^Worst backup/);
  await expect(worst).toContainText("260.6 km, 4 hops, 1.3 ms");
  await expect(editor.panel).toContainText("26 times the direct way");
  await worst.hover();
  await expect.poll(() => map.texts()).toContain("✕");
  await page.mouse.move(600, 100);
  await expect.poll(() => map.texts()).not.toContain("✕");
  await worst.click();
  await page.mouse.move(600, 100);
  await expect(worst).toHaveAttribute("aria-pressed", "true");
  expect(await map.texts()).toContain("✕");
  await page.keyboard.press("Escape");
  await expect(worst).toHaveAttribute("aria-pressed", "false");

  await editor.button("Limit backups to 150 km").click();
  await editor.costs(8);
  await expect(page.getByLabel("Backup routes of at most, km")).toHaveValue("150");
  await expect(editor.button("Remove the hub A")).toBeVisible();
  await expect(editor.panel).not.toContainText("the direct way");
  await editor.button("Undo").click();
  await editor.button("What shorter backups cost").click();
  await expect(editor.panel.getByRole("heading", { name: "What shorter backups cost" })).toBeVisible();
  await editor.button("Back to Edit").click();
  await editor.button("Hide this warning").click();
  await expect(editor.panel).not.toContainText("the direct way");
});

test("several rings differ in colour and number, and one ring is plain", async ({ page, editor, map }) => {
  await openPlan(editor, loop({ version: 2, hubs: ["A"], limits: { backupHops: 3 } }), 85);
  await expect(map.legend.filter({ hasText: "Rings" })).toHaveCount(1);
  expect(await pixelsOf(page, "ring-2")).toBeGreaterThan(1000);
  expect(await map.texts()).toEqual(expect.arrayContaining(["1", "2"]));
  await editor.unfold("Rings");
  const rings = page.getByRole("list", { name: "Rings" }).getByRole("button");
  await expect(rings).toHaveText([/4 sites, 224.7 km\s+A, B, C, D/, /4 sites, 124.7 km\s+A, F, E, D/]);
  const unlit = await pixelsOf(page);
  await rings.last().hover();
  await expect.poll(() => pixelsOf(page)).toBeGreaterThan(unlit + 2000);

  await editor.button("Remove the limit on backup routes in hops").click();
  await editor.costs(60);
  await expect(rings).toHaveCount(1);
  expect(await pixelsOf(page, "ring-2")).toBe(0);
});

test("accepted risks are marked and listed", async ({ page, editor, map }) => {
  await editor.visit();
  await editor.open(network("A2:0,0 B2:40,30 C2:50,0 D2:100,0", "AB:1 BC:1 CA:1 CD:1"));
  await expect(editor.result).toHaveAttribute("data-status", "infeasible");
  await addRule(editor, "Protect as far as the links allow");
  await editor.costs(4);
  await expect(map.legend.last()).toHaveText("Accepted risk");
  expect(await pixelsOf(page, "bad")).toBeGreaterThan(100);
  await editor.unfold("Accepted risks");
  await expect(page.getByRole("list", { name: "Accepted risks" })).toContainText("D depends on the link C–D");
});

test("a large design gets its worst backup after its cost", async ({ editor }) => {
  await editor.visit();
  await editor.open(twinpath("generate ring --nodes 20000"));
  await expect(editor.button(/^Worst backup/)).toContainText(/[\d,]{5} hops/);
});

test("a duct that holds both routes is told beside the cost, and avoided in one click", async ({
  editor,
}) => {
  const warning = "Cutting the duct “Old Bridge” parts 1 protected site from Exchange: Hospital.";
  await editor.visit();
  await editor.example("Shared bridge");
  await expect(editor.panel).toContainText(warning);
  await editor.button("Avoid shared ducts").click();
  await editor.costs(937.35);
  await expect(editor.panel).not.toContainText(warning);
  await editor.button("Undo").click();
  await editor.button("Hide this warning").click();
  await expect(editor.panel).not.toContainText(warning);
});
