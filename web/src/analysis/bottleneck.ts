import type { Highlight } from "../canvas/style";
import { keysAt, type Scenario } from "../model/scenario";
import type { Reason } from "../worker/protocol";

/** The two sites that lack a path, and what all their routes share. */
export function bottleneck(scenario: Scenario, reason?: Reason): Highlight[] {
  if (!reason) return [];
  return [
    { colour: "bad", sites: reason.sites },
    {
      colour: "bad",
      failed: true,
      links: keysAt(scenario, reason.links),
      sites: reason.site ? [reason.site] : [],
    },
  ];
}
