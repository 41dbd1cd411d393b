import { withSecondDrops } from "../drawing/actions";
import { withChange } from "../model/change";
import { add, setLevels } from "../model/edits";
import { withRules } from "../model/rules";
import { keyed, type Scenario } from "../model/scenario";
import type { Fix } from "../worker/protocol";

/** Applies a fix to the scenario that it was found for. */
export function withFix(scenario: Scenario, { kind, link, levels = [], limits, change }: Fix): Scenario {
  if (kind === "second-drops") return withSecondDrops(scenario);
  if (kind === "accept-risks") return withRules(scenario, { unavoidable: "accept" });
  if (kind === "warn-of-ducts") return withRules(scenario, { ducts: "warn" });
  if (limits) return withRules(scenario, { limits });
  if (change) return withChange(scenario, change);
  if (link) return add(scenario, [], [keyed(link)]);
  return setLevels(scenario, new Map(levels.map(({ site, require }) => [site, require])));
}
