// The street job, from the files to the download. At 1,000 per km a cost is a length in metres.
import type { Page } from "@playwright/test";
import { expect, twinpath } from "./fixtures";
import { at, test } from "./previewing";
import { customerList, shp, village } from "./town";
import { costs, customers, openVillage, screenOf, streets } from "./village";

const undo = (page: Page) => page.locator("#canvas").press("Control+z");
const network = ({ nodes, links }) => ({ nodes, links });

test("from a street map and a list of customers to a trench plan", async ({ page, editor, preview }) => {
  await openVillage(editor, preview);
  const census = await editor.panel.getByRole("heading", { name: /^3 sites/ }).textContent();
  expect(census).toMatch(/^3 sites, \d+ street segments, 3 drops$/);
  await expect(editor.panel).not.toContainText("Suggest links");
  await editor.unfold("Costs");
  await expect(page.getByLabel("Detour factor")).toBeHidden();
  const opened = await editor.scenario();
  const screen = await screenOf(page, editor);

  // The school goes round the block to its west end, 10 m from the street.
  await page.mouse.click(...screen([250, 220]));
  await page.mouse.down();
  for (const place of [
    [420, 100],
    [300, 10],
    [100, 190],
    [-10, 100],
  ] as const) {
    await page.mouse.move(...screen(place), { steps: 3 });
    await editor.cost();
  }
  await page.mouse.up();
  await costs(editor, 250 + 100 + 50, 3);
  await expect(editor.panel).toContainText("Site School");
  const moved = await editor.scenario();
  expect([moved.nodes.length, moved.links.length]).toEqual([opened.nodes.length, opened.links.length]);
  await undo(page);
  expect(network(await editor.scenario())).toEqual(network(opened));
  await page.locator("#canvas").press("Control+y");
  expect(network(await editor.scenario())).toEqual(network(moved));
  await undo(page);

  await page.mouse.dblclick(...screen([330, 203]));
  await expect(editor.panel).toContainText("Site A");
  await costs(editor, 713, 1);
  await page.keyboard.press("Delete");
  await costs(editor, 710);
  await expect(editor.panel).toContainText(census);

  // The High Street becomes so dear that the trench takes the west end.
  await editor.unfold("Rates");
  await editor.button("Add a rate").click();
  await expect(page.getByLabel("Rate per km")).toBeFocused();
  await page.getByLabel("Column").selectOption("highway");
  await page.getByLabel("Value").selectOption({ index: 0 });
  await editor.type("Rate per km", "3000");
  await costs(editor, 3 * 250 + 450 + 60);
  await page.mouse.click(...screen([50, 0]));
  await expect(editor.panel).toContainText("Street: High Street");
  await expect(editor.panel).toContainText("Priced at 3,000 per km, the rate for highway = primary.");

  const saved = await editor.scenario();
  expect(saved.pricing.rates).toEqual([{ field: "highway", value: "primary", perKm: 3000 }]);
  expect(twinpath("solve - --json", saved).cost).toBe(await editor.cost());
  expect(String(await editor.download(/^Build list.*commas/))).toContain("West End");
  await undo(page);
  await costs(editor, 710);
});

test("the last rate counts, drops can have their own price, and no price is lost unnoticed", async ({
  page,
  editor,
  preview,
}) => {
  await openVillage(editor, preview);
  await editor.unfold("Rates");
  const rates = page.getByRole("list", { name: "Rates" }).getByRole("listitem");
  for (const [column, value, price] of [
    ["highway", "residential", "2000"],
    ["name", "Mill Lane", "0"],
  ]) {
    await editor.button("Add a rate").click();
    await rates.last().getByLabel("Column").selectOption(column);
    const label = await rates.last().getByRole("option", { name: value }).textContent();
    await rates.last().getByLabel("Value").selectOption({ label });
    await rates.last().getByLabel("Rate per km").fill(price);
    await page.keyboard.press("Enter");
  }
  await costs(editor, 300 + 2 * 150 + 60);
  await rates.last().getByRole("button", { name: "Move up" }).click();
  await costs(editor, 300 + 2 * 350 + 60);
  await editor.unfold("Costs");
  await editor.type("Price per km", "");
  await expect(editor.panel).toContainText("Their prices are kept");
  await editor.type("Price per km", "1000");
  await expect(rates).toHaveCount(2);
  await rates.last().getByRole("button", { name: "Remove the rate" }).click();
  await costs(editor, 450 + 60);
  await editor.unfold("Drops");
  await editor.type("Cost per drop", "100");
  await costs(editor, 450 + 300);
  await editor.type("Drop cost per km", "500");
  await costs(editor, 450 + 330);
});

