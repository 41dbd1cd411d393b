import { expect, test } from "./fixtures";

/** Junctions lie 100 m apart on a plane, named by their column and row. */
const streets = {
  "Ring Road": ["0,0", "1,0", "2,0", "3,0", "4,0"],
  "Mill Lane": ["2,0", "2,1", "2,2"],
  Quay: ["2,2", "3,2"],
};
const drops = { Exchange: "0,0", Bakery: "1,0", School: "4,0", Mill: "2,1", Harbour: "3,2" };

function village() {
  const at = (place: string, offset = 0) => {
    const [x, y] = place.split(",").map((step) => 100 * Number(step) + offset);
    return { x, y };
  };
  const junctions = [...new Set(Object.values(streets).flat())];
  const trench = Object.entries(streets).flatMap(([label, stops]) =>
    stops.slice(1).map((stop, i) => ({
      source: `j${stops[i]}`,
      target: `j${stop}`,
      kind: "street",
      label,
      cost: label === "Quay" ? 500_000 : 300_000,
      costFrom: "length",
    })),
  );
  return {
    name: "Village",
    currency: "EUR",
    kmPerUnit: 0.001,
    mapCredit: "© Village Survey",
    drops: { count: 1, maxMetres: 500 },
    pricing: { perKm: 3e6, rates: [{ field: "name", value: "Quay", perKm: 5e6 }], dropCost: 400.5 },
    nodes: [
      ...Object.entries(drops).map(([id, place]) => ({ id, require: 1, ...at(place, -20) })),
      ...junctions.map((place) => ({ id: `j${place}`, require: 0, kind: "junction", ...at(place) })),
    ],
    links: [
      ...trench,
      ...Object.entries(drops).map(([source, place]) => ({
        source,
        target: `j${place}`,
        kind: "drop",
        cost: 400.5,
        costFrom: "length",
      })),
    ],
  };
}

const junctionId = /j\d,\d/;

test.beforeEach(async ({ editor }) => {
  await editor.visit();
  await editor.open(village());
  await editor.costs(2_302_002.5);
});

test("the headline rounds the total, and the bill and the downloads are exact", async ({ editor, page }) => {
  await expect(editor.result.locator(".cost")).toHaveText("2.3 million EUR");
  await expect(editor.result).toContainText("2,302,002.50 EUR · 5 sites · 841 m new");
  await expect(editor.panel).not.toContainText("Trench");
  await page.getByText("Quantities", { exact: true }).click();
  await expect(page.locator(".bill dl > div")).toHaveText([
    /Trench, standard rate\s*1,800,000 EUR\s*600 m at 3,000,000 EUR per km/,
    /Trench, name = Quay\s*500,000 EUR\s*100 m at 5,000,000 EUR per km/,
    /Drops\s*2,002.50 EUR\s*5 at 400.50 EUR each, 141 m/,
    /Total\s*2,302,002.50 EUR/,
    /Connected sites\s*5/,
  ]);
  const sections = String(await editor.download(/^Build list.*commas and/));
  expect(sections).toContain('"Mill Lane and Quay, from Ring Road to Harbour",new,0.3,1100000,2,');
  expect(sections).toContain("Map: © Village Survey");
  expect(sections).not.toMatch(junctionId);
  expect(String(await editor.download(/^Quantities.*semicolons/))).toContain(";;;2302002,5");
});

test("failures open from a spur to its sections, and stay open when one fails", async ({ editor, page }) => {
  await editor.tab("Failures");
  await expect(page.locator(".spurs > li > button")).toHaveText([
    /Drop to Exchange\s*4 sites lost/,
    /Ring Road, from Exchange to Mill Lane\s*4 sites lost/,
  ]);
  await expect(editor.panel).toContainText("4 sites would be lost alone");
  await page.getByText("2 more sections beyond it").click();
  const section = editor.button(/^Mill Lane and Quay, from Ring Road to Harbour/);
  await section.click();
  await expect(editor.panel).toContainText("2 sites cut off from Exchange: Mill and Harbour.");
  await expect(section).toBeFocused();
  await expect(editor.panel).not.toContainText(junctionId);
});

test("routes, prices, changes and reasons name streets and sites", async ({ editor, page }) => {
  await editor.tab("Compare");
  await editor.button("Pin this design as the baseline").click();
  await editor.tab("Routes");
  await editor.find("Harbour");
  await expect(editor.panel).toContainText("Primary 2 sections, 2 drops, 557 m");
  await expect(editor.panel).toContainText("Exchange – Ring Road – Mill Lane – Quay – Harbour");

  await editor.tab("Prices");
  await editor.button("Make Exchange the hub").click();
  await expect(page.locator(".progress")).toHaveText(/^\s*8 of 8 prices\s*$/);
  await expect(editor.panel).toContainText("4 sites cannot be protected with a single drop");
  await expect(page.locator(".bars li")).toHaveCount(0);
  await editor.button("Undo").click();

  await page.locator("#canvas").press("0");
  await editor.costs(1_501_602);
  await editor.tab("Compare");
  await expect(editor.panel.locator("#tab dt")).toHaveText([
    "Mill Lane and Quay, from Mill to Harbour",
    "Drop to Harbour",
  ]);

  await page.locator("#canvas").press("2");
  await editor.find("Exchange");
  await page.keyboard.press("2");
  await expect(editor.result).toContainText("uses the drop to Harbour");
  await expect(editor.panel).not.toContainText(junctionId);
});
