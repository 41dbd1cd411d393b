import { distance } from "../canvas/distance";
import { bubbleAt, inBox, isCrowded, lineAt, spotAt } from "../canvas/pick";
import { type Spot, sceneOf, toCanvas, toScreen } from "../canvas/scene";
import { handleBeside } from "../canvas/sizes";
import type { Stage } from "../canvas/stage";
import type { Editor } from "../model/editor";
import { moveSites } from "../model/edits";
import type { Point, Scenario } from "../model/scenario";
import {
  nothing,
  type Selection,
  selectionOf,
  sitesIn,
  toggled,
  union,
  withoutStreetJunctions,
} from "../model/selection";
import { isOfStreets } from "../model/streets";
import { doubleClickTime } from "../ui/touch";
import { addSiteAt } from "./actions";
import type { InlineField } from "./inline";
import { linkFrom } from "./link";

interface Press {
  pointer: number;
  start: Point;
  now: Point;
  kind: "pan" | "box" | "link" | "move";
  spot?: Spot;
  isDrag: boolean;
  adds: boolean;
  isCoarse: boolean;
  /** Of a move: the scenario at its start, and how far it has come on the canvas. */
  before?: Scenario;
  by?: Point;
}

/** What may want the clicks on sites and links for itself. While it does, they select nothing. */
export interface ClickTaker {
  readonly click?: (hit: Selection) => void;
}

/** A finger or a pen covers more and wobbles more than a mouse. */
const reach = (isCoarse: boolean): number => (isCoarse ? 22 : 14);
const linkReach = (isCoarse: boolean): number => 0.6 * reach(isCoarse);
const wobble = (isCoarse: boolean): number => (isCoarse ? 10 : 5);

/** Turns presses into edits. Those that it leaves alone pan and zoom. */
export class Pointer {
  press?: Press;
  /** Dragging the background selects, and a tap adds to the selection: Shift, for those without one. */
  isSelecting = false;
  private lastClick?: Point & { time: number };

  constructor(
    private readonly editor: Editor,
    private readonly stage: Stage,
    private readonly inline: InlineField,
    readonly taker: ClickTaker,
    private readonly repaint: () => void,
  ) {
    const { surface } = stage;
    surface.addEventListener("pointerdown", (event) => this.down(event));
    surface.addEventListener("pointermove", (event) => this.hover(event));
    addEventListener("pointermove", (event) => this.move(event));
    addEventListener("pointerup", (event) => this.up(event));
    addEventListener("pointercancel", () => this.end(true));
  }

  /** The one site that is picked, and so moves when dragged. */
  grabbed(): Spot | undefined {
    const { scenario, selection, isFresh } = this.editor;
    if (selection.sites.size !== 1 || isFresh || !this.editor.canDraw) return undefined;
    const [site] = sitesIn(scenario, selection);
    return sceneOf(scenario).spots.find((spot) => spot.site === site);
  }

  /** Where on screen the handle that draws a link sits, beside a grabbed site. */
  handleOf(spot: Spot): Point {
    return handleBeside(toScreen(this.stage.view, spot));
  }

  /** The site that a link being drawn would end at. */
  target(press: Press): Spot | undefined {
    return this.spotAt(press.now, press.isCoarse);
  }

  end(keep: boolean): void {
    const { editor } = this;
    const { before, by } = this.press ?? {};
    // The streets that were cut and joined up on the way must keep no trace of it.
    if (keep && by && before?.drops) editor.edit(moveSites(before, editor.selection.sites, by));
    if (before) editor.endGesture(keep);
    this.press = undefined;
    this.stage.isHeld = false;
    this.repaint();
  }

  /** A site's bubble counts too, but the links that cross it can still be picked. */
  private spotAt(point: Point, isCoarse: boolean): Spot | undefined {
    const [scene, { view, shown }] = [sceneOf(this.editor.scenario), this.stage];
    const near = spotAt(scene, view, point, reach(isCoarse));
    if (near || !shown.bubbles) return near;
    const around = bubbleAt(scene, view, point, shown.bubbles);
    return around && !lineAt(scene, view, point, linkReach(isCoarse)) ? around : undefined;
  }

