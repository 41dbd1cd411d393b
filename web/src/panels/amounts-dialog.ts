import { html, nothing, type TemplateResult } from "lit-html";
import { hubToBe } from "../drawing/amounts";
import { sparing, withHubs } from "../drawing/rules";
import { type AmountName, hasAmounts, hasValues, tidied, totalValue, withAmounts } from "../model/amounts";
import type { Editor } from "../model/editor";
import { changeSettings } from "../model/edits";
import { raised, rulesOf, withRules } from "../model/rules";
import { isJunction, nameOf, realSites, type Scenario, type Site } from "../model/scenario";
import { type Selection, sitesIn } from "../model/selection";
import { isSizeColumn } from "../model/size-column";
import { amountLabels } from "../ui/amounts";
import type { Dialogs } from "../ui/dialogs";
import { menu } from "../ui/fields";
import { count } from "../ui/format";
import { collator } from "../ui/letters";
import { firstOf } from "../ui/lists";
import type { Client } from "../worker/client";
import { AmountSource } from "./amount-source";
import { columnNames } from "./own-columns";

export interface Purpose {
  /** Without it, all sites are meant. */
  selection?: Selection;
  /** The values count something else, and are to become money. */
  isForMoney?: boolean;
  /** A goal waits for values, and makes the edit together with its own. */
  forGoal?(edit: (scenario: Scenario) => Scenario): void;
}

const meanings: Record<AmountName, string> = {
  value: "is gained if the site is connected",
  protectedValue: "is gained on top if it is protected",
  cost: "is paid once if the site is used",
};

const siteCostHeading = /^(site|equipment).?cost/i;

/** A longer menu is slow to draw. Any site can be made a hub on the canvas. */
const mostHubsOffered = 500;

/** A coverage stays the same share of the values. */
function withShareOf(before: Scenario, after: Scenario): Scenario {
  const { goal } = rulesOf(after);
  if (goal?.kind !== "coverage" || !hasValues(before) || !hasValues(after)) return after;
  const amount = tidied(((goal.amount ?? 0) / totalValue(before)) * totalValue(after));
  return totalValue(before) === totalValue(after) ? after : withRules(after, { goal: { ...goal, amount } });
}

class AmountsForm {
  private readonly sites: readonly Site[];
  private readonly columns: string[];
  private readonly sources: AmountSource[];
  private typedUnit?: string;
  private pickedHub?: Site;

  constructor(
    private readonly scenario: Scenario,
    private readonly purpose: Purpose,
    formats: Client,
    private readonly repaint: () => void,
  ) {
    // The sites' own fields "value" and "cost" are columns too, once they have made way.
    const all = raised(scenario);
    this.sites = purpose.selection
      ? sparing(sitesIn(all, purpose.selection), (site) => isJunction(all, site))
      : realSites(all);
    this.columns = columnNames(this.sites);
    this.sources = amountLabels.map(
      ([name, label]) => new AmountSource(name, label, this.sites, all, formats, repaint),
    );
    const likely = this.columns.find(isSizeColumn);
    if (!hasValues(scenario) && likely) this.source("value").origin = `column:${likely}`;
    else if (purpose.forGoal) this.source("value").origin = "same";
    else if (purpose.isForMoney) this.source("value").origin = "scaled";
    const priced = this.columns.find((heading) => siteCostHeading.test(heading));
    if (!hasAmounts(scenario) && priced) this.source("cost").origin = `column:${priced}`;
  }

  view(apply: () => void): TemplateResult {
    const { scenario, sites, purpose } = this;
    const next = this.withAmounts(scenario);
    const isReady =
      this.sources.every(({ outcome }) => Array.isArray(outcome)) && (!purpose.forGoal || hasValues(next));
    const submit = (event: Event): void => {
      event.preventDefault();
      if (isReady) apply();
    };
    return html`<form class="amounts" @submit=${submit}>
      <p>${purpose.forGoal ? "This goal weighs what each site is worth. " : ""}For ${purpose.selection ? "the selection of " : ""}${count(sites.length, "site")}:</p>
      ${this.sources.map((source) => source.view(this.columns, meanings[source.name]))}
      ${hasValues(next) ? html`<div class="pair">${this.unitField()}${this.hubField(next)}</div>` : nothing}
      <div class="actions"><button class="primary" ?disabled=${!isReady}>Apply</button></div></form>`;
  }

