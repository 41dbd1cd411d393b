import { html, nothing, type TemplateResult } from "lit-html";
import { repeat } from "lit-html/directives/repeat.js";
import type { App } from "../app";
import { setLevel, setName } from "../commands/draw";
import { goTo } from "../commands/navigate";
import { changeLinks } from "../model/edits";
import { placesOf } from "../model/places";
import {
  followsLength,
  key,
  type Link,
  levelNames,
  levels,
  linkName,
  nameOf,
  type Site,
  siteName,
} from "../model/scenario";
import { type Selection, selectionOf, toggled } from "../model/selection";
import { choices, type Field, input, menu } from "./fields";
import { number } from "./format";
import { linkFields, positionFields, statusChoices } from "./inspector";

interface Column<T> {
  name: string;
  value(item: T): string | number | undefined;
  cell?(item: T): unknown;
}

interface Table<T> {
  items: readonly T[];
  columns: Column<T>[];
  id(item: T): string | number;
  name(item: T): string;
}

const pageSize = 50;
const collator = new Intl.Collator(undefined, { numeric: true });

function siteTable(app: App): Table<Site> {
  const { nodes } = app.editor.scenario;
  const axes = placesOf(nodes).kind === "globe" ? (["lon", "lat"] as const) : (["x", "y"] as const);
  const levelChoices = levels.map((level) => [level, levelNames[level]] as const);
  const columns: Column<Site>[] = [
    {
      name: "Name",
      value: nameOf,
      cell: (site) =>
        input(app, {
          label: `Name of ${site.id}`,
          value: nameOf(site),
          commit: (text) => setName(app, site, text),
        }),
    },
    {
      name: "Level",
      value: (site) => site.require,
      cell: (site) =>
        menu(`Level of ${nameOf(site)}`, levelChoices, site.require, (level) =>
          setLevel(app, new Set([site.id]), level),
        ),
    },
    ...axes.map(
      (axis, i): Column<Site> => ({
        name: axis,
        value: (site) => site[axis],
        cell: (site) =>
          input(app, { ...(positionFields(app, site)[i] as Field), label: `${axis} of ${nameOf(site)}` }),
      }),
    ),
    { name: "Id", value: (site) => site.id },
  ];
  return { items: nodes, columns, id: (site) => site.id, name: nameOf };
}

function linkTable(app: App): Table<Link> {
  const { editor, live } = app;
  const { scenario } = editor;
  const name = (link: Link): string => linkName(scenario, link);
  const editable = (
    title: string,
    which: "cost" | "length" | "risks",
    value: Column<Link>["value"],
  ): Column<Link> => ({
    name: title,
    value,
    cell: (link) =>
      input(app, {
        ...linkFields(app, [link], new Set([link[key]]))[which],
        placeholder: undefined,
        label: `${title} of ${name(link)}`,
      }),
  });
  const setStatus = (link: Link, status: Link["status"]): void =>
    editor.edit(changeLinks(editor.scenario, new Set([link[key]]), { status }));
  const columns: Column<Link>[] = [
    { name: "From", value: (link) => siteName(scenario, link.source) },
    { name: "To", value: (link) => siteName(scenario, link.target) },
    {
      name: "In design",
      value: (link) => (live.current ? (live.current.chosen.has(link[key]) ? "yes" : "no") : ""),
    },
    editable("Cost", "cost", (link) => link.cost),
    { name: "Cost from", value: (link) => (followsLength(link) ? link.costFrom : "typed") },
    {
      name: "Status",
      value: (link) => link.status ?? "candidate",
      cell: (link) =>
        menu(`Status of ${name(link)}`, statusChoices, link.status ?? "candidate", (status) =>
          setStatus(link, status),
        ),
    },
    editable("Stated km", "length", (link) => link.length),
    editable("Ducts", "risks", (link) => link.risks?.join("; ")),
  ];
  return { items: scenario.links, columns, id: (link) => link[key], name };
}

/** The tables of sites and links, in a drawer below the canvas. */
export class Tables {
  isOpen = false;
  private kind: "sites" | "links" = "sites";
  private page = 0;
  /** Rows keep the places that sorting gave them, so that none jumps away while it is edited. */
  private sorting?: { column: string; descending: boolean; rank: Map<string | number, number> };
  private followed?: Selection;

  constructor(private readonly app: App) {}

  toggle(): void {
    this.isOpen = !this.isOpen;
    this.followed = undefined;
    this.app.repaint();
  }

  view(): TemplateResult | typeof nothing {
    if (!this.isOpen || !this.app.canDraw()) return nothing;
    const { selection } = this.app.editor;
    const isNew = this.followed !== selection;
    if (isNew && selection[this.kind].size === 0 && selection.sites.size + selection.links.size > 0) {
      this.choose(this.kind === "sites" ? "links" : "sites");
    }
    this.followed = selection;
    return this.kind === "sites"
      ? this.table(siteTable(this.app), isNew)
      : this.table(linkTable(this.app), isNew);
  }

  private choose(kind: Tables["kind"]): void {
    [this.kind, this.page, this.sorting] = [kind, 0, undefined];
    this.app.repaint();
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
    this.app.repaint();
  }

  private table<T>(table: Table<T>, seekSelection: boolean): TemplateResult {
    const rank = (item: T): number => this.sorting?.rank.get(table.id(item)) ?? table.items.length;
    const items = this.sorting ? table.items.toSorted((a, b) => rank(a) - rank(b)) : table.items;
    const selected: ReadonlySet<string | number> = this.app.editor.selection[this.kind];
    const found = seekSelection ? items.findIndex((item) => table.id(item) === [...selected].at(-1)) : -1;
    this.page = Math.max(
      0,
      Math.min(found < 0 ? this.page : Math.floor(found / pageSize), Math.ceil(items.length / pageSize) - 1),
    );
    if (found >= 0)
      queueMicrotask(() =>
        document.querySelectorAll(".tables tbody tr")[found % pageSize]?.scrollIntoView({ block: "nearest" }),
      );
    const first = this.page * pageSize;
    const turn = (by: number) => (): void => {
      this.page += by;
      this.app.repaint();
    };
    const heading = (column: Column<T>): TemplateResult => {
      const order =
        this.sorting?.column === column.name && (this.sorting.descending ? "descending" : "ascending");
      return html`<th aria-sort=${order || nothing}><button @click=${() => this.sort(table, column)}>${column.name}</button></th>`;
    };
    return html`<section class="tables card" aria-label="Tables">
      <header>${choices(
        "Table",
        [
          ["sites", "Sites"],
          ["links", "Links"],
        ] as const,
        this.kind,
        (kind) => this.choose(kind),
      )}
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
    const { editor } = this.app;
    const id = table.id(item);
    const own = typeof id === "string" ? selectionOf([id]) : selectionOf([], [id]);
    const pick = ({ target }: Event): void => {
      if (target instanceof HTMLInputElement && target.type === "checkbox")
        editor.select(toggled(editor.selection, own));
      else goTo(this.app, own);
      this.followed = editor.selection;
    };
    return html`<tr class=${isSelected ? "selected" : ""} @click=${pick}>
      <td><input type="checkbox" aria-label="Select ${table.name(item)}" .checked=${isSelected} /></td>
      ${table.columns.map((column) => html`<td>${column.cell?.(item) ?? column.value(item)}</td>`)}</tr>`;
  }
}
