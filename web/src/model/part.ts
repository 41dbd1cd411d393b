// What is copied or cut out of a scenario.
import { addHubs, hubsOf } from "./hubs";
import { type Places, placesOf } from "./places";
import { type Rules, rulesOf } from "./rules";
import {
  isJunction,
  key,
  type Link,
  type LinkFields,
  linkIndex,
  type Scenario,
  type Site,
  type StoredScenario,
  siteOf,
} from "./scenario";
import { type Selection, sitesIn } from "./selection";
import { sparingTheMap } from "./streets";

/** What a cut takes beside the selection. */
export interface Cut extends Pick<Rules, "limits" | "goal"> {
  /** To the sites that stay, and to the streets. */
  readonly links: readonly LinkFields[];
  readonly hub?: string;
}

/** The selected sites and links, and the links between those sites. */
export interface Part extends StoredScenario {
  readonly surface: Places["kind"];
  /** The other sites at which its links end. */
  readonly around: readonly Site[];
  readonly cut?: Cut;
}

export function sitesAtEnds(sites: readonly Site[], links: readonly LinkFields[]): Site[] {
  const ends = new Set(links.flatMap(({ source, target }) => [source, target]));
  return sites.filter(({ id }) => ends.has(id));
}

function partWith(scenario: Scenario, selection: Selection, links: Link[], cut?: Cut): Part {
  const asCustomer = (site: Site): Site => (isJunction(scenario, site) ? site : { ...site, kind: undefined });
  const sites = sitesIn(scenario, selection);
  const { version, valueUnit, kmPerUnit } = scenario;
  const own = { version, valueUnit, kmPerUnit, nodes: scenario.drops ? sites.map(asCustomer) : sites, links };
  const hubs = [...hubsOf(scenario)].filter((id) => selection.sites.has(id));
  const ends = sitesAtEnds(scenario.nodes, [...links, ...(cut?.links ?? [])]);
  const around = ends.filter(({ id }) => !selection.sites.has(id));
  return { ...addHubs(own, hubs), surface: placesOf(scenario).kind, around, cut };
}

function isWithin({ sites, links }: Selection, link: Link): boolean {
  return links.has(link[key]) || (sites.has(link.source) && sites.has(link.target));
}

/** Streets and drops stay behind, since a copy gets its own drop. So do the lines of the map that a box took in. */
export function copyOf(scenario: Scenario, selection: Selection): Part {
  const meant = sparingTheMap(scenario, selection);
  const links = scenario.links.filter((link) => !link.kind && isWithin(meant, link));
  return partWith(scenario, selection, links);
}

/** All that a scenario loses when a selection is removed and the rest is left. */
export function cutOf(scenario: Scenario, selection: Selection, rest: Scenario): Part {
  const gone = scenario.links.filter((link) => !linkIndex(rest.links).has(link[key]));
  const isOwn = (link: Link): boolean =>
    isWithin(selection, link) && !(link.kind === "drop" && selection.sites.has(link.source));
  const { limits, goal } = hubsOf(rest).size === 0 ? rulesOf(scenario) : {};
  const hub = siteOf(rest, scenario.hub ?? "") ? undefined : scenario.hub;
  return partWith(scenario, selection, gone.filter(isOwn), {
    links: gone.filter((link) => !isOwn(link)),
    hub,
    limits,
    goal,
  });
}

/** As a scenario, for other programs. */
export function standingAlone({ surface: _, around, cut: __, ...own }: Part): StoredScenario {
  return { ...own, nodes: [...own.nodes, ...sitesAtEnds(around, own.links)] };
}
