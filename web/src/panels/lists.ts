import { html, nothing, type TemplateResult } from "lit-html";
import { number } from "../ui/format";

const mostListed = 100;

/** Draws the start of a list that may be long, and says how much is left out. */
export function firstOf<T>(items: readonly T[], view: (some: readonly T[]) => unknown): TemplateResult {
  const rest = items.length - mostListed;
  return html`${view(items.slice(0, mostListed))}${rest > 0 ? html`<p class="note">And ${number(rest)} more.</p>` : nothing}`;
}
