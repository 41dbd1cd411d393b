import { html, nothing, type TemplateResult } from "lit-html";
import { AsyncDirective, directive } from "lit-html/async-directive.js";
import { number } from "./format";

export const usualLength = 100;

export interface Cut {
  /** How many items are shown at first. */
  first?: number;
  /** How many there are, if the items are only the first of them. */
  total?: number;
  /** Asks for so many items, if the list has not got them. */
  need?(length: number): void;
}

type View = (length: number) => unknown;

/** It keeps its length for as long as it stays on the page. */
class CutList extends AsyncDirective {
  private length = 0;
  private draw = (): unknown => nothing;

  render(view: View, atHand: number, { first = usualLength, total = atHand, need }: Cut): unknown {
    const resize = (length: number): void => {
      this.length = length;
      if (length > atHand) need?.(length);
      this.setValue(this.draw());
    };
    this.draw = (): TemplateResult => {
      const shown = Math.min(Math.max(this.length, first), atHand);
      const more = Math.min(Math.max(shown, usualLength), total - shown);
      // One button does both, so that it keeps the focus.
      const footer = html`<span class="note cut-short">${more > 0 ? `${number(shown)} of` : "All"} ${number(total)} are listed.
        <button @click=${() => resize(more > 0 ? shown + more : first)}>${more > 0 ? `Show ${number(more)} more` : "Show fewer"}</button></span>`;
      return html`${view(shown)}${total > first ? footer : nothing}`;
    };
    return this.draw();
  }
}

const cutList = directive(CutList);

/** Draws the start of a list that may be long, says how much is left out, and offers more. */
export function firstOf<T>(
  items: readonly T[],
  view: (some: readonly T[]) => unknown,
  cut: Cut = {},
): unknown {
  return cutList((length) => view(items.slice(0, length)), items.length, cut);
}
