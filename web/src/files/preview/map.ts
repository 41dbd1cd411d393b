import { pointer, select } from "d3-selection";
import { zoom, zoomIdentity } from "d3-zoom";
import { html, nothing, type TemplateResult } from "lit-html";
import { type Box, boxAround } from "../../canvas/box";
import { OutlineMap } from "../../canvas/map";
import { toScreen, type View } from "../../canvas/scene";
import { readPalette } from "../../canvas/style";
import { spareUncancelableTouches } from "../../canvas/touches";
import { layOut } from "../../model/layout";
import { isGlobe, placesOf } from "../../model/places";
import { type Point, type StoredScenario, withKeys } from "../../model/scenario";
import type { Gap } from "../../worker/protocol";
import { paintScale } from "./scale";
import { endsOf, paintSketch, type Sketch, type Strays, sketchOf } from "./sketch";

/** A network without positions is laid out for the map only while that is quick. */
const mostLaidOut = 500;

function sizeOf({ left, top, right, bottom }: Box): number {
  return Math.max(right - left, bottom - top);
}

function isAlike(a: Sketch, b: Sketch): boolean {
  const sides = ["left", "top", "right", "bottom"] as const;
  return (
    a.places === b.places && sides.every((side) => Math.abs(a.box[side] - b.box[side]) <= sizeOf(a.box) / 50)
  );
}

/** A small map of what was read. */
export class SmallMap {
  /** The gap that is pointed out. */
  shown?: string;

  private readonly surface = document.createElement("div");
  private readonly canvas = document.createElement("canvas");
  private readonly zoom = zoom<HTMLDivElement, unknown>().scaleExtent([1e-9, 1e9]);
  private readonly outline = new OutlineMap(() => this.paintSoon());
  private readonly resizes = new ResizeObserver(() => (this.isFitted ? this.fit() : this.paintSoon()));
  private readonly scheme = matchMedia("(prefers-color-scheme: dark)");
  private scenario?: StoredScenario;
  private sketch?: Sketch;
  private gaps: Gap[] = [];
  private position: View = zoomIdentity;
  private painted: View = zoomIdentity;
  private isFitted = true;
  private isDue = false;

  constructor(private readonly onPick: (gap: Gap) => void) {
    this.surface.append(this.canvas);
    this.surface.role = "img";
    this.surface.ariaLabel = "Map of what was read";
    this.surface.onclick = (event) => this.pick(pointer(event, this.surface));
    spareUncancelableTouches(this.surface);
    this.zoom
      .on("zoom", ({ transform, sourceEvent }) => this.moveTo(transform, Boolean(sourceEvent)))
      .on("end", () => this.paintSoon());
    select(this.surface).call(this.zoom);
    this.resizes.observe(this.surface);
    this.scheme.onchange = () => this.paintSoon();
  }

  close(): void {
    this.resizes.disconnect();
    this.scheme.onchange = null;
  }

  view(): TemplateResult {
    const zoomBy = (factor: number) => (): void => {
      this.isFitted = false;
      this.zoom.scaleBy(select(this.surface), factor);
    };
    return html`<div class="small-map">${this.surface}<div class="zooms">
      <button aria-label="Zoom the map in" @click=${zoomBy(2)}>+</button>
      <button aria-label="Zoom the map out" @click=${zoomBy(0.5)}>−</button>
      <button aria-label="Fit the whole map" @click=${() => this.fit()}>Fit</button></div>
      ${this.scenario?.mapCredit ? html`<p class="map-credit">${this.scenario.mapCredit}</p>` : nothing}</div>`;
  }

  /** The view stays where the user put it, unless the network has moved. */
  async update(scenario: StoredScenario | undefined, gaps: Gap[], strays: Strays = {}): Promise<void> {
    if (scenario === this.scenario) return;
    this.scenario = scenario;
    this.gaps = gaps;
    const needsLayout =
      scenario && placesOf(scenario).kind === "drawing" && scenario.nodes.length <= mostLaidOut;
    const placed = needsLayout ? await layOut(withKeys(scenario)) : scenario;
    if (scenario !== this.scenario) return;
    const before = this.sketch;
    this.sketch = placed && sketchOf(placed, strays);
    if (!this.isFitted && before && this.sketch && isAlike(before, this.sketch)) this.paintSoon();
    else this.fit();
  }

  showGap(gap: Gap): void {
    if (!this.sketch) return;
    this.shown = gap.id;
    this.isFitted = false;
    const box = boxAround(endsOf(this.sketch, gap));
    this.frame(box, Math.max(4 * sizeOf(box), sizeOf(this.sketch.box) / 500));
  }

  private fit(): void {
    this.isFitted = true;
    if (this.sketch) this.frame(this.sketch.box, sizeOf(this.sketch.box) ? 0 : 1);
    this.paintSoon();
  }

  private frame({ left, top, right, bottom }: Box, leastSize: number): void {
    const { clientWidth: width, clientHeight: height } = this.surface;
    if (width === 0) return;
    const across = (width - 84) / Math.max(right - left, leastSize);
    const down = (height - 60) / Math.max(bottom - top, leastSize);
    const view = zoomIdentity
      .translate(width / 2, height / 2)
      .scale(Math.min(across, down))
      .translate(-(left + right) / 2, -(top + bottom) / 2);
    this.zoom.transform(select(this.surface), view);
  }

  private pick([x, y]: [number, number]): void {
    const { sketch } = this;
    if (!sketch) return;
    const away = (point: Point): number => Math.hypot(point.x - x, point.y - y);
    const near = this.gaps
      .map((gap) => ({ gap, pixels: away(toScreen(this.position, endsOf(sketch, gap)[0])) }))
      .filter(({ pixels }) => pixels < 14);
    const [nearest] = near.sort((a, b) => a.pixels - b.pixels);
    if (!nearest) return;
    this.shown = nearest.gap.id;
    this.paintSoon();
    this.onPick(nearest.gap);
  }

  /** During a gesture a large network's last picture is moved, and painted anew at the end. */
  private moveTo(view: View, isGesture: boolean): void {
    this.position = view;
    if (isGesture) this.isFitted = false;
    if (!isGesture || !this.sketch?.isHeavy) {
      this.paintSoon();
      return;
    }
    const scale = view.k / this.painted.k;
    const [x, y] = [view.x - this.painted.x * scale, view.y - this.painted.y * scale];
    this.canvas.style.transform = `translate(${x}px, ${y}px) scale(${scale})`;
  }

  private paintSoon(): void {
    if (!this.isDue) requestAnimationFrame(() => this.paint());
    this.isDue = true;
  }

  private paint(): void {
    this.isDue = false;
    const { canvas, sketch, position: view } = this;
    const { clientWidth: width, clientHeight: height } = this.surface;
    Object.assign(canvas, { width: width * devicePixelRatio, height: height * devicePixelRatio });
    canvas.style.transform = "";
    this.painted = view;
    const context = canvas.getContext("2d");
    if (!context || !sketch) return;
    context.scale(devicePixelRatio, devicePixelRatio);
    const frame = { context, view, width, height, palette: readPalette() };
    if (isGlobe(sketch.places)) this.outline.paint(frame, sketch.places);
    paintSketch(frame, sketch, this.gaps, this.shown);
    paintScale(frame, sketch);
  }
}
