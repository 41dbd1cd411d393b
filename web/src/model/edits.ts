// Each edit returns the same scenario if it changes nothing, so that no undo step is empty.
import { movedTo, placesOf, pointOf } from "./places";
import {
  followsLength,
  key,
  keyed,
  type Level,
  type Link,
  type LinkFields,
  type Point,
  type Scenario,
  type Site,
  siteIndex,
  siteOf,
} from "./scenario";
import type { Selection } from "./selection";

function patched<T extends object>(item: T, change: Partial<T>): T {
  const fields = Object.keys(change) as (keyof T)[];
  const same = fields.every((field) => JSON.stringify(item[field]) === JSON.stringify(change[field]));
  return same ? item : { ...item, ...change };
}

function mapped<T>(items: readonly T[], change: (item: T, index: number) => T): readonly T[] {
  const next = items.map(change);
  return next.every((item, i) => item === items[i]) ? items : next;
}

function withLists(s: Scenario, nodes: readonly Site[], links: readonly Link[]): Scenario {
  return nodes === s.nodes && links === s.links ? s : { ...s, nodes, links };
}

/** The solver prices a link that follows length whenever it has no cost. */
function unpriced(s: Scenario, link: Link): Link {
  return s.pricing && followsLength(link) ? patched(link, { cost: undefined }) : link;
}

export function changeSettings(s: Scenario, change: Partial<Scenario>): Scenario {
  const next = patched(s, change);
  if (next === s || !("pricing" in change || "kmPerUnit" in change)) return next;
  return withLists(
    next,
    next.nodes,
    mapped(next.links, (link) => unpriced(next, link)),
  );
}

export function changeSites(
  s: Scenario,
  ids: ReadonlySet<string>,
  change: (site: Site) => Partial<Site>,
): Scenario {
  const moved = new Set<string>();
  const nodes = mapped(s.nodes, (site) => {
    const next = ids.has(site.id) ? patched(site, change(site)) : site;
    if (next.lon !== site.lon || next.lat !== site.lat || next.x !== site.x || next.y !== site.y)
      moved.add(site.id);
    return next;
  });
  if (moved.size === 0) return withLists(s, nodes, s.links);
  const follow = (link: Link): Link => {
    if (!moved.has(link.source) && !moved.has(link.target)) return link;
    return unpriced(s, link.route ? { ...link, route: rerouted(s, nodes, link, moved) } : link);
  };
  return withLists(s, nodes, mapped(s.links, follow));
}

function positionOf(site: Site | undefined): number[] | undefined {
  const position = site?.lon === undefined ? [site?.x, site?.y] : [site.lon, site.lat];
  return position.every((value) => value !== undefined) ? position : undefined;
}

function squaredDistance(
  [ax = 0, ay = 0]: readonly number[] = [],
  [bx = 0, by = 0]: readonly number[] = [],
): number {
  return (ax - bx) ** 2 + (ay - by) ** 2;
}

/** A route in the direction from source to target. */
function forwards(s: Scenario, { route = [], source }: Link): (readonly number[])[] {
  const start = positionOf(siteOf(s, source));
  return squaredDistance(route[0], start) <= squaredDistance(route.at(-1), start)
    ? [...route]
    : route.toReversed();
}

/** The ends of a route stay with their sites. */
function rerouted(s: Scenario, nodes: readonly Site[], link: Link, moved: Set<string>): Link["route"] {
  const route = forwards(s, link);
  [link.source, link.target].forEach((id, end) => {
    const position = positionOf(nodes[siteIndex(s.nodes).get(id) ?? -1]);
    if (moved.has(id) && position) route[end * (route.length - 1)] = position;
  });
  return route;
}

export function setLevels(s: Scenario, levels: ReadonlyMap<string, Level>): Scenario {
  return changeSites(s, new Set(levels.keys()), (site) => ({ require: levels.get(site.id) }));
}

