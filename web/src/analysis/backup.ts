import type { Highlight } from "../canvas/style";
import { linksOfDuct } from "../model/ducts";
import { keysAt, type Scenario } from "../model/scenario";
import type { Backup } from "../worker/protocol";

/** The route, its site, and the failure that sends it that way. */
export function backupHighlights(scenario: Scenario, { site, route, failure }: Backup): Highlight[] {
  const cut = failure.duct ? linksOfDuct(scenario, failure.duct) : keysAt(scenario, [failure.link ?? -1]);
  return [
    { colour: "violet", links: keysAt(scenario, route?.links ?? []), sites: [site] },
    { colour: "bad", failed: true, links: cut, sites: failure.site ? [failure.site] : [] },
  ];
}