test("protected sites are offered a second drop, and junctions get no level", async ({
  page,
  editor,
  preview,
}) => {
  await openVillage(editor, preview);
  await page.locator("#canvas").press("Control+a");
  await page.keyboard.press("2");
  await editor.button("Give protected sites a second drop.").click();
  await editor.cost();
  const { nodes, links } = await editor.scenario();
  expect(nodes.filter((site) => site.require > 0).map(({ id }) => id)).toEqual(
    Object.keys(village.customers),
  );
  expect(links.filter(({ kind }) => kind === "drop")).toHaveLength(6);
  await page.locator("#canvas").press("1");
  await costs(editor, 710);
  await page.keyboard.press("Escape");
  await editor.button("Protect all that can be").click();
  await expect(editor.panel).toContainText("6 drops");
  expect(await editor.cost()).toBeGreaterThan(1200);
});

test("a drop that is removed stays away, and a site out of reach is named", async ({
  page,
  editor,
  preview,
}) => {
  await openVillage(editor, preview);
  const unreached = page.getByRole("group", { name: "Sites without a drop" });
  await editor.find("Bakery");
  await page.keyboard.press("k");
  await expect(editor.panel).toContainText("Drop of Bakery");
  await page.keyboard.press("Delete");
  await editor.find("School");
  await editor.type("Latitude", String(at(250, 900)[1]));
  await expect(unreached.getByRole("button")).toHaveText(["Bakery", "School"]);
  await editor.unfold("Drops");
  await editor.type("Longest drop, m", "800");
  await costs(editor, 710 + 680);
  await expect(unreached).toBeHidden();
});

test("a site that was moved before the worker heard of it has its drop after a reload", async ({
  page,
  editor,
  preview,
}) => {
  await openVillage(editor, preview);
  await editor.find("School");
  for (const worker of page.workers()) await worker.evaluate(() => (self.onmessage = null));
  await editor.type("Longitude", String(at(150, 220)[0]));
  await editor.command("My scenarios"); // saves
  await expect(page.getByRole("dialog")).toContainText("3 sites");
  await expect(editor.result).toHaveAttribute("data-status", "solving");
  await page.reload();
  await costs(editor, 660);
});

test("the preview shows what the streets leave out, and takes other kinds of them", async ({
  page,
  editor,
  preview,
}) => {
  await preview.of(["customers.csv", customerList({ ...village.customers, Hilltop: [200, 800] })]);
  await expect(preview.dialog.getByLabel("Suggest links")).toBeVisible();
  await preview.drop(streets);
  await expect(preview.dialog.locator(".caption")).toContainText("1 without a drop");
  await expect(preview.dialog.locator(".caption")).toContainText("1 detached");
  await expect(preview.dialog.locator(".small-map")).toContainText("OpenStreetMap");
  await expect(preview.dialog.getByLabel("Suggest links")).toBeHidden();
  await expect.poll(() => preview.marks("bad")).toBeDefined();
  await preview.dialog.locator("summary", { hasText: "Drops" }).click();
  await editor.type("Longest drop, m", "700");
  await expect.poll(() => preview.marks("bad")).toBeUndefined();
  await preview.dialog.locator("summary", { hasText: "Kinds of street" }).click();
  await page.getByLabel("footway (1)").check();
  await preview.dialog.getByLabel("Price per km").fill("1000");
  await preview.openButton.click();
  await costs(editor, 150 + 200 + 50 + 60 + 600);
});

test("a Shapefile's parts are one source, and its lines can be streets or be left out", async ({
  editor,
  preview,
}) => {
  const radius = 6_371_009;
  const mercator = `PROJCS["Village",GEOGCS["WGS 84",DATUM["WGS_1984",SPHEROID["Sphere",${radius},0]],
    PRIMEM["Greenwich",0],UNIT["degree",0.0174532925199433]],PROJECTION["Mercator_1SP"],
    PARAMETER["central_meridian",30],PARAMETER["scale_factor",1],PARAMETER["false_easting",500000],
    PARAMETER["false_northing",500000],UNIT["metre",1]]`;
  await preview.of(customers, ["roads.shp", shp(village.streets.slice(0, 4), [500_000, 500_000])]);
  await preview.drop(["roads.prj", mercator]);
  const files = preview.dialog.getByRole("list", { name: "Files" }).getByRole("listitem");
  await expect(files).toContainText(["customers.csv", "roads.shp .prj"]);
  await expect(preview.dialog.locator(".outcome")).toContainText("3 drops");
  await expect(preview.dialog.locator(".question")).toHaveCount(0);
  await preview.pick("This table", "Is left out", preview.table("roads.shp"));
  await preview.shows("3 sites, 3 links");
  await preview.pick("This table", "Holds streets", preview.table("roads.shp"));
  await expect(preview.dialog.locator(".outcome")).toContainText("3 drops");
  await editor.button("Remove roads.shp").click();
  await preview.shows("3 sites, 3 links");
  await expect(files).toHaveCount(1);
});
