// Signs on the network: the numbers of rings, accepted risks, failures and tags. With them, none depends on colour.
import type { Point } from "../model/scenario";
import { boxAt, holds } from "./box";
import { discBrush, labelBrush, riskBrush } from "./brushes";
import type { Lettering } from "./lettering";
import type { Painting } from "./picture";
import { course, linesKeyed, middleOf, spotsNamed, toScreen } from "./scene";
import { radiusOf } from "./sizes";
import { byLabel, byMarker } from "./space";
import { fontFamily, type Highlight } from "./style";
import { hashOf } from "./tiles";

/** More would bury the map. */
const [mostRingsNumbered, mostRisksSigned] = [40, 300];
const placesTried = 40;
const radius = 8;
const signRadius = 10;
const beside = 12;

/** The middle of a straight link is left to its cost. */
function placeOn(points: Point[]): Point {
  const middle = middleOf(points);
  return points.length > 2 ? middle : middleOf([points[0] as Point, middle]);
}

/** A place on each of some links that are in view, from the middle one outwards. */
function placesAlong({ picture, frame, area }: Painting, links: readonly number[]): Point[] {
  const step = Math.ceil(links.length / placesTried);
  const tried = links.filter((_, i) => i % step === 0);
  const places = linesKeyed(picture.scenario, tried)
    .map((line) => placeOn(course(frame.view, line)))
    .filter((place) => holds(area, place));
  const half = places.length >> 1;
  return [...places.slice(half), ...places.slice(0, half).reverse()];
}

function around({ x, y }: Point, reach: number): Point[] {
  return [reach, -reach].flatMap((dy) => [reach, -reach].map((dx) => ({ x: x + dx, y: y + dy })));
}

function firstFree(lettering: Lettering, places: Point[], avoided = byLabel | byMarker): Point | undefined {
  return places.find((place) => lettering.fits(place, 2 * radius, avoided));
}

export function numberRings(painting: Painting, lettering: Lettering): void {
  const { picture, frame, marks } = painting;
  const { palette } = frame;
  if (!picture.rings || picture.rings.each.length > mostRingsNumbered) return;
  picture.rings.each.forEach(({ links, stroke }, i) => {
    const places = placesAlong(painting, links);
    const at = firstFree(lettering, [...places, ...places.flatMap((place) => around(place, beside))]);
    if (!at) return;
    const badge = { ...at, radius, text: String(i + 1), width: 0 };
    lettering.space.take(boxAt(at, 2 * radius + 4), byLabel);
    marks.with(discBrush({ fillStyle: palette.paper }))(badge, [at], radius + 2);
    marks.with(discBrush({ strokeStyle: palette[stroke.colour], lineWidth: 2.5 }))(badge, [at], radius + 3);
    marks.with(labelBrush(`700 10px ${fontFamily}`, palette.ink))(badge, [at], radius + 2, i);
  });
}

/** One sign for each risk, beside the place that can fail. */
export function signRisks(painting: Painting, lettering: Lettering): void {
  const { picture, frame, marks } = painting;
  const add = marks.with(riskBrush(frame.palette));
  for (const { links, sites } of picture.risks?.each.slice(0, mostRisksSigned) ?? []) {
    const [spot] = spotsNamed(picture.scenario, sites.slice(0, 1));
    const places = [
      ...placesAlong(painting, links).flatMap((place) => around(place, beside)),
      ...(spot ? around(toScreen(frame.view, spot), beside + radiusOf(painting, spot)) : []),
    ];
    // In a crowd a sign may cover a marker, as a risk must not go unseen.
    const at = firstFree(lettering, places) ?? firstFree(lettering, places, byLabel);
    if (!at) continue;
    lettering.space.take(boxAt(at, 2 * radius + 2), byLabel);
    add(at, [at], radius + 4);
  }
}

function tagBeside({ x, y }: Point): Point {
  return { x: x - 18, y: y - 18 };
}

/** Tags are painted last, and would cover what is written in their place. */
export function keepClearOfTags({ frame, picture }: Painting, lettering: Lettering): void {
  const tagged = picture.highlights.flatMap(({ tag, sites }) =>
    tag ? spotsNamed(picture.scenario, sites) : [],
  );
  for (const spot of tagged)
    lettering.space.take(boxAt(tagBeside(toScreen(frame.view, spot)), 2 * signRadius), byLabel);
}

/** Crosses out what has failed, or tags some sites. */
export function addSigns(
  { frame, picture, marks }: Painting,
  { colour, links, sites, tag }: Highlight,
): void {
  const { view, palette } = frame;
  const points = spotsNamed(picture.scenario, sites).map((spot) => toScreen(view, spot));
  if (!tag) points.push(...linesKeyed(picture.scenario, links).map((line) => middleOf(course(view, line))));
  const addDisc = marks.with(discBrush({ fillStyle: palette[colour] }));
  const addText = marks.with(labelBrush("700 14px system-ui, sans-serif", palette.paper));
  for (const point of points) {
    const sign = { ...(tag ? tagBeside(point) : point), radius: signRadius, text: tag ?? "✕", width: 0 };
    addDisc(sign, [sign], 12);
    addText(sign, [sign], 12, hashOf(sign.text));
  }
}
