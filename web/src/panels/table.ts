import { collator } from "../ui/letters";
import type { DecimalMark } from "../ui/numbers";
import { testOf, type Value } from "./filter";

export interface Column<T> {
  name: string;
  /** It tells a user's column from one of Twinpath's with the same name. */
  isOwn?: boolean;
  isNumeric?: boolean;
  mark?: DecimalMark;
  /** What it is sorted and compared by, and what it shows if it has no cell. */
  value(item: T): Value;
  /** What is searched, if that is not the value. */
  text?(item: T): string;
  cell?(item: T): unknown;
  /** Takes a block of cells, for the items from the one that it was pasted at. */
  paste?(items: readonly T[], rows: string[][]): void;
}

export type Id = string | number;

export interface Table<T> {
  items: readonly T[];
  columns: Column<T>[];
  id(item: T): Id;
  name(item: T): string;
}

export function keyOf<T>({ name, isOwn }: Column<T>): string {
  return isOwn ? `data:${name}` : name;
}

/** Rows keep the places that sorting gave them, so that none jumps away while it is edited. */
export interface Sorting {
  column: string;
  descending: boolean;
  rank: ReadonlyMap<Id, number>;
}

/** Numbers come before text, and empty cells last in either direction. */
export function sortingBy<T>({ items, id }: Table<T>, column: Column<T>, descending: boolean): Sorting {
  const group = (value: Value): number => (typeof value === "number" ? 0 : value ? 1 : 2);
  const compare = (a: Value, b: Value): number =>
    typeof a === "number" && typeof b === "number" ? a - b : collator.compare(`${a}`, `${b}`);
  const rows = items.map((item) => ({ id: id(item), value: column.value(item) }));
  rows.sort(({ value: a }, { value: b }) => group(a) - group(b) || (descending ? -1 : 1) * compare(a, b));
  return { column: keyOf(column), descending, rank: new Map(rows.map((row, i) => [row.id, i])) };
}

/** Rows that are newer than the sorting come last. */
export function inOrder<T>({ items, id }: Table<T>, sorting?: Sorting): readonly T[] {
  if (!sorting) return items;
  const placed: (T | undefined)[] = Array(sorting.rank.size).fill(undefined);
  for (const item of items) placed[sorting.rank.get(id(item)) ?? placed.length] = item;
  return placed.filter((item) => item !== undefined);
}

/** The filters are by the columns' keys. It gives nothing if no column has one. */
export function filterOf<T>(
  { columns }: Table<T>,
  filters: ReadonlyMap<string, string>,
): ((item: T) => boolean) | undefined {
  const tests = columns.flatMap((column) => {
    const filter = filters.get(keyOf(column))?.trim();
    if (!filter) return [];
    const test = testOf(filter, column.mark);
    return (item: T): boolean => {
      const value = column.value(item);
      return test(value, column.text?.(item) ?? String(value ?? ""));
    };
  });
  return tests.length > 0 ? (item) => tests.every((test) => test(item)) : undefined;
}
