import { html, nothing } from "lit-html";
import { nameOf, type Scenario, type Site } from "../model/scenario";
import { type Selection, selectionOf } from "../model/selection";
import { unreachedSites } from "../model/streets";
import { count, number } from "../ui/format";
import { firstOf } from "../ui/lists";

const mostNamed = 6;

/** Names the sites of a street scenario that nothing reaches. Each name leads to its site. */
export function unreached(scenario: Scenario, goTo: (selection: Selection) => void): unknown {
  const sites = unreachedSites(scenario);
  if (!scenario.drops || sites.length === 0) return nothing;
  const button = (label: string, ids: string[]): unknown =>
    html`<button @click=${() => goTo(selectionOf(ids))}>${label}</button>`;
  const all = button(
    `All ${number(sites.length)}`,
    sites.map(({ id }) => id),
  );
  const buttons = (some: readonly Site[]): unknown =>
    html`<div class="actions">${some.map((site) => button(nameOf(site), [site.id]))}${sites.length > mostNamed ? all : nothing}</div>`;
  return html`<div class="notice unreached" role="group" aria-label="Sites without a drop">
    <p>No drop for ${count(sites.length, "site")}. A site gets one when it is moved within
      ${number(scenario.drops.maxMetres)} m of a street.</p>
    ${firstOf(sites, buttons, { first: mostNamed })}</div>`;
}
