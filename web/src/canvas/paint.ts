import { namedDuctsOf } from "../model/ducts";
import { isJunction } from "../model/scenario";
import { addSigns } from "./badges";
import { type Box, boxAround, centreOf, grown, holds } from "./box";
import { lineBrush, type Settings } from "./brushes";
import { hasBubbles } from "./bubbles";
import { addLabels } from "./labels";
import type { Frame, Painting, Picture, Shown, Sizes } from "./picture";
import { kmPerPixelAt } from "./scale";
import {
  boxOnCanvas,
  boxOnScreen,
  course,
  type Line,
  linesKeyed,
  mayCross,
  type Scene,
  type Spot,
  sceneOf,
  spotsNamed,
} from "./scene";
import { addBubbles, addDiscs, addSites, assumedHubOf } from "./site-marks";
import { lookAt, radiusOf, showsJunctions, sizesOf, widthOf } from "./sizes";
import { addShades, addSketches } from "./sketch";
import { type Highlight, type Look, looks, ringStrokes, type Stroke, streetStroke, strokes } from "./style";
import { hashOf, hashOfPoints, mix, TiledPicture } from "./tiles";

/** It lies beneath what glows. */
function isGround({ metres, core }: Stroke): boolean {
  return Boolean(metres ?? core);
}

/** Turns a picture into marks. */
export class Painter implements Painting {
  readonly scene: Scene;
  readonly sites: Spot[];
  readonly lines: Line[];
  readonly used: Line[] = [];
  readonly sizes: Sizes;
  readonly marks: TiledPicture;

  private readonly junctions: Spot[];
  private readonly byStroke = new Map<Stroke, Line[]>(
    [...Object.values(strokes), ...ringStrokes].map((stroke) => [stroke, []]),
  );

  constructor(
    readonly frame: Frame,
    readonly area: Box,
    readonly picture: Picture,
  ) {
    const { view, width, height } = frame;
    const scene = sceneOf(picture.scenario);
    const inFrame = boxOnCanvas(view, grown({ left: 0, top: 0, right: width, bottom: height }, 40));
    this.marks = new TiledPicture(width, height);
    this.scene = scene;
    this.sites = scene.sites.filter((spot) => holds(inFrame, spot));
    this.junctions = showsJunctions(scene, view)
      ? scene.junctions.filter((spot) => holds(inFrame, spot))
      : [];
    this.lines = scene.lines.filter((line) => mayCross(line, inFrame));
    const kmPerPixel = kmPerPixelAt(scene.places, view, centreOf(area), picture.scenario.kmPerUnit);
    this.sizes = sizesOf(frame, scene, this.sites, kmPerPixel);
    for (const line of this.lines) this.sort(line);
  }

  paint(earlier?: TiledPicture): TiledPicture {
    const lit: Highlight[] = [...this.picture.highlights, { colour: "warm", ...this.picture.selection }];
    for (const stroke of this.byStroke.keys()) if (isGround(stroke)) this.addStroke(stroke);
    addBubbles(this);
    addShades(this);
    for (const highlight of lit) if (!highlight.failed) this.addGlow(highlight);
    for (const stroke of this.byStroke.keys()) if (!isGround(stroke)) this.addStroke(stroke);
    addSketches(this);
    this.addJunctions(lit);
    addSites(this);
    addLabels(this);
    for (const highlight of lit) if (highlight.failed || highlight.tag) addSigns(this, highlight);
    this.marks.paint(this.frame.context, earlier);
    return this.marks;
  }

  shown(): Shown {
    const seen = boxOnCanvas(this.frame.view, this.area);
    const has = (spots: Spot[], test: (spot: Spot) => boolean = () => true): boolean =>
      spots.some((spot) => test(spot) && holds(seen, spot));
    const seenLooks = new Set<Look>();
    for (const spot of this.sites) if (holds(seen, spot)) seenLooks.add(lookAt(this.picture, spot));
    return {
      looks: looks.filter((look) => seenLooks.has(look)),
      strokes: [...this.byStroke].flatMap(([stroke, lines]) =>
        lines.some((line) => mayCross(line, seen)) ? stroke : [],
      ),
      assumedHub: has(assumedHubOf(this.picture)),
      risks: this.picture.risks !== undefined,
      guessed: has(this.sites, (spot) => spot.isGuessed),
      junctions: has(this.junctions),
      bubbles: hasBubbles(this.scene) ? this.sizes.bubbles : undefined,
    };
  }

