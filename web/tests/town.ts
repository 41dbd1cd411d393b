// Invented towns, as the files that a planner would have.
import { at } from "./previewing";

/** Metres east and north. */
export type Place = readonly [number, number];

export interface Street {
  course: Place[];
  tags: Record<string, string>;
}

/** OpenStreetMap's XML. Streets that pass through one place share a node there. */
export function osm(streets: Street[]): string {
  const ids = new Map<string, number>();
  const nodes: string[] = [];
  const idOf = (place: Place) => {
    if (!ids.has(String(place))) {
      const [lon, lat] = at(...place);
      ids.set(String(place), nodes.push(`<node id="${nodes.length + 1}" lon="${lon}" lat="${lat}"/>`));
    }
    return ids.get(String(place));
  };
  const ways = streets.map(({ course, tags }, i) => {
    const references = course.map((place) => `<nd ref="${idOf(place)}"/>`);
    const attributes = Object.entries(tags).map(([k, v]) => `<tag k="${k}" v="${v}"/>`);
    return `<way id="${i + 1}">${references.join("")}${attributes.join("")}</way>`;
  });
  return `<?xml version="1.0"?>\n<osm version="0.6">\n${[...nodes, ...ways].join("\n")}\n</osm>`;
}

export function customerList(customers: Record<string, Place>): string {
  const rows = Object.entries(customers).map(([name, place]) => [name, ...at(...place)].join(","));
  return ["name,lon,lat", ...rows].join("\n");
}

const street = (name: string, highway: string, ...course: Place[]): Street => ({
  course,
  tags: { name, highway },
});

/**
 * One block of 400 m by 200 m, with a footpath across it, and a track that meets nothing. Each customer is
 * 20 m from a street. The shortest trench leaves out the west end, and is 150 + 150 + 200 + 150 m with 60 m of drops.
 */
export const village = {
  streets: [
    street("High Street", "primary", [0, 0], [200, 0], [400, 0]),
    street("Mill Lane", "residential", [400, 0], [400, 200]),
    street("Back Lane", "residential", [400, 200], [200, 200], [0, 200]),
    street("West End", "residential", [0, 200], [0, 0]),
    street("The Cut", "footway", [200, 0], [200, 200]),
    street("Farm Track", "track", [480, 0], [480, 200]),
  ],
  customers: { Exchange: [100, -20], Bakery: [250, -20], School: [250, 220] } as Record<string, Place>,
};

/** A grid of bent streets, of which some are missing, and customers beside them. It is the same each time. */
export function town(cornersAcross: number, customerCount: number) {
  let seed = 1;
  const random = () => {
    seed = (seed * 48_271) % 2_147_483_647;
    return seed / 2_147_483_647;
  };
  const near = ([x, y]: Place, reach: number): Place => [
    x + reach * (2 * random() - 1),
    y + reach * (2 * random() - 1),
  ];
  const range = [...Array(cornersAcross).keys()];
  const corners = range.map((i) => range.map((j) => near([120 * i, 120 * j], 30)));
  const streets: Street[] = [];
  const join = (from: Place, to: Place | undefined, name: string, line: number) => {
    const isMain = line % 5 === 0;
    if (!to || (!isMain && random() < 0.1)) return;
    const bend = near([(from[0] + to[0]) / 2, (from[1] + to[1]) / 2], 8);
    streets.push(street(`${name} ${line + 1}`, isMain ? "secondary" : "residential", from, bend, to));
  };
  for (const i of range) {
    for (const j of range) {
      join(corners[i][j], corners[i + 1]?.[j], "Street", j);
      join(corners[i][j], corners[i][j + 1], "Avenue", i);
    }
  }
  const beside = () => near(streets[Math.floor(random() * streets.length)].course[1], 30);
  const customers = Object.fromEntries(
    Array.from({ length: customerCount }, (_, i) => [`C${i + 1}`, beside()]),
  );
  return { streets, customers };
}

/** A Shapefile's .shp of lines, in metres east and north of an origin. The boxes in it are left empty. */
export function shp(streets: Street[], [east, north]: Place): Buffer {
  const polyline = 3;
  const records = streets.map(({ course }, i) => {
    const record = Buffer.alloc(56 + 16 * course.length);
    record.writeInt32BE(i + 1, 0);
    record.writeInt32BE((record.length - 8) / 2, 4);
    record.writeInt32LE(polyline, 8);
    record.writeInt32LE(1, 44);
    record.writeInt32LE(course.length, 48);
    course.forEach(([x, y], n) => {
      record.writeDoubleLE(east + x, 56 + 16 * n);
      record.writeDoubleLE(north + y, 64 + 16 * n);
    });
    return record;
  });
  const file = Buffer.concat([Buffer.alloc(100), ...records]);
  file.writeInt32BE(9994, 0);
  file.writeInt32BE(file.length / 2, 24);
  file.writeInt32LE(1000, 28);
  file.writeInt32LE(polyline, 32);
  return file;
}
