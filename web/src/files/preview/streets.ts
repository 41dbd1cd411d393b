import { html, nothing, type TemplateResult } from "lit-html";
import type { StoredScenario } from "../../model/scenario";
import { checkbox } from "../../ui/fields";
import { fold } from "../../ui/fold";
import { number } from "../../ui/format";
import { type StreetSettings, streetSettings, streetSettingsOf } from "../../ui/streets";
import type { Highway } from "../../worker/protocol";
import { entry } from "./controls";
import type { Reading } from "./reading";

function highways(reading: Reading, all: Highway[]): unknown {
  if (all.length === 0) return nothing;
  const taken = reading.options.highways ?? all.filter((kind) => kind.taken).map(({ name }) => name);
  const kind = ({ name, ways }: Highway): TemplateResult => {
    const others = taken.filter((other) => other !== name);
    const take = (isOn: boolean): void =>
      reading.choose({ ...reading.options, highways: isOn ? [...others, name] : others });
    // An empty list would mean the usual kinds.
    const isLast = others.length === 0 && taken.length > 0;
    return html`<fieldset ?disabled=${isLast}>${checkbox(`${name} (${number(ways)})`, taken.includes(name), take)}</fieldset>`;
  };
  return fold(
    "Kinds of street",
    `${taken.length} of ${all.length}`,
    html`<p class="note">The kinds of highway that a trench may follow.</p><div class="highways">${all.map(kind)}</div>`,
  );
}

/** The choices that streets bring. They stay through a fault, which one of them may mend. */
export class StreetChoices {
  private scenario?: StoredScenario;
  /** What has been chosen here. */
  private chosen: StreetSettings = {};

  constructor(private readonly reading: Reading) {}

  view(): unknown {
    const { reading } = this;
    this.scenario = reading.scenario ?? this.scenario;
    const { scenario } = this;
    const kinds = reading.found?.highways ?? [];
    // What was chosen for streets also holds for lines of another kind, and so stays in view.
    const applies = !reading.updating && scenario && (scenario.drops || Object.keys(this.chosen).length > 0);
    if (!applies && kinds.length === 0) return nothing;
    const change = (fields: StreetSettings): void => {
      this.chosen = { ...this.chosen, ...fields };
      reading.choose({ ...reading.options, ...fields });
    };
    const form = (shown: StoredScenario): TemplateResult =>
      streetSettings({
        scenario: shown,
        settings: { ...streetSettingsOf(shown), ...this.chosen },
        field: entry,
        change,
      });
    return html`<section class="streets" aria-label="Streets and drops">
      ${highways(reading, kinds)}${applies ? form(scenario) : nothing}</section>`;
  }
}