export function moveSites(s: Scenario, ids: ReadonlySet<string>, by: Point): Scenario {
  const places = placesOf(s.nodes);
  return changeSites(s, ids, (site) => {
    const { x, y } = pointOf(places, site);
    return movedTo(places, site, { x: x + by.x, y: y + by.y });
  });
}

export function changeLinks(s: Scenario, keys: ReadonlySet<number>, change: Partial<Link>): Scenario {
  const reprices = "length" in change || "costFrom" in change;
  const links = mapped(s.links, (link) => {
    const next = keys.has(link[key]) ? patched(link, change) : link;
    return next !== link && reprices ? unpriced(s, next) : next;
  });
  return withLists(s, s.nodes, links);
}

/** A, B, … Z, AA, AB: the first that is not taken. */
export function freeId(taken: { has(id: string): boolean }, skip = 0): string {
  for (let n = skip; ; n++) {
    let id = "";
    for (let rest = n; rest >= 0; rest = Math.floor(rest / 26) - 1)
      id = String.fromCharCode(65 + (rest % 26)) + id;
    if (!taken.has(id)) return id;
  }
}

export function newSite(s: Scenario, at: Point, require: Level = 1): Site {
  return { id: freeId(siteIndex(s.nodes)), require, ...placesOf(s.nodes).fieldsAt(at) };
}

/** It follows length if there is a price and both its sites have real positions. */
export function newLink(s: Scenario, source: Site, target: Site): Link {
  const places = placesOf(s.nodes);
  const measurable = s.pricing && places.real(source) && places.real(target);
  return keyed({ source: source.id, target: target.id, costFrom: measurable ? "length" : undefined });
}

export function add(s: Scenario, sites: readonly Site[], links: readonly Link[]): Scenario {
  return withLists(
    s,
    sites.length ? [...s.nodes, ...sites] : s.nodes,
    links.length ? [...s.links, ...links] : s.links,
  );
}

export function remove(s: Scenario, { sites, links }: Selection): Scenario {
  if (sites.size + links.size === 0) return s;
  return {
    ...s,
    hub: sites.has(s.hub ?? "") ? undefined : s.hub,
    nodes: sites.size ? s.nodes.filter((site) => !sites.has(site.id)) : s.nodes,
    links: s.links.filter(
      (link) => !links.has(link[key]) && !sites.has(link.source) && !sites.has(link.target),
    ),
  };
}

/** Puts an optional junction half way along a link. The halves share its typed cost and stated length. */
export function split(s: Scenario, link: Link): { scenario: Scenario; junction: Site } {
  const places = placesOf(s.nodes);
  const ends = [link.source, link.target].flatMap((id) => siteOf(s, id) ?? []);
  const route = forwards(s, link);
  const middle = route.length > 2 ? Math.floor(route.length / 2) : 0;
  const points = middle ? [places.project(route[middle] ?? [])] : ends.map((site) => pointOf(places, site));
  const mean = (axis: "x" | "y"): number => points.reduce((sum, p) => sum + p[axis], 0) / points.length;
  const at = { x: mean("x"), y: mean("y") };
  const placed = newSite(s, at, 0);
  const junction = ends.every(places.real) ? placed : movedTo(places, { id: placed.id, require: 0 }, at);

  const share = (amount: number | undefined, half: number): number | undefined => {
    if (amount === undefined) return undefined;
    const first = Math.round(amount * 50) / 100;
    return half === 0 ? Math.min(first, amount) : Number(Math.max(amount - first, 0).toFixed(6));
  };
  const halves = [{ target: junction.id }, { source: junction.id }].map((end, half) => {
    const fields: LinkFields = {
      ...link,
      ...end,
      id: link.id && `${link.id}.${half + 1}`,
      cost: share(link.cost, half),
      length: share(link.length, half),
      route: middle ? [route.slice(0, middle + 1), route.slice(middle)][half] : undefined,
    };
    return link.costFrom === "length" ? unpriced(s, keyed(fields)) : keyed(fields);
  });
  const links = s.links.flatMap((other) => (other[key] === link[key] ? halves : other));
  return { scenario: { ...s, nodes: [...s.nodes, junction], links }, junction };
}
