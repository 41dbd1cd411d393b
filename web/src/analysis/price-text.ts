import { rulesOf } from "../model/rules";
import { levelNames, type Scenario } from "../model/scenario";
import { worth } from "../ui/amounts";
import { inCents, money, number } from "../ui/format";
import type { Figure, Range, SitePrice } from "../worker/protocol";
import { valueChange } from "./value";

export const raises = (price: SitePrice): boolean => price.to > price.from;

function negated({ low, high }: Range): Range {
  return { low: 0 - high, high: 0 - low };
}

function withMinus(text: string): string {
  return text.replace("-", "−");
}

/** A figure that is not proved is a range. Only its end has the unit. */
function rangeText({ low, high }: Range, withUnit: (end: number) => string, bare = number): string {
  return (low === high ? "" : `${withMinus(bare(low))} to `) + withMinus(withUnit(high));
}

function moneyText(scenario: Scenario, range: Range): string {
  return rangeText(range, (end) => money(scenario, end), scenario.currency ? inCents : number);
}

export function priceText(scenario: Scenario, { amount, impossible }: Figure): string {
  if (amount) return moneyText(scenario, amount);
  return impossible ? "impossible" : "not proved";
}

/** What a budget serves, or the profit. */
export function gainText(scenario: Scenario, gain: Range): string {
  if (rulesOf(scenario).goal?.kind === "profit") return `${moneyText(scenario, gain)} profit`;
  return rangeText(gain, (end) => worth(scenario, end)) + (scenario.valueUnit ? "" : " in value");
}

function gainChangeText(scenario: Scenario, gain: Range): string {
  return (gain.low > 0 ? "+" : "") + gainText(scenario, gain);
}

/** What an edit does to the goal's value or profit, or else to the value of the design. */
export function sideEffect(scenario: Scenario, price: Figure | SitePrice): string {
  if (price.gain) return gainChangeText(scenario, price.gain);
  return "valueChange" in price && price.valueChange ? valueChange(scenario, price.valueChange) : "";
}

/** The level that a price is for. */
export function levelText({ to, atRisk }: SitePrice): string {
  return levelNames[to].toLowerCase() + (atRisk ? " as far as the links allow" : "");
}

/** An edit that is expected to add can save, and the other way round. */
export function withVerb(price: Figure, verb: "adds" | "saves"): [verb: string, price: Figure] {
  if (!price.amount || price.amount.high >= 0) return [verb, price];
  return [verb === "adds" ? "saves" : "adds", { ...price, amount: negated(price.amount) }];
}
