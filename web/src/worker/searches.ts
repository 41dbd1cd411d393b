import type { Scenario } from "../model/scenario";
import { Client } from "./client";
import type { Answer, Revision, SolveParams } from "./protocol";
import { editOf } from "./revision";
import { type Sample, Search, type SearchState } from "./search";
import { verdictOf } from "./verdict";

export interface Report {
  state: SearchState;
  /** It is in the names of the open scenario. */
  answer?: Answer;
  error?: Error;
}

interface Watcher {
  scenario(): Scenario;
  revise(revision: Revision): void;
  show(report: Report): void;
}

/** An answer of a search, and the same in the names that the scenario has now. */
interface Restated {
  found?: Answer;
  answer: Answer;
}

/**
 * Lets a search outlast the edits that leave its problem alone. It is held on its worker while a second one takes
 * the edit. If the problem has changed, that one searches on. If not, it restates what the held search finds.
 */
export class Searches {
  private readonly clients = [new Client("solver"), new Client("solver")] as const;
  private search?: Search;
  private held?: Search;
  private restated?: Restated;
  private restating?: AbortController;
  private isSpareReady = false;

  constructor(private readonly watcher: Watcher) {
    this.client.start().catch(() => {}); // the first solve tries again, and says why it cannot
  }

  /** The worker that holds the scenario. */
  get client(): Client {
    return this.search?.client ?? this.clients[0];
  }

  get samples(): Sample[] {
    return this.search?.samples ?? [];
  }

  /** Unless it may go on, the search so far ends at once. */
  solve(params: SolveParams, mayGoOn: boolean): void {
    const before = this.held ?? this.search;
    const held = mayGoOn && (this.held || before?.isWorthHolding) ? before : undefined;
    this.cancel(held);
    const found = held?.answer;
    const search: Search = new Search(held ? this.spareFor(held) : this.client, {
      revise: (revision) => this.watcher.revise(revision),
      afresh: () => this.release(),
      change: () => {
        if (search !== this.search) return;
        if (search.answer?.isRestated) this.goOn(search, before, found);
        else this.release();
        this.report();
      },
    });
    this.search = search;
    const own = verdictOf(found);
    const verdicts = own ? [own, ...(params.verdicts ?? [])] : params.verdicts;
    void search.run(this.watcher.scenario(), { ...params, verdicts, isHeld: own && true });
  }

  setPaused(paused: boolean): void {
    if (!this.held) this.search?.setPaused(paused);
  }

  /** Ends all work, but for a search that is to be held. */
  cancel(held?: Search): void {
    for (const search of [this.search, this.held]) if (search !== held) search?.cancel();
    this.restating?.abort();
    this.restating = this.restated = undefined;
    this.isSpareReady = false;
    this.held = held;
  }

  private spareFor({ client }: Search): Client {
    return this.clients[client === this.clients[0] ? 1 : 0];
  }

  private release(): void {
    this.held?.cancel();
    this.held = undefined;
  }

  private goOn(check: Search, before?: Search, found?: Answer): void {
    const { answer } = check;
    if (answer && this.held) {
      this.restated = { found, answer };
      this.search = this.held;
      this.held = undefined;
    } else if (before && before.answer?.problem === answer?.problem) check.samples = before.samples;
  }

  private report(): void {
    const { search, restated } = this;
    if (!search) return;
    const { state, answer, error } = search;
    if (!restated || error) this.watcher.show({ state, answer, error });
    else if (restated.found === answer) this.watcher.show({ state, answer: restated.answer });
    else {
      this.watcher.show({ state: state === "ended" ? "running" : state, answer: restated.answer });
      if (!this.restating) void this.restate(search, restated);
    }
    if (!restated && search.isWorthHolding) this.readySpare(search);
  }

  /** So that an edit need not wait for it to start, and to read the scenario. */
  private readySpare(search: Search): void {
    if (this.isSpareReady) return;
    this.isSpareReady = true;
    const scenario = this.watcher.scenario();
    const request = { scenario, params: editOf(scenario) };
    this.spareFor(search)
      .call("revise", request)
      .catch(() => {}); // the edit tries again, and says why it cannot
  }

  private async restate(search: Search, last: Restated): Promise<void> {
    this.restating = new AbortController();
    const { signal } = this.restating;
    const found = search.answer;
    const params = verdictOf(found);
    if (!params) return;
    try {
      const scenario = this.watcher.scenario();
      const answer = await this.spareFor(search).call("restate", { scenario, params, signal });
      if (signal.aborted) return;
      const design = found?.design === last.found?.design ? last.answer.design : answer.design;
      this.restated = { found, answer: { ...answer, design } };
      this.restating = undefined;
      this.report();
    } catch (error) {
      if (signal.aborted) return;
      this.cancel();
      this.watcher.show({ state: "ended", error: error as Error });
    }
  }
}
