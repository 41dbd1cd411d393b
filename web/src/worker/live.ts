import { handedIn } from "../model/attempt";
import type { Editor } from "../model/editor";
import { isMixed } from "../model/places";
import { asBasis, basis, indicesOf, type Scenario } from "../model/scenario";
import { differOnlyInTitle } from "../model/title";
import type { Client } from "./client";
import { toShared } from "./pending";
import type { Answer, Revision, Verdict } from "./protocol";
import { editOf, revised } from "./revision";
import type { Sample, SearchState } from "./search";
import { type Report, Searches } from "./searches";
import {
  boundsOf,
  carriedTo,
  type Difference,
  differenceOf,
  hasDesign,
  type Solved,
  solvedOf,
} from "./solved";
import { verdictOf } from "./verdict";

export type { Sample, Solved };

/** After so many seconds without a design within its budget, a search says what it knows. */
const unaskedPatience = 5;
/** The tabs follow a search no more often than this, in milliseconds. */
const steadyFor = 1000;
const differenceShown = 3000;
const largestSteadied = 2000;
const noticeableWait = 250;
/** How long sharing and exporting wait for a design, and for the costs. */
const sharingWait = { answer: 3000, revision: 15_000 };

/** Keeps the answer in step with the editor: an edit that changes the problem is solved anew, from the last design. */
export class LiveAnswer {
  /** It is never the answer to an earlier scenario. */
  current?: Solved;
  /** The last design that was found, for this scenario or an earlier one. */
  last?: Solved;
  error?: Error;
  search: SearchState = "running";
  /** The wait for an answer has become long enough to see. */
  isSlow = false;
  difference?: Difference;

  private readonly searches: Searches;
  /** That of the last answer. It can be of an earlier scenario, and the worker says whether it still holds. */
  private lastVerdict?: Verdict;
  /** Those that undo and redo come back to. */
  private readonly verdicts = new WeakMap<Scenario, Verdict>();
  private shown?: Answer;
  /** The design before the last edit, of which a whole gesture counts as one. */
  private before?: Solved;
  /** The best designs of the scenarios before and after an adoption, so that undo and redo find them again. */
  private readonly kept = new WeakMap<Scenario, Solved>();
  private lagging?: Solved;
  private keepsDesign = false;
  private gesture?: object;
  private lastWait = Infinity;
  /** It is another for each solve. */
  private asked = { at: 0 };
  private timers: { slow?: number; difference?: number; steady?: number } = {};
  private readonly listeners: (() => void)[] = [];

  constructor(
    private readonly editor: Editor,
    private readonly repaint: () => void,
  ) {
    this.searches = new Searches({
      scenario: () => editor.scenario,
      revise: (revision) => this.revise(revision),
      show: (report) => this.show(report),
    });
    let before = editor.scenario;
    editor.onChange((cause) => {
      const { scenario } = editor;
      const isRetitled = cause === "edit" && before[basis] === before && differOnlyInTitle(before, scenario);
      before = scenario;
      if (cause === "open") this.last = this.lastVerdict = undefined;
      this.last &&= carriedTo(scenario, this.last);
      if (isRetitled) this.carryOn();
      else if (cause !== "amend") this.follow(cause === "edit");
    });
  }

  get samples(): Sample[] {
    return this.searches.samples;
  }

  /** What is known of the open scenario, to be recalled after a reload. */
  get verdict(): Verdict | undefined {
    return verdictOf(this.current) ?? this.verdicts.get(this.editor.scenario);
  }

  /** An answer is expected so soon that the canvas should wait for it, rather than paint twice. */
  get isImminent(): boolean {
    return (
      !this.current && !this.error && !this.isSlow && this.lastWait < noticeableWait && !this.editor.inGesture
    );
  }

  /** The answer, unless the search is still changing it. */
  get settled(): Solved | undefined {
    return this.search === "running" ? undefined : this.current;
  }

  /** The answer to study. A search under limits may never end, so this follows one, but slowly. */
  get steady(): Solved | undefined {
    return this.settled ?? this.lagging;
  }

  private get isRevised(): boolean {
    return this.editor.scenario[basis] === this.editor.scenario;
  }

  onSteady(listener: () => void): void {
    this.listeners.push(listener);
  }

  /** For a scenario that is about to open. The verdict must be this browser's own: a proof is never taken from outside. */
  recall(scenario: Scenario, verdict: Verdict): void {
    this.verdicts.set(scenario, verdict);
  }

  /** The scenario as it is saved and shared: with the design on screen. */
  snapshot(): Scenario {
    const { scenario } = this.editor;
    if (!this.current) return toShared(scenario);
    return { ...scenario, design: hasDesign(this.current) ? this.current.design : undefined };
  }

  /** What leaves the page: the snapshot, after a short wait for its answer, or in an exercise the student’s work. */
  async soonSnapshot(): Promise<Scenario> {
    const longest = (): number => (this.isRevised ? sharingWait.answer : sharingWait.revision);
    for (let waited = 0; !this.current && !this.error && waited < longest(); waited += 20) {
      await new Promise((resolve) => setTimeout(resolve, 20));
    }
    return handedIn(this.snapshot(), this.editor.study);
  }

  /** Makes an edit whose design and bound are known. The design is shown at once, and the search begins from both. */
  adopt(edited: Scenario, solved: Solved): void {
    const { editor, current } = this;
    const scenario = edited.design ? { ...edited, design: undefined } : edited;
    if (current && hasDesign(current)) this.kept.set(editor.scenario, current);
    this.kept.set(scenario, solved);
    // The search so far may be of the same problem, but it knows less.
    this.searches.cancel();
    this.verdicts.delete(scenario);
    this.lastVerdict = undefined;
    if (scenario === editor.scenario) this.follow(false);
    else editor.edit(scenario);
  }

