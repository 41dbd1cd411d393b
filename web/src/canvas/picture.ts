import type { App } from "../app";
import { keysAt, type Scenario } from "../model/scenario";
import { Refusal } from "../worker/client";
import type { Reason } from "../worker/protocol";
import type { Picture } from "./paint";
import type { Highlight } from "./style";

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

export function pictureOf({ editor, live, panel }: App): Picture {
  const { scenario, selection } = editor;
  const { current, error, difference } = live;
  const common = { scenario, selection, hub: (current ?? live.last)?.hub, highlights: panel.highlights() };
  const own = panel.ownDesign();
  if (own) return { ...common, chosen: own, isStale: false };

  const design = error ? undefined : (current ?? live.last);
  const highlights: Highlight[] = [...common.highlights, ...bottleneck(scenario, current?.reason)];
  if (error instanceof Refusal)
    highlights.push({ colour: "bad", links: keysAt(scenario, error.linksWithoutCost ?? []) });
  if (difference)
    highlights.push(
      { colour: "good", links: difference.added },
      { colour: "bad", links: difference.dropped },
    );
  return {
    ...common,
    highlights,
    chosen: design?.chosen,
    spurs: design?.spurKeys,
    isStale: !current && live.isSlow,
  };
}
