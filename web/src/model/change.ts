// Changes that the worker makes to sites and links, and how what refers to links outlives them.
import {
  key,
  keyed,
  type Link,
  type LinkFields,
  lineage,
  linkIndex,
  type Scenario,
  type Site,
} from "./scenario";

/** Go's plan.Change. Its indices count the links of the scenario that it was made for. */
export interface NetworkChange {
  removedSites?: string[];
  newSites?: Site[];
  removedLinks?: number[];
  changedLinks?: { index: number; link: LinkFields }[];
  newLinks?: { link: LinkFields; origin: number }[];
}

function lineageOf(link: Link): number {
  return link[lineage] ?? link[key];
}

/** The lists come out in the order that Go gives them, as the answer names links by position. */
export function withChange(s: Scenario, change: NetworkChange): Scenario {
  const { removedSites = [], newSites = [], removedLinks = [], changedLinks = [], newLinks = [] } = change;
  const changesSites = removedSites.length + newSites.length > 0;
  if (!changesSites && removedLinks.length + changedLinks.length + newLinks.length === 0) return s;
  const [goneSites, goneLinks] = [new Set(removedSites), new Set(removedLinks)];
  const links = [...s.links];
  for (const { index, link } of changedLinks) {
    const old = links[index] as Link;
    links[index] = { ...link, [key]: old[key], [lineage]: old[lineage] };
  }
  const added = newLinks.map(({ link, origin }): Link => {
    const from = s.links[origin];
    return { ...keyed(link), [lineage]: from && lineageOf(from) };
  });
  return {
    ...s,
    design: undefined,
    nodes: changesSites ? [...s.nodes.filter(({ id }) => !goneSites.has(id)), ...newSites] : s.nodes,
    links: [...links.filter((_, i) => !goneLinks.has(i)), ...added],
  };
}

/** Adds to the keys of some links those that have taken their place, or a part of it, in another scenario. */
export function withHeirs(keys: ReadonlySet<number>, from: Scenario, to: Scenario): ReadonlySet<number> {
  if (keys.size === 0 || from.links === to.links || !to.drops) return keys;
  const lineages = new Set(from.links.filter((link) => keys.has(link[key])).map(lineageOf));
  const known = linkIndex(from.links);
  const heirs = to.links.filter((link) => !known.has(link[key]) && lineages.has(lineageOf(link)));
  return heirs.length > 0 ? new Set([...keys, ...heirs.map((link) => link[key])]) : keys;
}
