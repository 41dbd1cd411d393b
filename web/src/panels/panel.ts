import { html, nothing, render, type TemplateResult } from "lit-html";
import type { Tab } from "../analysis/tab";
import type { Editor } from "../model/editor";
import { type Selection, sizeOf } from "../model/selection";
import { removeButton } from "../ui/fields";
import { element, focusSoon, isEmbedded } from "../ui/page";
import type { AnswerView } from "./answer";
import { AnswerBox } from "./answer-box";
import { Sheet } from "./sheet";

/** The side panel: the answer first, then one tab. */
export class Panel {
  active: Tab;
  private readonly sheet: Sheet;
  private readonly answer: AnswerBox;
  /** What the body was last drawn for, and the body if it has been scrolled since. */
  private subject?: Tab | Selection;
  private scrolled?: Element;
  /** The tab to go back to, while a page is open in place of the tabs. */
  private covered?: Tab;

  constructor(
    private readonly editor: Editor,
    answer: AnswerView,
    private readonly tabs: readonly [Tab, ...Tab[]],
    /** The one of them that is shown, alone, during an exercise. */
    private readonly exerciseTab: Tab,
    private readonly repaint: () => void,
  ) {
    this.active = tabs[0];
    this.sheet = new Sheet(editor, repaint);
    this.answer = new AnswerBox(editor, answer, this.sheet, repaint);
    editor.onChange((cause) => {
      if (cause !== "open") return;
      // Another tab has nothing to say of an empty scenario, and may take the clicks that would draw it.
      if (editor.scenario.nodes.length === 0) this.turnTo(tabs[0]);
      else if (this.covered) this.turnTo(this.covered);
    });
  }

  get click(): Tab["click"] {
    return this.active.click;
  }

  render(): void {
    const { inExercise } = this.editor;
    if (inExercise) this.turnTo(this.exerciseTab);
    this.sheet.followSelection();
    this.answer.render();
    const panel = element("panel");
    if (inExercise && !panel.classList.contains("in-exercise")) this.sheet.lower(); // it is done on the map
    panel.classList.toggle("in-exercise", inExercise);
    render(this.body(), panel);
    this.rewind();
  }

  /** Shows a page that has no tab of its own, until it is closed. */
  open(page: Tab): void {
    const covered = this.covered ?? this.active;
    this.turnTo(page);
    this.covered = covered;
    this.answer.shorten();
    this.sheet.raiseTo("half");
    this.repaint();
    queueMicrotask(() => element("tab").focus({ preventScroll: true }));
  }

  private turnTo(tab: Tab): void {
    if (tab !== this.active) this.active.leave?.();
    this.covered = undefined;
    this.active = tab;
  }

  private press(tab: Tab): void {
    if (tab === this.active && !this.sheet.isDown && !this.answer.fillsSheet) this.sheet.lower();
    else this.sheet.raiseTo("half");
    if (this.answer.fillsSheet) this.answer.shorten();
    this.turnTo(tab);
    this.repaint();
  }

  /** Another tab begins at its top, and so do the controls of another selection. */
  private rewind(): void {
    const { active, editor, scrolled } = this;
    const subject = active === this.tabs[0] && sizeOf(editor.selection) > 0 ? editor.selection : active;
    if (scrolled && subject !== this.subject) {
      scrolled.scrollTop = 0;
      this.scrolled = undefined;
    }
    this.subject = subject;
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
    const note = ({ target }: { target: Element }): void => {
      this.scrolled = target;
    };
    return html`<div id="tab" @scroll=${note} role=${this.covered ? "region" : "tabpanel"} aria-label=${this.active.name} tabindex="0">${this.active.view()}</div>`;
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
