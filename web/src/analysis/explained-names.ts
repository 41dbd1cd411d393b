import { placeName } from "../model/place-names";
import type { Scenario } from "../model/scenario";

/** Go's solver.Backbone, which stands in place of a site for what joins several hubs. */
export const backbone = -1;

export function explainedName(scenario: Scenario, site: number): string {
  const found = scenario.nodes[site];
  if (found) return placeName(scenario, found.id);
  return site === backbone ? "the backbone" : "";
}
