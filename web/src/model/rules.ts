import { memo, type Scenario, type StoredScenario } from "./scenario";

export interface Limits {
  readonly km?: number;
  readonly hops?: number;
  readonly backupKm?: number;
  readonly backupHops?: number;
}

/** What a planner asks of a design, beside each site's level. */
export interface Rules {
  readonly hubs?: readonly string[];
  readonly ducts?: "warn" | "avoid";
  readonly unavoidable?: "refuse" | "accept";
  readonly limits?: Limits;
}

const rulesVersion = 2;

/** The only way to read them: in a scenario of the first version, fields of these names mean nothing. */
export const rulesOf = memo((scenario: StoredScenario): Rules => {
  if ((scenario.version ?? 1) < rulesVersion) return {};
  const { hubs, ducts, unavoidable, limits } = scenario as Rules;
  return { hubs, ducts, unavoidable, limits };
});

/** The only way to change them. A rule that is given as undefined is removed. */
export function withRules(scenario: Scenario, change: Rules): Scenario {
  return { ...scenario, ...change, version: rulesVersion };
}
