import { nameOf, type Site } from "./scenario";

/** "Ash copy", "Ash copy 2" and so on, also for a copy of one of those. It is then taken too. */
function takeCopyName(name: string, taken: Set<string>): string {
  const stem = `${name.replace(/ copy( \d+)?$/, "")} copy`;
  let free = stem;
  for (let n = 2; taken.has(free); n++) free = `${stem} ${n}`;
  taken.add(free);
  return free;
}

/** Some sites, as they can stand among others. Only one whose id is taken is named as a copy. */
export function namedApart(sites: readonly Site[], others: readonly Site[]): Site[] {
  const [otherIds, otherNames] = [new Set(others.map(({ id }) => id)), new Set(others.map(nameOf))];
  const all = [...others, ...sites];
  const taken = { ids: new Set(all.map(({ id }) => id)), names: new Set(all.map(nameOf)) };
  return sites.map((site) => {
    if (!otherIds.has(site.id)) return site;
    const { id, label } = site;
    const name = label && otherNames.has(label) ? takeCopyName(label, taken.names) : label;
    return { ...site, id: takeCopyName(id, taken.ids), label: name };
  });
}
