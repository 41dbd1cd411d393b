import { nameOf, type Site } from "./scenario";

/** Gives out "Ash copy", "Ash copy 2" and so on, also for a copy of one of those. */
function copyNamer(names: readonly string[]): (name: string) => string {
  const [taken, counts] = [new Set(names), new Map<string, number>()];
  return (name) => {
    const stem = `${name.replace(/ copy( \d+)?$/, "")} copy`;
    for (let n = (counts.get(stem) ?? 0) + 1; ; n++) {
      const free = n === 1 ? stem : `${stem} ${n}`;
      counts.set(stem, n);
      if (!taken.has(free)) return free;
    }
  };
}

/** Some sites, as they can stand among others. Only one whose id is taken is named as a copy. */
export function namedApart(sites: readonly Site[], others: readonly Site[]): Site[] {
  const [otherIds, otherNames] = [new Set(others.map(({ id }) => id)), new Set(others.map(nameOf))];
  const all = [...others, ...sites];
  const [copyId, copyName] = [copyNamer(all.map(({ id }) => id)), copyNamer(all.map(nameOf))];
  return sites.map((site) => {
    if (!otherIds.has(site.id)) return site;
    const { id, label } = site;
    const name = label && otherNames.has(label) ? copyName(label) : label;
    return { ...site, id: copyId(id), label: name };
  });
}
