import { html, nothing, type TemplateResult } from "lit-html";
import type { Colour, Highlight } from "../canvas/style";
import type { Editor } from "../model/editor";
import { rulesOf } from "../model/rules";
import { keysAt, type Scenario } from "../model/scenario";
import { count, number } from "../ui/format";
import type { Client } from "../worker/client";
import type { LiveAnswer } from "../worker/live";
import type { Explanation, Piece, Step } from "../worker/protocol";
import { backbone, decomposition, decompositionMarks, explainedName } from "./decomposition";
import { Query } from "./query";
import { type Chapter, positionIn, type Slide, stepper } from "./stepper";

const pieceNames = ["ik", "ij", "jk"] as const;
const pieceColours: Colour[] = ["violet", "good", "warm"];

/** Writes S^ik[ik] as S with a superscript, for a piece with other ends. */
function stateName(name: string, ends = "ik"): TemplateResult {
  const [, letter, raised = "", order = ""] = /^(.)\^?(\w*)\[(..)\]$/.exec(name) ?? [];
  const rename = (text: string): string => text.replace(/[ik]/g, (end) => ends.charAt(end === "i" ? 0 : 1));
  return html`<span class="state">${letter}<sup>${rename(raised)}</sup><sub>${rename(order)}</sub></span>`;
}

function linksOf({ steps = [] }: Explanation, piece: Piece): number[] {
  const links: number[] = [];
  const open = [piece];
  for (const { step, links: own = [] } of open) {
    links.push(...own);
    if (step !== undefined) open.push(...(steps[step]?.pieces ?? []));
  }
  return links;
}

function hasState({ states }: Piece, state: number): boolean {
  return states?.includes(state) ?? true;
}

function chaptersOf({ steps = [], traceback = [] }: Explanation): Chapter[] {
  return [
    { name: "Eliminate", steps: steps.length },
    { name: "Trace back", steps: traceback.length },
  ];
}

/** Steps through the solver's own run: the eliminations, and then the traceback. */
export class Walkthrough {
  private readonly query: Query<Explanation>;

  constructor(
    private readonly editor: Editor,
    private readonly live: LiveAnswer,
    private readonly solver: Client,
    repaint: () => void,
  ) {
    this.query = new Query(repaint);
  }

  private get scenario(): Scenario {
    return this.editor.scenario;
  }

  private get position(): number {
    const run = this.query.value;
    return run ? positionIn(this.editor, chaptersOf(run)) : 0;
  }

  view(): TemplateResult {
    const { scenario } = this;
    const run = this.query.ask([scenario], (signal) =>
      this.solver.call("explain", { scenario, signal, params: {} }),
    );
    if (!run) return this.query.waiting();
    const notes = run.notes?.map((note) => html`<p class="note">${note}</p>`);
    if (!run.seriesParallel) return html`${notes}${decomposition(scenario, run, this.live.samples)}`;
    const { steps = [], traceback = [] } = run;
    if (steps.length + traceback.length === 0)
      return html`${notes}<p class="note">There is nothing to eliminate${run.notes ? "" : " in so small a network"}.</p>`;
    const step = steps[this.position];
    const { heading, body } = step ? this.elimination(run, step) : this.choice(run);
    const cut = html`<p class="note">Only the first ${count(steps.length, "step")} are recorded.</p>`;
    return stepper(this.editor, chaptersOf(run), {
      heading,
      body: html`${body}${run.stepCount > steps.length ? cut : nothing}${notes}`,
    });
  }

  /** The links that the traceback has read off so far, and the bridges. */
  design(): ReadonlySet<number> | undefined {
    const run = this.query.value;
    if (!run?.seriesParallel) return undefined;
    const read = run.traceback?.slice(0, Math.max(this.position + 1 - (run.steps?.length ?? 0), 0)) ?? [];
    const bought = read.flatMap((choice) => choice.bought ?? []);
    return new Set(keysAt(this.scenario, bought.concat(run.bridges ?? [])));
  }

