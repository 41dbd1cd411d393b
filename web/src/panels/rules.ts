import { html, nothing, type TemplateResult } from "lit-html";
import { marker } from "../canvas/marker";
import { chooseSite } from "../commands/find";
import { setRole } from "../drawing/rules";
import { ductsIn } from "../model/ducts";
import type { Editor } from "../model/editor";
import { changeSettings } from "../model/edits";
import { hubsOf, removeHubs } from "../model/hubs";
import { type Rules, rulesOf, withRules } from "../model/rules";
import { siteName } from "../model/scenario";
import { type Selection, selectionOf } from "../model/selection";
import type { Dialogs } from "../ui/dialogs";
import { menu, removeButton } from "../ui/fields";
import { number } from "../ui/format";
import { firstOf } from "../ui/lists";
import { focusSoon } from "../ui/page";
import type { GoalView } from "./goal";
import type { LimitRules } from "./limits";

const mostHubsNamed = 8;

const failures = [
  ["node", "any one link or site failure"],
  ["edge", "any one link cut"],
] as const;

const ductRules = [
  [undefined, "only warned of"],
  ["avoid", "avoided"],
] as const;

const accepting = "Protect as far as the links allow";

/** The rules in force, each as a sentence that can be changed or removed. The others wait behind one button. */
export class RulesView {
  private isAdding = false;

  constructor(
    private readonly editor: Editor,
    private readonly limits: LimitRules,
    private readonly goal: GoalView,
    private readonly dialogs: Dialogs,
    private readonly goTo: (selection: Selection) => void,
    private readonly repaint: () => void,
  ) {}

  view(): TemplateResult {
    const { editor } = this;
    const { scenario } = editor;
    const setFailures = (connectivity: "node" | "edge"): void =>
      editor.edit(changeSettings(editor.scenario, { connectivity }));
    const accepted = html`<li><p>${accepting}</p>
      ${removeButton("Protect in full, or not at all", () => this.change({ unavoidable: undefined }))}</li>`;
    return html`${this.goal.view()}<section class="rules" aria-label="Rules">
      <header><h2>Rules</h2>
        <button id="add-rule" class="beside-title" aria-expanded=${this.isAdding} @click=${() => this.offer(!this.isAdding)}>Add a rule</button></header>
      ${this.isAdding ? this.offers() : nothing}
      <ul class="in-force" aria-label="Rules in force">
        <li><p>Protect against ${menu("Protect against", failures, scenario.connectivity ?? "node", setFailures)}</p></li>
        ${this.hubs()}${this.limits.rows()}${this.ducts()}
        ${rulesOf(scenario).unavoidable === "accept" ? accepted : nothing}
      </ul></section>`;
  }

  private change(rules: Rules): void {
    this.editor.edit(withRules(this.editor.scenario, rules));
  }

  private offer(isAdding: boolean): void {
    this.isAdding = isAdding;
    this.repaint();
    focusSoon("#add-rule");
  }

  private offers(): TemplateResult {
    const { scenario } = this.editor;
    const done = (): void => this.offer(false);
    const offer = (title: string, meaning: string, add: () => void): TemplateResult => {
      const press = (): void => {
        done();
        add();
      };
      return html`<li><button @click=${press}><span>${title}</span> <span class="note">${meaning}</span></button></li>`;
    };
    const leave = ({ key }: KeyboardEvent): void => {
      if (key === "Escape") done();
    };
    return html`<ul class="offers rows" aria-label="Rules to add" @keydown=${leave}>
      ${offer("Choose a hub", "Every site gets its routes to a hub", () => this.chooseHub())}
      ${this.goal.isShown ? nothing : offer("Choose a goal", "What a budget buys, what a share of the people costs, or what to build first", () => this.goal.reveal())}
      ${this.limits.offers(done)}
      ${
        rulesOf(scenario).ducts === "avoid"
          ? nothing
          : offer("Avoid shared ducts", "One dig cuts every link in a duct", () =>
              this.change({ ducts: "avoid" }),
            )
      }
      ${
        rulesOf(scenario).unavoidable === "accept"
          ? nothing
          : offer(accepting, "Accept the risks that no design avoids", () =>
              this.change({ unavoidable: "accept" }),
            )
      }</ul>`;
  }

  private chooseHub(): void {
    const { editor } = this;
    chooseSite("Choose a hub", editor.scenario, this.dialogs, ({ id }) =>
      setRole(editor, new Set([id]), "hub"),
    );
  }

  private hubs(): unknown {
    const { editor } = this;
    const hubs = [...hubsOf(editor.scenario)];
    if (hubs.length === 0) return nothing;
    const chip = (id: string): TemplateResult => {
      const name = siteName(editor.scenario, id);
      return html`<span class="chip"><button @click=${() => this.goTo(selectionOf([id]))}>${marker("hub")}${name}</button>
        ${removeButton(`Remove the hub ${name}`, () => editor.edit(removeHubs(editor.scenario, new Set([id]))))}</span>`;
    };
    const all = html`<button @click=${() => this.goTo(selectionOf(hubs))}>All ${number(hubs.length)}</button>`;
    const chips = (some: readonly string[]): TemplateResult =>
      html`${some.map(chip)} ${hubs.length > mostHubsNamed ? all : nothing}`;
    return html`<li><p>${hubs.length > 1 ? "Hubs" : "Hub"} ${firstOf(hubs, chips, { first: mostHubsNamed })}</p>
      <button class="icon small add" aria-label="Add a hub" title="Add a hub" @click=${() => this.chooseHub()}>+</button></li>`;
  }

  private ducts(): unknown {
    const { scenario } = this.editor;
    const { named, found } = ductsIn(scenario.links);
    const rule = rulesOf(scenario).ducts === "avoid" ? "avoid" : undefined;
    const hasNone = named.size + found.size === 0;
    if (hasNone && !rule) return nothing;
    return html`<li><p>Shared ducts are ${menu("Shared ducts are", ductRules, rule, (ducts) => this.change({ ducts }))}</p>
      ${hasNone ? html`<p class="note">There are none yet. Select links, and name their duct.</p>` : nothing}</li>`;
  }
}
