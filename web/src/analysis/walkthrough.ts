import { html, type TemplateResult } from "lit-html";
import type { Highlight } from "../canvas/style";
import type { Editor } from "../model/editor";
import type { Scenario } from "../model/scenario";
import type { Client } from "../worker/client";
import type { LiveAnswer } from "../worker/live";
import type { Explanation } from "../worker/protocol";
import { decomposition, decompositionMarks } from "./decomposition";
import { PaperRun } from "./paper-run";
import { PaperSteps } from "./paper-steps";
import { designOf, Query } from "./query";

interface Explained {
  scenario: Scenario;
  run: Explanation;
  /** Only a series-parallel network has these. */
  steps?: PaperSteps;
}

/** Asks how the open scenario is solved, and shows the kind of steps that suits it. */
export class Walkthrough {
  private readonly query: Query<Explained>;
  private latest?: Explained;

  constructor(
    private readonly editor: Editor,
    private readonly live: LiveAnswer,
    private readonly solver: Client,
    private readonly repaint: () => void,
  ) {
    this.query = new Query(repaint);
  }

  view(): TemplateResult {
    this.follow();
    if (!this.shown) return this.query.waiting();
    const { scenario, run, steps } = this.shown;
    if (steps) return steps.view();
    return html`${run.notes?.map((note) => html`<p class="note">${note}</p>`)}${decomposition(scenario, run, this.live.samples)}`;
  }

  design(): ReadonlySet<number> | undefined {
    return this.shown?.steps?.design();
  }

  highlights(): Highlight[] {
    if (!this.shown) return [];
    const { scenario, run, steps } = this.shown;
    return steps?.highlights() ?? decompositionMarks(scenario, run);
  }

  leave(): void {
    this.query.cancel();
    this.latest = undefined;
  }

  /** It stays while the steps for a better answer are on their way. */
  private get shown(): Explained | undefined {
    return this.latest?.scenario === this.editor.scenario && !this.query.hasFailed ? this.latest : undefined;
  }

  /** The paper's steps end on the answer, so they wait for one that is about to come, and are made anew if it changes. */
  private follow(): void {
    const isMesh = this.shown && !this.shown.steps;
    if (isMesh || this.live.isImminent) return;
    const { scenario } = this.editor;
    const design = designOf(this.live);
    const explain = async (signal: AbortSignal): Promise<Explained> => {
      const run = await this.solver.call("explain", { scenario, signal, params: { design } });
      if (!run.seriesParallel) return { scenario, run };
      const steps = new PaperSteps(
        this.editor,
        new PaperRun(scenario, run),
        design !== undefined,
        this.repaint,
      );
      return { scenario, run, steps };
    };
    this.latest = this.query.ask([scenario, design], explain) ?? this.latest;
  }
}
