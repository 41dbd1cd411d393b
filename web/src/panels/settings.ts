import { html, nothing, type TemplateResult } from "lit-html";
import { survives } from "../canvas/style";
import { type Command, commandButton } from "../commands/command";
import type { Editor } from "../model/editor";
import { changeSettings } from "../model/edits";
import { placesOf } from "../model/places";
import type { Scenario } from "../model/scenario";
import { choices, field, readAmount } from "../ui/fields";
import { count } from "../ui/format";
import type { Toasts } from "../ui/toasts";

function readFactor(text: string): number | undefined {
  const factor = readAmount(text);
  if (factor === 0) throw new Error("A factor must be above 0");
  return factor;
}

type Offered = "suggest" | "protectAll" | "create" | "library" | "open" | "download";

export function settings(editor: Editor, commands: Record<Offered, Command>, toasts: Toasts): TemplateResult {
  const { scenario } = editor;
  const change = (fields: Partial<Scenario>): void => editor.edit(changeSettings(editor.scenario, fields));
  const { pricing } = scenario;
  const setPrice = (text: string): void => {
    const perKm = readAmount(text);
    change({ pricing: perKm === undefined ? undefined : { ...pricing, perKm } });
  };
  const setDetour = (text: string): void =>
    change({ pricing: { perKm: 1, ...pricing, detour: readFactor(text) } });
  const setScale = (text: string): void => change({ kmPerUnit: readFactor(text) });
  return html`<h2>Protected sites stay joined after</h2>
    <div class="stacked">${choices(
      "Protected sites stay joined after",
      [
        ["node", survives.node],
        ["edge", survives.edge],
      ] as const,
      scenario.connectivity ?? "node",
      (connectivity) => change({ connectivity }),
    )}</div>
    <h2>${count(scenario.nodes.length, "site")}, ${count(scenario.links.length, "link")}</h2>
    <div class="actions">${commandButton(commands.suggest)}${commandButton(commands.protectAll)}</div>
    <h2>Scenario</h2>
    ${field(toasts, { label: "Title", value: scenario.name, commit: (name) => change({ name: name.trim() || undefined }) })}
    <div class="pair">
      ${field(toasts, { label: "Price per km", numeric: true, placeholder: "none", value: pricing?.perKm, commit: setPrice })}
      ${field(toasts, { label: "Detour factor", numeric: true, placeholder: "1", value: pricing?.detour, commit: setDetour })}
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
    <p class="note">On the canvas, costs that follow length are <i>italic</i>, and typed ones <b>bold</b>.</p>
    <div class="actions">${commandButton(commands.create)}${commandButton(commands.library, "Examples")}
      ${commandButton(commands.open)}${commandButton(commands.download)}</div>`;
}
