// Where the junction of a split link goes.
import { moveSites } from "./edits";
import { movedTo, placesOf, pointOf } from "./places";
import {
  key,
  keyed,
  type Link,
  type LinkFields,
  type Point,
  type Scenario,
  type Site,
  siteOf,
} from "./scenario";

/** As a share of the distance between the link's sites. */
const stepAside = 1 / 8;

function endsOf(s: Scenario, { source, target }: Link): [Point, Point] {
  const at = (id: string): Point => pointOf(placesOf(s), siteOf(s, id) as Site);
  return [at(source), at(target)];
}

/** Where a link is drawn half way along. */
function middleOf(s: Scenario, link: Link): Point {
  const places = placesOf(s);
  const { route = [] } = link;
  const onRoute = route.length > 2 && places.kind !== "drawing" ? route[route.length >> 1] : undefined;
  if (onRoute) return places.project(onRoute);
  const [a, b] = endsOf(s, link);
  return { x: (a.x + b.x) / 2, y: (a.y + b.y) / 2 };
}

/** How far a link's junction must move so as to lie on no site and no parallel link, if it must. A street stays where it runs. */
export function roomForJunction(s: Scenario, link: Link): Point | undefined {
  const [places, middle, [a, b]] = [placesOf(s), middleOf(s, link), endsOf(s, link)];
  const across = { x: (b.y - a.y) * stepAside, y: (a.x - b.x) * stepAside };
  const clearance = Math.hypot(across.x, across.y) / 4;
  if (link.kind || clearance === 0) return undefined;
  const ends = [link.source, link.target];
  const parallels = s.links.filter(
    (other) =>
      other !== link &&
      other.source !== other.target &&
      ends.includes(other.source) &&
      ends.includes(other.target),
  );
  const taken = [
    ...s.nodes.map((site) => pointOf(places, site)),
    ...parallels.map((other) => middleOf(s, other)),
  ];
  for (let n = 0; ; n++) {
    const steps = n % 2 === 0 ? -n / 2 : (n + 1) / 2;
    const by = { x: steps * across.x, y: steps * across.y };
    const isNear = ({ x, y }: Point): boolean =>
      Math.hypot(x - middle.x - by.x, y - middle.y - by.y) < clearance;
    if (!taken.some(isNear)) return n > 0 ? by : undefined;
  }
}

/** Puts the worker's halves in a link's place, and draws their junction somewhere if it has no position. */
export function replaceByHalves(
  s: Scenario,
  link: Link,
  junction: Site,
  halves: readonly LinkFields[],
  aside?: Point,
): Scenario {
  const places = placesOf(s);
  const site = places.real(junction) ? junction : movedTo(places, junction, middleOf(s, link));
  const links = s.links.flatMap((other) => (other[key] === link[key] ? halves.map(keyed) : other));
  const split = { ...s, nodes: [...s.nodes, site], links };
  return aside ? moveSites(split, new Set([site.id]), aside) : split;
}
