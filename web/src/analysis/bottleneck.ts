import type { Highlight } from "../canvas/style";
import { ductsIn } from "../model/ducts";
import { keysAt, type Scenario } from "../model/scenario";
import type { Reason } from "../worker/protocol";

/** The two sites that lack a path, or one within a limit, and the failure that takes it away. */
export function bottleneck(scenario: Scenario, reason?: Reason): Highlight[] {
  if (!reason) return [];
  const { sites, site, links, duct, limit } = reason;
  const { named, found } = ductsIn(scenario.links);
  const highlights: Highlight[] = [
    { colour: "bad", sites },
    {
      colour: "bad",
      failed: true,
      links: duct ? (named.get(duct) ?? found.get(duct))?.links : keysAt(scenario, links),
      sites: site ? [site] : [],
    },
  ];
  if (limit) highlights.push({ colour: "bad", sites: sites.slice(1), tag: "too far" });
  return highlights;
}
