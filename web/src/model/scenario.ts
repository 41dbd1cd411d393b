export type Level = 0 | 1 | 2;
export type Status = "candidate" | "built" | "required" | "excluded";
export type CostFrom = "typed" | "length" | "estimate";

export interface Point {
  x: number;
  y: number;
}

/** Names a link across edits. As a symbol it is copied by a spread, and never saved. */
export const key: unique symbol = Symbol("link");

/** The key of the first link that this one was cut from, or stands in for. */
export const lineage: unique symbol = Symbol("lineage");

/** The scenario that the worker last revised, of those that this one was made from. */
export const basis: unique symbol = Symbol("basis");

/** The worker's word on which positions count, where there are both kinds. */
export const onGlobe: unique symbol = Symbol("on globe");

// Objects also carry the fields that this release does not know, so edits must spread them.
export interface Site {
  readonly id: string;
  readonly require: Level;
  readonly label?: string;
  readonly lon?: number;
  readonly lat?: number;
  readonly x?: number;
  readonly y?: number;
  readonly kind?: "junction";
  readonly draw?: Point;
  readonly data?: Record<string, unknown>;
}

export interface LinkFields {
  readonly source: string;
  readonly target: string;
  readonly cost?: number;
  readonly costFrom?: CostFrom;
  readonly status?: Status;
  readonly id?: string;
  readonly label?: string;
  readonly length?: number;
  readonly route?: readonly (readonly number[])[];
  readonly risks?: readonly string[];
  readonly suggested?: boolean;
  readonly kind?: "street" | "drop";
  readonly data?: Record<string, unknown>;
}

export interface Link extends LinkFields {
  readonly [key]: number;
  readonly [lineage]?: number;
}

export interface Rate {
  readonly field: string;
  readonly value: string;
  readonly perKm: number;
}

export interface Pricing {
  readonly perKm: number;
  readonly detour?: number;
  /** The last that matches a link counts. */
  readonly rates?: readonly Rate[];
  readonly dropCost?: number;
  readonly dropPerKm?: number;
}

/** A scenario as a file holds it. */
export interface StoredScenario {
  /** It is as the file had it, or as the worker last gave it. */
  readonly version?: number;
  readonly name?: string;
  readonly connectivity?: "node" | "edge";
  readonly currency?: string;
  readonly kmPerUnit?: number;
  /** The coordinate system that the map came in. Positions are in degrees all the same. */
  readonly mapCrs?: string;
  readonly mapCredit?: string;
  /** What the values of sites count, in the plural: "people". */
  readonly valueUnit?: string;
  /** What each year may spend on the design. They never change the optimum. */
  readonly yearlyBudgets?: readonly number[];
  readonly pricing?: Pricing;
  /** The rest of the pricing, while the price per km is cleared. See pricing.ts. */
  readonly pricingAside?: unknown;
  /** How sites reach the streets. Only a street scenario has it. */
  readonly drops?: { readonly count: 1 | 2; readonly maxMetres: number };
  readonly minSeparationMetres?: number;
  /** What availability rests on. A figure that is missing takes its default. */
  readonly reliability?: {
    readonly cutsPer1000Km?: number;
    readonly repairHours?: number;
    readonly ductKm?: number;
  };
  readonly hub?: string;
  readonly design?: readonly number[];
  /** A student’s work, in a file or a link. See attempt.ts. */
  readonly attempt?: unknown;
  readonly nodes: readonly Site[];
  readonly links: readonly LinkFields[];
  readonly [onGlobe]?: boolean;
}

/** Scenarios never change. An edit makes a new one, which shares all that it left alone. */
export interface Scenario extends StoredScenario {
  readonly links: readonly Link[];
  [basis]?: Scenario;
}

export const rulesVersion = 2;
export const levels: readonly Level[] = [0, 1, 2];
export const levelNames = ["Optional", "Connected", "Protected"] as const;
export const amountNames = ["cost", "value", "protectedValue"] as const;
export const statuses: readonly Status[] = ["candidate", "built", "required", "excluded"];

export const blank: Scenario = {
  name: "Untitled",
  connectivity: "node",
  pricing: { perKm: 10 },
  nodes: [],
  links: [],
};

let lastKey = 0;

export function keyed(link: LinkFields): Link {
  return { ...link, [key]: ++lastKey };
}

/** Takes a scenario's costs as right: the edits that follow are measured against it. */
export function asBasis(scenario: Scenario): Scenario {
  scenario[basis] = scenario;
  return scenario;
}

export function withKeys(stored: StoredScenario): Scenario {
  return asBasis({ ...stored, links: stored.links.map(keyed) });
}

export function nameOf(site: Site): string {
  return site.label || site.id;
}

export const hasRulesVersion = ({ version = 1 }: StoredScenario): boolean => version >= rulesVersion;

/** A point where lines meet and no site stands. One that was given a level or an amount counts as a site. */
export function isJunction(scenario: StoredScenario, site: Site): boolean {
  if (site.kind !== "junction" || site.require !== 0) return false;
  const { cost, value, protectedValue } = site as Site & Record<string, unknown>;
  return !(hasRulesVersion(scenario) && (cost || value || protectedValue));
}

/** Beside the price per km, it has rates or a price for drops. */
export function hasFurtherPrices(pricing?: Pricing): pricing is Pricing {
  return (pricing?.rates ?? pricing?.dropCost ?? pricing?.dropPerKm) !== undefined;
}

/** Remembers a function's value for each object that it was given. */
export function memo<K extends object, V>(compute: (from: K) => V): (from: K) => V {
  const known = new WeakMap<K, V>();
  return (from) => {
    if (!known.has(from)) known.set(from, compute(from));
    return known.get(from) as V;
  };
}

/** All but the junctions, unless a map of lines has nothing else. */
export function realSites(scenario: StoredScenario): readonly Site[] {
  const { nodes, drops } = scenario;
  const sites = nodes.filter((site) => !isJunction(scenario, site));
  return sites.length > 0 || drops ? sites : nodes;
}

export const siteIndex = memo((sites: readonly Site[]) => new Map(sites.map((site, i) => [site.id, i])));
export const linkIndex = memo((links: readonly Link[]) => new Map(links.map((link, i) => [link[key], i])));

export function siteOf(scenario: StoredScenario, id: string): Site | undefined {
  return scenario.nodes[siteIndex(scenario.nodes).get(id) ?? -1];
}

export function siteName(scenario: StoredScenario, id: string): string {
  const site = siteOf(scenario, id);
  return site ? nameOf(site) : id;
}

export function linkName(scenario: StoredScenario, link: LinkFields): string {
  return `${siteName(scenario, link.source)}–${siteName(scenario, link.target)}`;
}

export function keysAt(scenario: Scenario, indices: readonly number[]): number[] {
  return indices.flatMap((i) => scenario.links[i]?.[key] ?? []);
}

export function indicesOf(scenario: Scenario, keys: Iterable<number>): number[] {
  const index = linkIndex(scenario.links);
  return [...keys].flatMap((k) => index.get(k) ?? []);
}
