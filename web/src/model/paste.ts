// Puts a part into a scenario: a copy beside its original, and what was cut back as it was.
import { hasAmounts, hasValues } from "./amounts";
import { namedApart } from "./copy-names";
import { namedDuctsOf } from "./ducts";
import { add, changeSettings, changeSites, moveSites } from "./edits";
import { addHubs, hubsOf } from "./hubs";
import { type Part, sitesAtEnds } from "./part";
import { redrawn, type Sight, stepsAside, unmeasured } from "./paste-place";
import { placesOf } from "./places";
import { asSitesOf, raised, withRules } from "./rules";
import {
  key,
  keyed,
  type Link,
  type LinkFields,
  type Scenario,
  type Site,
  siteOf,
  withKeys,
} from "./scenario";
import { type Selection, selectionOf } from "./selection";
import { isDropPoint } from "./streets";

export interface Pasted {
  readonly scenario: Scenario;
  readonly selection: Selection;
  /** How many links of a cut lead to sites that are not here. */
  readonly linksLeftOut: number;
  /** The sites may lie far from the view, and cover much more than it. */
  readonly needsNewView: boolean;
  /** The sites had real positions, of a kind that this scenario cannot hold. */
  readonly lostPositions: boolean;
}

const positionIn = ({ lon, lat, x, y, draw }: Site): Partial<Site> => ({ lon, lat, x, y, draw });

/** The first values of a scenario bring their unit, and its first sites their scale. */
function withRoomFor(part: Part, scenario: Scenario): Scenario {
  const scaled =
    scenario.nodes.length > 0 ? scenario : changeSettings(scenario, { kmPerUnit: part.kmPerUnit });
  if (!hasAmounts(part)) return scaled;
  const bringsUnit = hasValues(part) && !hasValues(scenario) && part.valueUnit;
  return changeSettings(raised(scaled), bringsUnit ? { valueUnit: part.valueUnit } : {});
}

/** A cut that was undone or pasted is a copy from then on. */
function isBack(scenario: Scenario, { nodes, links, cut }: Part): boolean {
  const pair = ({ source, target }: LinkFields): string => JSON.stringify([source, target]);
  const linked = new Set(scenario.links.map(pair));
  return (
    nodes.length > 0 &&
    nodes.every(({ id }) => siteOf(scenario, id)) &&
    [...links, ...(cut?.links ?? [])].every((link) => link.kind === "drop" || linked.has(pair(link)))
  );
}

/** An id alone proves nothing in another scenario, nor for a drop point, whose number is soon used again. */
function isHere(scenario: Scenario, site: Site, isHome: boolean): boolean {
  const found = siteOf(scenario, site.id);
  if (!found) return false;
  return (
    (isHome && !isDropPoint(site)) || JSON.stringify(positionIn(found)) === JSON.stringify(positionIn(site))
  );
}

/** A selected link brings the ends that are missing. A drop brings its point, from which the worker lays it anew. */
function contentsFor(scenario: Scenario, part: Part, outer: readonly LinkFields[], isHome: boolean) {
  const canHold = ({ kind }: LinkFields): boolean => kind !== "drop" || !!scenario.drops;
  const [own, attached] = [part.links.filter(canHold), outer.filter(canHold)];
  const here = new Set(part.around.filter((site) => isHere(scenario, site, isHome)).map(({ id }) => id));
  const missing = part.around.filter(({ id }) => !here.has(id));
  const brought = new Set([
    ...sitesAtEnds(missing, own),
    ...sitesAtEnds(missing, attached).filter(isDropPoint),
  ]);
  const ends = new Set([...here, ...[...part.nodes, ...brought].map(({ id }) => id)]);
  const links = [...own, ...attached.filter(({ source, target }) => ends.has(source) && ends.has(target))];
  // The routes follow the sites that have moved in the meantime.
  const then = withKeys({ nodes: [...part.nodes, ...part.around], links });
  const now = changeSites(then, here, ({ id }) => positionIn(siteOf(scenario, id) as Site));
  return { sites: [...part.nodes, ...brought], links: now.links, ownLinks: own.length };
}

/** A link that was cut keeps all that it had. A copy is a link of its own, and its ducts are found anew. */
function asCopy(link: LinkFields): LinkFields {
  const risks = namedDuctsOf(link);
  return { ...link, id: undefined, risks: risks.length > 0 ? risks : undefined };
}

/** A hub that was cut comes back as one, with the rules that went with it. A copy beside its original is an ordinary site. */
function withRoles(scenario: Scenario, { cut, ...part }: Part, ids: ReadonlyMap<string, string>): Scenario {
  const hubs = [...hubsOf(part)].flatMap((id) => ((cut || ids.get(id) === id) && ids.get(id)) || []);
  const next = addHubs(scenario, hubs);
  if (!cut) return next;
  const ruled = hubsOf(scenario).size > 0 ? next : withRules(next, { limits: cut.limits, goal: cut.goal });
  return changeSettings(ruled, { hub: scenario.hub ?? ids.get(cut.hub ?? "") });
}

/** A part is at home in the scenario that it was taken from. */
export function paste(into: Scenario, taken: Part, sight: Sight, isHome: boolean): Pasted {
  const part = taken.cut && isBack(into, taken) ? { ...taken, cut: undefined } : taken;
  const { cut } = part;
  const scenario = withRoomFor(part, into);
  const contents = contentsFor(scenario, part, cut?.links ?? [], isHome);
  const fits = isHome || into.nodes.length === 0 || placesOf(into).kind === part.surface;
  const originals = asSitesOf(scenario, { ...part, nodes: contents.sites });
  const sites = namedApart(fits ? originals : redrawn(scenario, originals, part, sight), scenario.nodes);
  const ids = new Map(originals.map(({ id }, i) => [id, (sites[i] as Site).id]));
  const linkIds = new Set(scenario.links.map(({ id }) => id));
  const links = contents.links.map((original): Link => {
    const link = cut && !(original.id && linkIds.has(original.id)) ? original : asCopy(original);
    const [source, target] = [ids.get(link.source) ?? link.source, ids.get(link.target) ?? link.target];
    return keyed({ ...(fits ? link : unmeasured(link)), source, target });
  });

  const isRenamed = [...ids].some(([before, after]) => before !== after);
  const isReturning = cut && isHome && part.nodes.every(({ id }) => ids.get(id) === id);
  const joined = withRoles(add(scenario, sites, links), part, ids);
  const areCopies = !fits || (isHome && isRenamed && !cut);
  const by = isReturning ? { x: 0, y: 0 } : stepsAside(scenario, sites, sight, areCopies);
  return {
    scenario: moveSites(joined, new Set(ids.values()), by),
    selection: selectionOf(
      sites.slice(0, part.nodes.length).map(({ id }) => id),
      links.slice(0, contents.ownLinks).map((link) => link[key]),
    ),
    linksLeftOut: countOf([...part.links, ...(cut?.links ?? [])]) - countOf(links),
    needsNewView: fits ? into.nodes.length === 0 && !isHome : sites.length > 1,
    lostPositions: !fits && originals.some(({ lon, x }) => (lon ?? x) !== undefined),
  };
}

/** Drops are laid anew, and so never missed. */
function countOf(links: readonly LinkFields[]): number {
  return links.filter(({ kind }) => kind !== "drop").length;
}
