import type { Editor } from "../model/editor";
import { add, newLink, newSite } from "../model/edits";
import { key, type Link, type Point, type Site } from "../model/scenario";
import { selectionOf, sitesIn } from "../model/selection";
import type { InlineField } from "./inline";

function askForCost(editor: Editor, inline: InlineField, link: Link): void {
  if (link.costFrom) return;
  editor.select(selectionOf([], [link[key]]));
  inline.open();
}

/** Links a site to another, or to a new one at a point. */
export function linkFrom(editor: Editor, inline: InlineField, source: Site, to: Site | Point): void {
  if (to === source) return;
  const target = "id" in to ? to : newSite(editor.scenario, to);
  const newSites = target === to ? [] : [target];
  const link = newLink(editor.scenario, source, target);
  editor.edit(add(editor.scenario, newSites, [link]), selectionOf([target.id]));
  askForCost(editor, inline, link);
}

/** Links the selected sites in the order in which they were picked. */
export function linkSelected(editor: Editor, inline: InlineField): void {
  const { scenario, selection } = editor;
  const sites = sitesIn(scenario, selection);
  const links = sites.slice(1).map((site, i) => newLink(scenario, sites[i] as Site, site));
  const keys = links.map((link) => link[key]);
  editor.edit(add(scenario, [], links), selectionOf([], keys));
  if (links.length === 1) askForCost(editor, inline, links[0] as Link);
}
