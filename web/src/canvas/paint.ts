import { indicesOf, levels, type Point, siteIndex } from "../model/scenario";
import { discBrush, labelBrush, lineBrush, siteBrush } from "./brushes";
import { addLabels, type Painting } from "./labels";
import type { Frame, Picture } from "./picture";
import { course, type Line, middleOf, type Scene, type Spot, sceneOf, toScreen } from "./scene";
import { type Highlight, markerRadius, type Stroke, strokes } from "./style";
import { hashOf, TiledPicture } from "./tiles";

/** Marks shrink once more than so many sites are in view. */
const roomy = 120;

/** Turns a picture into marks. */
export class Painter implements Painting {
  readonly scene: Scene;
  readonly spots: Spot[];
  readonly lines: Line[];
  readonly scale: number;
  readonly marks: TiledPicture;

  constructor(
    readonly frame: Frame,
    readonly picture: Picture,
  ) {
    const { view, width, height } = frame;
    const [left, right] = [(-40 - view.x) / view.k, (width + 40 - view.x) / view.k];
    const [top, bottom] = [(-40 - view.y) / view.k, (height + 40 - view.y) / view.k];
    const beyond = ({ x, y }: Point): number =>
      +(x < left) | (+(x > right) << 1) | (+(y < top) << 2) | (+(y > bottom) << 3);
    this.marks = new TiledPicture(width, height);
    this.scene = sceneOf(picture.scenario);
    this.spots = this.scene.spots.filter((spot) => !beyond(spot));
    this.lines = this.scene.lines.filter((line) => line.route || !(beyond(line.from) & beyond(line.to)));
    const room = (roomy * Math.min(1, Math.min(width, height) / 750) ** 3) / (this.spots.length + 1);
    // In steps, so that one more site does not change every mark.
    this.scale = Math.max(0.18, Math.min(1, Math.round(25 * room ** 0.42) / 25));
  }

  paint(earlier?: TiledPicture): TiledPicture {
    const lit: Highlight[] = [...this.picture.highlights, { colour: "warm", ...this.picture.selection }];
    for (const highlight of lit) if (!highlight.failed) this.addGlow(highlight);
    this.addLinks();
    this.addSites();
    addLabels(this);
    for (const highlight of lit) if (highlight.failed || highlight.tag) this.addSigns(highlight);
    this.marks.paint(this.frame.context, earlier);
    return this.marks;
  }

  strokeOf({ link, key }: Line): Stroke {
    if (link.status === "built" || link.status === "excluded") return strokes[link.status];
    if (!this.picture.chosen?.has(key)) return strokes.candidate;
    return this.picture.spurs?.has(key) ? strokes.spur : strokes.ring;
  }

  private addLines(lines: Line[], settings: Parameters<typeof lineBrush>[0]): void {
    const add = this.marks.with(lineBrush(settings));
    for (const line of lines) {
      const points = course(this.frame.view, line);
      add(points, points, (settings.lineWidth ?? 0) / 2 + 2);
    }
  }

  private addRings(spots: Spot[], margin: number, settings: Parameters<typeof discBrush>[0]): void {
    const add = this.marks.with(discBrush(settings));
    for (const spot of spots) {
      const disc = {
        ...toScreen(this.frame.view, spot),
        radius: markerRadius[spot.site.require] * this.scale + margin,
      };
      add(disc, [disc], disc.radius + 2, disc.radius * 64);
    }
  }

  private addLinks(): void {
    const { scale } = this;
    const byStroke = new Map<Stroke, Line[]>(Object.values(strokes).map((stroke) => [stroke, []]));
    for (const line of this.lines) byStroke.get(this.strokeOf(line))?.push(line);
    for (const [stroke, lines] of byStroke) {
      this.addLines(lines, {
        strokeStyle: this.frame.palette[stroke.colour],
        lineWidth: Math.max(stroke.width * scale, Math.min(1, stroke.width / 3 + scale / 2)),
        lineCap: scale > 0.4 ? "round" : "butt",
        globalAlpha: this.picture.isStale && stroke.colour === "accent" ? 0.3 : 1,
        dash: stroke.dash.map((length) => length * Math.max(scale, 0.5)),
      });
    }
  }

  private addSites(): void {
    const { palette, view } = this.frame;
    const adders = levels.map((level) => this.marks.with(siteBrush(level, this.scale, palette)));
    for (const spot of this.spots) {
      const at = toScreen(view, spot);
      adders[spot.site.require]?.(at, [at], 12 * this.scale + 2);
    }
    this.addRings(this.spotsNamed([this.picture.hub ?? ""]), 4, { strokeStyle: palette.ink, lineWidth: 1.5 });
    const guessed = this.spots.filter((spot) => spot.isGuessed);
    this.addRings(guessed, 7 * this.scale, { strokeStyle: palette.muted, lineWidth: 1.5, dash: [2, 3] });
  }

  private spotsNamed(ids: Iterable<string> = []): Spot[] {
    const index = siteIndex(this.picture.scenario.nodes);
    return [...ids].flatMap((id) => this.scene.spots[index.get(id) ?? -1] ?? []);
  }

  private linesKeyed(keys: Iterable<number> = []): Line[] {
    const all = [...keys];
    return all.length ? indicesOf(this.picture.scenario, all).flatMap((i) => this.scene.lines[i] ?? []) : [];
  }

  private addGlow({ colour, links, sites, tag }: Highlight): void {
    const [glow, globalAlpha] = [this.frame.palette[colour], 0.45];
    this.addLines(this.linesKeyed(links), { strokeStyle: glow, globalAlpha, lineWidth: 2 + 13 * this.scale });
    if (!tag) this.addRings(this.spotsNamed(sites), 3 + 6 * this.scale, { fillStyle: glow, globalAlpha });
  }

  private addSigns({ colour, links, sites, tag }: Highlight): void {
    const { view, palette } = this.frame;
    const points = this.spotsNamed(sites).map((spot) => toScreen(view, spot));
    if (!tag) points.push(...this.linesKeyed(links).map((line) => middleOf(course(view, line))));
    const addDisc = this.marks.with(discBrush({ fillStyle: palette[colour] }));
    const addText = this.marks.with(labelBrush("700 14px system-ui, sans-serif", palette.paper));
    for (const { x, y } of points) {
      const sign = { x: tag ? x - 18 : x, y: tag ? y - 18 : y, radius: 10, text: tag ?? "✕", width: 0 };
      addDisc(sign, [sign], 12);
      addText(sign, [sign], 12, hashOf(sign.text));
    }
  }
}
