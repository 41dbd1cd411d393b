// Edits of the hubs, and of the limits that are measured to them. Each returns the same scenario if it changes nothing.
import { type Limits, rulesOf, withRules } from "./rules";
import {
  type Level,
  levelNames,
  levels,
  memo,
  type Scenario,
  type Site,
  type StoredScenario,
} from "./scenario";

/** What a site is to the design. A hub's level counts for nothing. */
export type Role = Level | "hub";

export const roles: readonly Role[] = [...levels, "hub"];

export const hubsOf = memo((s: StoredScenario): ReadonlySet<string> => new Set(rulesOf(s).hubs));

export function roleOf(s: StoredScenario, site: Site): Role {
  return hubsOf(s).has(site.id) ? "hub" : site.require;
}

export function roleName(role: Role): string {
  return role === "hub" ? "Hub" : levelNames[role];
}

export function hasLimits(s: StoredScenario): boolean {
  return Object.values(rulesOf(s).limits ?? {}).some((limit) => limit !== undefined);
}

export function addHubs(s: Scenario, ids: Iterable<string>): Scenario {
  return withRules(s, { hubs: [...new Set([...hubsOf(s), ...ids])] });
}

/** The limits go with the last hub. */
export function removeHubs(s: Scenario, ids: ReadonlySet<string>): Scenario {
  return withRules(s, { hubs: [...hubsOf(s)].filter((id) => !ids.has(id)) });
}

export function setLimit(s: Scenario, kind: keyof Limits, most: number | undefined): Scenario {
  return withRules(s, { limits: { ...rulesOf(s).limits, [kind]: most } });
}
