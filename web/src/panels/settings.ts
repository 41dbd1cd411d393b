import { html, nothing, type TemplateResult } from "lit-html";
import { type Command, commandButton } from "../commands/command";
import type { Editor } from "../model/editor";
import { changeSettings } from "../model/edits";
import { placesOf } from "../model/places";
import { hasFurtherPrices, type Pricing, type Scenario } from "../model/scenario";
import { census } from "../ui/census";
import { field, readAmount } from "../ui/fields";
import { fold } from "../ui/fold";
import { money } from "../ui/format";
import { type StreetSettings, streetSettings, streetSettingsOf } from "../ui/streets";
import type { Toasts } from "../ui/toasts";

function readFactor(text: string): number | undefined {
  const factor = readAmount(text);
  if (factor === 0) throw new Error("A factor must be above 0");
  return factor;
}

function withPerKm(pricing: Pricing | undefined, perKm: number | undefined): Pricing | undefined {
  if (perKm !== undefined) return { ...pricing, perKm };
  if (!hasFurtherPrices(pricing)) return undefined;
  throw new Error("Rates and drop costs need a price per km beside them. Remove them first, or type 0");
}

function withStreetSettings(scenario: Scenario, change: StreetSettings): Scenario {
  const { pricing, drops } = scenario;
  const all = { ...streetSettingsOf(scenario), ...change };
  const { rates, dropCost, dropCostPerKm: dropPerKm, maxDropMetres: maxMetres } = all;
  if (drops && maxMetres === undefined) throw new Error("The longest drop needs a length");
  const next: Partial<Scenario> = {
    pricing: pricing && { ...pricing, rates: rates?.length ? rates : undefined, dropCost, dropPerKm },
    drops: drops && { count: all.drops === 2 ? 2 : 1, maxMetres: maxMetres ?? drops.maxMetres },
    minSeparationMetres: all.minSeparationMetres || undefined,
  };
  return changeSettings(scenario, next);
}

type Offered = "suggest" | "protectAll" | "create" | "library" | "open" | "download";

function costs(editor: Editor, toasts: Toasts): TemplateResult {
  const { scenario } = editor;
  const change = (fields: Partial<Scenario>): void => editor.edit(changeSettings(editor.scenario, fields));
  const { pricing, drops } = scenario;
  const setPrice = (text: string): void => change({ pricing: withPerKm(pricing, readAmount(text)) });
  const setDetour = (text: string): void =>
    change({ pricing: { perKm: 1, ...pricing, detour: readFactor(text) } });
  const setScale = (text: string): void => change({ kmPerUnit: readFactor(text) });
  // Streets and drops are measured as they run. Only a link that was drawn by hand takes a detour.
  const hasDetours = !drops || scenario.links.some(({ kind, route }) => !kind && !route);
  const body = html`<div class="pair">
      ${field(toasts, { label: "Price per km", numeric: true, placeholder: "none", value: pricing?.perKm, commit: setPrice })}
      ${hasDetours ? field(toasts, { label: "Detour factor", numeric: true, placeholder: "1", value: pricing?.detour, commit: setDetour }) : nothing}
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
