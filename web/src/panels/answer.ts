import { html, nothing, render, type TemplateResult } from "lit-html";
import { BillView } from "../analysis/bill";
import { Query } from "../analysis/query";
import { valueChange } from "../analysis/value";
import { priceByLength } from "../drawing/actions";
import type { InlineField } from "../drawing/inline";
import { hasValues, tidied } from "../model/amounts";
import type { Editor } from "../model/editor";
import { keysAt } from "../model/scenario";
import { type Selection, selectionOf } from "../model/selection";
import { count, distance, messageOf, money, number, rounded, sentence, signed } from "../ui/format";
import { element, isEmbedded } from "../ui/page";
import { type Client, Refusal } from "../worker/client";
import type { LiveAnswer, Solved } from "../worker/live";
import type { Fix, ReasonKind } from "../worker/protocol";
import { hasDesign } from "../worker/solved";
import { withFix } from "./fixes";
import { boundOf, gainOf } from "./gain";
import { type GoalRemedies, lackOf, missesGoal } from "./goal-remedies";
import type { OverviewView } from "./overview";
import { searchState } from "./search";
import { unreached } from "./unreached";

const verdicts: Partial<Record<ReasonKind, string>> = {
  budget: "The budget is too small",
  coverage: "That much cannot be served",
};

/** The top of the panel: the cost and its proof, or why there is none and what to do about it. */
export class AnswerView {
  private readonly fixes: Query<Fix[]>;
  private readonly bill: BillView;

  constructor(
    private readonly editor: Editor,
    private readonly live: LiveAnswer,
    private readonly solver: Client,
    private readonly inline: InlineField,
    private readonly goTo: (selection: Selection) => void,
    private readonly overview: OverviewView,
    private readonly goalRemedies: GoalRemedies,
    repaint: () => void,
  ) {
    this.fixes = new Query(repaint);
    this.bill = new BillView(editor, live, solver, repaint);
  }

  /** Fills the live region. */
  render(region: HTMLElement): void {
    this.describe(region);
    region.ariaBusy = String(this.status() === "solving");
    render(html`<p class="title">${this.editor.scenario.name}</p>${this.headline()}`, region);
  }

  /** Sets the region's data, which always describe the open scenario. No style reads them, so this asks for no frame. */
  describe(region: HTMLElement): void {
    const answer = this.editor.hidesAnswer ? undefined : this.live.settled;
    region.dataset.status = this.status();
    for (const name of ["cost", "value"] as const) {
      if (answer && hasDesign(answer) && answer[name] !== undefined)
        region.dataset[name] = String(answer[name]);
      else delete region.dataset[name];
    }
  }

  search(): unknown {
    return this.editor.inExercise ? nothing : searchState(this.live);
  }

  details(): TemplateResult | typeof nothing {
    const { editor, live } = this;
    const { current, error } = live;
    const elsewhere = isEmbedded
      ? html`<a href=${location.href.replace("/embed/", "/s/")} target="_blank">Open in Twinpath</a>`
      : nothing;
    if (editor.inExercise) return nothing;
    return html`<div class="details">
      ${this.overview.view()}
      ${current && !editor.inGesture ? unreached(editor.scenario, this.goTo) : nothing}
      ${error ? this.remedy(error) : nothing}${editor.canDraw ? this.goalRemedies.view() : nothing}
      ${current?.reason && !missesGoal(current) && !isEmbedded ? this.waysOut() : nothing}
      ${current?.notices.map((notice) => html`<p class="notice">${notice}</p>`)}${elsewhere}
      ${isEmbedded ? nothing : this.bill.view()}
    </div>`;
  }

  private status(): string {
    const { editor, live } = this;
    if (editor.hidesAnswer) return "hidden";
    if (live.error) return "error";
    return live.settled?.status ?? "solving";
  }

  private headline(): TemplateResult {
    const { editor, live } = this;
    const { current, last, error } = live;
    if (editor.inExercise) return this.exerciseHeadline();
    const trouble = (title: string, text: string): TemplateResult =>
      html`<p class="cost bad">${title}</p><p>${text}</p>`;
    if (error) return trouble("No answer yet", lackOf(editor.scenario) ?? messageOf(error));
    if (current?.reason)
      return trouble(verdicts[current.reason.kind] ?? "No design is possible", current.reason.message);
    if (current?.status === "unknown")
      return trouble("Not known yet", "The budget may or may not be enough.");
    if (editor.isOpen && editor.scenario.nodes.length < 2 && !current?.cost)
      return html`<p class="cost empty">Nothing to connect yet</p><p class="note">The cost appears once two sites are linked.</p>`;
    if (current) return this.costOf(current);
    return html`<p class="cost stale" aria-hidden="true">${last ? this.total(last) : "…"}${this.change()}</p><p class="proof note">Solving…</p>
      ${last?.gain && hasValues(editor.scenario) ? html`<div class="stale" aria-hidden="true">${gainOf(editor.scenario, last)}</div>` : nothing}
      ${last ? html`<p class="size note" aria-hidden="true">${this.size(last)}</p>` : nothing}`;
  }

