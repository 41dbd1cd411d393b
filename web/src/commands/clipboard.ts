import type { App } from "../app";
import { toCanvas } from "../canvas/scene";
import { importText } from "../files/import";
import { add, freeId, moveSites, remove } from "../model/edits";
import { parseJson } from "../model/json";
import { drawnAt, placesOf, pointOf } from "../model/places";
import { key, keyed, type Site, type StoredScenario } from "../model/scenario";
import { selectionOf, sitesIn } from "../model/selection";
import { isTyping } from "./keyboard";

const type = "application/x-twinpath-part";

/** The selected sites and all links between them. It is a scenario, so other programs can take it too. */
function selectedPart({ editor: { scenario, selection } }: App): StoredScenario {
  const links = scenario.links.filter(
    (link) => selection.sites.has(link.source) && selection.sites.has(link.target),
  );
  return { version: 1, nodes: sitesIn(scenario, selection), links };
}

function insert({ editor, stage }: App, part: StoredScenario): void {
  const { scenario } = editor;
  const taken = new Set(scenario.nodes.map((site) => site.id));
  const [from, to] = [placesOf(part.nodes), placesOf(scenario.nodes.length ? scenario.nodes : part.nodes)];
  const [origin, centre] = [pointOf(from, part.nodes[0] as Site), toCanvas(stage.view, stage.centre())];
  const ids = new Map<string, string>();
  const sites = part.nodes.map((site): Site => {
    const id = taken.has(site.id) ? freeId(taken, taken.size) : site.id;
    taken.add(id);
    ids.set(site.id, id);
    if (from.kind === to.kind) return { ...site, id };
    const { x, y } = pointOf(from, site);
    return { ...site, id, ...drawnAt({ x: x - origin.x + centre.x, y: y - origin.y + centre.y }) };
  });
  const links = part.links.map((link) =>
    keyed({
      ...link,
      id: undefined,
      source: ids.get(link.source) as string,
      target: ids.get(link.target) as string,
    }),
  );
  const pasted = selectionOf(
    ids.values(),
    links.map((link) => link[key]),
  );
  const overlaps = [...ids].some(([before, after]) => before !== after);
  const offset = overlaps ? 30 / stage.view.k : 0;
  const next = add(scenario, sites, links);
  editor.edit(overlaps ? moveSites(next, pasted.sites, { x: offset, y: offset }) : next);
  editor.select(pasted);
  stage.reveal(pointOf(to, sites[0] as Site));
}

export function duplicate(app: App): void {
  insert(app, selectedPart(app));
}

export function listenToClipboard(app: App): void {
  const copy = (event: ClipboardEvent): void => {
    const { editor } = app;
    if (isTyping(event.target) || editor.selection.sites.size === 0 || String(getSelection())) return;
    event.preventDefault();
    for (const kind of [type, "text/plain"])
      event.clipboardData?.setData(kind, JSON.stringify(selectedPart(app)));
    if (event.type === "cut" && app.canDraw()) editor.edit(remove(editor.scenario, editor.selection));
  };
  addEventListener("copy", copy);
  addEventListener("cut", copy);
  addEventListener("paste", (event) => {
    if (isTyping(event.target)) return;
    const [part, text] = [type, "text/plain"].map((kind) => event.clipboardData?.getData(kind));
    if (part && app.canDraw()) app.attempt(() => insert(app, parseJson(part)));
    else if (text) app.attempt(() => importText(app, text));
  });
}
