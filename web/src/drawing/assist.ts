// Edits that the solver works out. Each returns what to tell the user.
import type { Editor } from "../model/editor";
import { add, setLevels } from "../model/edits";
import { keyed, type Scenario } from "../model/scenario";
import { count } from "../ui/format";
import type { Client } from "../worker/client";
import { withPrice } from "./actions";

/** The solver's reply fits only the scenario that it was asked about. */
function requireUnchanged(now: Scenario, asked: Scenario): void {
  if (now.nodes !== asked.nodes || now.links.length !== asked.links.length) {
    throw new Error("The network changed in the meantime. Please try again.");
  }
}

export async function suggestLinks(editor: Editor, solver: Client, allPairs: boolean): Promise<string> {
  const scenario = withPrice(editor.scenario);
  const { links, notice = "" } = await solver.call("suggest", { scenario, params: { allPairs } });
  requireUnchanged(editor.scenario, scenario);
  if (links.length === 0) return `No links are left to suggest. ${notice}`;
  editor.edit(add(withPrice(editor.scenario), [], links.map(keyed)));
  return `Suggested ${count(links.length, "link")}. ${notice}`;
}

export async function protectAll(editor: Editor, solver: Client): Promise<string> {
  const { scenario } = editor;
  const { levels, notice } = await solver.call("requireMax", { scenario, params: {} });
  requireUnchanged(editor.scenario, scenario);
  const levelsById = new Map(scenario.nodes.map((site, i) => [site.id, levels[i] ?? 0]));
  editor.edit(setLevels(editor.scenario, levelsById));
  return notice;
}
