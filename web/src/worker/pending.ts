// How a scenario is kept while the worker has yet to revise its last edit, so that no stale cost passes for right.
import { basis, type Scenario, type StoredScenario, withKeys } from "../model/scenario";
import type { Edit, ListEdit } from "./protocol";
import { editOf, followsLength, isEmpty } from "./revision";

/** A scenario as the browser's storage holds it. */
export interface Saved extends StoredScenario {
  readonly unrevisedEdit?: Edit;
}

/** The edit goes with it, and is revised when it is next opened. */
export function toSaved(scenario: Scenario): Saved {
  const edit = editOf(scenario);
  return isEmpty(edit) ? scenario : { ...scenario, unrevisedEdit: edit };
}

/** It differs from every value, which is all that is known of the earlier one. */
const forgotten = Symbol("forgotten");

function itemsBefore<T>(items: readonly T[], { added, changed }: ListEdit): T[] {
  const before = [...items];
  for (const [field, indices] of Object.entries(changed)) {
    for (const i of indices) before[i] = { ...(before[i] as T), [field]: forgotten };
  }
  const isAdded = new Set(added);
  return before.filter((_, i) => !isAdded.has(i));
}

export function fromSaved(saved: Saved): Scenario {
  const { unrevisedEdit: edit, ...stored } = saved;
  // A user's own field of that name stays as it is.
  if (!edit?.links?.changed) return withKeys(saved);
  const scenario = withKeys(stored);
  const before: Scenario = {
    ...scenario,
    ...Object.fromEntries(edit.settings.map((field) => [field, forgotten])),
    nodes: itemsBefore(scenario.nodes, edit.nodes),
    links: itemsBefore(scenario.links, edit.links),
  };
  return { ...scenario, [basis]: before };
}

/** Other programs cannot finish a revision. They get a draft, without the costs that might be stale. */
export function toDraft(scenario: Scenario): Scenario {
  if (!scenario.pricing || isEmpty(editOf(scenario))) return scenario;
  const links = scenario.links.map((link) => (followsLength(link) ? { ...link, cost: undefined } : link));
  return { ...scenario, links };
}
