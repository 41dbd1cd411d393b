import { html, nothing, type TemplateResult } from "lit-html";
import type { Highlight } from "../canvas/style";
import type { Editor } from "../model/editor";
import { keysAt, type Scenario } from "../model/scenario";
import { worth } from "../ui/amounts";
import { count, distance, money, signed, span } from "../ui/format";
import { firstOf } from "../ui/lists";
import type { Toasts } from "../ui/toasts";
import type { Client } from "../worker/client";
import type { LiveAnswer } from "../worker/live";
import type { BackupChange, BackupSize, Change, Comparison, SiteChange, Spend } from "../worker/protocol";
import { baselineControls } from "./baseline";
import { designOf, noDesign, Query } from "./query";
import type { Tab } from "./tab";
import { valueChange } from "./value";

function backupOutcome(backups?: BackupChange): TemplateResult | typeof nothing {
  const by = backups?.change.km ?? backups?.change.hops;
  if (!by) return nothing;
  const size = backups?.change.km ? distance(Math.abs(by)) : count(Math.abs(by), "hop");
  return html`<p>The worst backup is ${size} ${by < 0 ? "shorter" : "longer"}.</p>`;
}

function backupRow(backups?: BackupChange): TemplateResult | typeof nothing {
  if (!backups) return nothing;
  const size = ({ km, hops }: BackupSize): string =>
    (km === undefined ? "" : `${distance(km)}, `) + count(hops, "hop");
  return tableRow("Worst backup", size(backups.baseline), size(backups.design));
}

/** A figure stays on one line with its unit. */
function tableRow(name: string, baseline: string, now: string): TemplateResult {
  const cell = (text: string): TemplateResult =>
    html`<td>${text.replace(/(\d) (km|m|hops?)\b/g, "$1\u00a0$2")}</td>`;
  return html`<tr><th scope="row">${name}</th>${cell(baseline)}${cell(now)}</tr>`;
}

function valueOutcome(
  scenario: Scenario,
  { valueChange: change, profitChange }: Comparison,
): TemplateResult | typeof nothing {
  if (change === undefined) return nothing;
  return html`<p class="outcome">${change === 0 ? "The value is unchanged" : valueChange(scenario, change)}</p>
    ${profitChange ? html`<p>The profit is ${money(scenario, Math.abs(profitChange))} ${profitChange < 0 ? "lower" : "higher"}.</p>` : nothing}`;
}

function served({ value }: Spend, scenario: Scenario): string {
  return value === undefined ? "no values" : worth(scenario, value);
}

function listOf<T>(
  title: string,
  colour: string,
  changes: T[],
  line: (change: T) => TemplateResult,
): TemplateResult | typeof nothing {
  if (changes.length === 0) return nothing;
  return html`<h2 class=${colour}>${title}: ${changes.length}</h2>
    ${firstOf(changes, (some) => html`<dl class="facts">${some.map(line)}</dl>`)}`;
}

export class CompareTab implements Tab {
  readonly name = "Compare";
  private readonly query: Query<Comparison>;

  constructor(
    private readonly editor: Editor,
    private readonly live: LiveAnswer,
    private readonly solver: Client,
    private readonly toasts: Toasts,
    repaint: () => void,
  ) {
    this.query = new Query(repaint);
  }

  view(): TemplateResult {
    return html`${baselineControls(this.editor, this.live, this.toasts)}${this.comparison()}`;
  }

  highlights(): Highlight[] {
    const links = (changes: Change[] = []): number[] =>
      keysAt(
        this.editor.scenario,
        changes.flatMap((change) => change.link ?? []),
      );
    const sites = (changes: SiteChange[] = []): string[] => changes.map(({ site }) => site);
    const found = this.query.value;
    return [
      { colour: "good", links: links(found?.added), sites: sites(found?.gained) },
      { colour: "bad", links: links(found?.dropped), sites: sites(found?.lost) },
    ];
  }

  leave(): void {
    this.query.cancel();
  }

  private comparison(): TemplateResult | typeof nothing {
    const { editor, live, solver } = this;
    const { scenario } = editor;
    const { baseline } = editor.study;
    const design = designOf(live);
    if (!design || !baseline) {
      this.leave();
      return design ? nothing : noDesign(live);
    }
    const found = this.query.ask([design, baseline], (signal) =>
      solver.call("compare", { scenario, signal, params: { baseline, design } }),
    );
    if (!found) return this.query.waiting();
    const row = (name: string, of: (spend: Spend, s: Scenario) => string): TemplateResult =>
      tableRow(name, of(found.baseline, baseline), of(found.design, scenario));
    const { added, dropped } = found.sections ?? found;
    return html`<p class="outcome">${found.change === 0 ? "The cost is unchanged" : `${signed(scenario, found.change)} against the baseline`}</p>
      ${valueOutcome(scenario, found)}${backupOutcome(found.worstBackup)}
      ${found.rules ? html`<p>${count(found.rules.length, "rule")} changed: ${found.rules.map((each) => each.rule.toLowerCase()).join(", ")}.</p>` : nothing}
      <table class="comparison"><thead><tr><td></td><th>Baseline</th><th>Now</th></tr></thead><tbody>
        ${row("New spend", (spend, s) => money(s, spend.cost))}
        ${found.baseline.siteCost || found.design.siteCost ? row("Of that, sites", (spend, s) => money(s, spend.siteCost ?? 0)) : nothing}
        ${(found.baseline.value ?? found.design.value) === undefined ? nothing : row("Serves", served)}
        ${row("New", (spend) => span(spend.new))}${row("Built", (spend) => span(spend.built))}
        ${backupRow(found.worstBackup)}${found.rules?.map((each) => tableRow(each.rule, each.baseline, each.design))}
      </tbody></table>
      ${this.sites("Sites gained", "good", found.gained)}${this.sites("Sites lost", "bad", found.lost)}
      ${this.changes("Added", "good", added)}${this.changes("Dropped", "bad", dropped)}`;
  }

  private changes(title: string, colour: string, changes: Change[]): TemplateResult | typeof nothing {
    const line = ({ name, cost, built }: Change): TemplateResult =>
      html`<div><dt>${name}</dt><dd>${built ? "built" : money(this.editor.scenario, cost)}</dd></div>`;
    return listOf(title, colour, changes, line);
  }

  private sites(title: string, colour: string, changes: SiteChange[] = []): TemplateResult | typeof nothing {
    const line = ({ name, text, value }: SiteChange): TemplateResult =>
      html`<div><dt>${name} <span class="note">${text}</span></dt><dd>${value ? valueChange(this.editor.scenario, value) : nothing}</dd></div>`;
    return listOf(title, colour, changes, line);
  }
}
