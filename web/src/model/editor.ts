import { blank, type Scenario } from "./scenario";
import { nothing, type Selection, within } from "./selection";

/** Why the scenario changed: another was opened, the user edited it, or the solver filled in costs. */
export type Cause = "open" | "edit" | "amend";

interface Step {
  scenario: Scenario;
  selection: Selection;
}

const longestHistory = 200;

/** The document: a scenario, a selection, and their history. */
export class Editor {
  scenario: Scenario = blank;
  selection: Selection = nothing;
  /** The selection was made by an edit and not picked, so dragging from it still draws a link. */
  isFresh = false;

  private past: Step[] = [];
  private future: Step[] = [];
  private beforeGesture?: Step;
  private readonly listeners: ((cause: Cause) => void)[] = [];

  constructor(private readonly repaint: () => void) {}

  onChange(listener: (cause: Cause) => void): void {
    this.listeners.push(listener);
  }

  open(scenario: Scenario): void {
    this.past = [];
    this.future = [];
    this.beforeGesture = undefined;
    this.show({ scenario, selection: nothing }, "open");
  }

  /** Makes one undo step, or none if nothing changes. Within a gesture, the step is made at its end. */
  edit(next: Scenario, select?: Selection): void {
    if (next === this.scenario) return;
    if (!this.beforeGesture) this.record(this.current());
    this.isFresh = select ? true : this.isFresh;
    // A saved design names links by position, so it only fits the scenario that it came with.
    const scenario = next.design ? { ...next, design: undefined } : next;
    this.show({ scenario, selection: select ?? this.selection }, "edit");
  }

  amend(scenario: Scenario): void {
    this.show({ scenario, selection: this.selection }, "amend");
  }

  /** Returns the scenario that the gesture starts from. */
  beginGesture(): Scenario {
    this.beforeGesture = this.current();
    return this.scenario;
  }

  endGesture(keep: boolean): void {
    const before = this.beforeGesture;
    this.beforeGesture = undefined;
    if (!before || before.scenario === this.scenario) return;
    const { nodes } = this.scenario;
    const isSame = (site: object, i: number): boolean =>
      site === nodes[i] || JSON.stringify(site) === JSON.stringify(nodes[i]);
    if (keep && !before.scenario.nodes.every(isSame)) this.record(before);
    else this.show(before, "edit");
    this.repaint();
  }

  select(selection: Selection): void {
    this.selection = selection;
    this.isFresh = false;
    this.repaint();
  }

  get inGesture(): boolean {
    return this.beforeGesture !== undefined;
  }

  get canUndo(): boolean {
    return this.past.length > 0 && !this.inGesture;
  }

  get canRedo(): boolean {
    return this.future.length > 0 && !this.inGesture;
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

  private show({ scenario, selection }: Step, cause: Cause): void {
    this.scenario = scenario;
    this.selection = within(scenario, selection);
    for (const listener of this.listeners) listener(cause);
    this.repaint();
  }
}
