import { html, type TemplateResult } from "lit-html";
import type { Highlight } from "../canvas/style";
import type { Editor } from "../model/editor";
import type { Toasts } from "../ui/toasts";
import type { Client } from "../worker/client";
import type { LiveAnswer } from "../worker/live";
import { Exercise } from "./exercise";
import type { BringIntoView } from "./mesh-steps";
import type { Tab } from "./tab";
import { Walkthrough } from "./walkthrough";

/** For teaching: find the design yourself, or watch the algorithm find it. */
export class LearnTab implements Tab {
  readonly name = "Learn";
  private readonly exercise: Exercise;
  private readonly walkthrough: Walkthrough;

  constructor(
    private readonly editor: Editor,
    live: LiveAnswer,
    solver: Client,
    toasts: Toasts,
    bringIntoView: BringIntoView,
    repaint: () => void,
  ) {
    this.exercise = new Exercise(editor, live, solver, toasts, repaint);
    this.walkthrough = new Walkthrough(editor, live, solver, bringIntoView, repaint);
  }

  get click(): Tab["click"] {
    return this.editor.inExercise ? this.exercise.toggle : undefined;
  }

  view(): TemplateResult {
    if (this.editor.inExercise) return this.exercise.view();
    return html`<div class="learn-title"><h2>Watch the algorithm</h2>
      <button @click=${() => this.editor.startExercise()}>Try it yourself</button></div>${this.walkthrough.view()}`;
  }

  design(): ReadonlySet<number> | undefined {
    return this.editor.study.picks ?? this.walkthrough.design();
  }

  highlights(): Highlight[] {
    return this.editor.inExercise ? this.exercise.highlights() : this.walkthrough.highlights();
  }

  leave(): void {
    this.walkthrough.leave();
  }
}
