import { select } from "d3-selection";
import { zoom, zoomIdentity } from "d3-zoom";
import { isGlobe } from "../model/places";
import type { Point, Scenario } from "../model/scenario";
import { isEmbedded } from "../ui/page";
import { mouseOrTouch } from "../ui/touch";
import { BaseMap, type TileSource } from "./base-map";
import { type Box, centreOf, encloses, grown, holds } from "./box";
import { viewToFit } from "./fit";
import { Framing } from "./framing";
import { explainScrolling, scrollsPage, wheelStep } from "./gestures";
import { OutlineMap } from "./map";
import { Painter } from "./paint";
import type { Frame, Picture, Shown } from "./picture";
import { boxOnScreen, sceneOf, toScreen, type View } from "./scene";
import { type Palette, readPalette } from "./style";
import type { TiledPicture } from "./tiles";
import { spareUncancelableTouches } from "./touches";

/** With more links than this, or on a map, a gesture moves the last picture rather than painting anew. */
const mostLinksPaintedLive = 1000;
const restBeforeRepaint = 120;
/** In pixels. */
const smallestSeen = 30;

/** The canvas, and the view of it. */
export class Stage {
  view: View = zoomIdentity;
  /** Set while a pointer is drawing, so that it does not also pan. */
  isHeld = false;
  readonly surface: HTMLElement;
  readonly baseMap?: BaseMap;
  /** What the last picture holds, and the part of the window that was free for it. */
  shown: Shown = { looks: [], strokes: [] };
  area: Box = { left: 0, top: 0, right: innerWidth, bottom: innerHeight };

  private readonly layers: HTMLElement;
  private readonly canvases = {
    map: document.createElement("canvas"),
    network: document.createElement("canvas"),
  };
  private readonly zoom = zoom<HTMLElement, unknown>().scaleExtent([1e-7, 1e6]);
  private readonly map: OutlineMap;
  private palette: Palette = readPalette();
  private painted: { map: unknown[]; network: unknown[]; view: View } = {
    map: [],
    network: [],
    view: this.view,
  };
  private marks?: TiledPicture;
  private resting?: number;
  private readonly framing = new Framing();
  private reframedAt = -Infinity;

  constructor(
    private readonly host: HTMLElement,
    private readonly repaint: () => void,
    /** The part of the window that no panel covers. */
    private readonly freeArea: () => Box,
    tiles?: TileSource,
  ) {
    const surface = select(host).insert("div", ":first-child").attr("id", "canvas").attr("tabindex", 0);
    const label = mouseOrTouch("Network canvas. Press ? for the keys.", "Network canvas");
    surface.attr("role", "application").attr("aria-label", label);
    this.surface = surface.node() as HTMLElement;
    this.layers = surface.append("div").attr("class", "layers").node() as HTMLElement;
    this.layers.append(this.canvases.map, this.canvases.network);
    this.map = new OutlineMap(() => this.invalidateMap());
    this.baseMap = tiles && new BaseMap(tiles, () => this.invalidateMap());
    this.zoom
      .filter((event: MouseEvent) => this.movesView(event))
      .wheelDelta(wheelStep)
      .touchable(true)
      .on("zoom", ({ transform, sourceEvent }) => this.moveTo(transform, Boolean(sourceEvent)));
    select(this.surface).call(this.zoom).on("dblclick.zoom", null);
    spareUncancelableTouches(host);
    if (isEmbedded) explainScrolling(this.surface);
    new ResizeObserver(() => this.invalidate()).observe(host);
    matchMedia("(prefers-color-scheme: dark)").addEventListener("change", () => {
      this.palette = readPalette();
      this.invalidate();
    });
  }

  paint(picture: Picture): void {
    const { places, lines } = sceneOf(picture.scenario);
    if (this.host.clientWidth === 0 || this.host.clientHeight === 0) return; // in a frame that is hidden
    if (!this.isHeld) this.reframe(picture);
    if (this.resting && (lines.length > mostLinksPaintedLive || isGlobe(places))) {
      const now = this.view;
      const then = this.painted.view;
      const k = now.k / then.k;
      this.layers.style.willChange = "transform";
      this.layers.style.transform = `translate(${now.x - k * then.x}px, ${now.y - k * then.y}px) scale(${k})`;
      return;
    }
    this.layers.style.transform = "";
    this.layers.style.willChange = "";
    this.painted.view = this.view;
    this.canvases.map.hidden = !isGlobe(places);
    if (isGlobe(places)) {
      this.paintLayer("map", [places, this.view], (frame) => {
        this.map.paint(frame, places);
        this.baseMap?.paint(frame, places);
      });
    }
    this.paintNetwork(picture);
  }

