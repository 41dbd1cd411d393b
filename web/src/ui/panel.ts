import { html, nothing, render, type TemplateResult } from "lit-html";
import { CompareTab } from "../analysis/compare";
import { FailuresTab } from "../analysis/failures";
import { LearnTab } from "../analysis/learn";
import { PricesTab } from "../analysis/prices";
import { RoutesTab } from "../analysis/routes";
import type { App } from "../app";
import { element } from "../assets";
import type { Highlight } from "../canvas/style";
import type { Selection } from "../model/selection";
import { AnswerView } from "./answer";
import { inspector } from "./inspector";

/** A tab computes only while it is shown. */
export interface Tab {
  name: string;
  view(): unknown;
  highlights?(): Highlight[];
  /** If set, a click on the canvas goes here and selects nothing. */
  click?: (hit: Selection) => void;
  leave?(): void;
}

/** The side panel: the answer first, then one tab. */
export class Panel {
  readonly learn: LearnTab;
  private readonly answer: AnswerView;
  private readonly tabs: Tab[];
  private active: Tab;
  /** On a phone the panel lies below the canvas, and can fold down to the answer. */
  private isFolded = true;

  constructor(private readonly app: App) {
    this.answer = new AnswerView(app);
    this.learn = new LearnTab(app);
    this.active = { name: "Edit", view: () => inspector(app) };
    this.tabs = [
      this.active,
      new RoutesTab(app),
      new FailuresTab(app),
      new PricesTab(app),
      new CompareTab(app),
      this.learn,
    ];
  }

  get isTrying(): boolean {
    return this.learn.trial.isOn;
  }

  get takesClicks(): boolean {
    return this.active.click !== undefined;
  }

  show(tab: Tab): void {
    if (tab !== this.active) this.active.leave?.();
    this.isFolded = tab === this.active && !this.isFolded;
    this.active = tab;
    this.app.repaint();
  }

  takeClick(hit?: Selection): boolean {
    if (hit) this.active.click?.(hit);
    this.app.repaint();
    return this.takesClicks;
  }

  highlights(): Highlight[] {
    return this.active.highlights?.() ?? [];
  }

  /** The links to draw in place of the answer, while a student picks them or the algorithm is shown. */
  ownDesign(): ReadonlySet<number> | undefined {
    return this.active === this.learn ? this.learn.design() : undefined;
  }

  render(): void {
    this.answer.render(element("result"));
    element("panel").classList.toggle("folded", this.isFolded && !this.isTrying);
    const body = (): TemplateResult =>
      html`<div id="tab" role="tabpanel" aria-label=${this.active.name} tabindex="0">${this.active.view()}</div>`;
    const rest = this.isTrying ? body() : this.app.isEmbedded ? nothing : html`${this.tabList()}${body()}`;
    render(html`${this.answer.details()}${rest}`, element("panel"));
  }

  private tabList(): TemplateResult {
    const arrow = ({ key, currentTarget }: KeyboardEvent & { currentTarget: HTMLElement }): void => {
      const by = { ArrowRight: 1, ArrowLeft: this.tabs.length - 1 }[key];
      if (!by) return;
      const next = (this.tabs.indexOf(this.active) + by) % this.tabs.length;
      this.show(this.tabs[next] as Tab);
      currentTarget.querySelectorAll("button")[next]?.focus();
    };
    return html`<div role="tablist" aria-label="Details" @keydown=${arrow}>${this.tabs.map(
      (
        tab,
      ) => html`<button role="tab" aria-selected=${tab === this.active} aria-controls="tab" tabindex=${tab === this.active ? 0 : -1}
        @click=${() => this.show(tab)}>${tab.name}</button>`,
    )}</div>`;
  }
}
