import type { App } from "../app";
import { addSiteAt, linkFrom } from "../commands/draw";
import { moveSites } from "../model/edits";
import type { Point, Scenario } from "../model/scenario";
import { nothing, type Selection, selectionOf, sitesIn, toggled, union } from "../model/selection";
import { inBox, lineAt, spotAt } from "./pick";
import { type Spot, sceneOf, toCanvas, toScreen } from "./scene";

interface Press {
  pointer: number;
  start: Point;
  now: Point;
  kind: "pan" | "box" | "link" | "move";
  spot?: Spot;
  isDrag: boolean;
  adds: boolean;
  isCoarse: boolean;
  before?: Scenario;
}

const doubleClickTime = 450;
/** Where the handle that draws a link sits, from a selected site. */
export const handleOffset: Point = { x: 24, y: 24 };

/** A finger or a pen covers more and wobbles more than a mouse. */
const reach = (isCoarse: boolean): number => (isCoarse ? 22 : 14);
const wobble = (isCoarse: boolean): number => (isCoarse ? 10 : 5);
const distance = (a: Point, b: Point): number => Math.hypot(a.x - b.x, a.y - b.y);

/** Turns presses into edits. Those that it leaves alone pan and zoom. */
export class Pointer {
  press?: Press;
  /** Dragging the background selects, and a tap adds to the selection: Shift, for those without one. */
  selects = false;
  private lastClick?: Point & { time: number };

  constructor(private readonly app: App) {
    const { surface } = app.stage;
    surface.addEventListener("pointerdown", (event) => this.down(event));
    surface.addEventListener("pointermove", (event) => this.hover(event));
    addEventListener("pointermove", (event) => this.move(event));
    addEventListener("pointerup", (event) => this.up(event));
    addEventListener("pointercancel", () => this.end(true));
  }

  /** The one site that is picked, and so moves when dragged. */
  grabbed(): Spot | undefined {
    const { scenario, selection, isFresh } = this.app.editor;
    if (selection.sites.size !== 1 || isFresh || !this.app.canDraw()) return undefined;
    const [site] = sitesIn(scenario, selection);
    return sceneOf(scenario).spots.find((spot) => spot.site === site);
  }

  /** The site that a link being drawn would end at. */
  target(press: Press): Spot | undefined {
    return this.spotAt(press.now, press.isCoarse);
  }

  end(keep: boolean): void {
    if (this.press?.before) this.app.editor.endGesture(keep);
    this.press = undefined;
    this.app.stage.isHeld = false;
    this.app.repaint();
  }

  private spotAt(point: Point, isCoarse: boolean): Spot | undefined {
    return spotAt(sceneOf(this.app.editor.scenario), this.app.stage.view, point, reach(isCoarse));
  }

  private intent(point: Point, event: PointerEvent): Pick<Press, "kind" | "spot"> {
    const { editor, stage } = this.app;
    const isCoarse = event.pointerType !== "mouse";
    const [spot, grabbed] = [this.spotAt(point, isCoarse), this.grabbed()];
    const from = grabbed && toScreen(stage.view, grabbed);
    if (
      from &&
      distance(point, { x: from.x + handleOffset.x, y: from.y + handleOffset.y }) < reach(isCoarse) - 2
    ) {
      return { kind: "link", spot: grabbed };
    }
    if (!this.app.canDraw()) return { kind: "pan" };
    if (!spot) return { kind: event.shiftKey || this.selects ? "box" : "pan" };
    const moves =
      event.altKey || this.selects || (editor.selection.sites.has(spot.site.id) && !editor.isFresh);
    return { kind: moves ? "move" : "link", spot };
  }

  private down(event: PointerEvent): void {
    if (!event.isPrimary) this.end(true);
    if (!event.isPrimary || event.button !== 0) return;
    this.app.stage.surface.focus({ preventScroll: true });
    const start = { x: event.clientX, y: event.clientY };
    const adds = event.shiftKey || event.ctrlKey || event.metaKey || this.selects;
    const isCoarse = event.pointerType !== "mouse";
    this.press = {
      pointer: event.pointerId,
      start,
      now: start,
      isDrag: false,
      adds,
      isCoarse,
      ...this.intent(start, event),
    };
    this.app.stage.isHeld = this.press.kind !== "pan";
  }

  private hover(event: PointerEvent): void {
    if (event.buttons) return;
    const { kind } = this.intent({ x: event.clientX, y: event.clientY }, event);
    this.app.stage.surface.dataset.cursor = kind;
  }

  private move(event: PointerEvent): void {
    const { press } = this;
    if (press?.pointer !== event.pointerId) return;
    press.now = { x: event.clientX, y: event.clientY };
    press.isDrag ||= distance(press.now, press.start) > wobble(press.isCoarse);
    if (!press.isDrag || press.kind === "pan") return;
    if (press.kind === "move" && press.spot) this.drag(press, press.spot);
    this.app.repaint();
  }

  private drag(press: Press, { site }: Spot): void {
    const { editor, stage } = this.app;
    if (!editor.selection.sites.has(site.id)) editor.select(selectionOf([site.id]));
    press.before ??= editor.beginGesture();
    const by = {
      x: (press.now.x - press.start.x) / stage.view.k,
      y: (press.now.y - press.start.y) / stage.view.k,
    };
    editor.edit(moveSites(press.before, editor.selection.sites, by));
  }

  private up(event: PointerEvent): void {
    const { press, app } = this;
    if (press?.pointer !== event.pointerId) return;
    this.end(true);
    if (!press.isDrag) this.click(press, event.timeStamp);
    else if (press.kind === "box") {
      const boxed = inBox(sceneOf(app.editor.scenario), app.stage.view, press.start, press.now);
      app.editor.select(union(app.editor.selection, boxed));
    } else if (
      press.kind === "link" &&
      press.spot &&
      app.stage.surface.contains(document.elementFromPoint(press.now.x, press.now.y))
    ) {
      linkFrom(app, press.spot.site, this.target(press)?.site ?? toCanvas(app.stage.view, press.now));
    }
  }

  private hit({ start, isCoarse }: Press): Selection | undefined {
    const spot = this.spotAt(start, isCoarse);
    if (spot) return selectionOf([spot.site.id]);
    const line = lineAt(sceneOf(this.app.editor.scenario), this.app.stage.view, start, reach(isCoarse) * 0.6);
    return line && selectionOf([], [line.key]);
  }

  private click(press: Press, time: number): void {
    const { app, lastClick } = this;
    const isDouble =
      lastClick &&
      time - lastClick.time < doubleClickTime &&
      distance(lastClick, press.start) < 2 * wobble(press.isCoarse);
    this.lastClick = isDouble ? undefined : { ...press.start, time };
    const hit = this.hit(press);
    if (app.panel.takeClick(hit)) return;
    if (isDouble && app.canDraw() && !hit) addSiteAt(app, toCanvas(app.stage.view, press.start));
    else if (isDouble && app.canDraw() && !press.adds) app.inline.open();
    else if (hit) app.editor.select(press.adds ? toggled(app.editor.selection, hit) : hit);
    else if (!press.adds || this.selects) app.editor.select(nothing);
  }
}
