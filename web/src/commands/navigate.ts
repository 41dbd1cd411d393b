import type { App } from "../app";
import { type Spot, sceneOf, toCanvas } from "../canvas/scene";
import { moveSites } from "../model/edits";
import { key, type Point } from "../model/scenario";
import { linksIn, type Selection, selectionOf, union } from "../model/selection";

/** Where the keyboard is: the site picked last, or an end of the selected link. */
function anchor({ editor }: App): Spot | undefined {
  const id = [...editor.selection.sites].at(-1) ?? linksIn(editor.scenario, editor.selection)[0]?.source;
  return sceneOf(editor.scenario).spots.find((spot) => spot.site.id === id);
}

/** Selects, and brings into view. */
export function goTo(app: App, selection: Selection): void {
  app.editor.select(selection);
  const spot = anchor(app);
  if (spot) app.stage.reveal(spot);
}

/** Goes to the nearest site in a direction, or from no site to the one nearest the middle. */
export function step(app: App, direction: Point, extend: boolean): void {
  const current = anchor(app);
  const from = current ?? toCanvas(app.stage.view, app.stage.centre());
  let [best, least]: [Spot | undefined, number] = [undefined, Infinity];
  for (const spot of sceneOf(app.editor.scenario).spots) {
    const [dx, dy] = [spot.x - from.x, spot.y - from.y];
    const [along, across] = [dx * direction.x + dy * direction.y, dx * direction.y - dy * direction.x];
    const remoteness = current ? along + 2 * Math.abs(across) : Math.hypot(dx, dy);
    if ((!current || along > 0) && remoteness < least) [best, least] = [spot, remoteness];
  }
  if (!best) return;
  const next = selectionOf([best.site.id]);
  goTo(app, extend ? union(app.editor.selection, next) : next);
}

export function nudge({ editor, stage }: App, { x, y }: Point): void {
  editor.edit(
    moveSites(editor.scenario, editor.selection.sites, {
      x: (10 * x) / stage.view.k,
      y: (10 * y) / stage.view.k,
    }),
  );
}

let pivot: string | undefined;

/** Selects each link of a site in turn. */
export function nextLink(app: App): void {
  const { scenario, selection } = app.editor;
  const [selected] = linksIn(scenario, selection);
  if (selection.sites.size > 0 || (selected?.source !== pivot && selected?.target !== pivot))
    pivot = anchor(app)?.site.id;
  const links = scenario.links.filter((link) => link.source === pivot || link.target === pivot);
  const next = links[(links.indexOf(selected as (typeof links)[number]) + 1) % links.length];
  if (next) app.editor.select(selectionOf([], [next[key]]));
}
