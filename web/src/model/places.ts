import { geoMercator } from "d3-geo";
import { memo, onGlobe, type Point, type Site, type StoredScenario } from "./scenario";

/** Where sites lie on the canvas. One that has no real position of this kind is only drawn somewhere. */
export interface Places {
  readonly kind: "globe" | "plane" | "drawing";
  real(site: Site): Point | undefined;
  /** The real position, as a route holds it. */
  positionOf(site: Partial<Site>): number[] | undefined;
  /** The canvas point of a position as a route holds it. */
  project(position: readonly number[]): Point;
  /** The real position at a canvas point. */
  fieldsAt(point: Point): Partial<Site>;
}

const round = (value: number, decimals: number): number =>
  Math.round(value * 10 ** decimals) / 10 ** decimals;

export interface Globe extends Places {
  readonly projection: ReturnType<typeof geoMercator>;
}

// A canvas unit is a kilometre at the equator.
function globeAround(meridian: number): Globe {
  const projection = geoMercator().scale(6371).translate([0, 0]).rotate([-meridian, 0]);
  const project = ([lon = 0, lat = 0]: readonly number[]): Point => {
    const [x, y] = projection([lon, Math.max(-85, Math.min(85, lat))]) ?? [0, 0];
    return { x, y };
  };
  const positionOf = ({ lon, lat }: Partial<Site>): number[] | undefined =>
    lon === undefined || lat === undefined ? undefined : [lon, lat];
  return {
    kind: "globe",
    projection,
    project,
    positionOf,
    real: memo((site: Site) => {
      const position = positionOf(site);
      return position && project(position);
    }),
    fieldsAt({ x, y }) {
      const [lon, lat] = projection.invert?.([x, y]) ?? [0, 0];
      return { lon: round((((lon % 360) + 540) % 360) - 180, 6), lat: round(lat, 6) };
    },
  };
}

const atlantic = globeAround(0);
const pacific = globeAround(180);

const plane: Places = {
  kind: "plane",
  project: ([x = 0, y = 0]) => ({ x, y: -y }),
  positionOf: ({ x, y }) => (x === undefined || y === undefined ? undefined : [x, y]),
  real: ({ x, y }) => (x === undefined || y === undefined ? undefined : { x, y: -y }),
  fieldsAt: ({ x, y }) => ({ x: round(x, 4), y: round(-y, 4) }),
};

const drawing: Places = { ...plane, kind: "drawing", fieldsAt: drawnAt };

export function drawnAt({ x, y }: Point): Partial<Site> {
  return { draw: { x: round(x, 4), y: round(y, 4) } };
}

/** The globe is cut open where that keeps the sites together. */
function globeFor(longitudes: number[]): Globe {
  const width = (meridian: number): number => {
    let [west, east] = [Infinity, -Infinity];
    for (const lon of longitudes) {
      const turned = (lon - meridian + 900) % 360;
      west = Math.min(west, turned);
      east = Math.max(east, turned);
    }
    return east - west;
  };
  return width(180) < width(0) - 60 ? pacific : atlantic;
}

/** The surfaces on which some site has a position. */
const surfacesOf = memo((sites: readonly Site[]): { globe?: Globe; plane?: Places } => {
  const longitudes = sites.map((site) => site.lon).filter((lon) => lon !== undefined);
  return {
    globe: longitudes.length > 0 ? globeFor(longitudes) : undefined,
    plane: sites.some((site) => site.x !== undefined) ? plane : undefined,
  };
});

/** Its sites have both kinds of position, so that only the worker can say where they lie. */
export function isMixed({ nodes }: StoredScenario): boolean {
  const surfaces = surfacesOf(nodes);
  return surfaces.globe !== undefined && surfaces.plane !== undefined;
}

export function placesOf(scenario: StoredScenario): Places {
  if (scenario.nodes.length === 0) return plane;
  if (isMixed(scenario) && scenario[onGlobe] === false) return plane;
  const surfaces = surfacesOf(scenario.nodes);
  return surfaces.globe ?? surfaces.plane ?? drawing;
}

export function isGlobe(places: Places): places is Globe {
  return places.kind === "globe";
}

export function pointOf(places: Places, site: Site): Point {
  return places.real(site) ?? site.draw ?? { x: 0, y: 0 };
}

/** Moving a site never turns a drawing position into a real one. */
export function movedTo(places: Places, site: Site, point: Point): Site {
  if (places.real(site)) return { ...site, ...places.fieldsAt(point) };
  return { ...site, draw: { ...site.draw, ...point, ...drawnAt(point).draw } };
}
