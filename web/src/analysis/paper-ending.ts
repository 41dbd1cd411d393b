import { html, type TemplateResult } from "lit-html";
import type { Highlight } from "../canvas/style";
import { keysAt } from "../model/scenario";
import { mouseOrTouch } from "../ui/touch";
import type { Ending, StateVerdict } from "../worker/protocol";
import type { Drawing, Page, Picks } from "./paper-picks";
import { costOf, type PaperRun, written } from "./paper-run";
import type { Slide } from "./stepper";

/** The last piece of the network or of a block: which of its states are answers. */
export class LastPiece implements Page {
  constructor(
    private readonly run: PaperRun,
    private readonly ending: Ending,
    private readonly index: number,
  ) {}

  slide(picks: Picks): Slide {
    const { run, ending } = this;
    const { best, ends, verdicts } = ending;
    const blocks = run.record.endings?.length ?? 1;
    const outcome =
      best === undefined
        ? "No state is valid, so there is no design."
        : html`Its cheapest valid state is ${run.stateName(best)} = <b>${written(costOf(ending, best))}</b>.`;
    // The states that have a figure are the ones to weigh, so they come first.
    const hasFigure = ({ state }: StateVerdict): boolean => costOf(ending, state) !== undefined;
    const ordered = [...verdicts.filter(hasFigure), ...verdicts.filter((verdict) => !hasFigure(verdict))];
    return {
      heading: html`<b>The last piece${blocks > 1 ? ` of block ${this.index + 1} of ${blocks}` : ""}</b>
        lies between i = ${run.site(ends[0])} and k = ${run.site(ends[1])}. ${outcome}`,
      body: html`<p class="note">${mouseOrTouch("Click", "Tap")} a state to draw its links.</p>
        <ul class="entries">${ordered.map((verdict) => html`<li>${this.row(verdict, picks)}</li>`)}</ul>`,
    };
  }

  drawing(): Drawing {
    const { run, ending } = this;
    return { links: [], highlights: [run.lit("violet", run.contents(ending)), ...run.letters(ending)] };
  }

  private row(verdict: StateVerdict, picks: Picks): TemplateResult {
    const { run, ending } = this;
    const { state, valid, reason } = verdict;
    const cost = costOf(ending, state);
    const title = html`<span>${run.stateName(state)} = <b>${written(cost)}</b></span>`;
    const text = html`<span class="note">${run.meaning(ending, state)}</span> <span class="whole">${reason}</span>`;
    if (cost === undefined) return html`<div>${title} ${text}</div>`;
    const mark = html`<b class=${valid ? "good" : "bad"}>${state === ending.best ? "✓ Taken" : valid ? "Valid" : "✕ Not valid"}</b>`;
    return picks.button(
      { id: String(state), drawing: () => this.drawingOf(verdict) },
      html`${title} ${mark} ${text}`,
    );
  }

  /** A verdict counts the required links in, as any design does. */
  private drawingOf({ state, unserved, failure }: StateVerdict): Drawing {
    const { run, ending } = this;
    const own = run.linksOf(ending, state);
    const required = run.scenario.links.flatMap(({ status }, index) => (status === "required" ? index : []));
    const { link, site } = failure ?? {};
    const weakSpot: Highlight[] = [
      { colour: "bad", sites: unserved === undefined ? [] : run.ids(unserved) },
      {
        colour: "bad",
        failed: true,
        links: keysAt(run.scenario, link === undefined ? [] : [link]),
        sites: site === undefined ? [] : [site],
      },
    ];
    return {
      links: [...own, ...required],
      highlights: [run.lit("violet", own), ...weakSpot, ...run.letters(ending)],
    };
  }
}
