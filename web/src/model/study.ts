import { key, type Scenario } from "./scenario";
import { linksIn, nothing, type Selection } from "./selection";

/**
 * What the user has set up in the tabs for one scenario. It is no part of the file, and undo leaves it alone.
 * The browser keeps it: a field that is not plain JSON, or that holds keys of links, needs a line in saved-study.ts.
 */
export interface Study {
  /** The scenario, with its design, that Compare measures against. */
  readonly baseline?: Scenario;
  readonly baselineName?: string;
  readonly failed: Selection;
  /** The position in the walkthrough. An edit can leave it beyond the last step. */
  readonly position: number;
  /** The keys of the links that a student has built. It is set for as long as an exercise lasts. */
  readonly picks?: ReadonlySet<number>;
  /** The answer is drawn beside the picks. */
  readonly showsAnswer?: boolean;
  /** The student has answered that no design is possible. */
  readonly saysImpossible?: boolean;
}

export const newStudy: Study = { failed: nothing, position: 0 };

/** An exercise starts with the links that every design must have. */
export function firstPicks({ links }: Scenario): ReadonlySet<number> {
  const required = links.filter((link) => link.status === "required");
  return new Set(required.map((link) => link[key]));
}

/** Only a candidate can be picked or put back. */
export function toggledPicks(
  scenario: Scenario,
  picks: ReadonlySet<number>,
  hit: Selection,
): ReadonlySet<number> {
  const next = new Set(picks);
  for (const link of linksIn(scenario, hit)) {
    if ((link.status ?? "candidate") !== "candidate") continue;
    if (next.has(link[key])) next.delete(link[key]);
    else next.add(link[key]);
  }
  return next;
}
