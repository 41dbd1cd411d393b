// Where pasted sites go.
import { quadtree } from "d3-quadtree";
import type { Part } from "./part";
import { drawnAt, placesOf, pointOf } from "./places";
import { without } from "./rules";
import { isJunction, type LinkFields, onGlobe, type Point, type Scenario, type Site } from "./scenario";

/** What the user sees: the middle of the view on the canvas, and the size of a pixel there. */
export interface Sight {
  readonly centre: Point;
  readonly pixel: number;
}

/** In pixels. */
const [spacing, step, clearance, touching] = [100, 30, 14, 0.5];
/** After so many steps aside, it is enough not to cover other sites exactly. */
const roomySteps = 5;

function extentOf(values: readonly number[]): { middle: number; span: number } {
  const low = values.reduce((a, b) => Math.min(a, b), Infinity);
  const high = values.reduce((a, b) => Math.max(a, b), -Infinity);
  return { middle: (low + high) / 2, span: high - low };
}

/** The middle of the view, or to the right of it if sites are in the way of a box of this size. */
function freeMiddle(scenario: Scenario, size: Point, { centre, pixel }: Sight): Point {
  const places = placesOf(scenario);
  const reach = { x: size.x / 2 + spacing * pixel, y: size.y / 2 + step * pixel };
  const level = scenario.nodes
    .map((site) => pointOf(places, site))
    .filter(({ y }) => Math.abs(y - centre.y) < reach.y);
  let { x } = centre;
  for (const point of level.sort((a, b) => a.x - b.x))
    if (Math.abs(point.x - x) < reach.x) x = point.x + reach.x;
  return { x, y: centre.y };
}

/** Sites of another kind of surface keep their shape, but no real position. One by itself needs no room of its own. */
export function redrawn(scenario: Scenario, sites: readonly Site[], { surface }: Part, sight: Sight): Site[] {
  const from = placesOf({ nodes: sites, links: [], [onGlobe]: surface === "globe" });
  const points = sites.map((site) => pointOf(from, site));
  const [xs, ys] = [extentOf(points.map(({ x }) => x)), extentOf(points.map(({ y }) => y))];
  const scale = (spacing * Math.sqrt(sites.length) * sight.pixel) / (Math.max(xs.span, ys.span) || 1);
  const size = { x: scale * xs.span, y: scale * ys.span };
  const centre = sites.length > 1 ? freeMiddle(scenario, size, sight) : sight.centre;
  return sites.map((site, i) => {
    const { x, y } = points[i] as Point;
    const at = { x: centre.x + scale * (x - xs.middle), y: centre.y + scale * (y - ys.middle) };
    return { ...without(site, ["lon", "lat", "x", "y"]), ...drawnAt(at) };
  });
}

/** A link between such sites cannot be measured, so it keeps the cost that it has. */
export function unmeasured(link: LinkFields): LinkFields {
  return without(link, link.cost === undefined ? ["route"] : ["route", "costFrom"]);
}

/** How many of some sites would lie near one of a scenario's, in pixels and after some steps aside. */
function crowding(scenario: Scenario, sites: readonly Site[], { pixel }: Sight) {
  const places = placesOf(scenario);
  const standing = scenario.nodes.filter((site) => !(scenario.drops && isJunction(scenario, site)));
  const tree = quadtree(
    standing.map((site) => pointOf(places, site)),
    ({ x }) => x,
    ({ y }) => y,
  );
  const points = sites.map((site) => pointOf(places, site));
  return (steps: number, near: number): number => {
    const by = steps * step * pixel;
    return points.filter(({ x, y }) => tree.find(x + by, y + by, near * pixel)).length;
  };
}

/**
 * How far some sites must move to be seen beside those of a scenario. Unless they are known to be copies,
 * that is only if all of them stand there already: a real position is not given up for a mere neighbour.
 */
export function stepsAside(
  scenario: Scenario,
  sites: readonly Site[],
  sight: Sight,
  areCopies: boolean,
): Point {
  const near = crowding(scenario, sites, sight);
  const after = (steps: number): Point => ({ x: steps * step * sight.pixel, y: steps * step * sight.pixel });
  if (sites.length === 0 || (!areCopies && near(0, touching) < sites.length)) return after(0);
  for (let steps = 0; steps <= roomySteps; steps++) if (near(steps, clearance) === 0) return after(steps);
  for (let steps = 1; ; steps++) if (2 * near(steps, touching) < sites.length) return after(steps);
}
