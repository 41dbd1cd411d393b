// Each price is held against the edit that it is for.
import { type Editor, expect, test, twinpath } from "./fixtures";
import { network, openPlan } from "./planning";
import { test as withPreview } from "./previewing";
import { serves, valuedRegion } from "./valuing";
import { openVillage } from "./village";

const keys = { optional: "0", connected: "1", protected: "2" };
const amountIn = (text: string) => Number(text.replace("−", "-").replace(/[^\d.-]/g, ""));

/** Reads a price off the panel, presses its key, and undoes that. Returns the change in cost. */
async function holdAgainstKey(editor: Editor, edit: string, key: string) {
  const { page } = editor;
  const title = editor.panel.locator("dt", { hasText: edit });
  const [verb, figure] = [await title.textContent(), await title.locator("+ dd").textContent()];
  const before = await editor.cost();
  const change = (verb.endsWith("saves") ? -1 : 1) * amountIn(figure);
  await page.locator("#canvas").press(key);
  if (figure === "impossible") await expect(editor.result).toHaveAttribute("data-status", "infeasible");
  else await editor.costs(Number((before + change).toFixed(6)));
  await page.keyboard.press("Control+z");
  await editor.costs(before);
  return figure === "impossible" ? figure : change + 0;
}

async function holdLevel(editor: Editor, site: string, level: keyof typeof keys) {
  await editor.find(site);
  await expect(editor.panel.getByRole("heading", { name: `Site ${site}` })).toBeVisible();
  return holdAgainstKey(editor, `Making it ${level}`, keys[level]);
}

/** The assumed hub H hangs on the triangle by one link. */
const tail = (levels: string, settings = {}) =>
  network(
    ["H_:-60,0", "A_:0,0", "B_:40,30", "C_:40,-30"].map((site, i) => site.replace("_", levels[i])).join(" "),
    "HA:7 AB:10 BC:15 CA:20",
    { hub: "H", ...settings },
  );

test("an assumed hub that is not protected changes no price, and has its own", async ({ editor }) => {
  await openPlan(editor, tail("1211"), 32);
  await editor.tab("Prices");
  await expect(editor.panel.locator(".tiers dd")).toHaveText(["32", "32", "32"]);
  expect(await holdLevel(editor, "B", "protected")).toBe(20);
  expect(await holdLevel(editor, "A", "connected")).toBe(0);
  expect(await holdLevel(editor, "H", "protected")).toBe("impossible");
  expect(await holdLevel(editor, "H", "optional")).toBe(-7);
});

test("a site that would be protected alone says so, and a hub is offered", async ({ editor }) => {
  await openPlan(editor, tail("1111", { hub: "A" }), 32);
  await editor.tab("Prices");
  expect(await holdLevel(editor, "B", "protected")).toBe(0);
  await editor.button("Make A the hub").click();
  expect(await holdLevel(editor, "B", "protected")).toBe(20);
  await expect(editor.panel).not.toContainText("alone needs no second route");
});

test("where risks are accepted, excluding a link can save", async ({ page, editor }) => {
  await openPlan(editor, tail("1122", { version: 2, hubs: ["H"], unavoidable: "accept" }), 52);
  await editor.tab("Prices");
  await editor.find("B");
  const links = editor.panel.getByRole("heading", { name: /^Link / });
  await page.keyboard.press("k");
  const saving = { "Link A–B": -10, "Link B–C": -15 }[await links.textContent()];
  expect(await holdAgainstKey(editor, "Forcing it out saves", "x")).toBe(saving);
});

test("under a budget, a price tells what is served instead", async ({ page, editor }) => {
  await openPlan(editor, valuedRegion({ kind: "budget", amount: 62 }, 0, { D: { value: 5 } }), 25);
  await editor.tab("Prices");
  await expect(editor.panel.locator(".facts").first()).toContainText(/Connect only\s*25\s*50 homes/);
  expect(await holdLevel(editor, "D", "connected")).toBe(35);
  await expect(editor.panel).toContainText(/Making it connected adds\s*35\s*−25 homes/);
  await expect(editor.panel.locator(".bars li", { hasText: "D to connected" })).toContainText("−25 homes");
  await page.keyboard.press("1");
  await serves(editor, 25, 60);
});

withPreview("among streets, a price has the second drops", async ({ page, editor, preview }) => {
  await openVillage(editor, preview);
  await editor.find("Exchange");
  await page.keyboard.press("h");
  await editor.unfold("Drops");
  await page.getByLabel("Give protected sites a second drop").check();
  await editor.tab("Prices");
  expect(await holdLevel(editor, "School", "protected")).toBeGreaterThan(100);
});

test("on a stopped search, the grade in force runs from the proved bound to the cost", async ({ editor }) => {
  const mesh = twinpath("generate geometric --nodes 1500");
  await editor.visit();
  await editor.open({ ...mesh, name: "Mesh" });
  await editor.tab("Prices");
  await expect(editor.result).toContainText(/At most [\d.]+% above/);
  await editor.button("Stop, and price this design").click();
  await expect(editor.result).toHaveAttribute("data-status", "feasible");
  const cost = Number(await editor.result.getAttribute("data-cost"));
  const gap = Number(/At most ([\d.]+)%/.exec(await editor.result.textContent())[1]);
  const grade = editor.panel.locator("dt", { hasText: "Survive site failures" }).locator("+ dd");
  const [low, high] = (await grade.textContent({ timeout: 90_000 })).split(" to ").map(amountIn);
  expect(high).toBe(cost);
  expect(low * (1 + gap / 100)).toBeGreaterThanOrEqual(cost);
});
