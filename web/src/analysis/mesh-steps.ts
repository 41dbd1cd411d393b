import { html, nothing, type TemplateResult } from "lit-html";
import type { Highlight } from "../canvas/style";
import type { Editor } from "../model/editor";
import type { Scenario } from "../model/scenario";
import { capitalised, money, number } from "../ui/format";
import type { Client } from "../worker/client";
import type { LiveAnswer } from "../worker/live";
import type { SearchRun, SearchStep } from "../worker/protocol";
import { hasDesign, type Solved } from "../worker/solved";
import { explainedName } from "./explained-names";
import { coursePlot, presolveTable, standingOf } from "./mesh-answer";
import { colourOfMark, MeshDrawing } from "./mesh-drawing";
import { gadgetDiagram } from "./mesh-gadgets";
import { Query, withTitle } from "./query";
import { type Chapter, positionIn, stepper } from "./stepper";

/** The work of a first recording, in units of about a millisecond, and the factor for each longer one. */
const [firstWork, longer] = [300, 5];

/** Each with the kinds of step that begin it. */
const chapterKinds = [
  ["Blocks", "parts"],
  ["Pieces", "piece"],
  ["Start", "design"],
  ["Cuts", "relaxation"],
  ["Branch", "branch"],
  ["End", "end"],
] as const;

/** Among so many links, the view closes in on a subject of fewer pixels than this. */
const crowded = { links: 500, pixels: 90 };

export type BringIntoView = (highlights: Highlight[], smallest?: number) => void;

interface Recording {
  scenario: Scenario;
  work: number;
  run: SearchRun;
  chapters: Chapter[];
  drawing: MeshDrawing;
}

function chaptersOf({ steps }: SearchRun): Chapter[] {
  const chapters = chapterKinds.map(([name]) => ({ name, steps: 0 }));
  let current = 0;
  for (const { kind } of steps) {
    current = Math.max(
      current,
      chapterKinds.findIndex(([, first]) => first === kind),
    );
    (chapters[current] as Chapter).steps++;
  }
  return chapters;
}

function gaugeOf({ scenario, run }: Recording, { bound, best }: SearchStep): TemplateResult {
  const amount = (value: number): string =>
    run.measure === "value" ? number(value) : money(scenario, value);
  return html`<span>Bound <b class="good">${amount(bound)}</b></span>
    <span>${best === undefined ? "No design yet" : html`Best ${run.measure} <b class="accent">${amount(best)}</b>`}</span>`;
}

function keyOf({ links }: Scenario, step: SearchStep): TemplateResult {
  const { marks = [], whole = [], shares, crossing, gadget } = step;
  const bought = [...whole, ...(shares ?? []).flatMap((share) => share.links ?? [])];
  const hasGadget = gadget !== undefined || bought.some((link) => link >= links.length);
  const entry = (look: string, text: string): TemplateResult => html`<li><i class=${look}></i>${text}</li>`;
  return html`<ul class="step-key">
    ${marks.map((mark) => (mark.label ? entry(colourOfMark(mark), mark.label) : nothing))}
    ${hasGadget ? entry("violet line", "Gadget") : nothing}
    ${crossing ? entry("warm", "The links of the cut") : nothing}
    ${shares ? entry("accent line dashed", "Bought in part") : nothing}</ul>`;
}

function figuresOf({ figures }: SearchStep): TemplateResult | typeof nothing {
  if (!figures) return nothing;
  return html`<table class="step-figures">
    ${figures.map(([name = "", amount]) => html`<tr><th scope="row">${capitalised(name)}</th><td>${amount}</td></tr>`)}</table>`;
}

/** Steps through a real run of the reductions and of branch-and-cut, and ends on the answer. */
export class MeshSteps {
  private readonly query: Query<Recording>;
  private wanted?: { scenario: Scenario; work: number };
  /** It stays while a longer one is made. */
  private latest?: Recording;
  private followed?: SearchStep;

  constructor(
    private readonly editor: Editor,
    private readonly live: LiveAnswer,
    private readonly solver: Client,
    private readonly bringIntoView: BringIntoView,
    private readonly repaint: () => void,
  ) {
    this.query = new Query(repaint);
  }

