import { html, nothing, type TemplateResult } from "lit-html";
import { join } from "lit-html/directives/join.js";
import { roleName } from "../model/hubs";
import type { Level } from "../model/scenario";
import { mouseOrTouch } from "../ui/touch";
import type { Case, CaseLine, Piece, Step, Trial } from "../worker/protocol";
import { backbone } from "./explained-names";
import type { Drawing, Page, Picks } from "./paper-picks";
import {
  costOf,
  hasState,
  type PaperRun,
  type Part,
  partsOf,
  pieceColours,
  pieceNames,
  written,
} from "./paper-run";
import type { Slide } from "./stepper";

/** A case's operands or their figures, each in the colour of its piece. */
function sum(parts: readonly Part[], term: (part: Part) => unknown): unknown {
  return join(
    parts.map((part) => html`<span class=${pieceColours[part.at] ?? ""}>${term(part)}</span>`),
    " + ",
  );
}

/** One step: the states of three pieces, and the cases that make those of one. */
export class Elimination implements Page {
  constructor(
    private readonly run: PaperRun,
    private readonly step: Step,
    private readonly index: number,
  ) {}

  slide(picks: Picks): Slide {
    const { run, step } = this;
    const [i, k] = step.merged.ends;
    const site = (at: number, n: number): string =>
      `${run.site(at)} (${roleName(step.levels[n] as Level).toLowerCase()})`;
    const states = [...(run.record.states ?? []).keys()].filter((state) =>
      [step.merged, ...step.pieces].some((piece) => hasState(piece, state)),
    );
    return {
      heading: html`<b>Step ${this.index + 1} of ${run.record.stepCount}.</b> Eliminate j = ${site(step.site, 1)}:
        three pieces become one, between i = ${site(i, 0)} and k = ${site(k, 2)}.`,
      body: html`<ul class="pieces">${step.pieces.map((piece, at) => html`<li><b class=${pieceColours[at] ?? ""}>${pieceNames[at]}</b> ${this.origin(piece)}</li>`)}</ul>
        <p class="note">${mouseOrTouch("Click", "Tap")} a figure for its links and cases.</p>
        <table class="states"><thead><tr><th scope="col">State</th>
          ${pieceNames.map((name, at) => html`<th scope="col" class=${pieceColours[at] ?? ""}>${name}</th>`)}<th scope="col">New ik</th></tr></thead>
          ${states.map((state) => this.row(state, picks))}</table>`,
    };
  }

  drawing(): Drawing {
    const { run, step } = this;
    const pieces = step.pieces.map((piece, at) => run.lit(pieceColours[at], run.contents(piece)));
    return { links: [], highlights: [...pieces, ...run.letters(step.merged, step.site)] };
  }

  private drawingOf(parts: readonly Part[]): Drawing {
    const { run, step } = this;
    return {
      links: parts.flatMap(({ piece, state }) => run.linksOf(piece, state)),
      highlights: [...run.litParts(parts), ...run.letters(step.merged, step.site)],
    };
  }

  private origin(piece: Piece): string {
    const ends = this.run.ends(piece);
    if (piece.step !== undefined) return `is ${ends}, as step ${piece.step + 1} left it`;
    if (piece.links) return `holds ${this.run.links(piece.links)}`;
    return `is ${ends}, with no link${piece.ends.includes(backbone) ? " to buy" : ""}`;
  }

  private row(state: number, picks: Picks): TemplateResult {
    const { run, step } = this;
    const won = step.cases[state];
    const parts = step.pieces.map((piece, at) => ({ piece, state, at }));
    const cell = (piece: Piece, name: string, madeOf: Part[]): TemplateResult => {
      const cost = costOf(piece, state);
      const drawing = (): Drawing => this.drawingOf(cost === undefined ? [] : madeOf);
      const pick = { id: `${state} ${name}`, row: state, drawing };
      return html`<td>${hasState(piece, state) ? picks.button(pick, written(cost)) : nothing}</td>`;
    };
    const opened = picks.unfoldedBy(state);
    const oldPart = parts.find(({ at }) => opened === `${state} ${at}`);
    const detail = oldPart ? this.oldState(oldPart) : opened && this.cases(state, picks);
    return html`<tbody><tr><th scope="row">${run.stateName(state)}</th>
        ${parts.map((part) => cell(part.piece, String(part.at), [part]))}${cell(step.merged, "new", won ? partsOf(step, won) : [])}</tr>
      <tr><td colspan="5">${hasState(step.merged, state) ? this.newState(state, won) : nothing}${detail ?? nothing}</td></tr></tbody>`;
  }

  private terms(line: Case): unknown {
    return sum(partsOf(this.step, line), ({ state, at }) => this.run.stateName(state, pieceNames[at]));
  }

  private figures(line: Case): unknown {
    return sum(partsOf(this.step, line), ({ piece, state }) => written(costOf(piece, state)));
  }

  private newState(state: number, won: Case | null | undefined): TemplateResult {
    const how = won
      ? html`Case ${won.number}: ${this.terms(won)} = ${this.figures(won)}`
      : "No case is possible.";
    return html`<p class="note">${this.run.meaning(this.step.merged, state)}<br />${how}</p>`;
  }

  private oldState({ piece, state, at }: Part): TemplateResult {
    const { run } = this;
    const cost = costOf(piece, state);
    const links =
      cost === undefined
        ? "No choice of its links does this"
        : `It takes ${run.links(run.linksOf(piece, state))}`;
    return html`<p class="unfolded"><span class=${pieceColours[at] ?? ""}>${run.stateName(state, pieceNames[at])} = ${written(cost)}.</span>
      ${run.meaning(piece, state)} ${links}.</p>`;
  }

  private cases(state: number, picks: Picks): TemplateResult {
    const { run, step } = this;
    const lines = run.record.recurrences?.[step.recurrence] ?? [];
    const items = lines.map((line, n) =>
      line.makes === state ? html`<li>${this.trial(line, step.trials[n] ?? {}, picks)}</li>` : nothing,
    );
    const links = step.cases[state] && html`<p>It takes ${run.links(run.linksOf(step.merged, state))}.</p>`;
    return html`<div class="unfolded">${links ?? nothing}<ul class="cases" aria-label="Cases">${items}</ul></div>`;
  }

  private trial(line: CaseLine, { sum: total, obstacle }: Trial, picks: Picks): TemplateResult {
    const { step } = this;
    const head = html`<b>${line.number}</b> <span>${this.terms(line)}</span>`;
    if (obstacle !== undefined)
      return html`<div>${head} <span class="note">Ruled out: ${step.obstacles?.[obstacle]}</span></div>`;
    const figures = html`${this.figures(line)} = ${written(total)}`;
    if (total === undefined) return html`<div>${head} <span class="note">${figures}, impossible</span></div>`;
    const wins = step.cases[line.makes]?.number === line.number;
    const outcome = wins
      ? html`<b class="good">wins ✓</b>`
      : total === costOf(step.merged, line.makes)
        ? "ties"
        : "loses";
    const pick = {
      id: `case ${line.makes} ${line.number}`,
      drawing: () => this.drawingOf(partsOf(step, line)),
    };
    return picks.button(pick, html`${head} <span>${figures}, ${outcome}</span>`);
  }
}
