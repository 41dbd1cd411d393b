import { type Column, filterOf, type Id, inOrder, keyOf, type Sorting, sortingBy, type Table } from "./table";

export interface Arranged<T> {
  table: Table<T>;
  isFiltered: boolean;
  matching: readonly T[];
  /** Those that match, and the one that is being edited. */
  shown: readonly T[];
}

/** The order and the filters of one table. It works its rows out anew only after a change. */
export class Rows<T> {
  sorting?: Sorting;
  /** By the columns' keys. */
  readonly filters = new Map<string, string>();
  /** A row stays while it has the focus, even if an edit means that it no longer matches. */
  focused?: Id;

  private last?: { from: readonly unknown[]; arranged: Arranged<T> };

  /** The table is made anew if one of the things that it is made from has changed. */
  arranged(from: readonly unknown[], makeTable: () => Table<T>): Arranged<T> {
    if (this.last?.from.every((each, i) => each === from[i])) return this.last.arranged;
    const table = makeTable();
    const all = inOrder(table, this.sorting);
    const passes = filterOf(table, this.filters);
    const shown = passes ? all.filter((item) => passes(item) || table.id(item) === this.focused) : all;
    const matching = passes ? shown.filter((item) => table.id(item) !== this.focused || passes(item)) : all;
    this.last = { from, arranged: { table, isFiltered: !!passes, matching, shown } };
    return this.last.arranged;
  }

  sort(table: Table<T>, column: Column<T>): void {
    const descending = this.sorting?.column === keyOf(column) && !this.sorting.descending;
    this.sorting = sortingBy(table, column, descending);
    this.forget();
  }

  filter(column: Column<T>, text: string): void {
    this.filters.set(keyOf(column), text);
    this.forget();
  }

  clearFilters(): void {
    this.filters.clear();
    this.forget();
  }

  private forget(): void {
    this.last = this.focused = undefined;
  }
}
