// The settings for rates, drops and ducts, which the Edit tab and the import's preview share.
import { html, nothing, type TemplateResult } from "lit-html";
import { hasColumns } from "../model/attributes";
import type { StoredScenario } from "../model/scenario";
import type { ImportOptions } from "../worker/protocol";
import { checkbox, type Field, readAmount } from "./fields";
import { fold } from "./fold";
import { count, number } from "./format";
import { rateList } from "./rates";

type Amount = "dropCost" | "dropCostPerKm" | "maxDropMetres" | "minSeparationMetres";

export type StreetSettings = Pick<ImportOptions, Amount | "rates" | "drops">;

export interface StreetForm {
  scenario: StoredScenario;
  settings: StreetSettings;
  field(field: Field): TemplateResult;
  /** It throws if the change will not do. */
  change(settings: StreetSettings): void;
}

export function streetSettingsOf({ pricing, drops, minSeparationMetres }: StoredScenario): StreetSettings {
  return {
    rates: pricing?.rates?.slice(),
    dropCost: pricing?.dropCost,
    dropCostPerKm: pricing?.dropPerKm,
    drops: drops?.count,
    maxDropMetres: drops?.maxMetres,
    minSeparationMetres,
  };
}

function amount({ settings, field, change }: StreetForm, name: Amount, label: string, placeholder: string) {
  const commit = (text: string): void => change({ [name]: readAmount(text) });
  return field({ label, placeholder, numeric: true, value: settings[name], commit });
}

const needsPrice = html`<p class="note">Give a price per km first.</p>`;

function rates({
  scenario: { links, pricing },
  settings: { rates = [] },
  field,
  change,
}: StreetForm): unknown {
  if (rates.length === 0 && !hasColumns(links)) return nothing;
  const list =
    pricing &&
    rateList({ links, rates, perKm: pricing.perKm, field, set: (next) => change({ rates: next }) });
  return fold(
    "Rates",
    rates.length > 0 ? count(rates.length, "rate") : "one price for all",
    list ?? needsPrice,
  );
}

function drops(form: StreetForm): unknown {
  const { scenario, settings, change } = form;
  if (!scenario.drops) return nothing;
  const hasOwnPrice = (settings.dropCost ?? settings.dropCostPerKm) !== undefined;
  const unset = hasOwnPrice ? "0" : "none";
  const prices = html`<div class="pair">${amount(form, "dropCost", "Cost per drop", unset)}
      ${amount(form, "dropCostPerKm", "Drop cost per km", unset)}</div>
    <p class="note">${hasOwnPrice ? "A drop costs these two, and no other rate." : "Without these, a drop is priced like a street."}</p>`;
  const longest = number(scenario.drops.maxMetres);
  return fold(
    "Drops",
    `up to ${longest} m${settings.drops === 2 ? ", two if protected" : ""}`,
    html`<p class="note">A drop joins a site to the nearest street.</p>
      ${scenario.pricing ? prices : nothing}
      <div class="pair">${amount(form, "maxDropMetres", "Longest drop, m", longest)}</div>
      ${checkbox("Give protected sites a second drop", settings.drops === 2, (isOn) => change({ drops: isOn ? 2 : 1 }))}`,
  );
}

function separation(form: StreetForm): unknown {
  const metres = form.settings.minSeparationMetres;
  if (!metres && !form.scenario.links.some(({ route }) => route)) return nothing;
  return fold(
    "Separation",
    metres ? `${number(metres)} m` : "not checked",
    html`<p class="note">Routes that cross, or run closer than this, share a duct: one dig can cut both.</p>
      <div class="pair">${amount(form, "minSeparationMetres", "Minimum separation, m", "none")}</div>`,
  );
}

/** Each part is shown only where it applies, and folded away. */
export function streetSettings(form: StreetForm): TemplateResult {
  return html`${rates(form)}${drops(form)}${separation(form)}`;
}