  centre(): Point {
    return centreOf(this.freeArea());
  }

  fit(scenario: Scenario): void {
    this.setView(this.framing.fit(scenario, this.freeArea()));
  }

  lookAt(point: Point, k = this.view.k): void {
    const { x, y } = this.centre();
    this.setView({ x: x - k * point.x, y: y - k * point.y, k });
  }

  /** Pans only if the point is out of sight. */
  reveal(point: Point): void {
    if (!holds(grown(this.freeArea(), -20), toScreen(this.view, point))) this.lookAt(point);
  }

  /** Fits a box on the canvas, but only if it is out of sight or too small to see. */
  bringIntoView(scenario: Scenario, box: Box, smallest = smallestSeen): void {
    const area = this.freeArea();
    const seen = boxOnScreen(this.view, box);
    const size = Math.max(seen.right - seen.left, seen.bottom - seen.top);
    if (size === 0) this.reveal(centreOf(box));
    else if (size < smallest) this.lookAt(centreOf(box), (this.view.k * 4 * smallest) / size);
    else if (!encloses(area, seen)) {
      const fitting = viewToFit(sceneOf(scenario), box, area);
      if (fitting.k < this.view.k) this.setView(fitting);
      else this.lookAt(centreOf(box));
    }
  }

  zoomBy(factor: number): void {
    const { x, y } = this.centre();
    select(this.surface).call(this.zoom.scaleBy, factor, [x, y]);
  }

  private setView({ x, y, k }: View): void {
    select(this.surface).call(this.zoom.transform, zoomIdentity.translate(x, y).scale(k));
  }

  private movesView(event: MouseEvent): boolean {
    if (scrollsPage(event)) return false;
    return event.type === "wheel" || (!this.isHeld && (event.button ?? 0) < 2);
  }

  private reframe(picture: Picture): void {
    const view = this.framing.viewFor(picture, this.view, this.freeArea());
    if (view === this.view) return;
    this.setView(view);
    // One change after another comes from a drag, of the sheet or of the window's edge.
    const now = performance.now();
    if (now - this.reframedAt < restBeforeRepaint && this.marks) this.moveTo(this.view, true);
    this.reframedAt = now;
  }

  private paintNetwork(picture: Picture): void {
    const { scenario, highlights, ...rest } = picture;
    const area = this.freeArea();
    const marks = JSON.stringify([area, highlights], (_, value) =>
      value instanceof Set ? [...value] : value,
    );
    const state = [this.view, sceneOf(scenario), scenario.kmPerUnit, marks, ...Object.values(rest)];
    this.paintLayer("network", state, (frame) => {
      const painter = new Painter(frame, area, picture);
      const shown = painter.shown();
      this.marks = painter.paint(this.marks);
      if (JSON.stringify([shown, area]) !== JSON.stringify([this.shown, this.area])) this.repaint();
      [this.shown, this.area] = [shown, area];
    });
  }

  private moveTo(view: View, byGesture: boolean): void {
    this.view = view;
    clearTimeout(this.resting);
    const rest = (): void => {
      this.resting = undefined;
      this.repaint();
    };
    this.resting = byGesture ? setTimeout(rest, restBeforeRepaint) : undefined;
    this.repaint();
  }

  private invalidateMap(): void {
    this.painted.map = [];
    this.repaint();
  }

  private invalidate(): void {
    this.painted = { ...this.painted, map: [], network: [] };
    this.marks = undefined;
    this.repaint();
  }

  private paintLayer(layer: "map" | "network", state: unknown[], paint: (frame: Frame) => void): void {
    const before = this.painted[layer];
    if (before.length === state.length && state.every((part, i) => part === before[i])) return;
    this.painted[layer] = state;
    const canvas = this.canvases[layer];
    const { clientWidth: width, clientHeight: height } = this.host;
    const density = devicePixelRatio;
    if (canvas.width !== Math.round(width * density) || canvas.height !== Math.round(height * density)) {
      Object.assign(canvas, { width: Math.round(width * density), height: Math.round(height * density) });
      this.marks = undefined;
    }
    const context = canvas.getContext("2d") as CanvasRenderingContext2D;
    context.setTransform(density, 0, 0, density, 0, 0);

    paint({ context, view: this.view, width, height, palette: this.palette });
  }
}
