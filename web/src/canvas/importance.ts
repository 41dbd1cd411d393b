import { memo, type Site } from "../model/scenario";
import { isSizeColumn } from "../model/size-column";
import { numberIn } from "../ui/numbers";
import type { Painting } from "./picture";
import type { Spot } from "./scene";
import { isCentral } from "./sizes";

/** How many people or homes a site stands for, by a column of the user's own. */
const populationOf = memo(({ data = {} }: Site): number => {
  const column = Object.keys(data).find(isSizeColumn);
  return (column && numberIn(String(data[column]))) || 0;
});

/** A site's level or the one that the design gives it, or more for hubs and for what is selected. */
export function rankOf({ picture }: Painting, spot: Spot): number {
  const { site } = spot;
  if (isCentral(picture, spot)) return 4;
  return picture.selection.sites.has(site.id) ? 3 : (picture.served?.get(site.id) ?? site.require);
}

/** The most important first. The order of the file never decides. */
export function byImportance(painting: Painting, spots: Spot[]): Spot[] {
  const weighed = new Map(
    spots.map((spot) => [
      spot,
      { spot, rank: rankOf(painting, spot), population: populationOf(spot.site), degree: 0 },
    ]),
  );
  for (const { from, to } of painting.used) {
    for (const end of [weighed.get(from), weighed.get(to)]) if (end) end.degree++;
  }
  return [...weighed.values()]
    .sort(
      (a, b) =>
        b.rank - a.rank ||
        b.spot.value - a.spot.value ||
        b.population - a.population ||
        b.degree - a.degree ||
        (a.spot.site.id < b.spot.site.id ? -1 : 1),
    )
    .map(({ spot }) => spot);
}
