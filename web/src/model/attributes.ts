// The links' own columns, to choose a rate from. Whether a rate matches a link is for the worker to say.
import { type LinkFields, memo, type Rate } from "./scenario";

type Links = readonly LinkFields[];

/** A column with more values than this names links, and does not sort them into kinds. */
const mostValues = 1000;

function textOf(value: unknown): string {
  return typeof value === "string" ? value.trim() : JSON.stringify(value ?? undefined) || "";
}

/** Per column, how many links have each value. A link's label counts as its name. */
export const attributesOf = memo((links: Links): Map<string, Map<string, number>> => {
  const columns = new Map<string, Map<string, number>>();
  for (const { label, data } of links) {
    for (const [column, value] of Object.entries({ name: label, ...data })) {
      const text = textOf(value);
      if (text === "") continue;
      const tally = columns.get(column) ?? new Map<string, number>();
      columns.set(column, tally.set(text, (tally.get(text) ?? 0) + 1));
    }
  }
  return new Map([...columns].filter(([, tally]) => tally.size <= mostValues));
});

export function hasColumns(links: Links): boolean {
  return links.some(({ data }) => data && Object.keys(data).length > 0);
}

/** The most common value of a column that has no rate yet. */
export function unratedValue(links: Links, rates: readonly Rate[], column: string): string {
  const isRated = (text: string): boolean =>
    rates.some(({ field, value }) => field === column && value === text);
  const tally = [...(attributesOf(links).get(column) ?? [])].sort(([, a], [, b]) => b - a);
  return tally.find(([text]) => !isRated(text))?.[0] ?? "";
}

/** The column that best sorts the links into kinds: it has many links for each of its values. */
function likeliestColumn(links: Links): string | undefined {
  const merit = (tally: Map<string, number>): number =>
    tally.size < 2 ? 0 : [...tally.values()].reduce((a, b) => a + b) / Math.max(tally.size, 20);
  return [...attributesOf(links)].sort(([, a], [, b]) => merit(b) - merit(a))[0]?.[0];
}

/** What a new rate starts with. An empty value would match most links, and undo the rates above it. */
export function nextToRate(links: Links, rates: readonly Rate[]): Pick<Rate, "field" | "value"> {
  const columns = [rates.at(-1)?.field, likeliestColumn(links), ...attributesOf(links).keys()];
  const field = columns.find((column) => column && unratedValue(links, rates, column)) ?? "name";
  return { field, value: unratedValue(links, rates, field) };
}
