import type { Scenario } from "../model/scenario";
import { type Client, Refusal } from "./client";
import type { Answer, Revision, SolveParams, SolveProgress } from "./protocol";

export type SearchState = "running" | "paused" | "ended";

export interface Sample {
  seconds: number;
  cost: number;
  bound: number;
}

interface Listener {
  revise(revision: Revision): void;
  /** The search that was held for this one is of another problem. */
  afresh(): void;
  /** Its answer, its error or its state has changed. */
  change(): void;
}

/** After so many milliseconds a search waits to be asked to go on. */
const unaskedSearch = 30_000;
/** A search that has run for fewer milliseconds loses little if it begins anew from its design and its bound. */
const worthHolding = 1000;
const mostSamples = 600;

/** One call of `solve`, which can be paused. */
export class Search {
  state: SearchState = "running";
  /** The best so far. Its design is the same list for as long as only the bounds move. */
  answer?: Answer;
  error?: Error;
  samples: Sample[] = [];

  private readonly abort = new AbortController();
  private readonly clock = { started: performance.now(), paused: 0 };
  private timer?: number;
  private isOverdue = false;
  private isRevised = false;

  constructor(
    readonly client: Client,
    private readonly listener: Listener,
  ) {}

  get isWorthHolding(): boolean {
    if (!this.answer?.problem || this.abort.signal.aborted || this.state === "ended") return false;
    const wasPaused = this.clock.paused > 0;
    return wasPaused || this.seconds * 1000 >= worthHolding;
  }

  private get seconds(): number {
    return (performance.now() - this.clock.started) / 1000;
  }

  async run(scenario: Scenario, params: SolveParams): Promise<void> {
    const { signal } = this.abort;
    this.pauseInTime();
    try {
      const onProgress = (progress: SolveProgress): void => this.advance(progress);
      this.take(await this.client.call("solve", { scenario, params, signal, onProgress }));
    } catch (error) {
      this.error = error instanceof Error ? error : new Refusal(String(error));
    }
    if (signal.aborted) return;
    clearTimeout(this.timer);
    this.state = "ended";
    this.listener.change();
  }

  cancel(): void {
    clearTimeout(this.timer);
    this.abort.abort();
  }

  setPaused(paused: boolean): void {
    if (this.state === "ended" || paused === (this.state === "paused")) return;
    clearTimeout(this.timer);
    if (paused) this.clock.paused = performance.now();
    else {
      this.clock.started += performance.now() - this.clock.paused;
      this.pauseInTime();
    }
    this.client.setPaused(paused);
    this.state = paused ? "paused" : "running";
    this.listener.change();
  }

  /** A search that has nothing to show by then goes on to its first design. */
  private pauseInTime(): void {
    this.isOverdue = false;
    this.timer = setTimeout(() => {
      this.isOverdue = true;
      if (this.answer) this.setPaused(true);
    }, unaskedSearch);
  }

  private advance(progress: SolveProgress): void {
    if ("revision" in progress) this.revise(progress.revision);
    else if ("afresh" in progress) this.listener.afresh();
    else {
      const { best, bound, goalBound, proof } = progress.search;
      const answer = best ?? (this.answer && { ...this.answer, bound, goalBound, proof });
      if (answer) this.take(answer);
      this.listener.change();
      if (this.isOverdue) this.setPaused(true);
    }
  }

  /** A call that is tried again in a new worker reports its revision again, which no longer fits the scenario. */
  private revise(revision: Revision): void {
    if (this.isRevised) return;
    this.isRevised = true;
    this.listener.revise(revision);
  }

  private take(answer: Answer): void {
    const { cost, bound, goalBound } = answer;
    this.answer = answer;
    if (goalBound !== undefined) return; // there is then no bound on the cost
    if (this.samples.length > mostSamples) this.samples = this.samples.filter((_, i) => i % 2 === 0);
    this.samples.push({ seconds: this.seconds, cost, bound });
  }
}
