import { html, nothing, type TemplateResult } from "lit-html";
import { repeat } from "lit-html/directives/repeat.js";
import type { Editor } from "../model/editor";
import { type Selection, selectionOf, sizeOf, toggled } from "../model/selection";
import { choices } from "../ui/fields";
import { number } from "../ui/format";
import type { Toasts } from "../ui/toasts";
import type { LiveAnswer } from "../worker/live";
import { type Column, linkTable, siteTable, type Table } from "./columns";

const pageSize = 50;
const collator = new Intl.Collator(undefined, { numeric: true });
const kinds = [
  ["sites", "Sites"],
  ["links", "Links"],
] as const;

/** The tables of sites and links, in a drawer below the canvas. */
export class Tables {
  isOpen = false;
  private kind: "sites" | "links" = "sites";
  private page = 0;
  /** Rows keep the places that sorting gave them, so that none jumps away while it is edited. */
  private sorting?: { column: string; descending: boolean; rank: Map<string | number, number> };
  private followed?: Selection;

  constructor(
    private readonly editor: Editor,
    private readonly live: LiveAnswer,
    private readonly toasts: Toasts,
    private readonly goTo: (selection: Selection) => void,
    private readonly repaint: () => void,
  ) {
    // The order and the page were those of another scenario's rows.
    editor.onChange((cause) => {
      if (cause === "open") this.choose(this.kind);
    });
  }

  toggle(): void {
    this.isOpen = !this.isOpen;
    this.followed = undefined;
    this.repaint();
  }

  view(): TemplateResult | typeof nothing {
    const { editor, live, toasts } = this;
    if (!this.isOpen || !editor.canDraw) return nothing;
    const { selection } = editor;
    const isNew = this.followed !== selection;
    if (isNew && selection[this.kind].size === 0 && sizeOf(selection) > 0) {
      this.choose(this.kind === "sites" ? "links" : "sites");
    }
    this.followed = selection;
    return this.kind === "sites"
      ? this.table(siteTable(editor, toasts), isNew)
      : this.table(linkTable(editor, toasts, live.current?.chosen), isNew);
  }

  private choose(kind: Tables["kind"]): void {
    this.kind = kind;
    this.page = 0;
    this.sorting = undefined;
    this.repaint();
  }

  private sort<T>({ items, id }: Table<T>, column: Column<T>): void {
    const descending = this.sorting?.column === column.name && !this.sorting.descending;
    const rows = items.map((item) => ({ id: id(item), value: column.value(item) ?? Infinity }));
    rows.sort(({ value: a }, { value: b }) =>
      typeof a === "number" && typeof b === "number" ? a - b : collator.compare(`${a}`, `${b}`),
    );
    if (descending) rows.reverse();
    this.sorting = { column: column.name, descending, rank: new Map(rows.map((row, i) => [row.id, i])) };
    this.page = 0;
    this.repaint();
  }

  private turnToRow(index: number): void {
    this.page = Math.floor(index / pageSize);
    // The row is there only once the page has been rendered.
    queueMicrotask(() => {
      const rows = document.querySelectorAll(".tables tbody tr");
      rows[index % pageSize]?.scrollIntoView({ block: "nearest" });
    });
  }

  private table<T>(table: Table<T>, seekSelection: boolean): TemplateResult {
    const rank = (item: T): number => this.sorting?.rank.get(table.id(item)) ?? table.items.length;
    const items = this.sorting ? table.items.toSorted((a, b) => rank(a) - rank(b)) : table.items;
    const selected: ReadonlySet<string | number> = this.editor.selection[this.kind];
    const sought = seekSelection ? [...selected].at(-1) : undefined;
    const found = sought === undefined ? -1 : items.findIndex((item) => table.id(item) === sought);
    if (found >= 0) this.turnToRow(found);
    const lastPage = Math.max(Math.ceil(items.length / pageSize) - 1, 0);
    this.page = Math.min(this.page, lastPage);
    const first = this.page * pageSize;
    const turn = (by: number) => (): void => {
      this.page += by;
      this.repaint();
    };
    const heading = (column: Column<T>): TemplateResult => {
      const order =
        this.sorting?.column === column.name && (this.sorting.descending ? "descending" : "ascending");
      return html`<th aria-sort=${order || nothing}><button @click=${() => this.sort(table, column)}>${column.name}</button></th>`;
    };
    return html`<section class="tables card" aria-label="Tables">
      <header>${choices("Table", kinds, this.kind, (kind) => this.choose(kind))}
        <span class="note">${number(Math.min(first + 1, items.length))}–${number(Math.min(first + pageSize, items.length))} of ${number(items.length)}</span>
        <button class="icon" aria-label="Previous rows" ?disabled=${first === 0} @click=${turn(-1)}>‹</button>
        <button class="icon" aria-label="Next rows" ?disabled=${first + pageSize >= items.length} @click=${turn(1)}>›</button>
        <button class="icon" aria-label="Close the tables" @click=${() => this.toggle()}>✕</button></header>
      <div class="scroll"><table>
        <thead><tr><th><span class="unseen">Selected</span></th>${table.columns.map(heading)}</tr></thead>
        <tbody>${repeat(items.slice(first, first + pageSize), table.id, (item) => this.row(table, item, selected.has(table.id(item))))}</tbody>
      </table></div></section>`;
  }

  private row<T>(table: Table<T>, item: T, isSelected: boolean): TemplateResult {
    const { editor } = this;
    const id = table.id(item);
    const own = typeof id === "string" ? selectionOf([id]) : selectionOf([], [id]);
    const pick = ({ target }: Event): void => {
      if (target instanceof HTMLInputElement && target.type === "checkbox")
        editor.select(toggled(editor.selection, own));
      else this.goTo(own);
      this.followed = editor.selection;
    };
    return html`<tr class=${isSelected ? "selected" : ""} @click=${pick}>
      <td><input type="checkbox" aria-label="Select ${table.name(item)}" .checked=${isSelected} /></td>
      ${table.columns.map((column) => html`<td>${column.cell?.(item) ?? column.value(item)}</td>`)}</tr>`;
  }
}