  /** A street is drawn twice if something is laid in it. */
  private sort(line: Line): void {
    const { link, key } = line;
    const isChosen = this.picture.chosen?.has(key) ?? false;
    if (link.kind === "street") this.byStroke.get(streetStroke(link))?.push(line);
    if (link.risks && namedDuctsOf(link).length > 0) this.byStroke.get(strokes.duct)?.push(line);
    if (isChosen || link.status === "built") {
      this.used.push(line);
      if (this.picture.risks?.links.has(key)) this.byStroke.get(strokes.risk)?.push(line);
    }
    const stroke = this.strokeOf(line, isChosen);
    if (stroke) this.byStroke.get(stroke)?.push(line);
  }

  private strokeOf({ link, key }: Line, isChosen: boolean): Stroke | undefined {
    if (link.status === "built" || link.status === "excluded") return strokes[link.status];
    if (!isChosen) return link.kind === "street" ? undefined : (this.picture.unchosen ?? strokes.candidate);
    const { spurs, phase, compared, stroke } = this.picture;
    if (compared) return compared.get(key);
    if (phase) return phase.strokeOf.get(key) ?? strokes.laterPhase;
    if (link.kind === "drop" && (!spurs || spurs.has(key))) return strokes.drop;
    if (!spurs?.has(key)) return this.picture.rings?.strokeOf.get(key) ?? stroke ?? strokes.ring;
    return link.kind === "street" ? strokes.trench : strokes.spur;
  }

  private addLines(lines: Line[], settings: Settings): void {
    const { view } = this.frame;
    const add = this.marks.withBoxes(lineBrush(view, settings));
    const margin = (settings.lineWidth ?? 0) / 2 + 2;
    const viewHash = hashOf(JSON.stringify(view));
    for (const line of lines) {
      if (line.route) add(line, boxOnScreen(view, line.route.box), margin, mix(viewHash, line.route.hash));
      else {
        const points = course(view, line);
        add(line, boxAround(points), margin, hashOfPoints(points, 64));
      }
    }
  }

  private addStroke(stroke: Stroke): void {
    const scale = this.sizes.lines;
    const lineWidth = widthOf(stroke, this.sizes);
    const lineCap = scale > 0.4 && lineWidth > 1.2 && !stroke.isHatched ? "round" : "butt";
    const lines = this.byStroke.get(stroke) ?? [];
    this.addLines(lines, {
      strokeStyle: this.frame.palette[stroke.colour],
      lineWidth,
      lineCap,
      globalAlpha:
        this.picture.isStale && ringStrokes.some(({ colour }) => colour === stroke.colour) ? 0.3 : 1,
      dash: stroke.dash.map((length) => length * Math.max(scale, 0.5)),
    });
    if (stroke.core)
      this.addLines(lines, {
        strokeStyle: this.frame.palette[stroke.core],
        lineWidth: lineWidth - 2,
        lineCap,
      });
  }

  private addJunctions(lit: Highlight[]): void {
    const { ink, muted } = this.frame.palette;
    const pointedOut = lit
      .flatMap(({ sites }) => spotsNamed(this.picture.scenario, sites))
      .filter(({ site }) => isJunction(this.picture.scenario, site));
    addDiscs(this, this.junctions, () => (this.scene.hasStreets ? 1.5 : 2.5), { fillStyle: muted });
    addDiscs(this, pointedOut, () => 1 + 2 * this.sizes.markers, { fillStyle: ink });
  }

  private addGlow({ colour, links, sites, tag }: Highlight): void {
    const [glow, globalAlpha] = [this.frame.palette[colour], 0.45];
    const { lines, markers } = this.sizes;
    this.addLines(linesKeyed(this.picture.scenario, links), {
      strokeStyle: glow,
      globalAlpha,
      lineWidth: 2 + 13 * lines,
    });
    const radius = (spot: Spot): number => radiusOf(this, spot) + 3 + 6 * markers;
    if (!tag)
      addDiscs(this, spotsNamed(this.picture.scenario, sites), radius, { fillStyle: glow, globalAlpha });
  }
}
