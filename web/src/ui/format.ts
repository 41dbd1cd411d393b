import type { StoredScenario } from "../model/scenario";
import type { Span } from "../worker/protocol";
import { plainWords } from "./errors";

const full = new Intl.NumberFormat("en", { maximumFractionDigits: 6 });
const cents = new Intl.NumberFormat("en", { minimumFractionDigits: 2, maximumFractionDigits: 6 });
const tenths = new Intl.NumberFormat("en", { maximumFractionDigits: 1 });
const compact = new Intl.NumberFormat("en", { notation: "compact", maximumSignificantDigits: 3 });
const wordy = { notation: "compact", compactDisplay: "long", maximumSignificantDigits: 3 } as const;
const inWords = new Intl.NumberFormat("en", wordy);
const inWordsBelow = new Intl.NumberFormat("en", { ...wordy, roundingMode: "floor" });
const inWordsAbove = new Intl.NumberFormat("en", { ...wordy, roundingMode: "ceil" });

export function number(value: number): string {
  return full.format(value);
}

/** As few characters as a label on the canvas can do with. */
export function short(value: number): string {
  return value >= 100 && value < 100_000 ? full.format(Math.round(value)) : compact.format(value);
}

export function count(n: number, noun: string): string {
  return `${number(n)} ${noun}${n === 1 ? "" : "s"}`;
}

/** Tenths are written as hundredths, as prices are. */
export function inCents(amount: number): string {
  return (Number.isInteger(amount) ? full : cents).format(amount);
}

export function money({ currency }: StoredScenario, amount: number): string {
  return currency ? `${inCents(amount)} ${currency}` : number(amount);
}

/** "2.97 million EUR" for an amount that is too long to take in at a glance, and otherwise nothing. */
export function rounded({ currency }: StoredScenario, amount: number, words = inWords): string | undefined {
  return amount < 1e6 ? undefined : `${words.format(amount)} ${currency ?? ""}`.trim();
}

/** A large bound is rounded down, so that it stays true, and still while a search raises it. */
export function lowerBound(scenario: StoredScenario, amount: number): string {
  return rounded(scenario, amount, inWordsBelow) ?? money(scenario, amount);
}

export function upperBound(scenario: StoredScenario, amount: number): string {
  return rounded(scenario, amount, inWordsAbove) ?? money(scenario, amount);
}

export function signed(scenario: StoredScenario, amount: number): string {
  return `${amount < 0 ? "−" : "+"}${money(scenario, Math.abs(amount))}`;
}

/** A length with its unit, which is metres below a kilometre. */
export function distance(km: number): string {
  const metres = km < 0.01 ? km * 1000 : Math.round(km * 1000);
  return metres < 1000 ? `${(metres < 1 ? compact : tenths).format(metres)} m` : `${tenths.format(km)} km`;
}

/** Between junctions it counts sections and drops, as the number of links says nothing there. */
export function span({ hops, km, estimated, sections, drops }: Span): string {
  const parts = [
    sections && count(sections, "section"),
    drops && count(drops, "drop"),
    !sections && !drops && count(hops, "link"),
    km !== undefined && hops > 0 && `${estimated ? "about " : ""}${distance(km)}`,
  ];
  return parts.filter(Boolean).join(", ");
}

export function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

export function sentence(text: string): string {
  return capitalised(text) + (/[.?!]$/.test(text) ? "" : ".");
}

/** What went wrong, and then why. */
export function messageOf(error: unknown): string {
  const cause = error instanceof Error && error.name === "Error" && error.cause;
  return sentence(plainWords(error)) + (cause ? ` ${messageOf(cause)}` : "");
}
