// The page's half of a revision: it says which fields an edit changed, and takes in what follows from that.
import { withChange } from "../model/change";
import { inVersion } from "../model/rules";
import {
  asBasis,
  basis,
  key,
  type LinkFields,
  linkIndex,
  onGlobe,
  type Scenario,
  siteIndex,
} from "../model/scenario";
import { costFollowsLength, type Edit, type ListEdit, type Revision } from "./protocol";

/** They are the worker's own results, or are compared item by item. */
const notSettings = new Set(["version", "design", "nodes", "links"]);

export function followsLength({ costFrom }: LinkFields): boolean {
  return costFrom !== undefined && costFollowsLength[costFrom];
}

/** Edits share what they leave alone, so identity finds it. */
function changedFields<T extends object>(old: T, next: T): string[] {
  return Object.keys({ ...old, ...next }).filter((field) => old[field as keyof T] !== next[field as keyof T]);
}

function listEdit<T extends object>(
  old: readonly T[],
  next: readonly T[],
  oldIndexOf: (item: T) => number | undefined,
): ListEdit {
  const added: number[] = [];
  const changed = new Map<string, number[]>();
  if (old === next) return { added, changed: {} };
  next.forEach((item, i) => {
    const earlier = old[i] === item ? item : old[oldIndexOf(item) ?? -1];
    if (earlier === item) return;
    if (!earlier) added.push(i);
    for (const field of earlier ? changedFields(earlier, item) : []) {
      const items = changed.get(field) ?? [];
      items.push(i);
      changed.set(field, items);
    }
  });
  const removed = old.length + added.length > next.length || undefined;
  return { added, changed: Object.fromEntries(changed), removed };
}

/** All that was edited since the last revision. */
export function editOf(scenario: Scenario): Edit {
  const old = scenario[basis] ?? scenario;
  return {
    settings: changedFields(old, scenario).filter((field) => !notSettings.has(field)),
    nodes: listEdit(old.nodes, scenario.nodes, (site) => siteIndex(old.nodes).get(site.id)),
    links: listEdit(old.links, scenario.links, (link) => linkIndex(old.links).get(link[key])),
  };
}

export function isEmpty({ settings, nodes, links }: Edit): boolean {
  const isUntouched = ({ added, changed, removed }: ListEdit): boolean =>
    !removed && added.length + Object.keys(changed).length === 0;
  return settings.length === 0 && isUntouched(nodes) && isUntouched(links);
}

function withCosts({ links }: Scenario, { costs }: Revision): Scenario["links"] {
  if (costs.length === 0) return links;
  const priced = [...links];
  for (const { link: at, cost, costFrom } of costs) {
    const link = links[at];
    if (link) priced[at] = { ...link, cost, costFrom };
  }
  return priced;
}

/** It is the same scenario if the revision changes nothing, as after most edits. */
export function revised(scenario: Scenario, revision: Revision): Scenario {
  const links = withCosts(scenario, revision);
  const isSame =
    links === scenario.links &&
    scenario.version === revision.version &&
    scenario[onGlobe] === revision.onGlobe;
  const priced = isSame
    ? scenario
    : { ...inVersion(scenario, revision.version), links, [onGlobe]: revision.onGlobe };
  return asBasis(withChange(priced, revision.change ?? {}));
}
