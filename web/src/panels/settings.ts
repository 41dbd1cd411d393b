import { html, nothing, type TemplateResult } from "lit-html";
import { type Command, commandButton } from "../commands/command";
import type { Editor } from "../model/editor";
import { changeSettings } from "../model/edits";
import { placesOf } from "../model/places";
import { changePrices, pricesOf } from "../model/pricing";
import type { Pricing, Scenario } from "../model/scenario";
import { readPrice } from "../ui/amounts";
import { census } from "../ui/census";
import { field } from "../ui/fields";
import { fold } from "../ui/fold";
import { money } from "../ui/format";
import { readNumber, readSmallNumber } from "../ui/numbers";
import { type StreetSettings, streetSettings, streetSettingsOf } from "../ui/streets";
import type { Toasts } from "../ui/toasts";

function checkedFactor(factor: number | undefined): number | undefined {
  if (factor !== undefined && factor <= 0) throw new Error("A factor must be above 0");
  return factor;
}

function withStreetSettings(scenario: Scenario, change: StreetSettings): Scenario {
  const { drops } = scenario;
  const all = { ...streetSettingsOf(scenario), ...change };
  const { rates, dropCost, dropCostPerKm: dropPerKm, maxDropMetres: maxMetres } = all;
  if (drops && maxMetres === undefined) throw new Error("The longest drop needs a length");
  const next: Partial<Scenario> = {
    drops: drops && { ...drops, count: all.drops === 2 ? 2 : 1, maxMetres: maxMetres ?? drops.maxMetres },
    minSeparationMetres: all.minSeparationMetres || undefined,
  };
  return changePrices(changeSettings(scenario, next), {
    rates: rates?.length ? rates : undefined,
    dropCost,
    dropPerKm,
  });
}

type Offered = "suggest" | "protectAll" | "create" | "library" | "open" | "download";

function costs(editor: Editor, toasts: Toasts): TemplateResult {
  const { scenario } = editor;
  const change = (fields: Partial<Scenario>): void => editor.edit(changeSettings(editor.scenario, fields));
  const { pricing, drops } = scenario;
  const reprice = (prices: Partial<Pricing>): void => editor.edit(changePrices(editor.scenario, prices));
  const setPrice = (text: string): void => reprice({ perKm: readPrice(scenario, text) });
  const setDetour = (text: string): void => reprice({ detour: checkedFactor(readSmallNumber(text)) });
  const setScale = (text: string): void => change({ kmPerUnit: checkedFactor(readNumber(text)) });
  // Streets and drops are measured as they run. Only a link that was drawn by hand takes a detour.
  const hasDetours = !drops || scenario.links.some(({ kind, route }) => !kind && !route);
  const body = html`<div class="pair">
      ${field(toasts, { label: "Price per km", numeric: true, placeholder: "none", value: pricing?.perKm, commit: setPrice })}
      ${hasDetours ? field(toasts, { label: "Detour factor", numeric: true, placeholder: "1", value: pricesOf(scenario).detour, commit: setDetour }) : nothing}
      ${field(toasts, { label: "Currency", value: scenario.currency, commit: (text) => change({ currency: text.trim() || undefined }) })}
      ${
        placesOf(scenario).kind === "plane"
          ? field(toasts, {
              label: "km per unit",
              numeric: true,
              placeholder: "1",
              value: scenario.kmPerUnit,
              commit: setScale,
            })
          : nothing
      }
    </div>
    ${drops ? nothing : html`<p class="note">On the canvas, costs that follow length are <i>italic</i>, and typed ones <b>bold</b>.</p>`}`;
  return fold("Costs", pricing ? `${money(scenario, pricing.perKm)} per km` : "no price per km", body);
}

/** What follows the rules in the panel: the network, and folded away, the settings that few need. */
export function settings(
  editor: Editor,
  commands: Record<Offered, Command>,
  toasts: Toasts,
  ducts: unknown,
): TemplateResult {
  const { scenario } = editor;
  const rename = (name: string): void =>
    editor.edit(changeSettings(editor.scenario, { name: name.trim() || undefined }));
  return html`<h2>${census(scenario)}</h2>
    <div class="actions">${scenario.drops ? nothing : commandButton(commands.suggest)}${commandButton(commands.protectAll)}</div>
    <div class="folds">${costs(editor, toasts)}${streetSettings({
      scenario,
      settings: streetSettingsOf(scenario),
      field: (options) => field(toasts, options),
      change: (fields) => editor.edit(withStreetSettings(editor.scenario, fields)),
    })}${ducts}</div>
    ${field(toasts, { label: "Title", value: scenario.name, commit: rename })}
    <div class="actions">${commandButton(commands.create)}${commandButton(commands.library, "Examples")}
      ${commandButton(commands.open)}${commandButton(commands.download)}</div>`;
}
