import { expect } from "./fixtures";
import { position, Town, test } from "./mapping";

const steps = (count: number, place: (metres: number) => number[]) =>
  Array.from({ length: count + 1 }, (_, i) => place(100 * i));

/** The exchange stands at 0, 0. Far Road leads 9 km out of town. */
const millbrook = () =>
  new Town()
    .street(
      steps(8, (m) => [m, -40]),
      { label: "High Street", data: { highway: "primary" } },
    )
    .street(
      steps(4, (m) => [200, m - 40]),
      { label: "Mill Lane" },
    )
    .street(
      steps(2, (m) => [100, -40 - m]),
      { label: "Back Lane" },
    )
    .street(
      [
        [800, -40],
        [9000, -40],
      ],
      { label: "Far Road" },
    )
    .customer("Exchange", [0, 0], [0, -40])
    .customer("Kiosk", [100, -34], [100, -40])
    .customer("School", [260, 160], [200, 160])
    .customer("Dairy", [700, 0], [700, -40]);

test("streets are a backdrop to the design, drawn to the scale of the bar", async ({ map }) => {
  await map.open(millbrook().scenario({ hub: "Exchange" }));
  await expect(map.legend).toHaveText([
    "Connected",
    "Assumed hub",
    "Junction",
    "Trench",
    "Drop",
    "Main road",
    "Street",
  ]);
  const at = await map.lookAt("Exchange", 1.5);
  expect(await map.count("ink", at(260, 160), 4)).toBe(16);
  const [trench, drop] = [
    await map.count("accent", at(200, 110), 12, 110),
    await map.count("accent", at(230, 160), 12, 110),
  ];
  expect(drop).toBeGreaterThan(0);
  expect(trench).toBeGreaterThan(1.4 * drop);
  expect(await map.count("accent", at(100, -190), 12, 110)).toBe(0);
  const street = await map.count("street", at(100, -190), 12);
  expect(street).toBeGreaterThan(0);
  expect(await map.count("ink", at(100, -140), 12, 60)).toBe(0);

  await map.lookAt("School", 0.1);
  await expect(map.legend).toHaveText(["Connected", "Drop"]);
});

test("a ring runs unbroken through the drops of a protected site", async ({ map }) => {
  const scenario = new Town()
    .street([
      [0, -40],
      [200, -40],
    ])
    .street([
      [0, 160],
      [200, 160],
    ])
    .customer("Exchange", [0, 0], [0, -40])
    .customer("Exchange", [0, 0], [0, 160])
    .customer("School", [200, 0], [200, -40])
    .customer("School", [200, 0], [200, 160])
    .scenario();
  const nodes = scenario.nodes.map((site) => (site.kind ? site : { ...site, require: 2 }));
  await map.open({ ...scenario, nodes });
  await map.lookAt("Exchange", 1);
  await expect(map.legend.filter({ hasText: /Ring|Drop/ })).toHaveText(["Ring"]);
});

test("streets are named once and close up, junctions never, and pieces are priced on request", async ({
  page,
  map,
}) => {
  await map.open(millbrook().scenario({ hub: "Exchange" }));
  await map.lookAt("Exchange", 7);
  expect((await map.texts()).toSorted()).toEqual(["Dairy", "Exchange", "Kiosk", "School"]);

  const at = await map.lookAt("Exchange", 1.4);
  const streets = (await map.labels()).filter(({ text }) => !/Dairy|Exchange|Kiosk|School/.test(text));
  expect(streets.map(({ text, degrees }) => [text, Math.abs(degrees)])).toEqual([
    ["High Street", 0],
    ["Back Lane", 90],
    ["Mill Lane", 90],
  ]);
  expect(Math.abs(streets[2].x - at(200, 0)[0])).toBeLessThan(15);
  await page.mouse.click(...at(200, 110));
  expect((await map.texts()).filter((text) => text === "111")).toHaveLength(1);
  await map.lookAt("Exchange", 0.19);
  expect(await map.texts()).toContain("22");
});

test("a junction is picked only close up, and never in place of a site", async ({ page, editor, map }) => {
  await map.open(millbrook().scenario());
  const picked = editor.panel.getByLabel("Name", { exact: true });
  const far = await map.lookAt("Exchange", 3.4);
  await page.mouse.click(...far(100, -140));
  await expect(page.locator(".hint")).toContainText("the cost");

  const near = await map.lookAt("Exchange", 1);
  await page.mouse.click(...near(100, -40));
  await expect(picked).toHaveValue("Kiosk");
  await page.mouse.click(...near(100, -140));
  await expect(picked).toHaveValue("j100_-140");
  expect(await map.count("ink", near(100, -140), 2)).toBe(4);
  expect(await map.texts()).not.toContain("j100_-140");

  await page.keyboard.press("Escape");
  await page.keyboard.down("Shift");
  await editor.drag(near(-60, 60), near(160, -180));
  await expect(editor.panel.getByRole("heading", { name: "2 sites", exact: true })).toBeVisible();
});

test("markers shrink where customers crowd", async ({ map }) => {
  const town = millbrook();
  for (let i = 0; i < 40; i++) town.customer(`C${i}`, [620 + 9 * (i % 8), -70 - 9 * (i >> 3)], [600, -40]);
  await map.open(town.scenario({ hub: "Exchange" }));
  const crowded = await map.count("ink", (await map.lookAt("School", 2))(0, 0), 16);
  const alone = await map.count("ink", (await map.lookAt("School", 0.3))(0, 0), 16);
  expect(crowded).toBeGreaterThan(0);
  expect(crowded).toBeLessThan(alone / 3);
});

