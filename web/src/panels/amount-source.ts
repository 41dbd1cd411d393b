import { html, nothing, type TemplateResult } from "lit-html";
import { Query } from "../analysis/query";
import { type AmountName, amountsOf, tidied } from "../model/amounts";
import { nameOf, type Scenario, type Site } from "../model/scenario";
import { checkedAmount, readMoney } from "../ui/amounts";
import { type Choice, menu } from "../ui/fields";
import { capitalised, count, messageOf, number } from "../ui/format";
import { firstOf } from "../ui/lists";
import type { Client } from "../worker/client";
import type { ColumnAmounts } from "../worker/protocol";
import { readCells } from "./amount-cells";
import { cellIn, textOf } from "./own-columns";

export type Origin = "kept" | "none" | "same" | "scaled" | `column:${string}`;

/** Per site. One whose cell is no amount has none here, and keeps what it has. */
type Taken = (number | undefined)[];

const mostNamed = 5;

/** One row of the dialog: where one kind of amount comes from, and what that gives. */
export class AmountSource {
  origin: Origin = "kept";
  private factorText = "";
  private decimal?: string;
  private readonly query: Query<ColumnAmounts>;

  constructor(
    readonly name: AmountName,
    private readonly label: string,
    private readonly sites: readonly Site[],
    private readonly scenario: Scenario,
    private readonly formats: Client,
    private readonly repaint: () => void,
  ) {
    this.query = new Query(repaint);
  }

  get column(): string | undefined {
    return this.origin.startsWith("column:") ? this.origin.slice("column:".length) : undefined;
  }

  get isScaled(): boolean {
    return !["", "1"].includes(this.factorText.trim());
  }

  get reply(): ColumnAmounts | undefined {
    const { name: role, column: heading, sites, decimal } = this;
    const { currency } = this.scenario;
    if (heading === undefined) return undefined;
    const cells = { role, heading, sites, currency, decimal, cellOf: (site: Site) => cellIn(site, heading) };
    return this.query.ask([heading, decimal], (signal) => readCells(this.formats, cells, signal));
  }

  /** It is undefined while the column is being read, or its question is open. */
  get outcome(): Taken | Error | undefined {
    try {
      return this.taken();
    } catch (error) {
      return error as Error;
    }
  }

  view(columns: readonly string[], meaning: string): TemplateResult {
    const { label, origin } = this;
    const scaled: Choice<Origin>[] = this.present().some(Boolean)
      ? [["scaled", "As it is, times a factor"]]
      : [];
    const origins: Choice<Origin>[] = [
      ["kept", "Leave as it is"],
      ...scaled,
      ...columns.map((column): Choice<Origin> => [`column:${column}`, `From “${column}”`]),
      ["same", "The same for each site"],
      ["none", "Remove"],
    ];
    const pick = (picked: Origin): void => {
      [this.origin, this.decimal] = [picked, undefined];
      this.repaint();
    };
    const type = ({ target }: { target: HTMLInputElement }): void => {
      this.factorText = target.value;
      this.repaint();
    };
    const factor = html`<label>${origin === "same" ? "=" : "×"}<input aria-label="${label}, ${origin === "same" ? "each" : "times"}"
      placeholder="1" inputmode="decimal" autocomplete="off" .value=${this.factorText} @input=${type} /></label>`;
    return html`<div class="source" role="group" aria-label=${label}>
      <p><b>${label}</b> <span class="note">${meaning}</span></p>
      <div class="link">${menu(`${label} comes from`, origins, origin, pick)}${origin === "kept" || origin === "none" ? nothing : factor}</div>
      <div role="status">${origin === "kept" || origin === "none" ? nothing : this.findings()}</div></div>`;
  }

  private present(): number[] {
    return this.sites.map((site) => amountsOf(this.scenario, site)[this.name] ?? 0);
  }

  private taken(): Taken | undefined {
    const { origin, sites, reply } = this;
    if (origin === "kept") return [];
    if (origin === "none") return sites.map(() => 0);
    const factor = readMoney(this.scenario, this.factorText) ?? 1;
    if (origin === "same") return sites.map(() => factor);
    if (origin === "scaled") return this.present().map((amount) => checkedAmount(amount * factor));
    if (reply?.error && !reply.amounts && !reply.question) throw new Error(reply.error);
    const unread = new Set(reply?.unread);
    return reply?.amounts?.map((amount, v) => (unread.has(v) ? undefined : checkedAmount(amount * factor)));
  }

  private findings(): unknown {
    const { outcome, reply } = this;
    if (outcome instanceof Error) return html`<p class="notice">${messageOf(outcome)}</p>`;
    if (reply?.question) {
      const answer = (value: string): void => {
        this.decimal = value;
        this.repaint();
      };
      return html`<div class="notice caution"><p>${capitalised(reply.question.text)}</p>${reply.question.answers.map(
        ({ label, value }) => html`<button type="button" @click=${() => answer(value)}>${label}</button>`,
      )}</div>`;
    }
    if (!outcome) return this.query.waiting();
    const given = outcome.filter((amount): amount is number => !!amount);
    return html`<p class="note">${number(tidied(given.reduce((sum, amount) => sum + amount, 0)))} in all, at ${count(given.length, "site")}.
        ${reply?.notices?.join(" ")}</p>${this.unread(reply?.unread ?? [])}`;
  }

  private unread(rows: number[]): unknown {
    if (rows.length === 0) return nothing;
    const named = (v: number): string => {
      const site = this.sites[v] as Site;
      return `${nameOf(site)} (“${textOf(cellIn(site, this.column ?? "")).slice(0, 40)}”)`;
    };
    return html`<p class="notice">${count(rows.length, "site")} ${rows.length === 1 ? "has" : "have"} no amount in this column, and will stay unchanged:
      ${firstOf(rows, (some) => `${some.map(named).join(", ")}.`, { first: mostNamed })}</p>`;
  }
}
