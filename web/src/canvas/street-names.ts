import type { Point } from "../model/scenario";
import { type Box, boxAround, boxAt, encloses, holds, overlap } from "./box";
import { turnedLabelBrush } from "./brushes";
import { distance } from "./distance";
import { type Lettering, measure } from "./lettering";
import type { Painting } from "./picture";
import { course, type Line } from "./scene";
import { widthOf } from "./sizes";
import { byLabel, byLink, byMarker, byStreet } from "./space";
import { fontFamily, streetStroke, strokes } from "./style";
import { hashOf } from "./tiles";

/** In metres for each pixel. */
const namedFrom = 3.5;
const textHeight = 11;
const font = `400 ${textHeight}px ${fontFamily}`;
/** A street is followed in steps of so many pixels. */
const step = 6;
/** A stretch carries a name if its ends are at least this share of its length apart. */
const straightEnough = 0.985;
const mostSteps = 5000;

/** Joins the pieces of a street end to end. */
function joined(pieces: Point[][]): Point[][] {
  const placeOf = (point?: Point): string => `${point?.x.toFixed(1)} ${point?.y.toFixed(1)}`;
  const ends = new Map<string, Point[][]>();
  for (const piece of pieces) {
    for (const place of [placeOf(piece[0]), placeOf(piece.at(-1))])
      ends.set(place, [...(ends.get(place) ?? []), piece]);
  }
  const unused = new Set(pieces);
  const extended = (run: Point[]): Point[] => {
    for (;;) {
      const end = placeOf(run.at(-1));
      const next = ends.get(end)?.find((piece) => unused.has(piece));
      if (!next) return run;
      unused.delete(next);
      for (const point of placeOf(next[0]) === end ? next : next.toReversed()) run.push(point);
    }
  };
  return pieces.flatMap((piece) => (unused.delete(piece) ? [extended(extended([...piece]).reverse())] : []));
}

/** Evenly spaced points along a run, where it is in the area. */
function stepsAlong(run: Point[], area: Box): Point[] {
  const points: Point[] = [];
  let ahead = 0;
  run.slice(1).forEach((b, i) => {
    const a = run[i] as Point;
    const length = distance(a, b);
    if (length > mostSteps * step || !overlap(boxAround([a, b]), area)) return;
    for (; ahead < length; ahead += step) {
      const point = { x: a.x + ((b.x - a.x) * ahead) / length, y: a.y + ((b.y - a.y) * ahead) / length };
      if (holds(area, point)) points.push(point);
    }
    ahead -= length;
  });
  return points;
}

/** The straight stretches of a length, from left to right. Those in the middle of the longest run come first. */
function stretches(runs: Point[][], length: number): [Point, Point][] {
  const steps = Math.ceil(length / step);
  const found = runs.flatMap((points) =>
    points.slice(steps).flatMap((b, i) => {
      const a = points[i] as Point;
      const share = distance(a, b) / (steps * step);
      if (share < straightEnough || share > 1 / straightEnough) return [];
      const ends: [Point, Point] = a.x <= b.x ? [a, b] : [b, a];
      return { ends, room: Math.min(i, points.length - steps - i) };
    }),
  );
  return found.sort((a, b) => b.room - a.room).map(({ ends }) => ends);
}

/** The points that a name would cover, so far to one side of a stretch. */
function beside([a, b]: [Point, Point], offset: number): Point[] {
  const length = distance(a, b);
  const [dx, dy] = [(b.x - a.x) / length, (b.y - a.y) / length];
  const steps = Math.ceil(length / step);
  return Array.from({ length: steps + 1 }, (_, i) => ({
    x: a.x + (dx * length * i) / steps + dy * offset,
    y: a.y + (dy * length * i) / steps - dx * offset,
  }));
}

/** Main roads come first. */
function streetsByName(lines: Line[]): [name: string, pieces: Line[]][] {
  const streets = new Map<string, Line[]>();
  for (const line of lines) {
    const { kind, label } = line.link;
    if (kind !== "street" || !label) continue;
    if (!streets.has(label)) streets.set(label, []);
    streets.get(label)?.push(line);
  }
  return [...streets].sort(([a, these], [b, those]) => +isMain(those) - +isMain(these) || (a < b ? -1 : 1));
}

function isMain(pieces: Line[]): boolean {
  return pieces.some(({ link }) => streetStroke(link) === strokes.mainRoad);
}

/** Writes each street's name once, alongside it, where it runs straight and nothing is in the way. */
export function nameStreets({ frame, area, lines, sizes, marks }: Painting, { space }: Lettering): void {
  if (sizes.metresPerPixel > namedFrom) return;
  for (const line of lines) if (line.link.kind === "street") space.cross(course(frame.view, line), byStreet);
  const add = marks.with(turnedLabelBrush(font, frame.palette.muted, frame.palette.land));
  const boxOf = (point: Point): Box => boxAt(point, textHeight - 2);
  for (const [text, pieces] of streetsByName(lines)) {
    const runs = joined(pieces.map((line) => course(frame.view, line))).map((run) => stepsAlong(run, area));
    const streetWidth = widthOf(isMain(pieces) ? strokes.mainRoad : strokes.street, sizes);
    const offset = Math.max(streetWidth / 2, 3) + textHeight / 2 + 2;
    const places = stretches(runs, measure(font, text))
      .slice(0, 40)
      .flatMap((ends) => [beside(ends, offset), beside(ends, -offset)]);
    const find = (avoided: number): Point[] | undefined =>
      places.find((points) =>
        points.every((p) => encloses(area, boxOf(p)) && space.isFree(boxOf(p), avoided)),
      );
    const points = find(byLabel | byMarker | byLink | byStreet) ?? find(byLabel | byMarker | byLink);
    if (!points) continue;
    for (const point of points) space.take(boxOf(point), byLabel);
    const [a, b] = [points[0] as Point, points.at(-1) as Point];
    const label = { x: (a.x + b.x) / 2, y: (a.y + b.y) / 2, text, angle: Math.atan2(b.y - a.y, b.x - a.x) };
    add(label, [a, b], textHeight, hashOf(text));
  }
}
