import { expect } from "./fixtures";
import { test } from "./previewing";
import { openVillage } from "./village";

/** A rectangle of 3 km by 4, whose two links at the hub cross one bridge. */
const block = {
  version: 2,
  name: "Block",
  hubs: ["Hub"],
  pricing: { perKm: 10 },
  nodes: [
    { id: "Hub", x: 0, y: 0 },
    { id: "Mill", x: 3, y: 0, require: 2 },
    { id: "Quay", x: 3, y: 4, require: 2 },
    { id: "School", x: 0, y: 4, require: 2 },
  ],
  links: [
    { source: "Hub", target: "Mill", cost: 30, risks: ["Old Bridge"] },
    { source: "Mill", target: "Quay", cost: 40 },
    { source: "Quay", target: "School", cost: 30 },
    { source: "School", target: "Hub", cost: 40, risks: ["Old Bridge"] },
  ],
};

const cases = [
  {
    what: "a shared duct",
    rules: { ducts: "avoid" },
    says: "to Hub runs through the duct “Old Bridge”",
    fixes: [
      [/^Add a second link Hub–Mill/, 140],
      [/^Suggest links: /, 160],
      [/^Protect as far as the links allow/, 140],
      [/^Only warn of shared ducts/, 140],
      [/^Lower Mill, Quay and School to connected/, 100],
    ],
  },
  {
    what: "a limit",
    rules: { limits: { backupKm: 10 } },
    says: "over the backup limit of 10 km: it takes 11 km",
    fixes: [
      [/^Raise the backup limit to 11 km/, 140],
      [/^Lower Mill to connected/, 140],
    ],
  },
  {
    what: "a hub that fails",
    rules: { hubs: ["Hub", "Far"], nodes: [...block.nodes, { id: "Far", x: 7, y: 4 }] },
    says: "to a hub passes through Hub",
    fixes: [[/^Add a link Far–Quay/, 180]],
  },
] as const;

for (const { what, rules, says, fixes } of cases) {
  test(`each fix for ${what} gives a design in one click, and undoes in one`, async ({
    page,
    editor,
  }, info) => {
    await editor.visit();
    await editor.open({ ...block, ...rules });
    const offered = page.getByRole("list", { name: "Ways out" }).getByRole("button");
    await expect(offered.first()).toHaveAccessibleName(fixes[0][0]);
    await page.screenshot({ path: info.outputPath("infeasible.png") });
    for (const [fix, cost] of fixes) {
      await expect(editor.result).toContainText(says);
      await editor.button(fix).click();
      await editor.costs(cost);
      await expect(page.getByRole("tabpanel")).toBeFocused();
      await editor.button("Undo").click();
    }
    await expect(editor.result).toHaveAttribute("data-status", "infeasible");
  });
}

test("customers with one drop can be protected as far as the links allow", async ({
  page,
  editor,
  preview,
}) => {
  await openVillage(editor, preview);
  await page.locator("#canvas").press("Control+a");
  await page.keyboard.press("2");
  await editor.button(/^Protect as far as the links allow/).click();
  expect(await editor.cost()).toBeGreaterThan(710);
  const { version, unavoidable, links } = await editor.scenario();
  expect({ version, unavoidable }).toEqual({ version: 2, unavoidable: "accept" });
  expect(links.filter(({ kind }) => kind === "drop")).toHaveLength(3);
});
