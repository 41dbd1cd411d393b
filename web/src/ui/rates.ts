import { html, nothing, type TemplateResult } from "lit-html";
import { attributesOf, nextToRate, unratedValue } from "../model/attributes";
import type { LinkFields, Rate } from "../model/scenario";
import { readPrice } from "./amounts";
import { type Choice, type Field, menu } from "./fields";
import { number } from "./format";
import { collator } from "./letters";

export interface RateList {
  links: readonly LinkFields[];
  rates: readonly Rate[];
  /** Of a link that no rate matches. */
  perKm: number;
  currency?: string;
  field(field: Field): TemplateResult;
  set(rates: Rate[]): void;
}

export function rateName({ field, value }: Rate): string {
  return value === "" ? `no ${field}` : `${field} = ${value}`;
}

/** What the rate holds is always offered, though no link may have it. */
function columnChoices({ links }: RateList, { field }: Rate): Choice<string>[] {
  return [...new Set([...attributesOf(links).keys(), field])]
    .sort(collator.compare)
    .map((name) => [name, name]);
}

function valueChoices({ links }: RateList, { field, value }: Rate): Choice<string>[] {
  const tally = attributesOf(links).get(field);
  const values = [...new Set([...(tally?.keys() ?? []), value])].filter(Boolean).sort(collator.compare);
  const named = values.map((text): Choice<string> => {
    const links = tally?.get(text);
    return [text, links ? `${text} (${number(links)})` : text];
  });
  return [...named, ["", "(empty)"]];
}

function row(list: RateList, rate: Rate, at: number): TemplateResult {
  const { links, rates, field, set } = list;
  const change = (fields: Partial<Rate>): void => set(rates.with(at, { ...rate, ...fields }));
  const setColumn = (column: string): void =>
    change({ field: column, value: unratedValue(links, rates, column) });
  const setPrice = (text: string): void => {
    const perKm = readPrice(list, text);
    if (perKm === undefined) throw new Error("A rate needs a price");
    change({ perKm });
  };
  const mover = (label: string, sign: string, to: number): TemplateResult =>
    html`<button aria-label=${label} title=${label} ?disabled=${!rates[to]}
      @click=${() => set(rates.toSpliced(at, 1).toSpliced(to, 0, rate))}>${sign}</button>`;
  const remove = ({ target }: { target: Element }): void => {
    target.closest("ol")?.parentElement?.querySelector<HTMLElement>(".actions button")?.focus();
    set(rates.toSpliced(at, 1));
  };
  return html`<li aria-label=${rateName(rate)}>
    ${menu("Column", columnChoices(list, rate), rate.field, setColumn)}
    ${menu("Value", valueChoices(list, rate), rate.value, (value) => change({ value }))}
    ${field({ label: "Rate per km", numeric: true, value: rate.perKm, commit: setPrice })}
    <div>${mover("Move up", "↑", at - 1)}${mover("Move down", "↓", at + 1)}
      <button aria-label="Remove the rate" title="Remove the rate" @click=${remove}>✕</button></div></li>`;
}

/** Prices per km by the links' own columns. */
export function rateList(list: RateList): TemplateResult {
  const { links, rates, perKm, set } = list;
  const add = ({ target }: { target: Element }): void => {
    const around = target.closest(".actions")?.parentElement;
    set([...rates, { ...nextToRate(links, rates), perKm }]);
    queueMicrotask(() => {
      const price = around?.querySelector<HTMLInputElement>(".rates > li:last-child input");
      price?.focus();
      price?.select();
    });
  };
  const rows = html`<ol class="rates" aria-label="Rates">${rates.map((rate, at) => row(list, rate, at))}</ol>`;
  return html`<p class="note">A rate replaces the price per km for the links that have its value.
      ${rates.length > 1 ? "Where several match, the last counts." : nothing}</p>
    ${rates.length > 0 ? rows : nothing}
    <div class="actions"><button @click=${add}>Add a rate</button></div>`;
}
