// Values, budgets, costs and prices, as they are typed and shown.
import { type AmountName, tidied } from "../model/amounts";
import type { StoredScenario } from "../model/scenario";
import { number } from "./format";
import { readAmount } from "./numbers";

/** In the order in which they are shown. */
export const amountLabels: readonly (readonly [AmountName, string])[] = [
  ["value", "Value"],
  ["protectedValue", "Protected value"],
  ["cost", "Site cost"],
];

/** A multiple is tried before none, as the k of 500k is also the sign of a currency. */
const multiples = Object.entries({
  k: 1e3,
  thousand: 1e3,
  m: 1e6,
  million: 1e6,
  bn: 1e9,
  billion: 1e9,
  "": 1,
});

/** As the solver can hold it. */
export function checkedAmount(amount: number): number {
  if (amount > Number.MAX_SAFE_INTEGER)
    throw new Error("That amount is too large to compute with exactly. Give it in a larger unit");
  if (amount > 0 && tidied(amount) === 0)
    throw new Error("That amount is below a millionth. Give it in a smaller unit");
  return tidied(amount);
}

/** It also takes "50 million", "2.5m" and "300k", with one of the units before or after. */
function readLargeAmount(text: string, units: readonly string[]): number | undefined {
  const [, before = "", figure, after = ""] = /^([^\d.,+−-]*)(.*\d\.?)\s*(\D*)$/.exec(text.trim()) ?? [];
  if (!figure) return readAmount(text);
  const isUnit = (word: string): boolean =>
    ["", ...units].some((unit) => unit.toLowerCase() === word.trim().toLowerCase());
  const [, multiple] =
    multiples.find(([word]) => after.toLowerCase().startsWith(word) && isUnit(after.slice(word.length))) ??
    [];
  if (!multiple || !isUnit(before))
    throw new Error(`“${text}” is not a number such as 2500 or 2.5 million ${units[0] ?? ""}`.trim());
  const amount = readAmount(figure);
  return amount && checkedAmount(amount * multiple);
}

/** A currency as it is written, and its sign. Without one, any common sign will do. */
function namesOf(currency: string | undefined): string[] {
  if (!currency) return ["", "€", "$", "£", "¥"];
  if (!/^[a-z]{3}$/i.test(currency)) return [currency];
  const format = new Intl.NumberFormat("en", {
    style: "currency",
    currency,
    currencyDisplay: "narrowSymbol",
  });
  const signs = format.formatToParts(0).filter(({ type }) => type === "currency");
  return [currency, ...signs.map(({ value }) => value)];
}

type InCurrency = Pick<StoredScenario, "currency">;

export function readMoney({ currency }: InCurrency, text: string): number | undefined {
  return readLargeAmount(text, namesOf(currency));
}

/** It may say what it is, as "€20/km" does. */
export function readPrice(scenario: InCurrency, text: string): number | undefined {
  return readMoney(scenario, text.replace(/(?<=\S)\s*(\/|per)\s*km\s*$/i, ""));
}

/** Values without a unit may be money. */
export function readValue(scenario: StoredScenario, text: string): number | undefined {
  const { valueUnit, currency } = scenario;
  if (!valueUnit || valueUnit === currency) return readMoney(scenario, text);
  return readLargeAmount(text, [valueUnit, unitFor(1, valueUnit)]);
}

/** For a field, so it must read back as it is: a lone comma could be a decimal mark. */
export function amountText(amount: number): string {
  if (amount < 1e6) return String(amount);
  return amount % 1e4 === 0 && amount < 1e9 ? `${amount / 1e6} million` : number(amount);
}

/** Of the units that a column's header can give. A user's own word stays as it was typed. */
const singulars = new Map([
  ["people", "person"],
  ...["household", "home", "dwelling", "customer", "subscriber"].map((one) => [`${one}s`, one] as const),
]);

export function unitFor(value: number, unit: string): string {
  return (value === 1 && singulars.get(unit)) || unit;
}

/** "12,400 people", or the bare figure if the scenario does not say what its values count. */
export function worth({ valueUnit }: StoredScenario, value: number): string {
  return valueUnit ? `${number(value)} ${unitFor(value, valueUnit)}` : number(value);
}
