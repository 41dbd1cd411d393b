import { html, nothing, type TemplateResult } from "lit-html";
import type { Highlight } from "../canvas/style";
import type { Editor } from "../model/editor";
import { rulesOf } from "../model/rules";
import { indicesOf } from "../model/scenario";
import type { Selection } from "../model/selection";
import { firstPicks, type Study, toggledPicks } from "../model/study";
import { isEmbedded } from "../ui/page";
import type { Toasts } from "../ui/toasts";
import { mouseOrTouch } from "../ui/touch";
import type { Client } from "../worker/client";
import type { LiveAnswer } from "../worker/live";
import type { AuditReply } from "../worker/protocol";
import { bottleneck } from "./bottleneck";
import { onClaim, onPicks, sideBySide } from "./exercise-verdict";
import { figuresOf } from "./figures";
import { Query } from "./query";

/** A student picks links, or says that no design is possible, while the answer is hidden. */
export class Exercise {
  private readonly query: Query<AuditReply>;
  /** Those of the last verdict, which keep their place on screen while the next is awaited. */
  private requirements = "";
  private withdrawUndo?: () => void;

  constructor(
    private readonly editor: Editor,
    private readonly live: LiveAnswer,
    private readonly solver: Client,
    private readonly toasts: Toasts,
    repaint: () => void,
  ) {
    this.query = new Query(repaint);
    editor.onChange((cause) => {
      if (cause !== "amend") this.withdrawUndo?.();
    });
  }

  readonly toggle = (hit: Selection): void => {
    const { scenario, study } = this.editor;
    if (!study.picks || hit.links.size === 0) return;
    this.editor.changeStudy({ picks: toggledPicks(scenario, study.picks, hit), saysImpossible: false });
  };

  highlights(): Highlight[] {
    const { scenario, study } = this.editor;
    if (!study.showsAnswer && !study.saysImpossible) return bottleneck(scenario, this.query.value?.reason);
    return bottleneck(scenario, this.live.current?.reason);
  }

  view(): TemplateResult {
    const { scenario, study } = this.editor;
    const verdict = this.audit();
    if (verdict) this.requirements = verdict.requirements;
    return html`<div class="exercise ${this.isBegun ? "begun" : ""}">${this.actions()}
      <p class="task">${mouseOrTouch("Click", "Tap")} links to build them${rulesOf(scenario).goal ? "" : ", as cheaply as you can"}. ${this.requirements}</p>
      <div role="status" class=${study.showsAnswer || study.saysImpossible ? "answered" : nothing}>${this.judgement(verdict)}</div></div>`;
  }

  private get isBegun(): boolean {
    const { scenario, study } = this.editor;
    return study.picks?.size !== firstPicks(scenario).size;
  }

  /** The editor's Undo does not reach the picks, so a step that drops them offers its own. */
  private dropPicks(step: () => void): void {
    const { picks } = this.editor.study;
    const undo = (): void => {
      this.withdrawUndo?.();
      this.editor.startExercise();
      this.editor.changeStudy({ picks });
    };
    if (this.isBegun)
      this.withdrawUndo = this.toasts.say("Your picks are cleared.", { label: "Bring them back", run: undo });
    step();
  }

  private audit(): AuditReply | undefined {
    const { scenario, study } = this.editor;
    const { picks = [] } = study;
    const { steady } = this.live;
    return this.query.ask([scenario, steady, picks], (signal) => {
      const params = { design: indicesOf(scenario, picks), best: steady && figuresOf(steady) };
      return this.solver.call("audit", { scenario, signal, params });
    });
  }

  private judgement(verdict?: AuditReply): TemplateResult {
    const { scenario, study } = this.editor;
    const answer = this.live.current;
    if (!verdict) return this.query.waiting();
    if (study.showsAnswer) return sideBySide(scenario, study, verdict, answer);
    return study.saysImpossible ? onClaim(answer) : onPicks(scenario, verdict);
  }

  /** They are the same whether or not a design is possible. */
  private actions(): TemplateResult {
    const { editor } = this;
    const { showsAnswer = false, saysImpossible = false } = editor.study;
    const button = (label: string, press: () => void, isPressed?: boolean): TemplateResult =>
      html`<button aria-pressed=${isPressed ?? nothing} @click=${press}>${label}</button>`;
    const change = (next: Partial<Study>) => (): void => editor.changeStudy(next);
    const leave = isEmbedded
      ? nothing
      : button("Leave the exercise", () => this.dropPicks(change({ picks: undefined })));
    return html`<div class="exercise-buttons">
      ${button("It cannot be done", change({ saysImpossible: !saysImpossible }), saysImpossible)}
      ${button(showsAnswer ? "Back to trying" : "Show the answer", change({ showsAnswer: !showsAnswer }))}
      ${button("Start again", () => this.dropPicks(() => editor.startExercise()))}${leave}</div>`;
  }
}
