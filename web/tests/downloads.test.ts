import { expect } from "./fixtures";
import { test, withNumber } from "./previewing";

/** Its links are 30 and 40 km long, at 10 each. */
const corner = {
  name: "Corner",
  pricing: { perKm: 10 },
  nodes: Object.entries({ A: [0, 0], B: [30, 0], C: [30, 40] }).map(([id, [x, y]]) => ({
    id,
    require: 1,
    x,
    y,
  })),
  links: [
    { source: "A", target: "B", cost: 300, costFrom: "length" },
    { source: "B", target: "C", cost: 400, costFrom: "length" },
  ],
};
const [sitesSheet, linksSheet] = [2, 3];

test("without a design there is no build list, and the offer says why", async ({ editor, page }) => {
  await editor.visit();
  await editor.open({ ...corner, links: corner.links.slice(1) });
  await expect(editor.result).toHaveAttribute("data-status", "infeasible");
  await editor.command("Download");
  const lists = page.getByRole("button", { name: /^Build list/, disabled: true });
  await expect(lists).toHaveText([/none meets the requirements/, /none meets the requirements/]);
  await expect(editor.button(/^Workbook/)).toBeEnabled();
});

test("a map is written in its own system or in degrees, also after edits", async ({ editor, page }) => {
  const nodes = [
    { id: "A", require: 1, lon: 9, lat: 50 },
    { id: "J", require: 0, lon: 9.1, lat: 50, kind: "junction" },
    { id: "C", require: 1, lon: 9.1, lat: 50.1 },
  ];
  const links = ["A", "C"].map((source) => ({ source, target: "J", cost: 2 }));
  await editor.visit();
  await editor.open({ name: "Zone", mapCrs: "EPSG:25832", nodes, links });
  await editor.unfold("Costs");
  await editor.type("Detour factor", "1.5");
  await editor.find("J");
  await page.keyboard.press("Control+ArrowUp");
  await editor.costs(4);
  const edited = await editor.scenario();
  expect(edited).toMatchObject({ mapCrs: "EPSG:25832", nodes: [{}, { kind: "junction" }, {}] });
  expect(edited.nodes[1].lat).toBeGreaterThan(50);

  const firstSite = async (offer: RegExp) =>
    JSON.parse(String(await editor.download(offer))).features.find(
      ({ geometry }) => geometry.type === "Point",
    );
  expect((await firstSite(/In EPSG:25832/)).geometry.coordinates[0]).toBeCloseTo(500_000, 0);
  expect((await firstSite(/In degrees/)).geometry.coordinates).toEqual([9, 50]);
});

test("a plane is written as GeoJSON in its x and y", async ({ editor }) => {
  await editor.visit();
  await editor.open(corner);
  const { features } = JSON.parse(String(await editor.download(/^GeoJSON/)));
  expect(features.map(({ geometry }) => geometry.coordinates)).toContainEqual([30, 40]);
});

test("a cost under 0.01 is not shown as 0", async ({ editor, preview }) => {
  await preview.ofTyped("A B 0.000012\nB C 0.0034");
  await expect(preview.table("Pasted")).toContainText("Cost 0.000012 to 0.0034");
  await preview.opensAt(0.003412);
  await expect(editor.result).toContainText("0.003412");
});

test("a cost that was edited in our workbook is typed, and outlasts a new detour", async ({
  editor,
  preview,
}) => {
  await editor.visit();
  await editor.open(corner);
  await editor.choose(["quoted.xlsx", withNumber(await editor.download(/^Workbook/), linksSheet, 300, 7)]);
  await preview.opensAt(407);
  await editor.unfold("Costs");
  await editor.type("Detour factor", "2");
  await editor.costs(807);
});

test("a site that was moved in our workbook has its link priced anew", async ({ editor, preview }) => {
  await editor.visit();
  await editor.open(corner);
  await editor.choose(["moved.xlsx", withNumber(await editor.download(/^Workbook/), sitesSheet, 40, 90)]);
  await expect(preview.dialog).toContainText(/anew/);
  await preview.opensAt(1200);
});
