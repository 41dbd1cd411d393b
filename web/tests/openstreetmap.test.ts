import { readFileSync } from "node:fs";
import { expect } from "./fixtures";
import { type File, test } from "./previewing";

const sample = (name: string): File => [name, readFileSync(`../solver/format/testdata/${name}`)];
const customers: File = ["customers.csv", "name,lon,lat\nMill,7.1003,46.2002\nWeir,7.1038,46.2022\n"];

for (const name of ["village.osm.pbf", "village.osm.bz2"]) {
  test(`${name} gives streets, and its buildings can be the sites`, async ({ preview }) => {
    await preview.of(sample(name));
    await expect(preview.dialog).toContainText("that the map's edge cuts: “9” (way 21)");
    const buildings = preview.table(`${name}, buildings`);
    await preview.pick("This table", "Holds sites", buildings);
    await expect(buildings).toContainText("Weir 4");
    await expect(preview.dialog.locator(".outcome")).toContainText("2 sites");
  });
}

test("a PBF that is cut short is refused, and the next file is read", async ({ preview }) => {
  const [name, whole] = sample("village.osm.pbf");
  await preview.of(customers, [name, Buffer.from(whole).subarray(0, -20)]);
  await expect(preview.problem).toContainText("village.osm.pbf: the file is damaged or cut short");
  await preview.of(customers, [name, whole]);
  await expect(preview.dialog.locator(".outcome")).toContainText("2 sites");
});

test("Overpass's JSON is no scenario, though it begins with a version", async ({ preview }) => {
  const elements = [
    { type: "node", id: 1, lat: 46.2, lon: 7.1 },
    { type: "node", id: 2, lat: 46.201, lon: 7.1 },
    { type: "way", id: 3, nodes: [1, 2], tags: { highway: "residential" } },
  ];
  await preview.of(["export.json", JSON.stringify({ version: 0.6, generator: "Overpass API", elements })]);
  await expect(preview.dialog.locator(".outcome")).toContainText("1 street segment");
});
