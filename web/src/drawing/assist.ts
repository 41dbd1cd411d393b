// Edits that the solver works out. Those that return text have that to tell the user.

import { withChange } from "../model/change";
import type { Editor } from "../model/editor";
import { freeId, setLevels } from "../model/edits";
import { replaceByHalves, roomForJunction } from "../model/halves";
import { indicesOf, type Scenario, siteIndex } from "../model/scenario";
import { selectionOf } from "../model/selection";
import { count } from "../ui/format";
import type { Client } from "../worker/client";
import type { LiveAnswer } from "../worker/live";
import type { ChangedLink } from "../worker/protocol";
import { withPrice, withSecondDrops } from "./actions";
import { holdingKeys } from "./held-keys";

const changedMeanwhile = "The network changed in the meantime. Please try again.";

/** The solver's reply fits only the scenario that it was asked about. */
function requireUnchanged(now: Scenario, asked: Scenario): void {
  if (now.nodes !== asked.nodes || now.links.length !== asked.links.length) {
    throw new Error(changedMeanwhile);
  }
}

export async function suggestLinks(editor: Editor, solver: Client, allPairs: boolean): Promise<string> {
  const scenario = withPrice(editor.scenario);
  const { change, notice = "" } = await solver.call("suggest", { scenario, params: { allPairs } });
  requireUnchanged(editor.scenario, scenario);
  if (!change) return `No links are left to suggest. ${notice}`;
  // A line that is tapped is replaced by its pieces, which would undo an edit of it.
  const isStale = ({ index }: ChangedLink): boolean => editor.scenario.links[index] !== scenario.links[index];
  if (change.changedLinks?.some(isStale)) throw new Error(changedMeanwhile);
  editor.edit(withChange(withPrice(editor.scenario), change));
  const suggested = change.newLinks?.filter(({ origin }) => origin < 0) ?? [];
  return `Suggested ${count(suggested.length, "link")}. ${notice}`;
}

export async function protectAll(editor: Editor, solver: Client): Promise<string> {
  const { scenario } = editor;
  const { levels, notice, secondDrops } = await solver.call("requireMax", { scenario, params: {} });
  requireUnchanged(editor.scenario, scenario);
  const levelsById = new Map(scenario.nodes.map((site, i) => [site.id, levels[i] ?? 0]));
  const next = setLevels(editor.scenario, levelsById);
  editor.edit(secondDrops ? withSecondDrops(next) : next);
  return secondDrops ? `${notice} Each protected site has a second drop.` : notice;
}

/** It gives false if an edit came first, so that the worker's halves may not fit. */
async function trySplit(editor: Editor, solver: Client, linkKey: number): Promise<boolean> {
  const { scenario } = editor;
  const [index = -1] = indicesOf(scenario, [linkKey]);
  const link = scenario.links[index];
  if (!link) return true;
  if (link.kind === "drop") throw new Error("A drop runs straight to its street, and cannot be split");
  const aside = roomForJunction(scenario, link);
  const params = { link: index, junction: freeId(siteIndex(scenario.nodes)), isAside: aside !== undefined };
  const { junction, halves } = await solver.call("split", { scenario, params });
  if (editor.scenario !== scenario) return false;
  const select = editor.selection.links.has(linkKey) ? selectionOf([junction.id]) : undefined;
  editor.edit(replaceByHalves(scenario, link, junction, halves, aside), select);
  return true;
}

/** It is asked again after an edit, but not after an undo. */
async function split(editor: Editor, live: LiveAnswer, linkKey: number): Promise<void> {
  for (;;) {
    const isDone = await live.interrupt((solver) => trySplit(editor, solver, linkKey));
    if (isDone) return;
    if (editor.canRedo) throw new Error(changedMeanwhile);
  }
}

export function splitSelected(editor: Editor, live: LiveAnswer): Promise<void> {
  const [linkKey = -1] = editor.selection.links;
  return holdingKeys(() => split(editor, live, linkKey));
}
