import { html, nothing, render, type TemplateResult } from "lit-html";
import type { Tab } from "../analysis/tab";
import type { Editor } from "../model/editor";
import { removeButton } from "../ui/fields";
import { element, focusSoon, isEmbedded } from "../ui/page";
import type { AnswerView } from "./answer";

/** The side panel: the answer first, then one tab. */
export class Panel {
  active: Tab;
  /** On a phone the panel lies below the canvas, and can fold down to the answer. */
  private isFolded = true;
  /** The tab to go back to, while a page is open in place of the tabs. */
  private covered?: Tab;

  constructor(
    private readonly editor: Editor,
    private readonly answer: AnswerView,
    private readonly tabs: readonly [Tab, ...Tab[]],
    /** The one of them that is shown, alone, during an exercise. */
    private readonly exerciseTab: Tab,
    /** It is told just before the panel grows over the canvas. */
    private readonly onUnfold: () => void,
    private readonly repaint: () => void,
  ) {
    this.active = tabs[0];
    editor.onChange((cause) => {
      if (cause === "open" && this.covered) this.turnTo(this.covered);
    });
  }

  get click(): Tab["click"] {
    return this.active.click;
  }

  render(): void {
    const { inExercise } = this.editor;
    if (inExercise) this.turnTo(this.exerciseTab);
    this.answer.render(element("result"));
    const panel = element("panel");
    panel.classList.toggle("folded", this.isFolded);
    const [details, body] = [this.answer.details(), this.body()];
    // The details change their height with each answer, which must not move a page under the pointer.
    render(this.covered ? html`${body}${details}` : html`${details}${body}`, panel);
  }

  /** Shows a page that has no tab of its own, until it is closed. */
  open(page: Tab): void {
    const covered = this.covered ?? this.active;
    this.turnTo(page);
    this.covered = covered;
    this.repaint();
    queueMicrotask(() => element("tab").focus({ preventScroll: true }));
  }

  private turnTo(tab: Tab): void {
    if (tab !== this.active) this.active.leave?.();
    this.covered = undefined;
    this.active = tab;
    this.isFolded = false;
  }

  private press(tab: Tab): void {
    const wasFolded = this.isFolded;
    if (tab === this.active) this.isFolded = !wasFolded;
    else this.turnTo(tab);
    this.repaint();
    if (wasFolded) this.onUnfold();
  }

  private body(): TemplateResult | typeof nothing {
    if (this.editor.inExercise) return this.activeView();
    if (isEmbedded) return nothing;
    return html`${this.covered ? this.pageTitle(this.covered) : this.tabList()}${this.activeView()}`;
  }

  private pageTitle(covered: Tab): TemplateResult {
    const close = (): void => {
      this.press(covered);
      focusSoon("[role=tab][aria-selected=true]");
    };
    return html`<div class="page-title"><h2>${this.active.name}</h2>
      ${removeButton(`Back to ${covered.name}`, close)}</div>`;
  }

  private activeView(): TemplateResult {
    return html`<div id="tab" role=${this.covered ? "region" : "tabpanel"} aria-label=${this.active.name} tabindex="0">${this.active.view()}</div>`;
  }

  private tabList(): TemplateResult {
    const arrow = ({ key, currentTarget }: KeyboardEvent & { currentTarget: HTMLElement }): void => {
      const by = { ArrowRight: 1, ArrowLeft: this.tabs.length - 1 }[key];
      if (!by) return;
      const next = (this.tabs.indexOf(this.active) + by) % this.tabs.length;
      this.press(this.tabs[next] as Tab);
      currentTarget.querySelectorAll("button")[next]?.focus();
    };
    const button = (tab: Tab): TemplateResult => {
      const isActive = tab === this.active;
      return html`<button role="tab" aria-selected=${isActive} aria-controls="tab" tabindex=${isActive ? 0 : -1}
        @click=${() => this.press(tab)}>${tab.name}</button>`;
    };
    return html`<div role="tablist" aria-label="Details" @keydown=${arrow}>${this.tabs.map(button)}</div>`;
  }
}
