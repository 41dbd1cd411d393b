import { html, type TemplateResult } from "lit-html";
import type { Colour, Highlight } from "../canvas/style";
import { rulesOf } from "../model/rules";
import { keysAt, linkName, type Scenario } from "../model/scenario";
import { capitalised, number } from "../ui/format";
import type { Case, Explanation, Piece, Step } from "../worker/protocol";
import { backbone, explainedName } from "./explained-names";

/** The pieces that a step merges, in the order of a case's states. */
export const pieceNames = ["ik", "ij", "jk"] as const;
export const pieceColours: readonly Colour[] = ["violet", "good", "warm"];

const mostNamed = 30;

/** One operand of a case: a piece of the step, in a state. */
export interface Part {
  piece: Piece;
  state: number;
  /** Its place among the step's pieces. */
  at: number;
}

export function partsOf({ pieces }: Step, { states }: Case): Part[] {
  return pieces.flatMap((piece, at) => {
    const state = states[at] ?? -1;
    return state < 0 ? [] : { piece, state, at };
  });
}

export function hasState({ states }: Piece, state: number): boolean {
  return states?.includes(state) ?? true;
}

/** It is undefined if the state is infinite. */
export function costOf({ values }: Piece, state: number): number | undefined {
  return values?.[state] ?? undefined;
}

export function written(cost: number | undefined): string {
  return cost === undefined ? "∞" : number(cost);
}

export function listed(items: readonly number[], name: (item: number) => string): string {
  const more = items.length - mostNamed;
  return items.slice(0, mostNamed).map(name).join(", ") + (more > 0 ? ` and ${number(more)} more` : "");
}

/** A recorded run of the paper's algorithm, in the words and marks of its scenario. Links are indices. */
export class PaperRun {
  constructor(
    readonly scenario: Scenario,
    readonly record: Explanation,
  ) {}

  stepOf({ step }: Piece): Step | undefined {
    return step === undefined ? undefined : this.record.steps?.[step];
  }

  /** All that a piece holds. */
  contents(piece: Piece): number[] {
    const open = [piece];
    for (const each of open) open.push(...(this.stepOf(each)?.pieces ?? []));
    return open.flatMap(({ links }) => links ?? []);
  }

  /** The links that make up a state, by the cases that won. */
  linksOf(piece: Piece, state: number): number[] {
    const open = [{ piece, state }];
    for (const part of open) {
      const step = this.stepOf(part.piece);
      const own = part.piece.reversed ? this.record.states?.[part.state]?.mirror : part.state;
      const won = step?.cases[own ?? -1];
      if (step && won) open.push(...partsOf(step, won));
    }
    return open.flatMap((part) => part.piece.links?.slice(0, part.piece.takes?.[part.state]) ?? []);
  }

  site(site: number): string {
    return explainedName(this.scenario, site);
  }

  ends({ ends }: Piece): string {
    const names = ends.map((site) => this.site(site));
    return names.join(names.some((name) => name.includes(" ")) ? " – " : "–");
  }

  /** Names links with what they count in the steps, or else at their price. */
  links(links: readonly number[], isPriced = false): string {
    const name = (index: number): string => {
      const link = this.scenario.links[index];
      if (!link) return "";
      const isFree = link.status === "built" || (link.status === "required" && !isPriced);
      return `${linkName(this.scenario, link)} (${isFree ? `${link.status}, 0` : written(link.cost)})`;
    };
    return listed(links, name) || "no link";
  }

  /** Writes S^ik[ik] as S with a superscript, for a piece with other ends. */
  stateName(state: number, ends = "ik"): TemplateResult {
    const name = this.record.states?.[state]?.name ?? "";
    const [, letter, raised = "", order = ""] = /^(.)\^?(\w*)\[(..)\]$/.exec(name) ?? [];
    const rename = (text: string): string => text.replace(/[ik]/g, (end) => ends.charAt("ik".indexOf(end)));
    return html`<span class="state">${letter}<sup>${rename(raised)}</sup><sub>${rename(order)}</sub></span>`;
  }

  meaning({ ends }: Piece, state: number): string {
    const meaning = capitalised(this.record.states?.[state]?.meaning ?? "");
    return `${meaning.replace(/\b[ik]\b/g, (end) => this.site(ends["ik".indexOf(end)] ?? backbone))}.`;
  }

  lit(colour: Colour | undefined, links: readonly number[]): Highlight {
    return { colour: colour ?? "accent", links: keysAt(this.scenario, links) };
  }

  /** Each part's links, in the colour of its piece. */
  litParts(parts: readonly Part[]): Highlight[] {
    return parts.map(({ piece, state, at }) => this.lit(pieceColours[at], this.linksOf(piece, state)));
  }

  /** The backbone has no place of its own, so the hubs stand for it. */
  ids(site: number): string[] {
    if (site === backbone) return [...(rulesOf(this.scenario).hubs ?? [])];
    return [this.scenario.nodes[site]?.id ?? ""];
  }

  /** Writes i, k and perhaps j beside their sites. The backbone's letter gives way to a hub's own. */
  letters({ ends }: Piece, j?: number): Highlight[] {
    const sites = j === undefined ? [...ends] : [...ends, j];
    return sites
      .map((site, n) => ({ site, tag: "ikj".charAt(n) }))
      .sort((a, b) => a.site - b.site)
      .map(({ site, tag }) => ({ colour: "ink", tag, sites: this.ids(site) }));
  }
}
