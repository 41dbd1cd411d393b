// Edits that the canvas, the panel and the tables share. Each is one undo step.
import type { Editor } from "../model/editor";
import { add, changeLinks, changeSettings, changeSites, newSite, remove } from "../model/edits";
import { changePrices } from "../model/pricing";
import { key, type Link, type Point, type Scenario, type Site, type Status } from "../model/scenario";
import { nothing, selectionOf } from "../model/selection";
import { sparingTheMap } from "../model/streets";
import { readMoney } from "../ui/amounts";
import { common, type Field } from "../ui/fields";

export function addSiteAt(editor: Editor, at: Point): void {
  const site = newSite(editor.scenario, at);
  editor.edit(add(editor.scenario, [site], []), selectionOf([site.id]));
}

export function setName(editor: Editor, { id }: Site, text: string): void {
  const name = text.trim();
  const label = name && name !== id ? name : undefined;
  editor.edit(changeSites(editor.scenario, new Set([id]), () => ({ label })));
}

export function setStatus(editor: Editor, keys: ReadonlySet<number>, status: Status): void {
  editor.edit(changeLinks(editor.scenario, keys, { status: status === "candidate" ? undefined : status }));
}

/** Without a typed cost, a link follows its length if there is a price. */
function setCost(editor: Editor, keys: ReadonlySet<number>, cost: number | undefined): void {
  const costFrom = cost === undefined && editor.scenario.pricing ? "length" : undefined;
  editor.edit(changeLinks(editor.scenario, keys, { cost, costFrom }));
}

/** The cost of some links. To type it as it stands makes it a typed one too. */
export function costField(editor: Editor, links: readonly Link[]): Field {
  const keys = new Set(links.map((link) => link[key]));
  const value = common(links, (link) => link.cost);
  return {
    label: "Cost",
    numeric: true,
    value,
    commit: (text) => setCost(editor, keys, readMoney(editor.scenario, text)),
    confirm: () => setCost(editor, keys, value),
  };
}

export function withPrice(scenario: Scenario): Scenario {
  return scenario.pricing ? scenario : changePrices(scenario, { perKm: 1 });
}

export function withSecondDrops(scenario: Scenario): Scenario {
  return changeSettings(scenario, { drops: scenario.drops && { ...scenario.drops, count: 2 } });
}

export function priceByLength(editor: Editor, keys: ReadonlySet<number>): void {
  editor.edit(changeLinks(withPrice(editor.scenario), keys, { costFrom: "length" }));
}

export function removeSelected(editor: Editor): void {
  const { scenario, selection } = editor;
  editor.edit(remove(scenario, sparingTheMap(scenario, selection)), nothing);
}
