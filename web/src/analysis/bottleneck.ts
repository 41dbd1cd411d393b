import type { Highlight } from "../canvas/style";
import { linksOfDuct } from "../model/ducts";
import { keysAt, type Scenario } from "../model/scenario";
import type { Reason } from "../worker/protocol";

/** The two sites that lack a path, or one within a limit, and the failure that takes it away. */
export function bottleneck(scenario: Scenario, reason?: Reason): Highlight[] {
  if (!reason) return [];
  const { sites, site, links, duct } = reason;
  const cut = duct ? linksOfDuct(scenario, duct) : keysAt(scenario, links);
  return [
    { colour: "bad", sites },
    { colour: "bad", failed: true, links: cut, sites: site ? [site] : [] },
  ];
}