test("zoom to fit takes in the design and the names, but not the outlying streets", async ({
  page,
  editor,
  map,
}) => {
  const longName = "Water treatment works, east gate";
  const detour = () => [
    [700, 1500],
    [1000, 1500],
  ];
  const town = millbrook()
    .street(
      [
        [700, -40],
        [1000, 100],
      ],
      {},
      detour,
    )
    .customer(longName, [1000, 60], [1000, 100]);
  await map.open(town.scenario());
  expect(await map.metresPerPixel()).toBeGreaterThan(1540 / 680);
  expect(await map.metresPerPixel()).toBeLessThan(3);

  await page.setViewportSize({ width: 390, height: 800 });
  await editor.open(millbrook().customer(longName, [800, 60], [800, -40]).scenario({ name: "Narrow" }));
  await editor.cost();
  await page.locator("#canvas").press("f");
  const label = (await map.labels()).find(({ text }) => text === longName);
  expect(label.x + label.width / 2).toBeLessThan(390);
  expect(label.y).toBeLessThan((await editor.panel.boundingBox()).y);

  await editor.open(
    new Town()
      .street([
        [0, 0],
        [9000, 0],
      ])
      .scenario({ name: "No sites" }),
  );
  await expect.poll(() => map.metresPerPixel()).toBeGreaterThan(9000 / 390);
});

test("the hub and the largest towns are named in a crowd, wherever they stand in the file", async ({
  map,
}) => {
  const site = (id: string, place: number[], population: number) => {
    const [lon, lat] = position(place);
    return { id, require: 1, lon, lat, data: { Population: population.toLocaleString("en") } };
  };
  const villages = Array.from({ length: 48 }, (_, i) =>
    site(`Hamlet ${i}`, [900 * (i % 7), 900 * Math.floor(i / 7)], 900),
  );
  const nodes = [
    ...villages,
    site("West", [-40_000, 0], 10),
    site("East", [40_000, 0], 10),
    site("Market town", [2200, 1400], 12_000),
    site("Zenith", [3100, 3100], 5),
  ];
  const links = nodes.slice(1).map(({ id }, i) => ({ source: nodes[i].id, target: id, status: "built" }));
  await map.open({ name: "County", hub: "Zenith", nodes, links });
  const texts = await map.texts();
  expect(texts).toEqual(expect.arrayContaining(["Zenith", "Market town"]));
  expect(texts.length).toBeLessThan(villages.length);
});

test("a real plane has a scale in its own unit, and a drawing has none", async ({ editor, map }) => {
  const links = [{ source: "A", target: "B", cost: 1 }];
  const nodes = [
    { id: "A", require: 1, x: 0, y: 0 },
    { id: "B", require: 1, x: 500, y: 0 },
  ];
  await map.open({ name: "Yard", kmPerUnit: 0.001, nodes, links });
  const at = await map.lookAt("A", 2);
  expect(await map.count("ink", at(500, 0), 4)).toBe(16);
  await editor.open({
    name: "Sketch",
    nodes: nodes.map(({ id, x, y }) => ({ id, require: 1, draw: { x, y } })),
    links,
  });
  await expect(map.scaleBar).toHaveCount(0);
});

test("the outline of the countries is left out at the scale of a town", async ({ map }) => {
  const nodes = [{ id: "Rig", require: 1, lon: 3, lat: 56 }];
  await map.open({ name: "At sea", nodes, links: [] });
  const far = await map.lookAt("Rig", 1000);
  await expect.poll(() => map.count("sea", far(0, -60_000), 2)).toBe(4);
  const near = await map.lookAt("Rig", 30);
  expect(await map.count("land", near(0, -3000), 2)).toBe(4);
});

test("the map's credit is text, and stays in sight on a phone, above the tables and in an embed", async ({
  page,
  editor,
  map,
}) => {
  const mapCredit = "<b>Council</b>, © OpenStreetMap contributors";
  await map.open(millbrook().scenario({ mapCredit }));
  const link = page.getByRole("link", { name: "OpenStreetMap" });
  const isInSight = async () => {
    await expect(page.getByText(mapCredit)).toBeInViewport({ ratio: 1 });
    await link.click({ trial: true });
  };
  await expect(link).toHaveAttribute("href", "https://www.openstreetmap.org/copyright");
  const short = await editor.link("Short");
  await page.locator("#canvas").press("t");
  await isInSight();
  await page.setViewportSize({ width: 390, height: 800 });
  await isInSight();
  await editor.visit(short.replace("/s/", "/embed/"));
  await isInSight();
  await expect(page.getByLabel("Base map")).toHaveCount(0);
});

test("a hub's name keeps off the trenches around it", async ({ editor, map }) => {
  await editor.visit();
  await editor.example("Small town");
  const { x, y, width } = (await map.labels()).findLast(({ text }) => text === "Exchange");
  // The name's halo would hide a trench, so it is sought where that would come out on either side.
  for (const side of [-1, 1]) expect(await map.count("accent", [x + side * (width / 2 + 6), y], 10)).toBe(0);
});
