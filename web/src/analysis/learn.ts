import { html, type TemplateResult } from "lit-html";
import type { App } from "../app";
import type { Highlight } from "../canvas/style";
import { nothing, type Selection } from "../model/selection";
import type { Tab } from "../ui/panel";
import { Trial } from "./trial";
import { Walkthrough } from "./walkthrough";

/** For teaching: find the design yourself, or watch the algorithm find it. */
export class LearnTab implements Tab {
  readonly name = "Learn";
  readonly trial: Trial;
  private readonly walkthrough: Walkthrough;

  constructor(private readonly app: App) {
    this.trial = new Trial(app);
    this.walkthrough = new Walkthrough(app);
  }

  get click(): ((hit: Selection) => void) | undefined {
    return this.trial.isOn ? (hit) => this.trial.toggle(hit) : undefined;
  }

  startTrial(): void {
    this.app.editor.select(nothing);
    this.app.panel.show(this);
    this.trial.start();
  }

  view(): TemplateResult {
    if (this.trial.isOn) return this.trial.view();
    return html`<div class="actions"><button @click=${() => this.startTrial()}>Try it yourself</button></div>
      <h2>Watch the algorithm</h2>${this.walkthrough.view()}`;
  }

  design(): ReadonlySet<number> | undefined {
    return this.trial.isOn ? this.trial.picked : this.walkthrough.design();
  }

  highlights(): Highlight[] {
    return (this.trial.isOn ? this.trial : this.walkthrough).highlights();
  }

  leave(): void {
    this.walkthrough.leave();
  }
}
