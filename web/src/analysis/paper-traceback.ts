import { html, nothing, type TemplateResult } from "lit-html";
import { amountsOf } from "../model/amounts";
import { money, number } from "../ui/format";
import type { Choice, CostEntry } from "../worker/protocol";
import type { Drawing, Page, Picks } from "./paper-picks";
import {
  costOf,
  listed,
  type PaperRun,
  type Part,
  partsOf,
  pieceColours,
  pieceNames,
  written,
} from "./paper-run";
import type { Slide } from "./stepper";

/** A page for each step that the traceback undoes, with the pieces of single links that follow it. */
export function tracebackPages(run: PaperRun): Page[] {
  const { traceback = [] } = run.record;
  const starts = traceback.flatMap(({ step, last }, n) => (step !== undefined || last ? n : []));
  return starts.map(
    (start, n) => new Undoing(run, start, starts[n + 1] ?? traceback.length, `${n + 1} of ${starts.length}`),
  );
}

function bought(choices: readonly Choice[]): number[] {
  return choices.flatMap((choice) => choice.bought ?? []);
}

class Undoing implements Page {
  /** The page has the traceback's choices from `start` to before `end`. */
  constructor(
    private readonly run: PaperRun,
    private readonly start: number,
    private readonly end: number,
    private readonly place: string,
  ) {}

  slide(): Slide {
    const { run, choice, start, end } = this;
    const { traceback = [], account = [] } = run.record;
    const step = run.stepOf(choice);
    const [before, after] = [traceback[start - 1]?.total ?? 0, traceback[end - 1]?.total ?? 0];
    const verb = choice.last ? "takes its cheapest valid state," : "must then have the state";
    const cost = step && html` = ${written(costOf(step.merged, choice.state))}`;
    const origin =
      step &&
      html`<p>In step ${(choice.step ?? 0) + 1}, case ${step.cases[choice.state]?.number} made it of:</p>
      <ul class="entries">${this.parts.map((part) => this.row(part))}</ul>`;
    return {
      gauge: html`<span>Running total</span> <span>${number(before)} + ${number(after - before)} = <b>${number(after)}</b> of ${written(account[0]?.total)}</span>`,
      heading: html`<b>Traceback ${this.place}.</b> The piece ${run.ends(choice)} ${verb}
        ${run.stateName(choice.state)}${cost ?? nothing}. This adds <b>${run.links(bought(traceback.slice(start, end)))}</b>.`,
      body: html`<p class="note">${run.meaning(choice, choice.state)}</p>${origin ?? nothing}`,
    };
  }

  drawing(): Drawing {
    const { run, choice, end } = this;
    return {
      links: bought(run.record.traceback?.slice(0, end) ?? []),
      highlights: [
        run.lit("violet", choice.bought ?? []),
        ...run.litParts(this.parts),
        ...run.letters(choice, run.stepOf(choice)?.site),
      ],
    };
  }

  private get choice(): Choice {
    return this.run.record.traceback?.[this.start] as Choice;
  }

  private get parts(): Part[] {
    const step = this.run.stepOf(this.choice);
    const won = step?.cases[this.choice.state];
    return step && won ? partsOf(step, won) : [];
  }

  private row({ piece, state, at }: Part): TemplateResult {
    const { run } = this;
    const cost = costOf(piece, state);
    const outcome =
      piece.step === undefined
        ? `Adds ${run.links(run.linksOf(piece, state))}.`
        : `Its links follow from step ${piece.step + 1}.`;
    return html`<li><div><span class=${pieceColours[at] ?? ""}>${run.stateName(state, pieceNames[at])} of ${run.ends(piece)}</span>
      <b>${written(cost)}</b> <span class="note">${outcome}</span></div></li>`;
  }
}

/** The last page: all that the cost is made of. */
export class Account implements Page {
  constructor(
    private readonly run: PaperRun,
    /** The run ends on the answer that the other tabs show. */
    private readonly isAnswer: boolean,
  ) {}

  slide(picks: Picks): Slide {
    const { scenario, record } = this.run;
    const { account = [] } = record;
    const cost = money(scenario, account.at(-1)?.total ?? 0);
    return {
      gauge: html`<span>Total</span> <b>${cost}</b>`,
      heading: this.isAnswer
        ? html`<b>The design</b> costs ${cost}. It is the one that the other tabs show.`
        : html`<b>The steps end</b> on links that cost ${cost}. There is no answer to set beside them.`,
      body: html`<ul class="entries">${account.map((entry) => html`<li>${this.row(entry, picks)}</li>`)}</ul>`,
    };
  }

  drawing(): Drawing {
    return { links: this.isAnswer ? undefined : (this.run.record.design ?? []), highlights: [] };
  }

  private row(entry: CostEntry, picks: Picks): TemplateResult {
    const { run } = this;
    const { name, note, cost, total, links = [], dropped = [], sites = [] } = entry;
    const site = (at: number): string => {
      const paid = run.scenario.nodes[at];
      return `${run.site(at)} (${written(paid && amountsOf(run.scenario, paid).cost)})`;
    };
    const changes = [
      links.length > 0 && `Adds ${run.links(links, true)}.`,
      dropped.length > 0 && `Drops ${run.links(dropped, true)}.`,
      sites.length > 0 && `Pays for ${listed(sites, site)}.`,
    ];
    const drawing = (): Drawing => ({
      ...this.drawing(),
      highlights: [
        { ...run.lit("good", links), sites: sites.flatMap((at) => run.ids(at)) },
        run.lit("bad", dropped),
      ],
    });
    const sum = entry === run.record.account?.[0] ? nothing : `+ ${number(cost)} = `;
    return picks.button(
      { id: name, drawing },
      html`<b>${name}</b> <span>${sum}<b>${number(total)}</b></span>
        <span class="note">${note}</span> <span class="whole">${changes.filter(Boolean).join(" ")}</span>`,
    );
  }
}
