import type { App } from "../app";
import { sceneOf, toCanvas, treeOf } from "../canvas/scene";
import {
  add,
  changeLinks,
  changeSettings,
  changeSites,
  newLink,
  newSite,
  setLevels,
  split,
} from "../model/edits";
import { key, keyed, type Level, type Link, type Point, type Scenario, type Site } from "../model/scenario";
import { linksIn, selectionOf, sitesIn } from "../model/selection";
import { count } from "../ui/format";

export function addSiteAt({ editor }: App, at: Point): void {
  const site = newSite(editor.scenario, at);
  editor.edit(add(editor.scenario, [site], []), selectionOf([site.id]));
}

/** Adds a site at the free place nearest to the middle of the view. */
export function addSiteInView(app: App): void {
  const { view } = app.stage;
  const [centre, tree] = [app.stage.centre(), treeOf(sceneOf(app.editor.scenario))];
  const spiral = (i: number): Point =>
    toCanvas(view, {
      x: centre.x + 45 * i ** 0.5 * Math.cos(2.4 * i),
      y: centre.y + 45 * i ** 0.5 * Math.sin(2.4 * i),
    });
  const free = Array.from({ length: 60 }, (_, i) => spiral(i)).find(
    ({ x, y }) => !tree.find(x, y, 90 / view.k),
  );
  addSiteAt(app, free ?? spiral(0));
}

function askForCost(app: App, link: Link): void {
  if (link.costFrom) return;
  app.editor.select(selectionOf([], [link[key]]));
  app.inline.open();
}

/** Links a site to another, or to a new one at a point. */
export function linkFrom(app: App, source: Site, to: Site | Point): void {
  const { editor } = app;
  if (to === source) return;
  const target = "id" in to ? to : newSite(editor.scenario, to);
  const link = newLink(editor.scenario, source, target);
  editor.edit(add(editor.scenario, "id" in to ? [] : [target], [link]), selectionOf([target.id]));
  askForCost(app, link);
}

/** Links the selected sites in the order in which they were picked. */
export function linkSelected(app: App): void {
  const { scenario, selection } = app.editor;
  const sites = sitesIn(scenario, selection);
  const links = sites.slice(1).map((site, i) => newLink(scenario, sites[i] as Site, site));
  app.editor.edit(
    add(scenario, [], links),
    selectionOf(
      [],
      links.map((link) => link[key]),
    ),
  );
  if (links.length === 1) askForCost(app, links[0] as Link);
}

export function setName({ editor }: App, { id }: Site, text: string): void {
  const label = text.trim();
  editor.edit(
    changeSites(editor.scenario, new Set([id]), () => ({ label: label && label !== id ? label : undefined })),
  );
}

export function setLevel({ editor }: App, ids: ReadonlySet<string>, require: Level): void {
  editor.edit(changeSites(editor.scenario, ids, () => ({ require })));
}

/** Without a typed cost, a link follows its length if there is a price. */
export function setCost({ editor }: App, keys: ReadonlySet<number>, cost: number | undefined): void {
  const costFrom = cost === undefined && editor.scenario.pricing ? "length" : undefined;
  editor.edit(changeLinks(editor.scenario, keys, { cost, costFrom }));
}

function withPrice(scenario: Scenario): Scenario {
  return scenario.pricing ? scenario : changeSettings(scenario, { pricing: { perKm: 1 } });
}

export function priceByLength({ editor }: App, keys: ReadonlySet<number>): void {
  editor.edit(changeLinks(withPrice(editor.scenario), keys, { costFrom: "length" }));
}

export function splitSelected({ editor }: App): void {
  const [link] = linksIn(editor.scenario, editor.selection);
  if (!link) return;
  const { scenario, junction } = split(editor.scenario, link);
  editor.edit(scenario, selectionOf([junction.id]));
}

/** The solver's reply fits only the scenario that it was asked about. */
function requireUnchanged({ editor }: App, asked: Scenario): void {
  if (editor.scenario.nodes !== asked.nodes || editor.scenario.links.length !== asked.links.length) {
    throw new Error("The network changed in the meantime. Please try again.");
  }
}

export async function suggestLinks(app: App, allPairs: boolean): Promise<void> {
  const scenario = withPrice(app.editor.scenario);
  const { links, notice } = await app.helper.call("suggest", { scenario, params: { allPairs } });
  requireUnchanged(app, scenario);
  if (links.length > 0) app.editor.edit(add(withPrice(app.editor.scenario), [], links.map(keyed)));
  app.toasts.say(
    `${links.length ? `Suggested ${count(links.length, "link")}.` : "No links are left to suggest."} ${notice ?? ""}`,
  );
}

export async function protectAll(app: App): Promise<void> {
  const { scenario } = app.editor;
  const { levels, notice } = await app.helper.call("requireMax", { scenario, params: {} });
  requireUnchanged(app, scenario);
  app.editor.edit(
    setLevels(app.editor.scenario, new Map(scenario.nodes.map((site, i) => [site.id, levels[i] ?? 0]))),
  );
  app.toasts.say(notice);
}
