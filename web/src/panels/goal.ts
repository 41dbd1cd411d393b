import { html, nothing, type TemplateResult } from "lit-html";
import { lackOfChoice } from "../analysis/lack-of-choice";
import { hasAmounts, hasWholeValues, tidied, totalValue } from "../model/amounts";
import type { Editor } from "../model/editor";
import { type Goal, rulesOf, withRules } from "../model/rules";
import { amountText, readMoney, readValue, worth } from "../ui/amounts";
import { input, menu } from "../ui/fields";
import { number } from "../ui/format";
import { readSmallNumber } from "../ui/numbers";
import { focusSoon } from "../ui/page";
import type { Toasts } from "../ui/toasts";
import type { GoalChoice } from "./goal-choice";

const goals = [
  ["cheapest", "the cheapest network"],
  ["budget", "the most value for a budget"],
  ["coverage", "the cheapest that serves enough"],
  ["profit", "the most profit"],
] as const;

const focusGoal = (): void => focusSoon(".goal select");

/** What the design is chosen for. A scenario without amounts shows it only on request. */
export class GoalView {
  private isAsked = false;
  /** A coverage is stored as an amount, and can be shown as a share of all value. */
  private isShare = true;

  constructor(
    private readonly editor: Editor,
    private readonly choice: GoalChoice,
    private readonly toasts: Toasts,
    /** Each gives the button of a page that explores the goal. */
    private readonly pageButtons: readonly (() => unknown)[],
    private readonly repaint: () => void,
  ) {
    editor.onChange((cause) => {
      if (cause === "open") [this.isAsked, this.isShare] = [false, true];
    });
  }

  get isShown(): boolean {
    const { scenario } = this.editor;
    return this.isAsked || hasAmounts(scenario) || !!rulesOf(scenario).goal || !!scenario.yearlyBudgets;
  }

  reveal(): void {
    this.isAsked = true;
    this.repaint();
    focusGoal();
  }

  view(): unknown {
    if (!this.isShown) return nothing;
    const { choice } = this;
    const { kind = "cheapest", amount = 0 } = rulesOf(this.editor.scenario).goal ?? {};
    return html`<section class="rules goal" aria-label="Goal">
      <header><h2>Goal</h2><button class="beside-title" @click=${() => choice.askForAmounts()}>Values and costs</button></header>
      <ul class="in-force">
        <li><p>Find ${menu("Find", goals, choice.pending ?? kind, (picked) => choice.choose(picked))}</p></li>
        ${kind === "budget" ? this.budget(amount) : nothing}${kind === "coverage" ? this.coverage(amount) : nothing}
      </ul>
      ${kind === "cheapest" ? nothing : lackOfChoice(this.editor, kind === "budget" ? "a budget" : "this goal", focusGoal)}${kind === "profit" ? this.lackOfMoney() : nothing}
      ${this.pageButtons.map((button) => button())}</section>`;
  }

  private setAmount(kind: Goal["kind"], amount: number | undefined): void {
    if (amount === undefined)
      throw new Error("This goal needs an amount. To have none, find the cheapest network");
    this.editor.edit(withRules(this.editor.scenario, { goal: { kind, amount } }));
  }

  private budget(amount: number): TemplateResult {
    const commit = (text: string): void => this.setAmount("budget", readMoney(this.editor.scenario, text));
    return html`<li><p>Spend at most ${input(this.toasts, { label: "Budget", value: amountText(amount), commit })}
      ${this.editor.scenario.currency}</p></li>`;
  }

  private coverage(amount: number): TemplateResult {
    const { scenario } = this.editor;
    const total = totalValue(scenario);
    const isShare = this.isShare && total > 0;
    const percent = Number(((100 * amount) / total).toFixed(2));
    const commit = (text: string): void => {
      const figure = text.replace(/%\s*$/, "");
      const isPercent = isShare || figure !== text;
      const typed = isPercent ? readSmallNumber(figure) : readValue(scenario, figure);
      if ((typed ?? 0) < 0) throw new Error(`“${text}” is below 0`);
      if (isPercent && (typed ?? 0) > 100)
        throw new Error(`“${text}” is more than 100%. For an amount, change the unit beside it`);
      this.setAmount("coverage", isPercent ? typed && Math.min(total, tidied((total * typed) / 100)) : typed);
      this.isShare = isPercent;
    };
    const units = [
      [true, "%"],
      [false, scenario.valueUnit ?? "in value"],
    ] as const;
    const setUnit = (picked: boolean): void => {
      this.isShare = picked;
      this.repaint();
    };
    const sought = hasWholeValues(scenario) ? Math.ceil(amount) : amount;
    const value = isShare ? percent : amountText(sought);
    const other = isShare ? worth(scenario, sought) : `${number(percent)}%`;
    return html`<li class=${isShare ? "share" : nothing}>
      <p>Serve at least ${input(this.toasts, { label: "Serve at least", value, numeric: true, commit })}
        ${menu("Unit of what is served", units, isShare, setUnit)}</p>
      ${total > 0 ? html`<p class="note">That is ${other}.</p>` : nothing}</li>`;
  }

  private lackOfMoney(): unknown {
    const { valueUnit, currency } = this.editor.scenario;
    if (!valueUnit || valueUnit === currency) return nothing;
    return html`<div class="notice caution"><p>Profit is value less cost, but these values count ${valueUnit}.</p>
      <button @click=${() => this.choice.askForAmounts({ isForMoney: true })}>Turn them into money</button></div>`;
  }
}
