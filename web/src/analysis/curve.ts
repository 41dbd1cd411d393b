import { html, nothing, type TemplateResult } from "lit-html";
import type { Highlight } from "../canvas/style";
import { hasValues } from "../model/amounts";
import type { Editor } from "../model/editor";
import { hubsOf } from "../model/hubs";
import { rulesOf, withRules } from "../model/rules";
import { capitalised } from "../ui/format";
import { focusSoon } from "../ui/page";
import { plot } from "../ui/plot";
import { mouseOrTouch } from "../ui/touch";
import type { LiveAnswer } from "../worker/live";
import type { ValueCurve } from "../worker/protocol";
import { hasDesign, type Solved, solvedOf } from "../worker/solved";
import { curveFigures, curveSubject, type Offer, offerOf, placeOf } from "./curve-offers";
import { lackOfChoice } from "./lack-of-choice";
import { PlotPreview } from "./plot-preview";
import { PlotSearch } from "./plot-search";
import type { Tab } from "./tab";

/** The plot of value against cost. It opens in a tab's place, from the goal. */
export class CurvePage implements Tab {
  readonly name = "What the money buys";
  private readonly search: PlotSearch<ValueCurve>;
  private readonly pointing: PlotPreview;

  constructor(
    private readonly editor: Editor,
    private readonly live: LiveAnswer,
    repaint: () => void,
  ) {
    this.search = new PlotSearch(editor, curveSubject(editor, live), repaint);
    this.pointing = new PlotPreview(editor, live, repaint);
  }

  button(open: () => void): unknown {
    return this.isPossible ? html`<button class="to-plot" @click=${open}>${this.name}</button>` : nothing;
  }

  view(): TemplateResult {
    if (!this.isPossible) return html`<p class="notice">This plot needs a hub, and sites with a value.</p>`;
    const lack = lackOfChoice(this.editor, "a budget", () => focusSoon("#tab"));
    if (lack !== nothing) return lack;
    this.search.follow();
    const curve = this.search.found;
    return html`<div class="plot-page">
      ${curve?.impossible ? html`<p class="notice">No design is possible, whatever the budget. ${curve.impossible.message}</p>` : nothing}
      ${curve?.points.length ? this.plotted() : nothing}${this.search.state()}
      <div class="findings">${curve?.findings?.map((finding) => html`<p>${finding}</p>`)}</div></div>`;
  }

  preview(): Solved | undefined {
    const offer = this.pointing.among(this.offers());
    if (!offer || (this.isTheGoal(offer) && this.betterThan(offer))) return undefined;
    return this.pointing.solved(offer.answer);
  }

  highlights(): Highlight[] {
    return this.pointing.changes(this.preview());
  }

  leave(): void {
    this.pointing.point();
    this.search.hold();
  }

  private get isPossible(): boolean {
    const { scenario } = this.editor;
    return hasValues(scenario) && hubsOf(scenario).size > 0;
  }

  private offers(): Offer[] {
    return this.search.found?.points.map((point) => offerOf(this.editor.scenario, point)) ?? [];
  }

  private isTheGoal({ budget }: Offer): boolean {
    const { goal } = rulesOf(this.editor.scenario);
    return goal?.kind === "budget" && (goal.amount ?? 0) === budget;
  }

  /** The answer, if it beats a point within its budget. Its search may have had longer. */
  private betterThan({ budget, answer }: Offer): Solved | undefined {
    const { current } = this.live;
    if (!current || !hasDesign(current) || current.cost > budget) return undefined;
    const lead = (current.value ?? 0) - (answer.value ?? 0) || answer.cost - current.cost;
    return lead > 0 ? current : undefined;
  }

  private plotted(): TemplateResult {
    const { editor, live, pointing } = this;
    const { currency, valueUnit = "value" } = editor.scenario;
    const offers = this.offers();
    const pointed = pointing.among(offers);
    const present = live.current ?? live.last;
    const now = present?.gain && hasDesign(present) ? placeOf(present) : undefined;
    return plot<Offer>({
      id: "curve",
      name: "Designs, from the cheapest to the one that serves most",
      axes: { x: currency ? `Cost, ${currency}` : "Cost", y: `${capitalised(valueUnit)} served, %` },
      steps: offers,
      now,
      pointed,
      figures: (offer) => curveFigures(editor.scenario, offer),
      advice: html`<p>Drag along the curve to see each design, and ${mouseOrTouch("click", "tap")} one to adopt its budget.</p>`,
      doubt: "A hollow point is not proved, and shows its range.",
      point: pointing.point,
      pick: (offer) => this.adopt(offer),
    });
  }

  private adopt(offer: Offer): void {
    const { editor, live } = this;
    const next = withRules(editor.scenario, { goal: { kind: "budget", amount: offer.budget } });
    const provedSoFar = this.isTheGoal(offer) ? live.current?.goalBound : undefined;
    const goalBound = Math.min(offer.answer.goalBound ?? Infinity, provedSoFar ?? Infinity);
    const better = this.betterThan(offer);
    const best: Solved = better
      ? { ...better, goal: "budget", status: "feasible", bound: 0 }
      : solvedOf(next, offer.answer);
    live.adopt(next, { ...best, goalBound });
    this.pointing.point(offer);
  }
}
