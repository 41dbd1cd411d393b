import { received } from "./attempt";
import { withHeirs } from "./change";
import { blank, type Scenario } from "./scenario";
import { nothing, type Selection, within } from "./selection";
import { firstPicks, newStudy, type Study } from "./study";

/** Why the scenario changed: another was opened, the user edited it, or the worker revised it. */
export type Cause = "open" | "edit" | "amend";

interface Step {
  scenario: Scenario;
  selection: Selection;
}

interface Gesture {
  before: Step;
  /** What its last edit made, without the costs that the solver has filled in since. */
  edited: Scenario;
}

const longestHistory = 200;

function isAlike(a: unknown, b: unknown): boolean {
  return a === b || JSON.stringify(a) === JSON.stringify(b);
}

function areAlike(a: readonly object[], b: readonly object[]): boolean {
  return a.length === b.length && a.every((item, i) => isAlike(item, b[i]));
}

/** The saved design does not count, as every edit drops it. */
function isSameScenario(a: Scenario, b: Scenario): boolean {
  const settings = (scenario: Scenario): Scenario => ({
    ...scenario,
    nodes: [],
    links: [],
    design: undefined,
  });
  return areAlike(a.nodes, b.nodes) && areAlike(a.links, b.links) && isAlike(settings(a), settings(b));
}

/** The open scenario and all that belongs to it: the selection, the history and the study. */
export class Editor {
  scenario: Scenario = blank;
  selection: Selection = nothing;
  study: Study = newStudy;
  /** False until the first scenario has arrived. */
  isOpen = false;
  /** The selection was made by an edit and not picked, so dragging from it still draws a link. */
  isFresh = false;

  private past: Step[] = [];
  private future: Step[] = [];
  private gesture?: Gesture;
  /** The run that the last edit was part of, until anything else is done. */
  private run?: string;
  private readonly listeners: ((cause: Cause) => void)[] = [];
  private readonly studyListeners: (() => void)[] = [];

  constructor(
    private readonly repaint: () => void,
    readonly isReadOnly = false,
  ) {}

  get inExercise(): boolean {
    return this.study.picks !== undefined;
  }

  get hidesAnswer(): boolean {
    return this.inExercise && !this.study.showsAnswer;
  }

  get inGesture(): boolean {
    return this.gesture !== undefined;
  }

  /** It is the same throughout one gesture, and another in the next. */
  get currentGesture(): object | undefined {
    return this.gesture;
  }

  get canDraw(): boolean {
    return this.isOpen && !this.isReadOnly && !this.inExercise;
  }

  get canUndo(): boolean {
    return this.past.length > 0 && !this.inGesture;
  }

  get canRedo(): boolean {
    return this.future.length > 0 && !this.inGesture;
  }

  onChange(listener: (cause: Cause) => void): void {
    this.listeners.push(listener);
  }

  onStudy(listener: () => void): void {
    this.studyListeners.push(listener);
  }

  open(arrived: Scenario, earlier: Study = newStudy): void {
    const [scenario, study] = received(arrived, earlier);
    this.isOpen = true;
    this.past = [];
    this.future = [];
    this.gesture = undefined;
    this.study = study;
    this.show({ scenario, selection: nothing }, "open");
  }

  /** Makes one undo step, or none if nothing changes. Within a gesture, the step is made at its end. */
  edit(next: Scenario, select?: Selection): void {
    if (next === this.scenario) return;
    if (this.gesture) this.gesture.edited = next;
    else this.record(this.current());
    if (select) this.isFresh = true;
    // A saved design names links by position, so it only fits the scenario that it came with.
    const scenario = next.design ? { ...next, design: undefined } : next;
    this.show({ scenario, selection: select ?? this.carriedTo(scenario, this.selection) }, "edit");
  }

  /** Edits of one run that follow each other are one undo step. */
  editInRun(run: string, next: Scenario): void {
    if (next === this.scenario) return;
    const { past, run: last } = this;
    this.edit(next);
    if (last === run) this.past = past;
    this.run = run;
  }

  amend(scenario: Scenario): void {
    this.show({ scenario, selection: this.carriedTo(scenario, this.selection) }, "amend");
  }

  /** Returns the scenario that the gesture starts from. */
  beginGesture(): Scenario {
    this.gesture = { before: this.current(), edited: this.scenario };
    return this.scenario;
  }

  /** A gesture that is not kept, or that ends where it began, leaves no trace. */
  endGesture(keep: boolean): void {
    if (!this.gesture) return;
    const { before, edited } = this.gesture;
    this.gesture = undefined;
    if (before.scenario === this.scenario) return;
    if (keep && !isSameScenario(before.scenario, edited)) this.record(before);
    else this.show(before, "edit");
    this.repaint();
  }

  select(selection: Selection): void {
    this.selection = selection;
    this.isFresh = false;
    this.run = undefined;
    this.repaint();
  }

  changeStudy(change: Partial<Study>): void {
    this.study = { ...this.study, ...change };
    for (const listener of this.studyListeners) listener();
    this.repaint();
  }

  startExercise(): void {
    this.select(nothing);
    this.changeStudy({ picks: firstPicks(this.scenario), showsAnswer: false, saysImpossible: false });
  }

  undo(): void {
    this.travel(this.past, this.future);
  }

  redo(): void {
    this.travel(this.future, this.past);
  }

  private travel(from: Step[], to: Step[]): void {
    const step = from.pop();
    if (!step) return;
    to.push(this.current());
    this.show(step, "edit");
  }

  private current(): Step {
    return { scenario: this.scenario, selection: this.selection };
  }

  private record(step: Step): void {
    this.past = [...this.past.slice(1 - longestHistory), step];
    this.future = [];
  }

  /** A street stays selected when it is cut or joined up, and so does a drop that is laid anew. */
  private carriedTo(scenario: Scenario, selection: Selection): Selection {
    const links = withHeirs(selection.links, this.scenario, scenario);
    return links === selection.links ? selection : { ...selection, links };
  }

  private show({ scenario, selection }: Step, cause: Cause): void {
    if (cause !== "amend") this.run = undefined;
    const failed = this.carriedTo(scenario, this.study.failed);
    this.scenario = scenario;
    this.selection = within(scenario, selection);
    this.study = { ...this.study, failed: within(scenario, failed) };
    for (const listener of this.listeners) listener(cause);
    this.repaint();
  }
}
