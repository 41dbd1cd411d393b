// A student's work as it travels in a file or a link: a scenario whose design is the picks, marked as an attempt.
import { checksum } from "./checksum";
import { indicesOf, key, keysAt, type Scenario } from "./scenario";
import { selectionOf } from "./selection";
import { firstPicks, newStudy, type Study, toggledPicks } from "./study";

interface Attempt {
  /** Indices of links. They are apart from the design, which any solve replaces. */
  picks: number[];
  impossible?: boolean;
  /** Of the links that the picks count. */
  linksCheck: number;
}

const checkOf = ({ links }: Scenario): number =>
  checksum(JSON.stringify(links.map(({ source, target }) => [source, target])));

/** Another program may have its own use for the name, or may have changed the links and kept the member. */
function attemptIn(scenario: Scenario): Attempt | undefined {
  const attempt = scenario.attempt as Attempt | undefined;
  return Array.isArray(attempt?.picks) && attempt.linksCheck === checkOf(scenario) ? attempt : undefined;
}

/** During an exercise, the scenario with the student's work in place of the answer. */
export function handedIn(scenario: Scenario, { picks, saysImpossible }: Study): Scenario {
  if (!picks) return scenario;
  const attempt: Attempt = {
    picks: indicesOf(scenario, picks),
    impossible: saysImpossible || undefined,
    linksCheck: checkOf(scenario),
  };
  const design = scenario.links.flatMap((link, i) =>
    link.status === "built" || picks.has(link[key]) ? i : [],
  );
  return { ...scenario, design, attempt };
}

export function holdsAttempt(scenario: Scenario): boolean {
  return attemptIn(scenario) !== undefined;
}

/** A piece of work opens as the exercise that it came from, unless the study has gone on from there. */
export function received(scenario: Scenario, study: Study): [Scenario, Study] {
  const attempt = attemptIn(scenario);
  if (!attempt) return [scenario, study];
  const keys = keysAt(scenario, attempt.picks);
  const picks = toggledPicks(scenario, firstPicks(scenario), selectionOf([], keys));
  return [
    { ...scenario, design: undefined, attempt: undefined },
    study === newStudy
      ? { ...study, picks, showsAnswer: false, saysImpossible: attempt.impossible === true }
      : study,
  ];
}
