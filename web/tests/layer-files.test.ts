import { expect } from "./fixtures";
import { type File, test } from "./previewing";

/** The parts of a Shapefile of named points in UTM zone 32N. */
function shapefile(stem: string, points: Record<string, number[]>): File[] {
  const entries = Object.entries(points);
  const shp = Buffer.alloc(100 + 28 * entries.length);
  shp.writeInt32BE(9994);
  shp.writeInt32BE(shp.length / 2, 24);
  entries.forEach(([, [x, y]], i) => {
    const record = shp.subarray(100 + 28 * i);
    record.writeInt32BE(i + 1);
    record.writeInt32BE(10, 4);
    record.writeInt32LE(1, 8);
    record.writeDoubleLE(x, 12);
    record.writeDoubleLE(y, 20);
  });
  const header = Buffer.alloc(65);
  header.set([3, 126, 1, 1, entries.length, 0, 0, 0, 65, 0, 13]);
  header.write("name", 32);
  header.set(
    [..."C\0\0\0\0\f"].map((sign) => sign.charCodeAt(0)),
    43,
  );
  header.write("\r", 64);
  const rows = entries.map(([name]) => Buffer.from(` ${name.padEnd(12)}`, "latin1"));
  return [
    [`${stem}.dbf`, Buffer.concat([header, ...rows])],
    [`${stem}.cpg`, "1252"],
    [`${stem}.shp`, shp],
    [`${stem}.prj`, "EPSG:25832"],
  ];
}

const farms = shapefile("farms", { Mühle: [500_000, 5_500_000], Forge: [503_000, 5_504_000] });

test("a Shapefile's parts are dropped together, and its design comes back from a GeoPackage", async ({
  editor,
  preview,
}) => {
  await editor.visit();
  await preview.drop(...farms);
  await expect(preview.table("farms.shp")).toContainText("Mühle");
  await preview.settled();
  await preview.openButton.click();
  await expect(editor.result).toHaveAttribute("data-status", "optimal");
  const { nodes, links } = await editor.scenario();
  expect(links[0].cost).toBeCloseTo(5, 1);

  await editor.choose(["design.gpkg", await editor.download(/^GeoPackage/)]);
  await expect(preview.dialog.getByRole("list", { name: "Files" })).toContainText("GeoPackage");
  await preview.settled();
  await preview.opensAt(links[0].cost);
  expect(await editor.scenario()).toMatchObject({ mapCrs: "EPSG:25832", nodes, links });
});

test("a Shapefile says what it lacks, and takes it when it is dropped later", async ({ preview }) => {
  await preview.of(...farms.slice(1));
  await expect(preview.dialog).toContainText("farms.shp came without its .dbf file");
  await preview.drop(farms[0]);
  await expect(preview.table("farms.shp")).toContainText("Mühle");
  await expect(preview.dialog).not.toContainText("came without");
});
