import AxeBuilder from "@axe-core/playwright";
import { expect } from "./fixtures";
import { at, geojson, test } from "./previewing";

/** The second line starts 10 m from the first, and the third 80 m from the second. */
const trench = geojson({ Mill: at(0, 0), Farm: at(3000, 1000) }, [
  [at(0, 0), at(1000, 0)],
  [at(1010, 0), at(2000, 0), at(2000, 1000)],
  [at(2080, 1000), at(3000, 1000)],
]);

const centre = ({ x, y, width, height }) => [x + width / 2, y + height / 2];

test("gaps are named and marked, and one click joins a near miss", async ({ preview, editor, page }) => {
  await preview.of(["trench.geojson", trench]);
  await expect(preview.gaps.getByRole("heading")).toHaveText("1 near miss, 1 mended gap");
  const [missed, mended] = ["80 m", "10 m"].map((hasText) =>
    preview.gaps.getByRole("listitem").filter({ hasText }),
  );
  await expect(mended).toContainText("Mended");
  await expect(preview.dialog).toContainText("Length 920 m to 2 km");
  await expect.poll(() => preview.marks("good")).toBeDefined();

  const mark = await preview.marks("bad");
  await page.mouse.click(...centre(mark));
  await expect(missed.getByRole("button", { pressed: true })).toBeFocused();
  await page.keyboard.press("Enter");
  await expect.poll(async () => (await preview.marks("bad"))?.width).toBeGreaterThan(3 * mark.width);

  await missed.getByRole("button", { name: "Join", exact: true }).hover();
  const clickInPlace = async (heading: string) => {
    await page.mouse.down();
    await page.mouse.up();
    await expect(preview.gaps.getByRole("heading")).toHaveText(heading);
  };
  await clickInPlace("0 near misses, 2 mended gaps");
  await expect(editor.button("Undo").and(page.locator("dialog *"))).toBeFocused();
  await expect.poll(() => preview.marks("bad")).toBeUndefined();
  await clickInPlace("1 near miss, 1 mended gap");
  await clickInPlace("0 near misses, 2 mended gaps");
  await preview.opensAt(4);
});

test("every gap is listed, however many", async ({ preview, editor }) => {
  const dashes = Array.from({ length: 301 }, (_, i) => [at(1000 * i, 0), at(1000 * i + 990, 0)]);
  await preview.of(["dashes.geojson", geojson({}, dashes)]);
  await expect(preview.gaps.getByText("Mended", { exact: true })).toHaveCount(300);
  await editor.button(/^Read \d notes/).click();
  await expect(preview.dialog.getByText(/^Mended 300 gaps/)).toBeInViewport();
  await editor.type("Mend gaps up to, m", "6");
  await expect(preview.gaps.getByRole("button", { name: "Join", exact: true })).toHaveCount(300);
});

test("one click joins all the sites that stand beside the lines, and no loose end", async ({ preview }) => {
  const streets = [
    [at(0, 0), at(1000, 0)],
    [at(1080, 0), at(2000, 0)],
  ];
  const houses = [at(200, 70), at(500, -80), at(800, 90), at(-70, 0)].map(
    (position, i) => `H${i},${position}`,
  );
  await preview.of(["streets.geojson", geojson({}, streets)]);
  await expect(preview.table("streets.geojson")).toContainText("It has no columns");
  await expect(preview.dialog.getByLabel("Show as written")).toHaveCount(0);
  await preview.drop(["houses.csv", `id,lon,lat\n${houses.join("\n")}`]);
  const status = preview.dialog.getByRole("status");
  await expect(status).toContainText("4 drops");
  await preview.pick("This table", "Holds links", preview.table("streets.geojson"));
  const joinAll = preview.gaps.getByLabel("Join the 4 sites that lie near a line");
  await expect(status).toContainText("4 sites have no link");
  await joinAll.check();
  await expect(preview.gaps.getByRole("heading")).toHaveText("1 near miss, 4 mended gaps");
  await expect(status).not.toContainText("no link");
  await preview.gaps.getByRole("button", { name: "Undo" }).first().click();
  await expect(status).toContainText("1 site has no link");
  await joinAll.check();
  await preview.settled();
  await joinAll.uncheck();
  await expect(status).toContainText("4 sites have no link");
  await joinAll.check();
  await preview.opensAt(1.11);
});

test("dragging a map of some thousand lines brings the rest into view", async ({ preview, editor, page }) => {
  const road = Array.from({ length: 1200 }, (_, i) => [at(10 * i, 0), at(10 * i + 10, 0)]);
  await preview.of(["road.geojson", geojson({ Depot: at(0, 0), Port: at(12_000, 0) }, road)]);
  await editor.button("Zoom the map in").click();
  const [x, y] = centre(await preview.map.boundingBox());
  await page.mouse.move(x - 80, y);
  await page.mouse.down();
  await page.mouse.move(x + 120, y, { steps: 3 });
  // Depot was out of view. The scale's bar has its colour, but lies lower.
  await expect.poll(async () => (await preview.marks("ink")).y).toBeLessThan(y);
});

test("a map that starts with a version is not taken for a scenario", async ({ preview }) => {
  const map = JSON.parse(geojson({ A: at(0, 0), B: at(1000, 0) }, []));
  await preview.of(["towns.geojson", JSON.stringify({ version: 2, ...map })]);
  await preview.shows("2 sites, 1 link");
});

test("lines that cross can be joined", async ({ preview }) => {
  const lines = [
    [at(-1000, 0), at(1000, 0)],
    [at(0, -1000), at(0, 1000)],
  ];
  await preview.of(["cross.geojson", geojson({ West: at(-1000, 0), North: at(0, 1000) }, lines)]);
  await preview.shows("2 sites, 2 links, 2 junctions");
  await preview.dialog.getByLabel("Join lines at 1 crossing").check();
  await preview.shows("2 sites, 4 links, 3 junctions");
  await preview.opensAt(2);
});

test("an unknown coordinate system is asked about, and any code answers", async ({ preview, editor }) => {
  const ends = [
    [500_000, 5_500_000],
    [503_000, 5_504_000],
  ];
  const crs = { type: "name", properties: { name: "EPSG:999999" } };
  await preview.of(["grid.geojson", geojson({ A: ends[0], B: ends[1] }, [ends], { crs })]);
  await expect(preview.problem).toContainText("999999");
  await editor.type("Another system", "EPSG:25833");
  await expect(preview.dialog).toContainText("Near 49.7° N, 15.0° E");
  await editor.type("Another system", "EPSG:25832");
  await expect(preview.dialog).toContainText("Near 49.7° N, 9.0° E");
  await preview.openButton.click();
  await expect(editor.result).toContainText("grid");
  expect(await editor.cost()).toBeCloseTo(5, 1);
});

for (const colorScheme of ["light", "dark"] as const) {
  test(`axe finds nothing serious in the ${colorScheme} preview`, async ({ page, preview }) => {
    const audit = async () => {
      const { violations } = await new AxeBuilder({ page }).include("dialog").analyze();
      const serious = violations.filter(({ impact }) => impact === "serious" || impact === "critical");
      expect(serious.map(({ id, nodes }) => `${id} ${nodes[0].html}`)).toEqual([]);
    };
    await page.emulateMedia({ colorScheme });
    await preview.of(["trench.geojson", trench]);
    await expect(preview.gaps).toBeVisible();
    await audit();
    await preview.drop(["more.csv", "from;to;cost;status\nMill;Farm;1.250;new"]);
    await expect(preview.problem).toContainText("1.250");
    await audit();
  });
}