  view(): TemplateResult {
    this.record();
    const { recording, step } = this;
    if (!recording || !step) return this.query.waiting();
    if (step.best === undefined && step.kind === "end") return this.withoutDesign(recording, step);
    this.follow(recording, step);
    const { steps } = recording.run;
    const gadget = recording.run.gadgets?.[step.gadget ?? -1];
    const names = gadget?.ends.map((site) => explainedName(recording.scenario, site)) ?? [];
    return stepper(this.editor, recording.chapters, {
      gauge: gaugeOf(recording, step),
      heading: html`<b>${steps.indexOf(step) + 1} of ${steps.length}. ${step.heading}.</b> ${step.text}`,
      body: html`${keyOf(recording.scenario, step)}${gadget ? gadgetDiagram(gadget, names) : nothing}${figuresOf(step)}
        ${step === steps[0] ? this.opening() : nothing}${step.kind === "end" ? this.ending(recording, step) : nothing}`,
    });
  }

  design(): ReadonlySet<number> | undefined {
    const { recording, step } = this;
    return recording && step && !this.answerAt(step) ? recording.drawing.design(step) : undefined;
  }

  highlights(): Highlight[] {
    const { recording, step } = this;
    return recording && step ? recording.drawing.highlights(step) : [];
  }

  leave(): void {
    this.query.cancel();
    this.latest = this.wanted = this.followed = undefined;
  }

  private get recording(): Recording | undefined {
    return this.latest?.scenario === this.editor.scenario && !this.query.hasFailed ? this.latest : undefined;
  }

  private get step(): SearchStep | undefined {
    const { recording } = this;
    return recording?.run.steps[positionIn(this.editor, recording.chapters)];
  }

  /** The last step leaves the canvas to the answer, which can be another design in a tie. */
  private answerAt({ kind }: SearchStep): Solved | undefined {
    return kind === "end" ? this.live.current : undefined;
  }

  private record(): void {
    const { scenario } = this.editor;
    const work = this.wanted?.scenario === scenario ? this.wanted.work : firstWork;
    const record = async (signal: AbortSignal): Promise<Recording> => {
      const run = await this.solver.call("explainSearch", { scenario, signal, params: { work } });
      return { scenario, work, run, chapters: chaptersOf(run), drawing: new MeshDrawing(scenario, run) };
    };
    this.latest = this.query.ask([...withTitle(scenario), work], record) ?? this.latest;
  }

  /** The view moves only for a step of the reader's, and only if that could not be seen. */
  private follow({ scenario, run, drawing }: Recording, step: SearchStep): void {
    const before = this.followed;
    this.followed = step;
    const smallest = scenario.links.length > crowded.links ? crowded.pixels : undefined;
    if (before && before !== step && run.steps.includes(before))
      queueMicrotask(() => this.bringIntoView(drawing.subject(step), smallest));
  }

  private opening(): TemplateResult {
    return html`<p class="note">These steps are a real run, by decomposition and branch-and-cut alone.
      ${standingOf(this.live)}</p>${presolveTable(this.live)}`;
  }

  private ending(recording: Recording, step: SearchStep): TemplateResult {
    return html`${this.longerButton(recording)}
      <p class="note">${this.comparison(recording, step)} ${standingOf(this.live)}</p>${coursePlot(this.live.samples)}`;
  }

  private withoutDesign(recording: Recording, { heading, text }: SearchStep): TemplateResult {
    return html`<p><b>${heading}.</b> ${text}</p>${this.longerButton(recording)}`;
  }

  private comparison({ scenario, run }: Recording, step: SearchStep): string {
    const answer = this.answerAt(step);
    if (!answer || !hasDesign(answer)) return "";
    const own = new Set(step.whole);
    if (answer.design.length === own.size && answer.design.every((link) => own.has(link))) return "";
    return answer.status === "optimal" && run.status === "optimal"
      ? "This run found another design that is just as good. The one that is drawn is the answer."
      : `The design that is drawn is the answer on screen, which costs ${money(scenario, answer.cost)}.`;
  }

  private longerButton({ scenario, run, work }: Recording): TemplateResult | typeof nothing {
    if (run.status === "optimal" || run.status === "infeasible") return nothing;
    const isRecording = !this.query.value;
    const toggle = (): void => {
      this.wanted = { scenario, work: isRecording ? work : work * longer };
      this.repaint();
    };
    return html`<div class="actions"><button @click=${toggle}>${isRecording ? "Stop recording" : "Record for longer"}</button></div>`;
  }
}
