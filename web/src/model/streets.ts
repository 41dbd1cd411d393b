// What an edit must mind in a street scenario, before the worker lays its drops.
import {
  isJunction,
  key,
  type Link,
  type LinkFields,
  memo,
  type Scenario,
  type Site,
  type StoredScenario,
  siteIndex,
} from "./scenario";
import { linksIn, type Selection, selectionOf, sitesIn } from "./selection";

/** The sites, and junctions, at which no link ends. */
export function unlinked(sites: readonly Site[], links: readonly LinkFields[]): Site[] {
  const linked = new Set(links.flatMap(({ source, target }) => [source, target]));
  return sites.filter(({ id }) => !linked.has(id));
}

/** It holds only streets and their junctions, which gestures treat as the ground that sites stand on. */
export function isOfStreets(s: Scenario, selection: Selection): boolean {
  const isStreet = ({ kind }: Link): boolean => kind === "street";
  return (
    !!s.drops &&
    sitesIn(s, selection).every((site) => isJunction(s, site)) &&
    linksIn(s, selection).every(isStreet)
  );
}

/** The sites that have no drop, nor any other link. */
export const unreachedSites = memo((s: StoredScenario): Site[] =>
  s.drops ? unlinked(s.nodes, s.links).filter((site) => !isJunction(s, site)) : [],
);

/** Those of some sites that stand on a street, in a junction's place. The street is not theirs to move or remove. */
export function onStreets(s: Scenario, sites: Iterable<Site>): Site[] {
  if (!s.drops) return [];
  const real = new Map([...sites].flatMap((site) => (isJunction(s, site) ? [] : [[site.id, site]])));
  const ends = s.links
    .filter(
      ({ kind, route, source, target }) =>
        kind === "street" && route && (real.has(source) || real.has(target)),
    )
    .flatMap(({ source, target }) => [source, target]);
  return [...new Set(ends.flatMap((id) => real.get(id) ?? []))];
}

/** What Delete takes. A box around customers also holds the streets and built lines among them, which stay. */
export function sparingTheMap(s: Scenario, selection: Selection): Selection {
  if (!s.drops || sitesIn(s, selection).every((site) => isJunction(s, site))) return selection;
  const own = linksIn(s, selection).filter(({ kind, route }) => kind !== "street" && !route);
  return selectionOf(
    selection.sites,
    own.map((link) => link[key]),
  );
}

/** The worker joins a street up again at such a junction, once no drop ends there. */
export function isDropPoint({ id, kind }: Site): boolean {
  return kind === "junction" && id.startsWith("drop point ");
}

function* freeDropPoints({ nodes }: Scenario): Generator<string, never> {
  const taken = siteIndex(nodes);
  for (let n = 1; ; n++) if (!taken.has(`drop point ${n}`)) yield `drop point ${n}`;
}

/** Hands each site's streets, and the drops that others have to it, to a new junction at its position. */
export function withJunctionsFor(s: Scenario, sites: readonly Site[]): Scenario {
  if (sites.length === 0) return s;
  const ids = freeDropPoints(s);
  const junctions = new Map<string, Site>();
  for (const { id, lon, lat, x, y } of sites)
    junctions.set(id, { id: ids.next().value, require: 0, kind: "junction", lon, lat, x, y });
  const renamed = (end: string): string => junctions.get(end)?.id ?? end;
  const handOver = (link: Link): Link => {
    const source = link.route ? renamed(link.source) : link.source;
    const target = link.route || link.kind === "drop" ? renamed(link.target) : link.target;
    return source === link.source && target === link.target ? link : { ...link, source, target };
  };
  return { ...s, nodes: [...s.nodes, ...junctions.values()], links: s.links.map(handOver) };
}
