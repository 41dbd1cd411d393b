import { html, nothing, type TemplateResult } from "lit-html";
import type { DrawnPhase } from "../canvas/picture";
import type { Editor } from "../model/editor";
import { changeSettings } from "../model/edits";
import { amountText, readMoney } from "../ui/amounts";
import { input, removeButton } from "../ui/fields";
import { isTyping } from "../ui/page";
import type { Toasts } from "../ui/toasts";
import type { Client } from "../worker/client";
import type { LiveAnswer } from "../worker/live";
import { drawnPhase, type Phased, phasedOf, phaseFigures } from "./phases-found";
import { designOf, noDesign, Query } from "./query";
import type { Tab } from "./tab";

/** As solver.MostYears. A longer list would be kept, but not taken for budgets. */
const mostYears = 100;

/** The yearly budgets, and the design year by year. It opens in a tab's place, from the goal. */
export class PhasesPage implements Tab {
  readonly name = "What to build first";
  private readonly query: Query<Phased>;
  /** It stays while the next is worked out, so that nothing jumps. */
  private last?: Phased;
  private position = 0;
  private isOpen = false;

  constructor(
    private readonly editor: Editor,
    private readonly live: LiveAnswer,
    private readonly solver: Client,
    private readonly toasts: Toasts,
    private readonly repaint: () => void,
  ) {
    this.query = new Query(repaint);
    editor.onChange((cause) => {
      if (cause === "open") [this.last, this.position] = [undefined, 0];
    });
    addEventListener("keydown", (event) => this.press(event));
  }

  button(open: () => void): TemplateResult {
    return html`<button class="to-plot" @click=${open}>${this.name}</button>`;
  }

  view(): TemplateResult {
    this.isOpen = true;
    const isCurrent = this.follow();
    const { budgets, last } = this;
    const rest = last?.phases.find((phase) => phase.unfunded);
    return html`<div class="phases" aria-busy=${last !== undefined && !isCurrent}>
      ${this.stepper()}${last ? html`<p class="note">${last.caveat}</p>` : nothing}
      <ol aria-label="Years">${[...budgets, undefined].map((budget, year) => this.year(budget, year))}
        ${rest && last ? html`<li aria-current=${this.shown === last.phases.length - 1}>${this.figures(last.phases.length - 1)}</li>` : nothing}</ol></div>`;
  }

  phase(): DrawnPhase | undefined {
    return this.last && drawnPhase(this.last, this.shown);
  }

  leave(): void {
    this.isOpen = false;
    this.last = undefined;
    this.query.cancel();
  }

  private get budgets(): readonly number[] {
    return this.editor.scenario.yearlyBudgets ?? [];
  }

  /** An edit can leave the position beyond the last phase. */
  private get shown(): number {
    return Math.min(this.position, (this.last?.phases.length ?? 1) - 1);
  }

  /** It returns whether the phases are those of the scenario as it is. */
  private follow(): boolean {
    const { scenario } = this.editor;
    const design = designOf(this.live);
    if (!design || this.budgets.length === 0) {
      this.query.cancel();
      if (this.budgets.length === 0 || this.live.search !== "running") this.last = undefined;
      return false;
    }
    const found = this.query.ask([scenario, design], async (signal) =>
      phasedOf(scenario, await this.solver.call("phases", { scenario, signal, params: { design } })),
    );
    if (found || this.query.hasFailed) this.last = found?.phases.length ? found : undefined;
    return found !== undefined;
  }

  private goTo(position: number): void {
    this.position = Math.max(0, Math.min(position, (this.last?.phases.length ?? 1) - 1));
    this.repaint();
  }

  /** On the canvas the arrows move between sites. */
  private press(event: KeyboardEvent): void {
    const { key, target } = event;
    if (!this.isOpen || !this.last || isTyping(event) || event.altKey || event.ctrlKey || event.metaKey)
      return;
    const { shown } = this;
    const anywhere: Record<string, number> = { PageUp: shown - 1, PageDown: shown + 1 };
    const inPanel = { ...anywhere, ArrowLeft: shown - 1, ArrowRight: shown + 1, Home: 0, End: Infinity };
    const keys: Record<string, number> =
      target instanceof Element && target.closest("#panel") ? inPanel : anywhere;
    const position = keys[key];
    if (position === undefined) return;
    event.preventDefault();
    this.goTo(position);
  }

  private stepper(): TemplateResult {
    const { last, shown } = this;
    const phase = last?.phases[shown];
    if (this.budgets.length === 0)
      return html`<p>Give each year a budget. Every year then serves as much of this design as it can.</p>`;
    if (!last || !phase) return designOf(this.live) ? this.query.waiting() : noDesign(this.live);
    // A button that is disabled would drop the keyboard's focus.
    const step = (label: string, sign: string, to: number): TemplateResult =>
      html`<button aria-label=${label} title=${label} aria-disabled=${!last.phases[to]} @click=${() => this.goTo(to)}>${sign}</button>`;
    return html`<div class="turner">${step("Earlier phase", "‹", shown - 1)}
      <p role="status"><strong>${phase.unfunded ? "With what is unfunded" : phase.name}</strong> <span>${phaseFigures(last.scenario, phase).served}</span></p>
      ${step("Later phase", "›", shown + 1)}</div>`;
  }

  /** The last one has no budget yet. */
  private year(budget: number | undefined, year: number): TemplateResult {
    const name = `Year ${year + 1}`;
    const field = input(this.toasts, {
      label: `Budget of year ${year + 1}`,
      value: budget === undefined ? undefined : amountText(budget),
      placeholder: year === 0 ? "such as 10 million" : "another budget",
      commit: (text) => this.setBudget(year, readMoney(this.editor.scenario, text)),
    });
    const isPhased = budget !== undefined && this.last?.phases[year]?.year !== undefined;
    return html`<li aria-current=${isPhased && year === this.shown}>
      <div class="budget"><label><span>${name}</span>${field}</label><span>${this.editor.scenario.currency}</span>
        ${budget === undefined ? nothing : removeButton(`Remove year ${year + 1}`, () => this.setBudget(year, undefined))}</div>
      ${isPhased ? this.figures(year) : nothing}</li>`;
  }

  private figures(position: number): unknown {
    const { last } = this;
    const phase = last?.phases[position];
    if (!last || !phase) return nothing;
    const { cost, unspent, served, sites } = phaseFigures(last.scenario, phase);
    return html`<button class="figures" title="Show on the map" @click=${() => this.goTo(position)}>
      <span>${phase.unfunded ? html`<strong>${phase.name}</strong>` : "Spends"} ${cost}</span><span class="note">${unspent}</span>
      <span>${phase.unfunded ? "With it, " : ""}${served}</span><span class="note">${sites}</span>
      <progress aria-hidden="true" max="100" value=${phase.percent}></progress>
      ${phase.remark ? html`<span class="remark">${phase.remark}</span>` : nothing}</button>`;
  }

  private setBudget(year: number, budget: number | undefined): void {
    const budgets = this.budgets.toSpliced(year, 1, ...(budget === undefined ? [] : [budget]));
    if (budgets.length > mostYears) throw new Error(`There can be budgets for at most ${mostYears} years`);
    if (budget === undefined && year === this.budgets.length) return;
    if (budget !== undefined) this.position = year;
    const yearlyBudgets = budgets.length > 0 ? budgets : undefined;
    this.editor.edit(changeSettings(this.editor.scenario, { yearlyBudgets }));
  }
}
