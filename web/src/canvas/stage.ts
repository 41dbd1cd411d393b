import { select } from "d3-selection";
import { zoom, zoomIdentity } from "d3-zoom";
import { isGlobe } from "../model/places";
import type { Point, Scenario } from "../model/scenario";
import { OutlineMap } from "./map";
import { Painter } from "./paint";
import type { Frame, Picture } from "./picture";
import { sceneOf, toScreen, type View } from "./scene";
import { type Palette, readPalette } from "./style";
import type { TiledPicture } from "./tiles";
import { spareUncancelableTouches } from "./touches";

/** With more links than this, or on a map, a gesture moves the last picture rather than painting anew. */
const mostLinksPaintedLive = 1000;
const restBeforeRepaint = 120;

export interface Area {
  left: number;
  top: number;
  right: number;
  bottom: number;
}

function extent(values: number[]): [least: number, greatest: number] {
  if (values.length === 0) return [0, 0];
  return [values.reduce((a, b) => Math.min(a, b)), values.reduce((a, b) => Math.max(a, b))];
}

/** The canvas, and the view of it. */
export class Stage {
  view: View = zoomIdentity;
  /** Set while a pointer is drawing, so that it does not also pan. */
  isHeld = false;
  readonly surface: HTMLElement;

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

  constructor(
    private readonly host: HTMLElement,
    private readonly repaint: () => void,
    /** The part of the window that no panel covers. */
    private readonly freeArea: () => Area,
  ) {
    const surface = select(host).insert("div", ":first-child").attr("id", "canvas").attr("tabindex", 0);
    surface.attr("role", "application").attr("aria-label", "Network canvas. Press ? for the keys.");
    this.surface = surface.node() as HTMLElement;
    this.layers = surface.append("div").attr("class", "layers").node() as HTMLElement;
    this.layers.append(this.canvases.map, this.canvases.network);
    this.map = new OutlineMap(() => this.invalidate());
    this.zoom
      .filter((event: MouseEvent) => event.type === "wheel" || (!this.isHeld && (event.button ?? 0) < 2))
      .touchable(true)
      .on("zoom", ({ transform, sourceEvent }) => this.moveTo(transform, Boolean(sourceEvent)));
    select(this.surface).call(this.zoom).on("dblclick.zoom", null);
    spareUncancelableTouches(host);
    new ResizeObserver(() => this.invalidate()).observe(host);
    matchMedia("(prefers-color-scheme: dark)").addEventListener("change", () => {
      this.palette = readPalette();
      this.invalidate();
    });
  }

  paint(picture: Picture): void {
    const { places, lines } = sceneOf(picture.scenario);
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
    if (isGlobe(places))
      this.paintLayer("map", [places, this.view], (frame) => this.map.paint(frame, places));
    const { scenario, highlights, ...rest } = picture;
    const marks = JSON.stringify(highlights, (_, value) => (value instanceof Set ? [...value] : value));
    const state = [this.view, places, scenario.nodes, scenario.links, marks, ...Object.values(rest)];
    this.paintLayer("network", state, (frame) => {
      this.marks = new Painter(frame, picture).paint(this.marks);
    });
  }

  centre(): Point {
    const { left, top, right, bottom } = this.freeArea();
    return { x: (left + right) / 2, y: (top + bottom) / 2 };
  }

  fit(scenario: Scenario): void {
    const points = sceneOf(scenario).spots;
    const area = this.freeArea();
    const [left, right] = extent(points.map((point) => point.x));
    const [top, bottom] = extent(points.map((point) => point.y));
    const margin = Math.min(130, (area.right - area.left) / 5);
    const k = Math.min(
      (area.right - area.left - margin) / (right - left),
      Math.max(area.bottom - area.top - margin, 40) / (bottom - top),
    );
    this.lookAt({ x: (left + right) / 2, y: (top + bottom) / 2 }, Number.isFinite(k) && k > 0 ? k : 40);
  }

  lookAt(point: Point, k = this.view.k): void {
    const { x, y } = this.centre();
    select(this.surface).call(
      this.zoom.transform,
      zoomIdentity.translate(x - k * point.x, y - k * point.y).scale(k),
    );
  }

  /** Pans only if the point is out of sight. */
  reveal(point: Point): void {
    const { x, y } = toScreen(this.view, point);
    const { left, top, right, bottom } = this.freeArea();
    if (x < left + 20 || x > right - 20 || y < top + 20 || y > bottom - 20) this.lookAt(point);
  }

  zoomBy(factor: number): void {
    const { x, y } = this.centre();
    select(this.surface).call(this.zoom.scaleBy, factor, [x, y]);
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
