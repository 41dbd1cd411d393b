import { bottleneck } from "../analysis/bottleneck";
import { answerBesidePicks } from "../analysis/exercise-picture";
import { type Overview, overviewOf } from "../analysis/overview";
import type { Tab } from "../analysis/tab";
import type { Picture } from "../canvas/picture";
import { type Highlight, strokes } from "../canvas/style";
import type { Editor } from "../model/editor";
import { hubsOf } from "../model/hubs";
import { keysAt, type Scenario } from "../model/scenario";
import { Refusal } from "../worker/client";
import type { LiveAnswer } from "../worker/live";
import { followsLength } from "../worker/revision";
import { missesGoal } from "./goal-remedies";
import { ringsToDraw } from "./rings";
import { risksToDraw } from "./risks";
import type { Spotlight } from "./spotlight";

function answerHighlights(scenario: Scenario, { current, error, difference }: LiveAnswer): Highlight[] {
  const highlights = bottleneck(scenario, current && !missesGoal(current) ? current.reason : undefined);
  if (error instanceof Refusal) {
    highlights.push({ colour: "bad", links: keysAt(scenario, error.linksWithoutCost ?? []) });
  }
  if (difference) {
    highlights.push(
      { colour: "good", links: difference.added },
      { colour: "bad", links: difference.dropped },
    );
  }
  return highlights;
}

/** What the canvas shows: the answer, or the tab's own design, and what the panel points out. */
export function pictureOf(
  { scenario, selection, study }: Editor,
  live: LiveAnswer,
  overview: Overview | undefined,
  tab: Tab,
  spotlight: Spotlight,
): Picture {
  const preview = tab.preview?.();
  const latest = preview ?? live.current ?? live.last;
  const hubs = hubsOf(scenario);
  const own = tab.highlights?.() ?? [];
  const common = {
    scenario,
    selection,
    hubs,
    assumedHub: hubs.size > 0 ? undefined : latest?.hub,
    followsLength,
    highlights: preview ? own : spotlight.highlights(own),
  };
  const ownDesign = tab.design?.();
  if (ownDesign) {
    const drawn = {
      chosen: ownDesign,
      stroke: study.picks ? strokes.picked : strokes.bought,
      unchosen: study.picks && !study.showsAnswer ? strokes.pickable : undefined,
      isStale: false,
    };
    return { ...common, ...drawn, ...answerBesidePicks(study, live.current) };
  }

  const answer = live.error ? undefined : latest;
  const phase = tab.phase?.();
  const whole = phase ? undefined : overview; // its rings and risks are not those of a phase
  const described = preview ? overviewOf(preview) : whole;
  return {
    ...common,
    highlights: [...common.highlights, ...(preview ? [] : answerHighlights(scenario, live))],
    chosen: answer?.chosen,
    served: answer?.served,
    spurs: answer?.spurKeys,
    phase,
    rings: described && ringsToDraw(described),
    risks: described && risksToDraw(described),
    isStale: !live.current && live.isSlow,
  };
}
