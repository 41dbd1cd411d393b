import { type Quadtree, quadtree } from "d3-quadtree";
import { type Places, placesOf, pointOf } from "../model/places";
import { key, type Link, memo, type Point, type Scenario, type Site, siteIndex } from "../model/scenario";

export interface Spot extends Point {
  site: Site;
  /** It is only drawn here, among sites whose positions are real. */
  isGuessed: boolean;
}

export interface Line {
  link: Link;
  key: number;
  from: Spot;
  to: Spot;
  route?: Point[];
  /** Its place among parallel links: 0 is straight, and the others bow out. */
  lane: number;
}

/** A scenario in the coordinates of the canvas. */
export interface Scene {
  places: Places;
  spots: Spot[];
  lines: Line[];
}

export interface View {
  x: number;
  y: number;
  k: number;
}

const laneWidth = 18;

function spotsOf(sites: readonly Site[], places: Places): Spot[] {
  return sites.map((site) => {
    const { x, y } = pointOf(places, site);
    return { x, y, site, isGuessed: places.kind !== "drawing" && !places.real(site) };
  });
}

function linesOf({ nodes, links }: Scenario, places: Places, spots: Spot[]): Line[] {
  const index = siteIndex(nodes);
  const firsts = new Map<number, Line>();
  const bundles = new Map<Line, Line[]>();
  const lines = links.map((link): Line => {
    const [a, b] = [index.get(link.source) ?? 0, index.get(link.target) ?? 0];
    const [low, high] = a < b ? [a, b] : [b, a];
    const line: Line = { link, key: link[key], from: spots[low] as Spot, to: spots[high] as Spot, lane: 0 };
    if (link.route && link.route.length > 1 && places.kind !== "drawing")
      line.route = link.route.map(places.project);
    else {
      const first = firsts.get(low * nodes.length + high);
      if (!first) firsts.set(low * nodes.length + high, line);
      else
        bundles
          .set(first, bundles.get(first) ?? [first])
          .get(first)
          ?.push(line);
    }
    return line;
  });
  for (const bundle of bundles.values()) {
    bundle.forEach((line, i) => {
      line.lane = line.from === line.to ? i : i - (bundle.length - 1) / 2;
    });
  }
  return lines;
}

let latest: { scenario: Scenario; scene: Scene } | undefined;

/** Only the latest is kept: the history holds many scenarios. */
export function sceneOf(scenario: Scenario): Scene {
  const places = placesOf(scenario);
  const alike =
    latest?.scenario.nodes === scenario.nodes && latest.scene.places === places ? latest : undefined;
  if (alike?.scenario.links === scenario.links) return alike.scene;
  const spots = alike?.scene.spots ?? spotsOf(scenario.nodes, places);
  latest = { scenario, scene: { places, spots, lines: linesOf(scenario, places, spots) } };
  return latest.scene;
}

export const treeOf = memo(
  (scene: Scene): Quadtree<Spot> =>
    quadtree(
      scene.spots,
      (s) => s.x,
      (s) => s.y,
    ),
);

export function toScreen({ x, y, k }: View, point: Point): Point {
  return { x: point.x * k + x, y: point.y * k + y };
}

export function toCanvas({ x, y, k }: View, point: Point): Point {
  return { x: (point.x - x) / k, y: (point.y - y) / k };
}

/** The points on screen that a link is drawn through, and picked by. */
export function course(view: View, { from, to, route, lane }: Line): Point[] {
  if (route) return route.map((point) => toScreen(view, point));
  const [a, b] = [toScreen(view, from), toScreen(view, to)];
  if (from !== to && lane === 0) return [a, b];
  const length = Math.hypot(b.x - a.x, b.y - a.y) || 1;
  const bow = lane * Math.min(laneWidth, length / 4);
  const radius = 12 + 6 * lane;
  return Array.from({ length: 17 }, (_, i) => {
    const t = i / 16;
    if (from === to)
      return {
        x: a.x + radius * Math.sin(2 * Math.PI * t),
        y: a.y - radius * (1 - Math.cos(2 * Math.PI * t)),
      };
    const out = (4 * t * (1 - t) * bow) / length;
    return { x: a.x + t * (b.x - a.x) - out * (b.y - a.y), y: a.y + t * (b.y - a.y) + out * (b.x - a.x) };
  });
}

export function middleOf(points: Point[]): Point {
  const [a, b] = [points[(points.length - 1) >> 1] as Point, points[points.length >> 1] as Point];
  return { x: (a.x + b.x) / 2, y: (a.y + b.y) / 2 };
}
