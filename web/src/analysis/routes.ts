import { html, nothing, type TemplateResult } from "lit-html";
import type { Highlight } from "../canvas/style";
import type { Editor } from "../model/editor";
import { keysAt, siteName } from "../model/scenario";
import { type Selection, selectionOf } from "../model/selection";
import { span } from "../ui/format";
import type { Client } from "../worker/client";
import type { LiveAnswer } from "../worker/live";
import type { Methods, Route, Routes } from "../worker/protocol";
import { designOf, noDesign, Query } from "./query";
import type { Tab } from "./tab";

export class RoutesTab implements Tab {
  readonly name = "Routes";
  private readonly query: Query<Methods["routes"]["reply"]>;

  constructor(
    private readonly editor: Editor,
    private readonly live: LiveAnswer,
    private readonly solver: Client,
    private readonly goTo: (selection: Selection) => void,
    repaint: () => void,
  ) {
    this.query = new Query(repaint);
  }

  view(): TemplateResult {
    const { scenario, selection } = this.editor;
    const design = designOf(this.live);
    if (!design) {
      this.leave();
      return noDesign(this.live);
    }
    const params = { design, sites: [...selection.sites].slice(-2) };
    const found = this.query.ask([design, selection], (signal) =>
      this.solver.call("routes", { scenario, params, signal }),
    );
    if (!found) return this.query.waiting();
    const shown = this.shown();
    return html`${shown ? this.pair(shown, !found.selected) : nothing}
      <p class="note">Select a site to see its routes from the hub, or two sites for those between them.</p>
      ${found.longest.length > 0 ? html`<h2>Longest backup routes</h2>` : nothing}
      <ul class="rows">${found.longest.map(
        ({ to, backup }) => html`<li><button @click=${() => this.goTo(selectionOf([to]))}>
          <span>${siteName(scenario, to)}</span><span class="note">${backup ? span(backup) : "none"}</span></button></li>`,
      )}</ul>`;
  }

  highlights(): Highlight[] {
    const { primary, backup } = this.shown() ?? {};
    const links = (route?: Route): number[] => keysAt(this.editor.scenario, route?.links ?? []);
    return [
      { colour: "good", links: links(primary) },
      { colour: "violet", links: links(backup) },
    ];
  }

  leave(): void {
    this.query.cancel();
  }

  private shown(): Routes | undefined {
    return this.query.value?.selected ?? this.query.value?.longest[0];
  }

  private pair({ from, to, primary, backup }: Routes, isLongest: boolean): TemplateResult {
    const name = (id: string): string => siteName(this.editor.scenario, id);
    const path = ({ sites, via = sites.map(name) }: Route): string =>
      (via.length > 30 ? [...via.slice(0, 12), "…", ...via.slice(-12)] : via).join(" – ");
    const one = (title: string, colour: string, route?: Route): TemplateResult =>
      html`<div class="route ${colour}"><p><b>${title}</b> ${route ? span(route) : "none"}</p><p class="note">${route && path(route)}</p></div>`;
    return html`<h2>${isLongest ? "Longest backup: " : ""}${primary?.via?.[0] ?? name(from)} to ${primary?.via?.at(-1) ?? name(to)}</h2>
      ${one("Primary", "good", primary)}${one("Backup", "violet", backup)}`;
  }
}
