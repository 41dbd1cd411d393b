// How a scenario is kept while the worker has yet to revise its last edit, so that nothing stale passes for right.
import { basis, type Scenario, type StoredScenario, withKeys } from "../model/scenario";
import type { Edit, ListEdit } from "./protocol";
import { editOf, followsLength, isEmpty } from "./revision";

/** A scenario as the browser's storage holds it. An earlier release reads it too, and takes it for a draft. */
export interface Saved extends StoredScenario {
  /** The edit that is still to be revised, and per link the cost that the draft leaves out. */
  readonly unrevised?: { edit: Edit; costs: (number | null)[] };
}

/** Other programs cannot finish a revision. They get a draft, without the costs that might be stale. */
export function toDraft(scenario: Scenario): Scenario {
  if (!scenario.pricing || isEmpty(editOf(scenario))) return scenario;
  const links = scenario.links.map((link) => (followsLength(link) ? { ...link, cost: undefined } : link));
  return { ...scenario, links };
}

/** Its revision may lay drops or ducts, which no draft can stand in for. */
function isLaid({ drops, minSeparationMetres }: Scenario, { settings }: Edit): boolean {
  return !!(drops || minSeparationMetres) || settings.includes("minSeparationMetres");
}

export function toSaved(scenario: Scenario): Scenario & Saved {
  const edit = editOf(scenario);
  if (isEmpty(edit)) return scenario;
  const costs = scenario.links.map((link) =>
    scenario.pricing && followsLength(link) ? (link.cost ?? null) : null,
  );
  if (!isLaid(scenario, edit) && costs.every((cost) => cost === null)) return scenario;
  return { ...toDraft(scenario), unrevised: { edit, costs } };
}

/** For a link or a file. It is a plain draft where that is enough. */
export function toShared(scenario: Scenario): Scenario {
  return isLaid(scenario, editOf(scenario)) ? toSaved(scenario) : toDraft(scenario);
}

/** It differs from every value, which is all that is known of the earlier one. */
const forgotten = Symbol("forgotten");

function itemsBefore<T>(items: readonly T[], { added, changed, removed }: ListEdit): T[] {
  const before = [...items];
  for (const [field, indices] of Object.entries(changed)) {
    for (const i of indices.filter((at) => at in items))
      before[i] = { ...(before[i] as T), [field]: forgotten };
  }
  const isAdded = new Set(added);
  const kept = before.filter((_, i) => !isAdded.has(i));
  return removed ? [...kept, {} as T] : kept;
}

/** An earlier release fills in the costs, and keeps `unrevised` through its own edits, which it then no longer fits. */
function isStillDraft({ links }: StoredScenario, costs: (number | null)[]): boolean {
  return (
    costs.length === links.length && links.every((link, i) => costs[i] === null || link.cost === undefined)
  );
}

export function fromSaved(saved: Saved): Scenario {
  const { unrevised, ...draft } = saved;
  // A user's own field of that name stays as it is.
  if (!unrevised?.edit?.links?.changed || !unrevised.costs) return withKeys(saved);
  const { edit, costs } = unrevised;
  if (!isStillDraft(draft, costs)) return withKeys(draft);
  const links = draft.links.map((link, i) => ({ ...link, cost: costs[i] ?? link.cost }));
  const scenario = withKeys({ ...draft, links });
  const before: Scenario = {
    ...scenario,
    ...Object.fromEntries(edit.settings.map((field) => [field, forgotten])),
    nodes: itemsBefore(scenario.nodes, edit.nodes),
    links: itemsBefore(scenario.links, edit.links),
  };
  return { ...scenario, [basis]: before };
}
