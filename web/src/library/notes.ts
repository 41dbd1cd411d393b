// What the browser keeps beside a scenario. None of it is in the scenario's text, so no file or link can bring it.
import { assetUrl } from "../assets";
import { parseJson } from "../model/json";
import { fromSavedStudy, toSavedStudy } from "../model/saved-study";
import { memo, type Scenario } from "../model/scenario";
import { newStudy, type Study } from "../model/study";
import type { Verdict } from "../worker/protocol";
import { database, type NoteName, noteKey, noteNames } from "./store";

/** Each is JSON, or empty. They are stored apart, as a baseline is large and the others change often. */
export type Notes = Partial<Record<NoteName, string>>;

/** The address holds a hash of the solver that proved it. */
type StoredVerdict = Verdict & { provedBy: string };

const thisSolver = assetUrl("dist/solver.wasm");
const textOf = memo((baseline: Scenario) => JSON.stringify(baseline));

export function notesOf(scenario: Scenario, { baseline, ...study }: Study, verdict?: Verdict): Notes {
  return {
    study: JSON.stringify(toSavedStudy(scenario, study)),
    baseline: baseline ? textOf(baseline) : "",
    verdict: verdict ? JSON.stringify({ ...verdict, provedBy: thisSolver }) : "",
  };
}

/** A release may have corrected the solver. Another's verdict then holds for no problem, and only lends its design. */
function trusted({ provedBy, ...verdict }: StoredVerdict): Verdict {
  return provedBy === thisSolver ? verdict : { ...verdict, problem: "" };
}

/** Notes that cannot be read must not keep their scenario from opening. */
export function readNotes(scenario: Scenario, notes: Notes): { study: Study; verdict?: Verdict } {
  try {
    const baseline = notes.baseline ? parseJson(notes.baseline) : undefined;
    return {
      study: notes.study ? fromSavedStudy(scenario, { ...JSON.parse(notes.study), baseline }) : newStudy,
      verdict: notes.verdict ? trusted(JSON.parse(notes.verdict)) : undefined,
    };
  } catch {
    return { study: newStudy };
  }
}

export async function saveNotes(id: string, notes: Notes): Promise<void> {
  const names = noteNames.filter((name) => notes[name] !== undefined);
  if (names.length === 0) return;
  const { store, done } = (await database()).transaction("scenarios", "readwrite");
  done.catch(() => {}); // the request that fails says why
  if ((await store.count(id)) === 0) return; // another tab has removed their scenario
  for (const name of names) await store.put(notes[name] ?? "", noteKey(id, name));
  await done;
}

export async function loadNotes(id: string): Promise<Notes> {
  const { store } = (await database()).transaction("scenarios");
  const read = async (name: NoteName): Promise<unknown[]> => [name, await store.get(noteKey(id, name))];
  return Object.fromEntries(await Promise.all(noteNames.map(read)));
}
