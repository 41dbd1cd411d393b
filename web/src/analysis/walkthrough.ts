import type { TemplateResult } from "lit-html";
import type { Highlight } from "../canvas/style";
import type { Editor } from "../model/editor";
import type { Scenario } from "../model/scenario";
import type { Client } from "../worker/client";
import type { LiveAnswer } from "../worker/live";
import { type BringIntoView, MeshSteps } from "./mesh-steps";
import { PaperRun } from "./paper-run";
import { PaperSteps } from "./paper-steps";
import { designOf, Query, withTitle } from "./query";

interface Explained {
  scenario: Scenario;
  steps: PaperSteps | MeshSteps;
}

/** Asks how the open scenario is solved, and shows the kind of steps that suits it. */
export class Walkthrough {
  private readonly query: Query<Explained>;
  private readonly mesh: MeshSteps;
  private latest?: Explained;

  constructor(
    private readonly editor: Editor,
    private readonly live: LiveAnswer,
    private readonly solver: Client,
    bringIntoView: BringIntoView,
    private readonly repaint: () => void,
  ) {
    this.query = new Query(repaint);
    this.mesh = new MeshSteps(editor, live, solver, bringIntoView, repaint);
  }

  view(): TemplateResult {
    this.follow();
    if (this.shown?.steps !== this.mesh) this.mesh.leave();
    return this.shown?.steps.view() ?? this.query.waiting();
  }

  design(): ReadonlySet<number> | undefined {
    return this.shown?.steps.design();
  }

  highlights(): Highlight[] {
    return this.shown?.steps.highlights() ?? [];
  }

  leave(): void {
    this.query.cancel();
    this.mesh.leave();
    this.latest = undefined;
  }

  /** It stays while the steps for a better answer are on their way. */
  private get shown(): Explained | undefined {
    return this.latest?.scenario === this.editor.scenario && !this.query.hasFailed ? this.latest : undefined;
  }

  /** The paper's steps end on the answer, so they wait for one that is about to come, and are made anew if it changes. */
  private follow(): void {
    if (this.shown?.steps === this.mesh || this.live.isImminent) return;
    const { scenario } = this.editor;
    const design = designOf(this.live);
    const explain = async (signal: AbortSignal): Promise<Explained> => {
      const run = await this.solver.call("explain", { scenario, signal, params: { design } });
      if (!run.seriesParallel) return { scenario, steps: this.mesh };
      const steps = new PaperSteps(
        this.editor,
        new PaperRun(scenario, run),
        design !== undefined,
        this.repaint,
      );
      return { scenario, steps };
    };
    this.latest = this.query.ask([...withTitle(scenario), design], explain) ?? this.latest;
  }
}