  edit(scenario: Scenario): Scenario {
    const next = this.withAmounts(scenario);
    const currency = scenario.currency ?? this.source("cost").reply?.currency;
    if (!hasValues(next)) return changeSettings(next, { currency });
    const hub = this.pickedHub ?? hubToBe(next);
    const named = changeSettings(next, { currency, valueUnit: this.unit || undefined });
    return withShareOf(scenario, withHubs(named, hub ? [hub.id] : []));
  }

  private source(wanted: AmountName): AmountSource {
    return this.sources.find(({ name }) => name === wanted) as AmountSource;
  }

  private withAmounts(scenario: Scenario): Scenario {
    const rows = new Map(this.sites.map(({ id }, row) => [id, row]));
    const taken = this.sources.map(
      ({ name, outcome }) => [name, Array.isArray(outcome) ? outcome : []] as const,
    );
    return withAmounts(scenario, ({ id }) => {
      const row = rows.get(id) ?? -1;
      return Object.fromEntries(
        taken.flatMap(([name, all]) => (all[row] === undefined ? [] : [[name, all[row]]])),
      );
    });
  }

  /** A multiple of the people is no longer people, and nor is a total that counts them again when protected. */
  private get unit(): string {
    const { scenario, purpose, typedUnit } = this;
    const [value, onTop] = [this.source("value"), this.source("protectedValue")];
    if (typedUnit !== undefined) return typedUnit.trim();
    if (purpose.selection && hasValues(scenario)) return scenario.valueUnit ?? "";
    if (onTop.origin !== "kept" && onTop.origin !== "none") return "";
    if (value.origin === "kept") return scenario.valueUnit ?? "";
    if (value.isScaled) return "";
    if (value.origin === "scaled") return scenario.valueUnit ?? "";
    return value.reply?.unit ?? "";
  }

  private unitField(): TemplateResult {
    const type = ({ target }: { target: HTMLInputElement }): void => {
      this.typedUnit = target.value;
    };
    return html`<label class="field"><span>Values count</span>
      <input placeholder="people, ${this.scenario.currency ?? "money"}…" autocomplete="off" .value=${this.typedUnit ?? this.unit} @input=${type} /></label>`;
  }

  private hubField(next: Scenario): unknown {
    const likely = hubToBe(next);
    if (!likely) return nothing;
    const others = realSites(next).filter((site) => site !== likely);
    const pick = (id: string): void => {
      this.pickedHub = [likely, ...others].find((site) => site.id === id);
      this.repaint();
    };
    const field = (some: readonly Site[]): TemplateResult => {
      const offered = [likely, ...some.toSorted((a, b) => collator.compare(nameOf(a), nameOf(b)))];
      const hubs = offered.map((site) => [site.id, nameOf(site)] as const);
      return html`<label class="field"><span>Values need a hub</span>${menu("Values need a hub", hubs, (this.pickedHub ?? likely).id, pick)}</label>`;
    };
    return firstOf(others, field, { first: mostHubsOffered });
  }
}

/** Gives many sites their values and costs in one step, from their own columns or all alike. */
export class AmountsDialog {
  private isShown = false;

  constructor(
    private readonly editor: Editor,
    private readonly formats: Client,
    private readonly dialogs: Dialogs,
  ) {
    editor.onChange((cause) => {
      if (cause === "open" && this.isShown) dialogs.close();
    });
  }

  show(purpose: Purpose = {}): void {
    const { editor, dialogs } = this;
    const form = new AmountsForm(editor.scenario, purpose, this.formats, dialogs.repaint);
    const apply = (): void => {
      dialogs.close();
      if (purpose.forGoal) purpose.forGoal((scenario) => form.edit(scenario));
      else editor.edit(form.edit(editor.scenario));
    };
    const onClose = (): void => {
      this.isShown = false;
    };
    dialogs.show({ title: "Values and costs", body: () => form.view(apply), onClose });
    this.isShown = true;
  }
}
