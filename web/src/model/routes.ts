// How the route of a link follows its sites.
import type { Places } from "./places";
import type { LinkFields, Point } from "./scenario";

type Route = NonNullable<LinkFields["route"]>;
type Position = readonly number[];

/** The real positions of a link's source and target. */
export type Ends = readonly (Position | undefined)[];

/** How a route lay before its sites began to move, either together or one at a time. */
interface Origin {
  route: Route;
  ends: Ends;
  together: boolean;
}

/** By these, sites may move one after the other, and the steps of a drag gather no rounding. */
const origins = new WeakMap<Route, Origin>();

/** Two moves count as one if they differ by less than this share of their length. */
const slack = 0.05;

/** It is 0 if a position is unknown. */
function distance(a?: Position, b?: Position): number {
  if (!a || !b) return 0;
  const [ax = 0, ay = 0] = a;
  const [bx = 0, by = 0] = b;
  return Math.hypot(ax - bx, ay - by);
}

const hasMoved = (from?: Position, to?: Position): boolean => from?.[0] !== to?.[0] || from?.[1] !== to?.[1];

/** A route may run either way, and both ends say which. */
function forwards(route: Route, [source, target]: Ends): Route {
  const along = distance(source, route[0]) + distance(target, route.at(-1));
  const against = distance(source, route.at(-1)) + distance(target, route[0]);
  // Sites that meet make it a tie, which rounding must not decide.
  return against < along * (1 - 1e-9) ? route.toReversed() : route;
}

/** How far both ends have come on the canvas, if they moved alike. */
function commonMove(places: Places, from: Ends, to: Ends): Point | undefined {
  const [a, b] = from.map((start, end) => {
    const [p, q] = [start, to[end]].map((position) => position && places.project(position));
    return p && q && { x: q.x - p.x, y: q.y - p.y };
  });
  return a && b && Math.hypot(a.x - b.x, a.y - b.y) < slack * Math.hypot(a.x, a.y) ? a : undefined;
}

function shifted(places: Places, position: Position, by: Point): Position {
  const { x, y } = places.project(position);
  const fields = places.fieldsAt({ x: x + by.x, y: y + by.y });
  return [...(places.positionOf(fields) ?? position.slice(0, 2)), ...position.slice(2)];
}

/** The ends of a route stay with their sites. If both move alike, all of it goes along. */
export function rerouted(places: Places, route: Route, from: Ends, to: Ends): Route {
  const together = to.every((position, end) => hasMoved(from[end], position));
  const earlier = origins.get(route);
  const origin =
    earlier?.together === together ? earlier : { route: forwards(route, from), ends: from, together };
  const by = commonMove(places, origin.ends, to);
  const next = origin.route.map((position) => (by ? shifted(places, position, by) : position));
  to.forEach((position, end) => {
    const [at, start] = [end * (next.length - 1), origin.ends[end]];
    // A route that stops short of its sites keeps its length as it goes along.
    const follows = by ? distance(origin.route[at], start) === 0 : hasMoved(start, position);
    if (position && follows) next[at] = position;
  });
  origins.set(next, origin);
  return next;
}
