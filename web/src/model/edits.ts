// Each edit returns the same scenario if it changes nothing, so that no undo step is empty.
// None touches a cost that follows from it: the worker revises those.
import { removeHubs } from "./hubs";
import { movedTo, placesOf, pointOf } from "./places";
import { rerouted } from "./routes";
import {
  isJunction,
  key,
  keyed,
  type Level,
  type Link,
  type Point,
  type Scenario,
  type Site,
  siteIndex,
  siteOf,
} from "./scenario";
import { type Selection, sitesIn } from "./selection";
import { onStreets, unlinked, withJunctionsFor } from "./streets";

/** A field that comes out alike keeps its identity, by which a revision tells what has changed. */
function patched<T extends object>(item: T, change: Partial<T>): T {
  const differing = Object.entries(change).filter(
    ([field, value]) => JSON.stringify(item[field as keyof T]) !== JSON.stringify(value),
  );
  return differing.length === 0 ? item : { ...item, ...Object.fromEntries(differing) };
}

function mapped<T>(items: readonly T[], change: (item: T, index: number) => T): readonly T[] {
  const next = items.map(change);
  return next.every((item, i) => item === items[i]) ? items : next;
}

function withLists(s: Scenario, nodes: readonly Site[], links: readonly Link[]): Scenario {
  return nodes === s.nodes && links === s.links ? s : { ...s, nodes, links };
}

export function changeSettings(s: Scenario, change: Partial<Scenario>): Scenario {
  return patched(s, change);
}

export function changeSites(
  s: Scenario,
  ids: ReadonlySet<string>,
  change: (site: Site) => Partial<Site>,
): Scenario {
  const moved = new Map<string, Site>();
  const nodes = mapped(s.nodes, (site) => {
    const next = ids.has(site.id) ? patched(site, change(site)) : site;
    if (next.lon !== site.lon || next.lat !== site.lat || next.x !== site.x || next.y !== site.y)
      moved.set(site.id, next);
    return next;
  });
  // A junction gets no drop, so its streets follow it even if it was given a level.
  for (const { id, kind } of moved.size > 0 ? onStreets(s, moved.values()) : [])
    if (kind !== "junction") moved.delete(id);
  if (moved.size === 0) return withLists(s, nodes, s.links);
  const places = placesOf(s);
  const follow = (link: Link): Link => {
    if (!link.route?.length || !(moved.has(link.source) || moved.has(link.target))) return link;
    const before = [link.source, link.target].map((id) => siteOf(s, id) as Site);
    const after = before.map((site) => moved.get(site.id) ?? site);
    return {
      ...link,
      route: rerouted(places, link.route, before.map(places.positionOf), after.map(places.positionOf)),
    };
  };
  return withLists(s, nodes, mapped(s.links, follow));
}

export function setLevels(s: Scenario, levels: ReadonlyMap<string, Level>): Scenario {
  return changeSites(s, new Set(levels.keys()), (site) => ({ require: levels.get(site.id) }));
}

/** A drag measures from where the sites were at its start, and keeps the costs that have arrived since. */
export function moveSites(s: Scenario, ids: ReadonlySet<string>, by: Point, start: Scenario = s): Scenario {
  if (by.x === 0 && by.y === 0) return start;
  const places = placesOf(start);
  return changeSites(s, ids, (site) => {
    const { x, y } = pointOf(places, siteOf(start, site.id) ?? site);
    return movedTo(places, site, { x: x + by.x, y: y + by.y });
  });
}

export function changeLinks(s: Scenario, keys: ReadonlySet<number>, change: Partial<Link>): Scenario {
  const links = mapped(s.links, (link) => (keys.has(link[key]) ? patched(link, change) : link));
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
  return { id: freeId(siteIndex(s.nodes)), require, ...placesOf(s).fieldsAt(at) };
}

/** It follows length if there is a price and both its sites have real positions. */
export function newLink(s: Scenario, source: Site, target: Site): Link {
  const places = placesOf(s);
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

/** A site on a street leaves a junction behind, and a junction of streets goes with its last link. */
export function remove(scenario: Scenario, selection: Selection): Scenario {
  const { sites, links } = selection;
  if (sites.size + links.size === 0) return scenario;
  const s = withJunctionsFor(scenario, onStreets(scenario, sitesIn(scenario, selection)));
  const kept = s.links.filter(
    (link) => !links.has(link[key]) && !sites.has(link.source) && !sites.has(link.target),
  );
  const gone = s.drops
    ? new Set([
        ...sites,
        ...unlinked(
          s.nodes.filter((site) => isJunction(s, site)),
          kept,
        ).map(({ id }) => id),
      ])
    : sites;
  return {
    ...removeHubs(s, gone),
    hub: gone.has(s.hub ?? "") ? undefined : s.hub,
    nodes: gone.size ? s.nodes.filter((site) => !gone.has(site.id)) : s.nodes,
    links: kept,
  };
}
