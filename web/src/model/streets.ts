// What an edit must mind in a street scenario, before the worker lays its drops.
import {
  isJunction,
  type Link,
  type LinkFields,
  memo,
  type Scenario,
  type Site,
  type StoredScenario,
} from "./scenario";
import { linksIn, type Selection, sitesIn } from "./selection";

/** The sites, and junctions, at which no link ends. */
export function unlinked(sites: readonly Site[], links: readonly LinkFields[]): Site[] {
  const linked = new Set(links.flatMap(({ source, target }) => [source, target]));
  return sites.filter(({ id }) => !linked.has(id));
}

/** It holds only streets and their junctions, which gestures treat as the ground that sites stand on. */
export function isOfStreets(s: Scenario, selection: Selection): boolean {
  const isStreet = ({ kind }: Link): boolean => kind === "street";
  return !!s.drops && sitesIn(s, selection).every(isJunction) && linksIn(s, selection).every(isStreet);
}

/** The sites that have no drop, nor any other link. */
export const unreachedSites = memo(({ nodes, links, drops }: StoredScenario): Site[] =>
  drops ? unlinked(nodes, links).filter((site) => !isJunction(site)) : [],
);

/** Those of some sites that stand on a street, in a junction's place. The street is not theirs to move or remove. */
export function onStreets({ drops, links }: Scenario, sites: Iterable<Site>): Site[] {
  if (!drops) return [];
  const real = new Map([...sites].flatMap((site) => (site.kind === "junction" ? [] : [[site.id, site]])));
  const ends = links
    .filter(
      ({ kind, route, source, target }) =>
        kind === "street" && route && (real.has(source) || real.has(target)),
    )
    .flatMap(({ source, target }) => [source, target]);
  return [...new Set(ends.flatMap((id) => real.get(id) ?? []))];
}

/** Hands a site's streets, and the drops that others have to it, to a new junction at its position. */
export function withJunctionFor(s: Scenario, site: Site, id: string): Scenario {
  const { lon, lat, x, y } = site;
  const renamed = (end: string): string => (end === site.id ? id : end);
  const handOver = (link: Link): Link => {
    const isOfMap = link.route || (link.kind === "drop" && link.source !== site.id);
    if (!isOfMap || (link.source !== site.id && link.target !== site.id)) return link;
    return { ...link, source: renamed(link.source), target: renamed(link.target) };
  };
  const junction: Site = { id, require: 0, kind: "junction", lon, lat, x, y };
  return { ...s, nodes: [...s.nodes, junction], links: s.links.map(handOver) };
}
