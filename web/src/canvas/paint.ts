import { indicesOf, levels, type Point, type Scenario, siteIndex } from "../model/scenario";
import type { Selection } from "../model/selection";
import { paintLabels } from "./labels";
import { course, type Line, middleOf, type Scene, type Spot, sceneOf, toScreen, type View } from "./scene";
import { type Highlight, markerPath, markerRadius, type Palette, type Stroke, strokes } from "./style";

/** All that decides what the canvas shows. */
export interface Picture {
  scenario: Scenario;
  selection: Selection;
  chosen?: ReadonlySet<number>;
  spurs?: ReadonlySet<number>;
  /** The design is that of an earlier scenario, while the new one takes a while. */
  isStale: boolean;
  hub?: string;
  highlights: readonly Highlight[];
}

export interface Frame {
  context: CanvasRenderingContext2D;
  view: View;
  width: number;
  height: number;
  palette: Palette;
}

/** Marks shrink once more than so many sites are in view. */
const roomy = 120;
const markers = levels.map((level) => new Path2D(markerPath(level)));

export class Painter {
  readonly scene: Scene;
  readonly spots: Spot[];
  readonly lines: Line[];
  readonly scale: number;
  private readonly context: CanvasRenderingContext2D;

  constructor(
    readonly frame: Frame,
    readonly picture: Picture,
  ) {
    const { view, width, height } = frame;
    const [left, right] = [(-40 - view.x) / view.k, (width + 40 - view.x) / view.k];
    const [top, bottom] = [(-40 - view.y) / view.k, (height + 40 - view.y) / view.k];
    const beyond = ({ x, y }: Point): number =>
      +(x < left) | (+(x > right) << 1) | (+(y < top) << 2) | (+(y > bottom) << 3);
    this.context = frame.context;
    this.scene = sceneOf(picture.scenario);
    this.spots = this.scene.spots.filter((spot) => !beyond(spot));
    this.lines = this.scene.lines.filter((line) => line.route || !(beyond(line.from) & beyond(line.to)));
    const room = (roomy * Math.min(1, Math.min(width, height) / 750) ** 3) / (this.spots.length + 1);
    this.scale = Math.max(0.18, Math.min(1, room ** 0.42));
  }

  paint(): void {
    const { picture, context } = this;
    const lit: Highlight[] = [...picture.highlights, { colour: "warm", ...picture.selection }];
    context.lineJoin = "round";
    for (const highlight of lit) if (!highlight.failed) this.paintGlow(highlight);
    this.paintLinks();
    this.paintSites();
    paintLabels(this);
    for (const highlight of lit) if (highlight.failed || highlight.tag) this.paintSigns(highlight);
  }

  strokeOf({ link, key }: Line): Stroke {
    if (link.status === "built" || link.status === "excluded") return strokes[link.status];
    if (!this.picture.chosen?.has(key)) return strokes.candidate;
    return this.picture.spurs?.has(key) ? strokes.spur : strokes.ring;
  }

  /** One stroke for each link is several times quicker than one path for all. */
  private trace(lines: Iterable<Line>): void {
    const { context } = this;
    const { view } = this.frame;
    for (const line of lines) {
      context.beginPath();
      for (const { x, y } of course(view, line)) context.lineTo(x, y);
      context.stroke();
    }
  }

  private paintLinks(): void {
    const { context, scale } = this;
    const byStroke = new Map<Stroke, Line[]>(Object.values(strokes).map((stroke) => [stroke, []]));
    for (const line of this.lines) byStroke.get(this.strokeOf(line))?.push(line);
    context.lineCap = scale > 0.4 ? "round" : "butt";
    for (const [stroke, lines] of byStroke) {
      context.strokeStyle = this.frame.palette[stroke.colour];
      context.lineWidth = Math.max(stroke.width * scale, Math.min(1, stroke.width / 3 + scale / 2));
      context.globalAlpha = this.picture.isStale && stroke.colour === "accent" ? 0.3 : 1;
      context.setLineDash(stroke.dash.map((length) => length * Math.max(scale, 0.5)));
      this.trace(lines);
    }
    context.setLineDash([]);
    context.globalAlpha = 1;
  }

  private paintSites(): void {
    const { context, scale } = this;
    const { palette, view } = this.frame;
    const base = context.getTransform();
    context.lineWidth = 2;
    for (const level of levels) {
      context.fillStyle = level > 0 ? palette.ink : scale < 0.3 ? palette.muted : palette.paper;
      context.strokeStyle = level > 0 ? palette.paper : palette.muted;
      for (const spot of this.spots) {
        if (spot.site.require !== level) continue;
        const { x, y } = toScreen(view, spot);
        const side = 1.4 * markerRadius[level] * scale;
        if (scale < 0.3) {
          context.fillRect(x - side / 2, y - side / 2, side, side);
          continue;
        }
        context.setTransform(base.a * scale, 0, 0, base.d * scale, base.a * x, base.d * y);
        context.fill(markers[level] as Path2D);
        context.stroke(markers[level] as Path2D);
      }
    }
    context.setTransform(base);
    context.lineWidth = 1.5;
    context.strokeStyle = palette.ink;
    for (const spot of this.spotsNamed([this.picture.hub ?? ""])) this.ring(spot, 4).stroke();
    context.strokeStyle = palette.muted;
    context.setLineDash([2, 3]);
    for (const spot of this.spots) if (spot.isGuessed) this.ring(spot, 7 * scale).stroke();
    context.setLineDash([]);
  }

  private ring(spot: Spot, margin: number): CanvasRenderingContext2D {
    const { x, y } = toScreen(this.frame.view, spot);
    this.context.beginPath();
    this.context.arc(x, y, markerRadius[spot.site.require] * this.scale + margin, 0, 2 * Math.PI);
    return this.context;
  }

  private spotsNamed(ids: Iterable<string> = []): Spot[] {
    const index = siteIndex(this.picture.scenario.nodes);
    return [...ids].flatMap((id) => this.scene.spots[index.get(id) ?? -1] ?? []);
  }

  private linesKeyed(keys: Iterable<number> = []): Line[] {
    const all = [...keys];
    return all.length ? indicesOf(this.picture.scenario, all).flatMap((i) => this.scene.lines[i] ?? []) : [];
  }

  private paintGlow({ colour, links, sites, tag }: Highlight): void {
    const { context, scale } = this;
    context.strokeStyle = context.fillStyle = this.frame.palette[colour];
    context.globalAlpha = 0.45;
    context.lineWidth = 2 + 13 * scale;
    context.lineCap = "butt";
    this.trace(this.linesKeyed(links));
    for (const spot of tag ? [] : this.spotsNamed(sites)) this.ring(spot, 3 + 6 * scale).fill();
    context.globalAlpha = 1;
  }

  private paintSigns({ colour, links, sites, tag }: Highlight): void {
    const { context } = this;
    const { view, palette } = this.frame;
    const points = this.spotsNamed(sites).map((spot) => toScreen(view, spot));
    if (!tag) points.push(...this.linesKeyed(links).map((line) => middleOf(course(view, line))));
    context.font = "700 14px system-ui, sans-serif";
    context.textAlign = "center";
    for (const point of points) {
      const { x, y } = tag ? { x: point.x - 18, y: point.y - 18 } : point;
      context.beginPath();
      context.arc(x, y, 10, 0, 2 * Math.PI);
      context.fillStyle = palette[colour];
      context.fill();
      context.fillStyle = palette.paper;
      context.fillText(tag ?? "✕", x, y + 1);
    }
  }
}
