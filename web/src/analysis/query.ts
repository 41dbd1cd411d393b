import { html, nothing, type TemplateResult } from "lit-html";
import { basis, type Scenario } from "../model/scenario";
import { differOnlyInTitle } from "../model/title";
import { messageOf } from "../ui/format";
import { Refusal } from "../worker/client";
import type { LiveAnswer } from "../worker/live";
import { hasDesign } from "../worker/solved";

function isScenario(value: unknown): value is Scenario {
  return typeof value === "object" && value !== null && basis in value;
}

function isSame(a: unknown, b: unknown): boolean {
  return a === b || (isScenario(a) && isScenario(b) && differOnlyInTitle(a, b));
}

/** The dependencies of a reply that is shown only for the very scenario that it holds. Others outlast a new title. */
export function withTitle(scenario: Scenario): unknown[] {
  return [scenario, scenario.name];
}

/** A question to the solver that a view asks each time it is drawn. It is sent again only when what it depends on changes. */
export class Query<T> {
  value?: T;
  private error?: unknown;
  private dependencies?: unknown[];
  private abort?: AbortController;

  constructor(private readonly repaint: () => void) {}

  get hasFailed(): boolean {
    return this.error !== undefined;
  }

  ask(dependencies: unknown[], run: (signal: AbortSignal) => Promise<T>): T | undefined {
    const isAsked = this.dependencies?.every((each, i) => isSame(each, dependencies[i]));
    if (!isAsked) this.cancel();
    this.dependencies = dependencies;
    if (isAsked) return this.value;
    this.abort = new AbortController();
    const { signal } = this.abort;
    const settle = (value?: T, error?: unknown): void => {
      if (signal.aborted) return;
      this.value = value;
      this.error = error;
      this.repaint();
    };
    run(signal).then(settle, (error) => settle(undefined, error));
    return undefined;
  }

  cancel(): void {
    this.abort?.abort();
    this.value = undefined;
    this.error = undefined;
    this.dependencies = undefined;
  }

  /** What to show while there is no value. */
  waiting(): TemplateResult {
    if (!this.error) return html`<p class="note">Working…</p>`;
    const askAgain = (): void => {
      this.cancel();
      this.repaint();
    };
    // The solver would refuse again, but a connection may come back.
    const button =
      this.error instanceof Refusal
        ? nothing
        : html`<button type="button" @click=${askAgain}>Try again</button>`;
    return html`<p class="notice">${messageOf(this.error)} ${button}</p>`;
  }
}

/** What a tab says while there is no design to look at. */
export function noDesign(live: LiveAnswer): TemplateResult {
  return html`<p class="note">${live.search === "running" ? "Waiting for the answer…" : "This needs a design."}</p>`;
}

export function designOf(live: LiveAnswer): number[] | undefined {
  return live.steady && hasDesign(live.steady) ? live.steady.design : undefined;
}
