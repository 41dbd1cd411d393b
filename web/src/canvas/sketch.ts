// What a tab draws that the scenario does not have: parts of links, links and sites of its own, and a shaded set.
import type { Level, Point } from "../model/scenario";
import { boxAround, boxAt } from "./box";
import { labelBrush, pathBrush, shadeBrush, siteBrush } from "./brushes";
import { type Lettering, measure } from "./lettering";
import type { Painting } from "./picture";
import { lengthOf, pointAlong } from "./polyline";
import { course, toScreen, type View } from "./scene";
import { byLabel, byMarker } from "./space";
import { fontFamily, type Sketch, type SketchedLink, type Way } from "./style";
import { hashOf, hashOfPoints } from "./tiles";

const labelFont = `700 13px ${fontFamily}`;
/** A label goes at the first of these shares of its way where there is room. */
const labelPlaces = [0.5, 0.35, 0.65];
/** So many pixels of a link stay in sight around its label. */
const besideLabel = 6;

function onScreen(view: View, way: Way): Point[] {
  return Array.isArray(way) ? way.map((point) => toScreen(view, point)) : course(view, way);
}

function sketchesOf({ picture }: Painting): Sketch[] {
  return picture.highlights.flatMap(({ sketch }) => sketch ?? []);
}

export function addShades(painting: Painting): void {
  const { frame, marks, sizes } = painting;
  for (const { shade } of sketchesOf(painting)) {
    if (!shade) continue;
    const ways = shade.ways.map((way) => onScreen(frame.view, way));
    const lineWidth = 16 + 34 * sizes.markers;
    const add = marks.withBoxes(shadeBrush({ strokeStyle: frame.palette[shade.colour], lineWidth }));
    add(ways, boxAround(ways.flat()), lineWidth, hashOfPoints(ways.flat(), 64));
  }
}

export function addSketches(painting: Painting): void {
  const { frame, marks, sizes } = painting;
  const scale = Math.max(sizes.lines, 0.5);
  for (const { links, sites } of sketchesOf(painting)) {
    for (const { ways, colour, width, dash = [], isGlow } of links) {
      const lineWidth = width * (isGlow ? sizes.lines : scale) + (isGlow ? 2 : 0);
      const settings = { strokeStyle: frame.palette[colour], lineWidth, globalAlpha: isGlow ? 0.45 : 1 };
      const add = marks.with(pathBrush({ ...settings, lineJoin: "round", dash: dash.map((d) => d * scale) }));
      for (const points of width > 0 ? ways.map((way) => onScreen(frame.view, way)) : [])
        add(points, points, lineWidth);
    }
    for (const level of [0, 1, 2] satisfies Level[]) {
      const palette = { ...frame.palette, ink: frame.palette.violet };
      const add = marks.with(siteBrush(level, Math.max(sizes.markers, 0.5), palette));
      for (const site of sites.filter((each) => each.level === level)) {
        const at = toScreen(frame.view, site);
        add(at, [at], 14);
      }
    }
  }
}

function writeLabel(
  { frame, marks }: Painting,
  lettering: Lettering,
  link: SketchedLink,
  text: string,
): void {
  const ways = link.ways.map((way) => onScreen(frame.view, way)).sort((a, b) => lengthOf(b) - lengthOf(a));
  const [longest] = ways;
  const width = measure(labelFont, text) + 4;
  if (!longest || lengthOf(ways.flat()) < width + besideLabel) return;
  const at = labelPlaces
    .map((share) => pointAlong(longest, share))
    .find((place) => lettering.fits(place, width, byLabel | byMarker));
  if (!at) return;
  lettering.space.take(boxAt(at, width + 4, 16), byLabel);
  const add = marks.with(labelBrush(labelFont, frame.palette.paper, frame.palette[link.colour]));
  add({ ...at, text, width }, [at], width + 8, hashOf(text));
}

/** Those that are drawn on top have the pick of the space. */
export function labelSketches(painting: Painting, lettering: Lettering): void {
  for (const { links, sites } of sketchesOf(painting)) {
    for (const site of sites) lettering.space.take(boxAt(toScreen(painting.frame.view, site), 12), byMarker);
    for (const link of links.toReversed()) if (link.label) writeLabel(painting, lettering, link, link.label);
  }
}