  /** It keeps its height, as the exercise's buttons are below it. */
  private exerciseHeadline(): TemplateResult {
    const answer = this.editor.hidesAnswer ? undefined : this.live.current;
    const title = answer ? (hasDesign(answer) ? this.total(answer) : "No design") : "Try it yourself";
    return html`<p class="cost">${title}</p><p class="note">${answer ? "That is the answer." : "The answer is hidden."}</p>`;
  }

  private total({ cost }: Solved): string {
    const { scenario } = this.editor;
    return rounded(scenario, cost) ?? money(scenario, cost);
  }

  /** How large the design is, after the exact cost if the headline rounds it. */
  private size({ cost, design, sites, newKm, gain }: Solved): TemplateResult[] {
    const { scenario } = this.editor;
    const extent = scenario.drops ? count(sites ?? 0, "site") : count(design.length, "link");
    const parts = [
      rounded(scenario, cost) && money(scenario, cost),
      gain ? `${number(gain.servedSites)} of ${count(gain.valuedSites, "site")}` : extent,
      newKm && `${distance(newKm)} new`,
    ];
    return parts.filter(Boolean).map((part, i) => html`${i > 0 ? " · " : ""}<span>${part}</span>`);
  }

  private costOf(answer: Solved): TemplateResult {
    const { status, proof } = answer;
    const { editor } = this;
    const isProved = status === "optimal";
    return html`<p class="cost">${this.total(answer)}
        ${this.change()}</p>
      <p class="proof"><strong class=${isProved ? "good" : nothing}>${isProved ? "✓ " : ""}${sentence(proof).slice(0, -1)}</strong></p>
      ${gainOf(editor.scenario, answer)}
      <p class="size note">${this.size(answer)}</p>
      ${isProved ? nothing : html`<p class="note">${boundOf(editor.scenario, answer)}</p>`}`;
  }

  /** What the last edit did to the value and the cost. */
  private change(): TemplateResult | typeof nothing {
    const { scenario } = this.editor;
    const { difference } = this.live;
    const [value, cost] = [tidied(difference?.value ?? 0), tidied(difference?.cost ?? 0)];
    if (!value && !cost) return nothing;
    return html`<span class="change">
      ${value ? html`<span class="of-value ${value < 0 ? "bad" : "good"}">${valueChange(scenario, value)}</span>` : nothing}
      ${cost ? html`<span class=${cost < 0 ? "good" : "bad"}>${signed(scenario, cost)}</span>` : nothing}</span>`;
  }

  private remedy(error: Error): TemplateResult {
    const { editor } = this;
    if (!(error instanceof Refusal))
      return html`<button @click=${() => this.live.solve()}>Try again</button>`;
    const keys = keysAt(editor.scenario, error.linksWithoutCost ?? []);
    if (keys.length === 0 || !editor.canDraw) return html``;
    const type = (): void => {
      this.goTo(selectionOf([], keys.slice(0, 1)));
      this.inline.open();
    };
    return html`<button @click=${type}>Type a cost</button> <button @click=${() => priceByLength(editor, new Set(keys))}>Price by length</button>`;
  }

  private waysOut(): TemplateResult {
    const { editor, solver } = this;
    const { scenario } = editor;
    const fixes = this.fixes.ask([scenario], (signal) =>
      solver.call("fixes", { scenario, params: {}, signal }),
    );
    const apply = (fix: Fix): void => {
      element("tab").focus({ preventScroll: true }); // the button goes with the bottleneck
      editor.edit(withFix(scenario, fix));
    };
    return html`<ul class="fixes" aria-label="Ways out">${fixes?.map(
      (fix) => html`<li><button @click=${() => apply(fix)}>${fix.message}
        ${fix.feasible ? nothing : html`<span class="note">Other bottlenecks remain.</span>`}</button></li>`,
    )}</ul>`;
  }
}
