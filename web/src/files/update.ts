import { keyed, type Scenario, type StoredScenario, siteOf } from "../model/scenario";

/** Edits share what they leave alone, which is how the worker tells what has changed. Symbols, such as a key, stay. */
function sharing<T extends object>(old: T, next: object): T {
  const [before, after] = [old, next] as Record<string, unknown>[];
  const changed = Object.keys({ ...before, ...after }).filter(
    (field) => JSON.stringify(before?.[field]) !== JSON.stringify(after?.[field]),
  );
  if (changed.length === 0) return old;
  return { ...old, ...Object.fromEntries(changed.map((field) => [field, after?.[field]])) };
}

/** Makes an edit of the worker's updated scenario. The origins give each link's index before, or -1. */
export function withUpdate(
  before: Scenario,
  after: StoredScenario,
  origins: readonly number[] = [],
): Scenario {
  const nodes = after.nodes.map((site) => sharing(siteOf(before, site.id) ?? site, site));
  const links = after.links.map((link, i) => {
    const old = before.links[origins[i] ?? -1];
    return old ? sharing(old, link) : keyed(link);
  });
  const noLists = { nodes: [], links: [] };
  return { ...sharing({ ...before, ...noLists }, { ...after, ...noLists }), nodes, links };
}
