import { html, nothing, type TemplateResult } from "lit-html";
import type { Highlight } from "../canvas/style";
import type { Editor } from "../model/editor";
import { hubsOf } from "../model/hubs";
import { keysAt, siteName } from "../model/scenario";
import { type Selection, selectionOf } from "../model/selection";
import { distance, span } from "../ui/format";
import { heldList } from "../ui/held-list";
import { firstOf } from "../ui/lists";
import type { Client } from "../worker/client";
import type { LiveAnswer } from "../worker/live";
import type { JudgedLimit, LimitKind, Methods, Route, Routes } from "../worker/protocol";
import { backupHighlights } from "./backup";
import { ListQuery } from "./list-query";
import { designOf, noDesign } from "./query";
import type { Tab } from "./tab";

const longestListed = 10;
const mostStops = 30;

type Found = Methods["routes"]["reply"];

export class RoutesTab implements Tab {
  readonly name = "Routes";
  private readonly query: ListQuery<Found>;
  /** It stays while only the selection changes, so that a pressed row keeps its place and the focus. */
  private last?: { design: number[]; found: Found };
  /** The limit whose route is drawn in place of the two. */
  private pressed?: LimitKind;

  constructor(
    private readonly editor: Editor,
    private readonly live: LiveAnswer,
    private readonly solver: Client,
    private readonly goTo: (selection: Selection) => void,
    private readonly repaint: () => void,
  ) {
    this.query = new ListQuery(repaint, longestListed);
  }

  view(): TemplateResult {
    const { scenario, selection } = this.editor;
    const design = designOf(this.live);
    if (!design) {
      this.leave();
      return noDesign(this.live);
    }
    const params = { design, sites: [...selection.sites].slice(-2), most: this.query.most };
    const fresh = this.query.ask([design, selection], (signal) =>
      this.solver.call("routes", { scenario, params, signal }),
    );
    if (fresh) this.last = { design, found: fresh };
    if (this.last?.design !== design || this.query.hasFailed) this.last = undefined;
    if (!this.last) return this.query.waiting();
    const { found } = this.last;
    const shown = this.shown();
    const row = ({ to, backup }: Routes): TemplateResult =>
      html`<li><button @click=${() => this.goTo(selectionOf([to]))}>
        <span>${siteName(scenario, to)}</span><span class="note">${backup ? span(backup) : "none"}</span></button></li>`;
    const text = html`${shown ? this.pair(shown, !found.selected) : nothing}
      <p class="note">Select a site to see its routes from the ${hubsOf(scenario).size > 1 ? "hubs" : "hub"}, or two sites for those between them.</p>`;
    const list = html`${found.longest.length > 0 ? html`<h2>Longest backup routes</h2>` : nothing}
      ${this.otherMeasure(found.longest[0])}
      ${firstOf(found.longest, (some) => html`<ul class="rows">${some.map(row)}</ul>`, this.query.cut(found.count))}`;
    return heldList(text, list);
  }

  highlights(): Highlight[] {
    const { scenario } = this.editor;
    const { primary, backup, limits } = this.shown() ?? {};
    const links = (route?: Route): number[] => keysAt(scenario, route?.links ?? []);
    const judged = limits?.find(({ limit }) => limit === this.pressed)?.by;
    if (judged) return backupHighlights(scenario, judged);
    return [
      { colour: "good", links: links(primary) },
      { colour: "violet", links: links(backup) },
    ];
  }

  leave(): void {
    this.query.cancel();
    this.pressed = this.last = undefined;
  }

  private shown(): Routes | undefined {
    return this.last?.found.selected ?? this.last?.found.longest[0];
  }

  private pair(
    { from, to, primary, backup, notes = [], limits = [] }: Routes,
    isLongest: boolean,
  ): TemplateResult {
    const one = (title: string, colour: string, route?: Route): TemplateResult =>
      html`<div class="route ${colour}"><p><b>${title}</b> ${route ? span(route) : "none"}</p><p class="note">${route && this.path(route)}</p></div>`;
    const start = (route?: Route): string => route?.via?.[0] ?? this.nameOf(route?.sites[0] ?? from);
    const starts =
      backup && backup.sites[0] !== from ? `${start(primary)} and ${start(backup)}` : start(primary);
    return html`<h2>${isLongest ? "Longest backup: " : ""}${starts} to ${primary?.via?.at(-1) ?? this.nameOf(to)}</h2>
      ${one("Primary", "good", primary)}${one("Backup", "violet", backup)}
      ${notes.map((note) => html`<p class="notice">${note}</p>`)}
      ${limits.length > 0 ? html`<h2>Limits</h2><ul class="rows">${limits.map((limit) => this.limit(limit))}</ul>` : nothing}`;
  }

  private limit({ limit, title, message, met, by }: JudgedLimit): TemplateResult {
    const isPressed = limit === this.pressed;
    const press = (): void => {
      this.pressed = isPressed ? undefined : limit;
      this.repaint();
    };
    return html`<li><button aria-pressed=${isPressed} title="Show the route that this limit is judged by" @click=${press}>
      <span>${title}</span><b class=${met ? "good" : "bad"}>${met ? "met" : "missed"}</b><span class="note">${message}</span></button>
      ${isPressed && by.route ? html`<div class="route violet"><p class="note">${this.path(by.route)}</p></div>` : nothing}</li>`;
  }

  /** The headline and the limits go by another measure, and would otherwise seem to contradict the list. */
  private otherMeasure(longest?: Routes): TemplateResult | typeof nothing {
    const [worst, listed] = [this.live.steady?.worstBackup?.km, longest?.backup?.km];
    const differs = worst !== undefined && listed !== undefined && distance(worst) !== distance(listed);
    if (!differs && !longest?.limits) return nothing;
    return html`<p class="note">Each keeps clear of the whole primary route. The best route after one failure can be shorter,
      and is what limits and the worst backup go by.</p>`;
  }

  /** A long one is cut in the middle, as both ends matter. */
  private path({ sites, via = sites.map((id) => this.nameOf(id)) }: Route): unknown {
    const stops = ({ length }: readonly string[]): string =>
      (length < via.length ? [...via.slice(0, length / 2), "…", ...via.slice(-length / 2)] : via).join(" – ");
    return firstOf(via, stops, { first: mostStops });
  }

  private nameOf(id: string): string {
    return siteName(this.editor.scenario, id);
  }
}
