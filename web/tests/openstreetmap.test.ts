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