  highlights(): Highlight[] {
    const run = this.query.value;
    if (!run) return [];
    if (!run.seriesParallel) return decompositionMarks(this.scenario, run);
    const step = run.steps?.[this.position];
    const shown = step?.merged ?? run.traceback?.[this.position - (run.steps?.length ?? 0)];
    if (!shown) return [];
    const tagged: [number, string][] = [
      [shown.ends[0], "i"],
      [shown.ends[1], "k"],
    ];
    if (step) tagged.push([step.site, "j"]);
    const tag = ([site, name]: [number, string]): Highlight => ({
      colour: "ink",
      tag: name,
      sites:
        site === backbone ? [...(rulesOf(this.scenario).hubs ?? [])] : [this.scenario.nodes[site]?.id ?? ""],
    });
    return [
      ...(step?.pieces ?? [shown]).map((piece, n) => ({
        colour: pieceColours[n] as Colour,
        links: keysAt(this.scenario, linksOf(run, piece)),
      })),
      // The backbone's tag goes on every hub, and gives way to a hub's own.
      ...tagged.filter(([site]) => site === backbone).map(tag),
      ...tagged.filter(([site]) => site !== backbone).map(tag),
    ];
  }

  leave(): void {
    this.query.cancel();
  }

  private name(site: number): string {
    return explainedName(this.scenario, site);
  }

  private elimination({ states = [], stepCount }: Explanation, step: Step): Slide {
    const value = (piece: Piece, state: number): string => {
      if (!hasState(piece, state)) return "";
      const cost = piece.values?.[state];
      return typeof cost === "number" ? number(cost) : "∞";
    };
    const won = (state: number): unknown => {
      const line = step.cases[state];
      const terms =
        line?.states.flatMap((s, n) => (s < 0 ? [] : stateName(states[s]?.name ?? "", pieceNames[n]))) ?? [];
      return (
        line &&
        html`<b>Case ${line.number}:</b> ${terms.map((term, n) => html`${n > 0 ? " + " : ""}${term}`)}<br />`
      );
    };
    const isUsed = (state: number): boolean => step.cases.some((line) => line?.states.includes(state));
    const shown = [...states.entries()].filter(([state]) => hasState(step.merged, state) || isUsed(state));
    const heading = html`<b>Step ${this.position + 1} of ${stepCount}.</b> Eliminate j = ${this.name(step.site)}: three pieces become one,
        between i = ${this.name(step.merged.ends[0])} and k = ${this.name(step.merged.ends[1])}.`;
    const body = html`<table class="states"><thead><tr><th>State</th>${pieceNames.map((name, n) => html`<th class=${pieceColours[n] as string}>${name}</th>`)}<th>New ik</th></tr></thead>
        ${shown.map(
          ([state, { name, meaning }]) => html`<tbody><tr><th scope="row">${stateName(name)}</th>
            ${step.pieces.map((piece) => html`<td>${value(piece, state)}</td>`)}<td><b>${value(step.merged, state)}</b></td></tr>
            <tr><td colspan="5" class="note">${won(state)}${meaning}</td></tr></tbody>`,
        )}</table>`;
    return { heading, body };
  }

  private choice({ states = [], steps = [], traceback = [] }: Explanation): Slide {
    const at = this.position - steps.length;
    const choice = traceback[at];
    const state = states[choice?.state ?? -1];
    if (!choice || !state) return { heading: nothing, body: nothing };
    const why = choice.last
      ? "The last piece takes its cheapest valid state"
      : "The case that won gives this piece the state";
    const heading = html`<b>Traceback ${at + 1} of ${traceback.length}.</b>
        ${why}: ${stateName(state.name)}, with i = ${this.name(choice.ends[0])} and k = ${this.name(choice.ends[1])}.`;
    const body = html`<p class="note">Meaning: ${state.meaning}.</p>
      <p>${choice.step === undefined ? `It holds only links, and takes ${choice.bought?.length ?? "none"}.` : `Step ${choice.step + 1} made it.`}</p>`;
    return { heading, body };
  }
}
