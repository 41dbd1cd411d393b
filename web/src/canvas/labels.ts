import { nameOf, type Point } from "../model/scenario";
import { short } from "../ui/format";
import { type Label, labelBrush, lineHeight } from "./brushes";
import type { Frame, Picture } from "./picture";
import { course, type Line, middleOf, type Spot, toScreen } from "./scene";
import { markerRadius, type Stroke, strokes } from "./style";
import { hashOf, type TiledPicture } from "./tiles";

/** A picture whose links and sites are in place, and whose labels are still to be added. */
export interface Painting {
  readonly frame: Frame;
  readonly picture: Picture;
  /** Those in view. */
  readonly spots: Spot[];
  readonly lines: Line[];
  /** The size of the marks, from 0 to 1. */
  readonly scale: number;
  readonly marks: TiledPicture;
  strokeOf(line: Line): Stroke;
}

const cell = 3;
const [byLabel, byLink] = [1, 2];

const mostSiteLabels = 250;
/** Above so many links in view only the design's costs are written, and above the second none. */
const [everyCost, anyCost] = [70, 400];
const family = "Inter, system-ui, sans-serif";

/** Which parts of the screen are taken, so that no two labels collide. */
class Space {
  private readonly columns: number;
  private readonly taken: Uint8Array;

  constructor(
    private readonly width: number,
    private readonly height: number,
  ) {
    this.columns = Math.ceil(width / cell) + 1;
    this.taken = new Uint8Array(this.columns * (Math.ceil(height / cell) + 1));
  }

  /** Takes a box around a centre, unless it holds what is to be avoided. */
  take({ x, y }: Point, width: number, height: number, avoided = byLabel): boolean {
    if (x < width / 2 || y < height / 2 || x + width / 2 > this.width || y + height / 2 > this.height)
      return false;
    const [left, right] = [Math.floor((x - width / 2) / cell), Math.ceil((x + width / 2) / cell)];
    const [top, bottom] = [Math.floor((y - height / 2) / cell), Math.ceil((y + height / 2) / cell)];
    for (let row = top; row < bottom; row++) {
      for (let column = left; column < right; column++) {
        if ((this.taken[row * this.columns + column] as number) & avoided) return false;
      }
    }
    for (let row = top; row < bottom; row++)
      this.taken.fill(byLabel, row * this.columns + left, row * this.columns + right);
    return true;
  }

  /** Notes where a link of the design runs, which labels keep off if they can. */
  cross(points: Point[]): void {
    points.slice(1).forEach((b, n) => {
      const a = points[n] as Point;
      const steps = Math.min(Math.ceil(Math.hypot(b.x - a.x, b.y - a.y) / cell), 1000);
      for (let i = 0; i <= steps; i++) {
        const [x, y] = [a.x + ((b.x - a.x) * i) / steps, a.y + ((b.y - a.y) * i) / steps];
        if (x >= 0 && x < this.width)
          this.taken[Math.floor(y / cell) * this.columns + Math.floor(x / cell)] ||= byLink;
      }
    });
  }
}

const widths = new Map<string, number>();

function measure(context: CanvasRenderingContext2D, font: string, text: string): number {
  if (widths.size > 20_000) widths.clear();
  let width = widths.get(font + text);
  if (width === undefined) {
    context.font = font;
    width = context.measureText(text).width;
    widths.set(font + text, width);
  }
  return width;
}

type Write = (label: Label, font: string, colour: string) => void;

function writer({ marks, frame }: Painting): Write {
  const adders = new Map<string, ReturnType<typeof marks.with<Label>>>();
  return (label, font, colour) => {
    const add = adders.get(font + colour) ?? marks.with(labelBrush(font, colour, `${frame.palette.land}eb`));
    adders.set(font + colour, add);
    const ends = [-1, 1].map((side) => ({ x: label.x + (side * label.width) / 2, y: label.y }));
    add(label, ends, lineHeight, hashOf(label.text));
  };
}

function labelSite(painting: Painting, space: Space, write: Write, spot: Spot, font: string): void {
  const { context, view, palette } = painting.frame;
  const name = nameOf(spot.site);
  const text = name.length > 32 ? `${name.slice(0, 31)}…` : name;
  const width = measure(context, font, text);
  const { x, y } = toScreen(view, spot);
  const gap = markerRadius[spot.site.require] * painting.scale + 7;
  const [across, up] = [gap + width / 2 + 2, gap + lineHeight / 2];
  const sides = [
    [0, -up],
    [across, 0],
    [0, up],
    [-across, 0],
    [across - 4, 4 - up],
    [4 - across, up - 4],
    [across - 4, up - 4],
    [4 - across, 4 - up],
  ] as const;
  const places = sides.map(([dx, dy]) => ({ x: x + dx, y: y + dy }));
  const take = (avoided: number): Point | undefined =>
    places.find((p) => space.take(p, width + 4, lineHeight, avoided));
  const at = take(byLabel | byLink) ?? take(byLabel);
  if (at) write({ ...at, text, width }, font, spot.site.require > 0 ? palette.ink : palette.muted);
}

function costText({ link }: Line): string {
  if (link.cost === undefined) return "?";
  return `${link.costFrom === "estimate" ? "≈" : ""}${short(link.cost)}`;
}

function labelLinks(painting: Painting, space: Space, write: Write): void {
  const { context, view, palette } = painting.frame;
  const paid = painting.lines.filter(({ link }) => link.status !== "built" && link.status !== "excluded");
  const isUsed = (line: Line): boolean =>
    painting.strokeOf(line) !== strokes.candidate || line.link.cost === undefined;
  const unused = paid.length <= everyCost ? paid.filter((line) => !isUsed(line)) : [];
  for (const line of [...paid.filter(isUsed), ...unused]) {
    const text = `${line.link.status === "required" ? "! " : ""}${costText(line)}`;
    const font = `${painting.picture.followsLength(line.link) ? "italic 400" : "600"} 11px ${family}`;
    const width = measure(context, font, text);
    const at = middleOf(course(view, line));
    const length = view.k * Math.hypot(line.from.x - line.to.x, line.from.y - line.to.y);
    if (length < width + 28 || !space.take(at, width + 4, lineHeight)) continue;

    write(
      { ...at, text, width },
      font,
      text === "?" ? palette.bad : isUsed(line) ? palette.accent : palette.muted,
    );
  }
}

/** The most important labels are placed first, so they thin out as the view widens. */
export function addLabels(painting: Painting): void {
  const write = writer(painting);
  const { view, width, height } = painting.frame;
  const { selection, hub } = painting.picture;
  const space = new Space(width, height);
  const isCrowded = painting.spots.length > 4 * mostSiteLabels;
  const rank = ({ site }: Spot): number =>
    selection.sites.has(site.id) ? 4 : site.id === hub ? 3 : site.require;
  const spots = painting.spots.filter((spot) => !isCrowded || rank(spot) > 2);
  for (const spot of spots) {
    const side = 2 * markerRadius[spot.site.require] * painting.scale;
    space.take(toScreen(view, spot), side, side, 0);
  }
  for (const line of painting.lines.length <= anyCost ? painting.lines : []) {
    if (painting.strokeOf(line) !== strokes.candidate) space.cross(course(view, line));
  }
  const font = `600 ${painting.scale < 0.8 ? 11 : 13}px ${family}`;

  for (const spot of spots.sort((a, b) => rank(b) - rank(a)).slice(0, mostSiteLabels))
    labelSite(painting, space, write, spot, font);
  if (painting.lines.length <= anyCost) labelLinks(painting, space, write);
}