  /** Lends the worker, which is running and holds the scenario, to an edit that must not wait. */
  async interrupt<T>(work: (solver: Client) => Promise<T>): Promise<T> {
    const { asked } = this;
    const isStopped = this.editor.isOpen && this.search !== "ended";
    if (isStopped) this.searches.cancel();
    try {
      return await work(this.searches.client);
    } finally {
      if (isStopped && asked === this.asked) this.follow(false);
    }
  }

  /** Asks what must be known of a scenario before it is drawn. Without a worker it still opens. */
  async readyToDraw(scenario: Scenario): Promise<Scenario> {
    if (!isMixed(scenario)) return scenario;
    const ask = async (solver: Client): Promise<Scenario> =>
      revised(scenario, await solver.call("revise", { scenario, params: editOf(scenario) }));
    return await this.interrupt(ask).catch(() => scenario);
  }

  setPaused(paused: boolean): void {
    this.searches.setPaused(paused);
  }

  /** Searches anew, whatever is known. */
  solve(patience = unaskedPatience): void {
    this.ask(patience, [], false);
    this.repaint();
  }

  /** The answer, the search and the tabs' results all stay as they are. */
  private carryOn(): void {
    const scenario = asBasis(this.editor.scenario);
    const verdict = verdictOf(this.current);
    if (verdict) this.verdicts.set(scenario, verdict);
  }

  private follow(mayGoOn: boolean): void {
    const verdicts = new Set([this.lastVerdict, this.verdicts.get(this.editor.scenario)]);
    this.ask(
      unaskedPatience,
      [...verdicts].filter((verdict) => verdict !== undefined),
      mayGoOn,
    );
  }

  private ask(patience: number, verdicts: Verdict[], mayGoOn: boolean): void {
    const { scenario, currentGesture } = this.editor;
    // Within a gesture the difference stays until the next is known, or it would blink at every step.
    if (!currentGesture || currentGesture !== this.gesture)
      [this.before, this.difference] = [this.last, undefined];
    this.gesture = currentGesture;
    const known = this.kept.get(scenario);
    this.keepsDesign = known !== undefined;
    this.last = known ?? this.last;
    this.current = this.shown = this.lagging = this.error = undefined;
    this.search = "running";
    this.beginWait();
    // The linear-time method needs no start. With one it keeps to the last design on a tie, which shows only in a small network.
    const isNeedless = this.last?.method === "series-parallel" && scenario.links.length > largestSteadied;
    const earlier = (): number[] | undefined =>
      this.last ? indicesOf(scenario, this.last.chosen) : verdicts[0]?.design;
    const start = isNeedless ? undefined : earlier();
    const params = { start, ...boundsOf(scenario, known), verdicts, patience, edit: editOf(scenario) };
    this.searches.solve(params, mayGoOn);
  }

  private beginWait(): void {
    this.stopFollowing();
    this.asked = { at: performance.now() };
    this.timers.slow ??= setTimeout(() => {
      this.isSlow = true;
      this.repaint();
    }, noticeableWait);
  }

  private endWait(): void {
    if (this.timers.slow) this.lastWait = performance.now() - this.asked.at;
    clearTimeout(this.timers.slow);
    this.timers.slow = undefined;
    this.isSlow = false;
  }

  private show({ state, answer, error }: Report): void {
    if (answer && answer !== this.shown) this.take(answer);
    this.error = error;
    this.search = state;
    if (error) this.endWait();
    if (error || state === "ended") this.compare();
    if (state === "running") this.repaint();
    else this.catchUp();
  }

  private catchUp(): void {
    this.stopFollowing();
    this.lagging = this.current;
    for (const listener of this.listeners) listener();
    this.repaint();
  }

  private stopFollowing(): void {
    clearTimeout(this.timers.steady);
    this.timers.steady = undefined;
  }

  private revise(revision: Revision): void {
    const scenario = revised(this.editor.scenario, revision);
    if (scenario !== this.editor.scenario) this.editor.amend(scenario);
  }

  private take(answer: Answer): void {
    const { current } = this;
    const { scenario } = this.editor;
    const { bound, goalBound, proof } = answer;
    const isSameDesign =
      current !== undefined && current.design === answer.design && current.status === answer.status;
    this.shown = answer;
    this.current = isSameDesign ? { ...current, bound, goalBound, proof } : solvedOf(scenario, answer);
    this.lastVerdict = verdictOf(answer);
    if (this.lastVerdict) this.verdicts.set(scenario, this.lastVerdict);
    if (isSameDesign) return;
    if (hasDesign(answer)) this.last = this.current;
    if (this.keepsDesign) this.kept.set(scenario, this.current);
    this.timers.steady ??= setTimeout(() => this.catchUp(), steadyFor);
    this.endWait();
  }

  private compare(): void {
    const { before, current } = this;
    this.difference = before && current && hasDesign(current) ? differenceOf(before, current) : undefined;
    if (this.difference) this.fadeDifference();
  }

  /** It lasts for as long as a site is held. */
  private fadeDifference(): void {
    clearTimeout(this.timers.difference);
    this.timers.difference = setTimeout(() => {
      if (this.editor.inGesture) this.fadeDifference();
      else this.difference = undefined;
      this.repaint();
    }, differenceShown);
  }
}
