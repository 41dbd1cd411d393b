import { withHeirs } from "../model/change";
import { keysAt, type Scenario } from "../model/scenario";
import type { Answer } from "./protocol";

/** An answer, with its links named by key so that they can still be drawn after an edit. */
export interface Solved extends Answer {
  /** The one whose links the keys name. */
  scenario: Scenario;
  /** The one whose links the indices count. */
  asked: Scenario;
  chosen: ReadonlySet<number>;
  spurKeys: ReadonlySet<number>;
}

/** What the last edit did to the design. */
export interface Difference {
  added: number[];
  dropped: number[];
  cost: number;
}

export function solvedOf(scenario: Scenario, answer: Answer): Solved {
  const keys = (indices: number[]): Set<number> => new Set(keysAt(scenario, indices));
  return { ...answer, scenario, asked: scenario, chosen: keys(answer.design), spurKeys: keys(answer.spurs) };
}

/** A street of the design stays in it when it is cut or joined up, and so does a drop that is laid anew. */
export function carriedTo(scenario: Scenario, solved: Solved): Solved {
  const carried = (keys: ReadonlySet<number>): ReadonlySet<number> =>
    withHeirs(keys, solved.scenario, scenario);
  return { ...solved, scenario, chosen: carried(solved.chosen), spurKeys: carried(solved.spurKeys) };
}

export function differenceOf(earlier: Solved, now: Solved): Difference {
  const before = carriedTo(now.scenario, earlier);
  const only = (a: Solved, b: Solved): number[] => [...a.chosen].filter((k) => !b.chosen.has(k));
  return { added: only(now, before), dropped: only(before, now), cost: now.cost - before.cost };
}