  private intent(point: Point, event: PointerEvent): Pick<Press, "kind" | "spot"> {
    const { editor } = this;
    if (!editor.canDraw) return { kind: "pan" };
    const isCoarse = event.pointerType !== "mouse";
    const grabbed = this.grabbed();
    if (grabbed && distance(point, this.handleOf(grabbed)) < reach(isCoarse) - 2) {
      return { kind: "link", spot: grabbed };
    }
    const spot = this.spotAt(point, isCoarse);
    const isPicked = !!spot && editor.selection.sites.has(spot.site.id) && !editor.isFresh;
    if (!spot || (!isPicked && this.isBackground(spot, point, event)))
      return { kind: event.shiftKey || this.isSelecting ? "box" : "pan" };
    return { kind: event.altKey || this.isSelecting || isPicked ? "move" : "link", spot };
  }

  /** A drag from here is meant for the view. In a crowd of sites a finger would find no other place to pan from. */
  private isBackground({ site }: Spot, point: Point, { pointerType }: PointerEvent): boolean {
    const { scenario } = this.editor;
    if (isOfStreets(scenario, selectionOf([site.id]))) return true;
    return pointerType === "touch" && isCrowded(sceneOf(scenario), this.stage.view, point, reach(true));
  }

  private down(event: PointerEvent): void {
    if (!event.isPrimary) this.end(true);
    if (!event.isPrimary || event.button !== 0) return;
    this.stage.surface.focus({ preventScroll: true });
    const start = { x: event.clientX, y: event.clientY };
    const adds = event.shiftKey || event.ctrlKey || event.metaKey || this.isSelecting;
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
    this.stage.isHeld = this.press.kind !== "pan";
  }

  private hover(event: PointerEvent): void {
    if (event.buttons) return;
    const { kind } = this.intent({ x: event.clientX, y: event.clientY }, event);
    this.stage.surface.dataset.cursor = kind;
  }

  private move(event: PointerEvent): void {
    const { press } = this;
    if (press?.pointer !== event.pointerId) return;
    press.now = { x: event.clientX, y: event.clientY };
    press.isDrag ||= distance(press.now, press.start) > wobble(press.isCoarse);
    if (!press.isDrag || press.kind === "pan") return;
    if (press.kind === "move" && press.spot) this.drag(press, press.spot);
    this.repaint();
  }

  private drag(press: Press, { site }: Spot): void {
    const { editor, stage } = this;
    if (!editor.selection.sites.has(site.id)) editor.select(selectionOf([site.id]));
    press.before ??= editor.beginGesture();
    press.by = {
      x: (press.now.x - press.start.x) / stage.view.k,
      y: (press.now.y - press.start.y) / stage.view.k,
    };
    editor.edit(moveSites(editor.scenario, editor.selection.sites, press.by, press.before));
  }

  private up(event: PointerEvent): void {
    const { press } = this;
    if (press?.pointer !== event.pointerId) return;
    this.end(true);
    if (!press.isDrag) this.click(press, event.timeStamp);
    else if (press.kind === "box") this.selectBox(press);
    else if (press.kind === "link") this.link(press);
  }

  private selectBox({ start, now }: Press): void {
    const { editor, stage } = this;
    const boxed = inBox(sceneOf(editor.scenario), stage.view, start, now);
    editor.select(union(editor.selection, withoutStreetJunctions(editor.scenario, boxed)));
  }

  private link(press: Press): void {
    const { editor, stage, inline } = this;
    const endsOnCanvas = stage.surface.contains(document.elementFromPoint(press.now.x, press.now.y));
    if (!press.spot || !endsOnCanvas) return;
    const to = this.target(press)?.site ?? toCanvas(stage.view, press.now);
    linkFrom(editor, inline, press.spot.site, to);
  }

  private hit({ start, isCoarse }: Press): Selection | undefined {
    const spot = this.spotAt(start, isCoarse);
    if (spot) return selectionOf([spot.site.id]);
    const line = lineAt(sceneOf(this.editor.scenario), this.stage.view, start, linkReach(isCoarse));
    return line && selectionOf([], [line.key]);
  }

  private click(press: Press, time: number): void {
    const { editor, stage, taker, lastClick } = this;
    const isDouble =
      lastClick !== undefined &&
      time - lastClick.time < doubleClickTime &&
      distance(lastClick, press.start) < 2 * wobble(press.isCoarse);
    this.lastClick = isDouble ? undefined : { ...press.start, time };
    const hit = this.hit(press);
    if (taker.click) {
      if (hit) taker.click(hit);
      return;
    }
    const draws = isDouble && editor.canDraw;
    if (draws && (!hit || isOfStreets(editor.scenario, hit)))
      addSiteAt(editor, toCanvas(stage.view, press.start));
    else if (draws && !press.adds) this.inline.open();
    else if (hit) editor.select(press.adds ? toggled(editor.selection, hit) : hit);
    else if (!press.adds || this.isSelecting) editor.select(nothing);
  }
}
