import { raised, without } from "./rules";
import {
  amountNames,
  hasRulesVersion,
  memo,
  type Scenario,
  type Site,
  type StoredScenario,
} from "./scenario";

export type AmountName = (typeof amountNames)[number];

/** What a site costs, and what it is worth once connected and on top once protected. */
export type Amounts = { readonly [name in AmountName]?: number };

/** The only way to read them: in a scenario of the first version, fields of these names mean nothing. */
export function amountsOf(scenario: StoredScenario, site: Site): Amounts {
  return hasRulesVersion(scenario) ? (site as Amounts) : {};
}

/** What a site is worth if it is served in full. */
export function worthOf(scenario: StoredScenario, site: Site): number {
  const { value = 0, protectedValue = 0 } = amountsOf(scenario, site);
  return value + protectedValue;
}

/** Without the error of a sum or a product of floats, which would give it a dozen decimals. */
export function tidied(amount: number): number {
  return Number.isInteger(amount) ? amount : Number(Number(amount.toPrecision(14)).toFixed(6));
}

export const totalValue = memo((scenario: StoredScenario): number =>
  tidied(scenario.nodes.reduce((sum, site) => sum + worthOf(scenario, site), 0)),
);

/** Every value is whole, as counts of people are. */
export const hasWholeValues = memo((scenario: StoredScenario): boolean =>
  scenario.nodes.every((site) => {
    const { value = 0, protectedValue = 0 } = amountsOf(scenario, site);
    return Number.isInteger(value) && Number.isInteger(protectedValue);
  }),
);

export const hasValues = memo((scenario: StoredScenario): boolean =>
  scenario.nodes.some((site) => worthOf(scenario, site) > 0),
);

export const hasAmounts = memo(
  (scenario: StoredScenario): boolean =>
    hasValues(scenario) || scenario.nodes.some((site) => amountsOf(scenario, site).cost),
);

function withOwnAmounts(site: Site, change: Amounts): Site {
  const changed = amountNames.filter((name) => name in change);
  const given = changed.filter((name) => change[name]).map((name) => [name, change[name]]);
  return { ...without(site, changed), ...Object.fromEntries(given) };
}

/**
 * The only way to change them, for the sites that get a change. One that is given as 0 or undefined is removed,
 * and the last value takes the unit with it. It returns the same scenario if nothing changes.
 */
export function withAmounts(scenario: Scenario, changeOf: (site: Site) => Amounts | undefined): Scenario {
  const changes = scenario.nodes.map((site) => {
    const [before, change = {}] = [amountsOf(scenario, site), changeOf(site)];
    const differs = amountNames.some((name) => name in change && (change[name] ?? 0) !== (before[name] ?? 0));
    return differs ? change : undefined;
  });
  if (changes.every((change) => change === undefined)) return scenario;
  const next = raised(scenario);
  const nodes = next.nodes.map((site, v) => (changes[v] ? withOwnAmounts(site, changes[v]) : site));
  const changed = { ...next, nodes };
  return hasValues(scenario) && !hasValues(changed) ? without(changed, ["valueUnit"]) : changed;
}
