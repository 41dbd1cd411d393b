import { html, nothing, type TemplateResult } from "lit-html";
import type { Editor } from "../model/editor";
import { type Link, realSites, type Site } from "../model/scenario";
import { type Selection, selectionOf, sizeOf, toggled } from "../model/selection";
import { checkbox, choices } from "../ui/fields";
import { count, number } from "../ui/format";
import { element } from "../ui/page";
import type { Toasts } from "../ui/toasts";
import type { LiveAnswer } from "../worker/live";
import type { AmountPaste } from "./amount-paste";
import { linkTable, siteTable } from "./columns";
import { focusSelectAll, Grid, type GridActions } from "./grid";
import { type Arranged, Rows } from "./rows";
import type { Id } from "./table";

const pageSize = 50;
const kinds = [
  ["sites", "Sites"],
  ["links", "Links"],
] as const;

function selectionOfRows(ids: readonly Id[]): Selection {
  return selectionOf(
    ids.filter((id) => typeof id === "string"),
    ids.filter((id) => typeof id === "number"),
  );
}

/** The tables of sites and links, in a drawer below the canvas. */
export class Tables {
  isOpen = false;
  private kind: "sites" | "links" = "sites";
  private page = 0;
  private sites = new Rows<Site>();
  private links = new Rows<Link>();
  private showsJunctions = false;
  private followed?: Selection;
  private readonly actions: GridActions;

  constructor(
    private readonly editor: Editor,
    private readonly live: LiveAnswer,
    private readonly toasts: Toasts,
    private readonly pasting: AmountPaste,
    goTo: (selection: Selection) => void,
    private readonly repaint: () => void,
  ) {
    // The order, the filters and the page were those of another scenario's rows.
    editor.onChange((cause) => {
      if (cause !== "open") return;
      [this.sites, this.links] = [new Rows(), new Rows()];
      this.turnTo(0);
    });
    const pick = (select: (selection: Selection) => void, selection: Selection): void => {
      select(selection);
      this.followed = editor.selection;
    };
    const select = (selection: Selection): void => editor.select(selection);
    this.actions = {
      rearranged: () => this.turnTo(0),
      select: (ids) => pick(select, selectionOfRows(ids)),
      toggle: (id) => pick(select, toggled(editor.selection, selectionOfRows([id]))),
      goTo: (id) => pick(goTo, selectionOfRows([id])),
    };
  }

  toggle(): void {
    this.isOpen = !this.isOpen;
    this.followed = undefined;
    this.repaint();
  }

  /** While a filter or the focus is on a table, "all" means its rows. It gives false at any other time. */
  selectAll(): boolean {
    const select = <T>({ table, matching, isFiltered }: Arranged<T>): boolean => {
      const isMeant = isFiltered || !!document.activeElement?.closest(".tables");
      if (isMeant) this.actions.select(matching.map(table.id));
      return isMeant;
    };
    if (!this.isOpen || !this.editor.canDraw) return false;
    return this.kind === "sites" ? select(this.siteRows()) : select(this.linkRows());
  }

  view(): TemplateResult | typeof nothing {
    const { selection, canDraw } = this.editor;
    if (!this.isOpen || !canDraw) return nothing;
    const isNew = this.followed !== selection;
    if (isNew && selection[this.kind].size === 0 && sizeOf(selection) > 0) {
      this.choose(this.kind === "sites" ? "links" : "sites");
    }
    this.followed = selection;
    return this.kind === "sites"
      ? this.drawer(this.sites, this.siteRows(), isNew)
      : this.drawer(this.links, this.linkRows(), isNew);
  }

  private siteRows(): Arranged<Site> {
    const { editor, toasts, pasting, showsJunctions } = this;
    const served = (this.live.current ?? this.live.last)?.served;
    return this.sites.arranged([editor.scenario, showsJunctions, served], () =>
      siteTable(editor, toasts, pasting, showsJunctions, served),
    );
  }

  private linkRows(): Arranged<Link> {
    const { editor, toasts } = this;
    const chosen = this.live.current?.chosen;
    return this.links.arranged([editor.scenario, chosen], () => linkTable(editor, toasts, chosen));
  }

  private choose(kind: Tables["kind"]): void {
    this.kind = kind;
    this.turnTo(0);
  }

  private turnTo(page: number): void {
    this.page = page;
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

  private drawer<T>(rows: Rows<T>, arranged: Arranged<T>, seekSelection: boolean): TemplateResult {
    const { table, shown } = arranged;
    const selected: ReadonlySet<Id> = this.editor.selection[this.kind];
    const sought = seekSelection ? [...selected].at(-1) : undefined;
    const found = sought === undefined ? -1 : shown.findIndex((item) => table.id(item) === sought);
    if (found >= 0) this.turnToRow(found);
    const lastPage = Math.max(Math.ceil(shown.length / pageSize) - 1, 0);
    this.page = Math.min(this.page, lastPage);
    const first = this.page * pageSize;
    const page = shown.slice(first, first + pageSize);
    const close = (): void => {
      element("canvas").focus({ preventScroll: true });
      this.toggle();
    };
    return html`<section class="tables card" aria-label="Tables">
      <header>${choices("Table", kinds, this.kind, (kind) => this.choose(kind))}
        <div class="narrowing">${this.junctionSwitch()}${this.matches(rows, arranged)}</div>
        <span class="note">${number(Math.min(first + 1, shown.length))}–${number(first + page.length)} of ${number(shown.length)}</span>
        <button class="icon" aria-label="Previous rows" ?disabled=${first === 0} @click=${() => this.turnTo(this.page - 1)}>‹</button>
        <button class="icon" aria-label="Next rows" ?disabled=${this.page === lastPage} @click=${() => this.turnTo(this.page + 1)}>›</button>
        <button class="icon" aria-label="Close the tables" @click=${close}>✕</button></header>
      <div class="scroll">${new Grid(rows, arranged, selected, this.actions).view(page)}</div></section>`;
  }

  private junctionSwitch(): TemplateResult | typeof nothing {
    const { scenario } = this.editor;
    if (this.kind !== "sites" || realSites(scenario).length === scenario.nodes.length) return nothing;
    return checkbox("Show junctions", this.showsJunctions, (isOn) => {
      this.showsJunctions = isOn;
      this.repaint();
    });
  }

  private matches<T>(rows: Rows<T>, { table, matching, isFiltered }: Arranged<T>): TemplateResult {
    const all = count(table.items.length, this.kind === "sites" ? "site" : "link");
    const verb = matching.length === 1 ? "matches" : "match";
    const clear = (): void => {
      rows.clearFilters();
      focusSelectAll();
      this.turnTo(0);
    };
    return html`<span role="status">${isFiltered ? `${number(matching.length)} of ${all} ${verb}` : nothing}</span>
      ${isFiltered ? html`<button @click=${clear}>Show all</button>` : nothing}`;
  }
}
