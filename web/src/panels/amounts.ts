// The fields for the values and costs of sites, which the Edit tab and the table share.
import { html, nothing, type TemplateResult } from "lit-html";
import { hubToBe, setAmounts } from "../drawing/amounts";
import { sparing } from "../drawing/rules";
import { type AmountName, amountsOf, hasAmounts, hasValues, tidied, worthOf } from "../model/amounts";
import type { Editor } from "../model/editor";
import { isJunction, type Level, nameOf, realSites, type Scenario, type Site } from "../model/scenario";
import { amountLabels, readMoney, readValue, worth } from "../ui/amounts";
import { common, type Field, field } from "../ui/fields";
import { fold } from "../ui/fold";
import { number } from "../ui/format";
import type { Toasts } from "../ui/toasts";
import type { LiveAnswer } from "../worker/live";
import type { AmountsDialog } from "./amounts-dialog";

export function amountField(
  editor: Editor,
  toasts: Toasts,
  sites: Site[],
  name: AmountName,
  label: string,
): Field {
  const amountOf = (site: Site): number | undefined => amountsOf(editor.scenario, site)[name];
  const value = common(sites, amountOf);
  const commit = (text: string): void => {
    const read = name === "cost" ? readMoney : readValue;
    const change = { [name]: read(editor.scenario, text) };
    const ids = new Set(sites.map(({ id }) => id));
    setAmounts(editor, toasts, ({ id }) => (ids.has(id) ? change : undefined));
  };
  const placeholder = value === undefined && sites.some(amountOf) ? "mixed" : undefined;
  return { label, value, placeholder, numeric: true, commit };
}

/** What a design does for a site that has a value. */
export function serviceOf(
  scenario: Scenario,
  served: ReadonlyMap<string, Level>,
  site: Site,
): string | undefined {
  if (worthOf(scenario, site) === 0) return undefined;
  return ["Left out", "Connected", "Protected"][served.get(site.id) ?? 0];
}

/** The amounts of the selected sites. They stay folded away until the scenario has some. */
export class SiteAmounts {
  constructor(
    private readonly editor: Editor,
    private readonly live: LiveAnswer,
    private readonly dialog: AmountsDialog,
    private readonly toasts: Toasts,
  ) {}

  view(selected: Site[]): unknown {
    const { editor, toasts } = this;
    const { scenario, selection } = editor;
    const sites = sparing(selected, (site) => isJunction(scenario, site));
    if (sites.every((site) => isJunction(scenario, site)) && realSites(scenario) !== scenario.nodes)
      return nothing;
    const hub = hubToBe(scenario);
    const fields = amountLabels.map(([name, label]) =>
      field(toasts, amountField(editor, toasts, sites, name, label)),
    );
    const body = html`<div class="site-amounts">${fields}</div>
      ${hub ? html`<p class="note">A value is gained by a route to a hub, so ${nameOf(hub)} will be made one.</p>` : this.service(sites)}
      <div class="actions"><button @click=${() => this.dialog.show(sites.length > 1 ? { selection } : {})}>
        ${sites.length > 1 ? "Take from a column" : "Take from a column, for all sites"}</button></div>`;
    return html`<div class="folds">${fold("Value and cost", "", body, undefined, hasAmounts(scenario))}</div>`;
  }

  private service(sites: Site[]): TemplateResult | typeof nothing {
    const { scenario } = this.editor;
    const { served, chosenSites = [] } = this.live.current ?? this.live.last ?? {};
    const total = tidied(sites.reduce((sum, site) => sum + worthOf(scenario, site), 0));
    if (!hasValues(scenario) || total === 0) return nothing;
    // The line keeps its place, and so does the button below it.
    if (!served) return html`<p class="note">There is no design yet.</p>`;
    if (sites.length === 1)
      return html`<p class="note">In this design it is ${serviceOf(scenario, served, sites[0] as Site)?.toLowerCase()}.</p>`;
    const ids = this.editor.selection.sites;
    const gained = tidied(chosenSites.reduce((sum, { id, value }) => sum + (ids.has(id) ? value : 0), 0));
    return html`<p class="note">This design serves ${number(gained)} of their ${worth(scenario, total)}.</p>`;
  }
}
