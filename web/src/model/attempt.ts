// A student's work as it travels in a file or a link: a scenario whose design is the picks, marked as an attempt.
import { indicesOf, key, type Scenario } from "./scenario";
import { selectionOf } from "./selection";
import { firstPicks, type Study, toggledPicks } from "./study";

interface Attempt {
  /** Indices of links. They are apart from the design, which any solve replaces. */
  picks: number[];
  impossible?: boolean;
}

/** Another program may have its own use for the name. */
function isAttempt(member: unknown): member is Attempt {
  return Array.isArray((member as Attempt | undefined)?.picks);
}

/** During an exercise, the scenario with the student's work in place of the answer. */
export function handedIn(scenario: Scenario, { picks, saysImpossible }: Study): Scenario {
  if (!picks) return scenario;
  const attempt: Attempt = { picks: indicesOf(scenario, picks), impossible: saysImpossible || undefined };
  const design = scenario.links.flatMap((link, i) =>
    link.status === "built" || picks.has(link[key]) ? i : [],
  );
  return { ...scenario, design, attempt };
}

export function holdsAttempt({ attempt }: Scenario): boolean {
  return isAttempt(attempt);
}

/** A piece of work opens as the exercise that it came from, unless the study has gone on from there. */
export function received(scenario: Scenario, study: Study): [Scenario, Study] {
  const { attempt, links } = scenario;
  if (!isAttempt(attempt)) return [scenario, study];
  const keys = attempt.picks.flatMap((i) => links[i]?.[key] ?? []);
  const picks = toggledPicks(scenario, firstPicks(scenario), selectionOf([], keys));
  return [
    { ...scenario, design: undefined, attempt: undefined },
    study.picks
      ? study
      : { ...study, picks, showsAnswer: false, saysImpossible: attempt.impossible === true },
  ];
}
