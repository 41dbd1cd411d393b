// A duct is a name that links bear. Each edit returns the same scenario if it changes nothing.
import { key, type Link, type LinkFields, memo, type Scenario } from "./scenario";

export interface Duct {
  readonly name: string;
  /** The keys of its links. */
  readonly links: readonly number[];
}

export interface Ducts {
  /** By the user. */
  readonly named: ReadonlyMap<string, Duct>;
  /** By the separation. The worker replaces these after an edit, so they cannot be changed. */
  readonly found: ReadonlyMap<string, Duct>;
}

/** Go ends their names so. */
export function isFound(name: string): boolean {
  return name.endsWith(")") && / \(found \d+\)$/.test(name);
}

export const ductsIn = memo((links: readonly Link[]): Ducts => {
  const all = new Map<string, { name: string; links: number[] }>();
  for (const link of links) {
    for (const name of link.risks ?? []) {
      const duct = all.get(name) ?? { name, links: [] };
      if (duct.links.at(-1) !== link[key]) duct.links.push(link[key]);
      all.set(name, duct);
    }
  }
  return {
    named: new Map([...all].filter(([name]) => !isFound(name))),
    found: new Map([...all].filter(([name]) => isFound(name))),
  };
});

export function namedDuctsOf({ risks = [] }: LinkFields): string[] {
  return risks.filter((name) => !isFound(name));
}

/** Changes the named ducts of some links. They keep those that were found. */
export function changeDucts(
  s: Scenario,
  keys: ReadonlySet<number>,
  change: (names: string[]) => string[],
): Scenario {
  const links = s.links.map((link) => {
    if (!keys.has(link[key])) return link;
    const before = namedDuctsOf(link);
    const names = [...new Set(change(before))];
    if (JSON.stringify(names) === JSON.stringify(before)) return link;
    const risks = [...names, ...(link.risks?.filter(isFound) ?? [])];
    return { ...link, risks: risks.length > 0 ? risks : undefined };
  });
  return links.every((link, i) => link === s.links[i]) ? s : { ...s, links };
}

/** Semicolons part the names, as in a table. */
export function readDuctNames(text: string): string[] {
  const names = text.split(";").flatMap((name) => name.trim() || []);
  const taken = names.find(isFound);
  if (taken) throw new Error(`“${taken}” ends like a duct that the separation finds. Give it another name`);
  return names;
}

export function linksOfDuct({ links }: Scenario, name: string): readonly number[] {
  return ductsIn(links)[isFound(name) ? "found" : "named"].get(name)?.links ?? [];
}
