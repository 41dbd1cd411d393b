// The settings for rates, drops and ducts, which the Edit tab and the import's preview share.
import { html, nothing, type TemplateResult } from "lit-html";
import { hasColumns } from "../model/attributes";
import { pricesOf } from "../model/pricing";
import type { StoredScenario } from "../model/scenario";
import type { ImportOptions } from "../worker/protocol";
import { readPrice } from "./amounts";
import { checkbox, type Field } from "./fields";
import { fold } from "./fold";
import { count, number } from "./format";
import { readAmount } from "./numbers";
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

export function streetSettingsOf(scenario: StoredScenario): StreetSettings {
  const { drops, minSeparationMetres } = scenario;
  const { rates, dropCost, dropPerKm } = pricesOf(scenario);
  return {
    rates: rates?.slice(),
    dropCost,
    dropCostPerKm: dropPerKm,
    drops: drops?.count,
    maxDropMetres: drops?.maxMetres,
    minSeparationMetres,
  };
}

function amount(form: StreetForm, name: Amount, label: string, placeholder: string): TemplateResult {
  const { scenario, settings, field, change } = form;
  const isPrice = name === "dropCost" || name === "dropCostPerKm";
  const commit = (text: string): void =>
    change({ [name]: isPrice ? readPrice(scenario, text) : readAmount(text) });
  return field({ label, placeholder, numeric: true, value: settings[name], commit });
}

function needsPrice(isKept: boolean): TemplateResult {
  return html`<p class="note">${isKept ? "Their prices are kept, and count again once there is a price per km." : "Give a price per km first."}</p>`;
}

function rates({
  scenario: { links, pricing, currency },
  settings: { rates = [] },
  field,
  change,
}: StreetForm): unknown {
  if (rates.length === 0 && !hasColumns(links)) return nothing;
  const list =
    pricing &&
    rateList({ links, rates, perKm: pricing.perKm, currency, field, set: (next) => change({ rates: next }) });
  return fold(
    "Rates",
    rates.length > 0 ? count(rates.length, "rate") : "one price for all",
    list ?? needsPrice(rates.length > 0),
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
      ${scenario.pricing ? prices : needsPrice(hasOwnPrice)}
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
