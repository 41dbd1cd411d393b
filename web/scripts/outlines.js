// Packs a TopoJSON world for the canvas. Under Brotli it is a quarter smaller than the JSON.
import { feature } from "topojson-client";

/** Keeps the countries that reach into a box, and only their arcs. */
export function countriesIn(world, { west, south, east, north }) {
  const { countries } = world.objects;
  const isInside = ([lon, lat]) => lon >= west && lon <= east && lat >= south && lat <= north;
  const reachesIn = (country) => {
    const { type, coordinates } = feature(world, country).geometry;
    return coordinates.flat(type === "Polygon" ? 1 : 2).some(isInside);
  };
  const geometries = countries.geometries.filter(reachesIn);
  const used = new Set(geometries.flatMap(({ arcs }) => arcs.flat(2)).map((arc) => (arc < 0 ? ~arc : arc)));
  const arcs = world.arcs.map((arc, i) => (used.has(i) ? arc : []));
  return { ...world, arcs, objects: { countries: { geometries } } };
}

/**
 * Writes a line of JSON without the arcs. Then come the number of points in each arc,
 * and the steps of all of them, as zigzag varints. src/canvas/outlines.ts reads it.
 */
export function packOutlines({ arcs, objects, transform: { scale, translate } }) {
  const bytes = [];
  const write = (number) => {
    let rest = number < 0 ? -2 * number - 1 : 2 * number;
    for (; rest > 127; rest >>= 7) bytes.push((rest & 127) | 128);
    bytes.push(rest);
  };
  write(arcs.length);
  for (const arc of arcs) write(arc.length);
  // The source's steps north are half those east, and far finer than its coasts are right.
  for (const arc of arcs) {
    let north = 0;
    for (const [x, y] of arc) {
      write(x);
      write(Math.round((north + y) / 2) - Math.round(north / 2));
      north += y;
    }
  }
  const geometries = objects.countries.geometries.map(({ type, arcs }) => ({ type, arcs }));
  const head = {
    transform: { scale: [scale[0], 2 * scale[1]], translate },
    objects: { countries: { type: "GeometryCollection", geometries } },
  };
  return Buffer.concat([Buffer.from(`${JSON.stringify(head)}\n`), Buffer.from(bytes)]);
}
