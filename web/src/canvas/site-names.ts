import { levels, nameOf, type Point, type Site } from "../model/scenario";
import { keepClearOfTags } from "./badges";
import { type Box, boxAt, holds } from "./box";
import { lineHeight, pathBrush } from "./brushes";
import { distance } from "./distance";
import { byImportance, rankOf } from "./importance";
import { type Lettering, measure } from "./lettering";
import type { Painting } from "./picture";
import { type Spot, spotsNamed, toScreen } from "./scene";
import { handleBeside, isCentral, lookAt, radiusOf } from "./sizes";
import { byLabel, byLink, byMarker } from "./space";
import { fontFamily, isHollow } from "./style";

const mostNames = 250;
/** A level is not named while more of its sites, and of those above it, are in view. Customers would bury the streets. */
const crowd = { amongStreets: 45, elsewhere: 1000 };
/** So many of the first may stand off at the end of a thin line, at one of these distances. */
const [mostLeaders, leaderLengths] = [12, [14, 28, 42]];

/** So many of the first insist on a place, like the hub and the selected. */
const alwaysNamed = 4;

const anything = byLabel | byMarker | byLink;

/** From a marker to its name, in pixels. */
const usualGap = 4;
const handleSize = 18;
const diagonal = Math.SQRT1_2;
const sides = [
  { dx: 0, dy: -1 },
  { dx: 1, dy: 0 },
  { dx: 0, dy: 1 },
  { dx: -1, dy: 0 },
  { dx: diagonal, dy: -diagonal },
  { dx: -diagonal, dy: diagonal },
  { dx: diagonal, dy: diagonal },
  { dx: -diagonal, dy: -diagonal },
];

interface Place {
  centre: Point;
  /** From the marker's edge to the label's. */
  leader: [Point, Point];
}

const nameFonts = { small: `600 11px ${fontFamily}`, usual: `600 13px ${fontFamily}` };

export function nameFont(isSmall: boolean): string {
  return isSmall ? nameFonts.small : nameFonts.usual;
}

export function shortened(name: string): string {
  return name.length > 32 ? `${name.slice(0, 31)}…` : name;
}

export function shortName(site: Site): string {
  return shortened(nameOf(site));
}

function placesAround({ x, y }: Point, radius: number, gap: number, width: number): Place[] {
  return sides.map(({ dx, dy }) => {
    const edge = { x: x + dx * (radius + gap), y: y + dy * (radius + gap) };
    return {
      centre: { x: edge.x + Math.sign(dx) * (width / 2 + 2), y: edge.y + (Math.sign(dy) * lineHeight) / 2 },
      leader: [{ x: x + dx * radius, y: y + dy * radius }, edge],
    };
  });
}

/** A name above or below its site may shift sideways at the edge of the map. */
function slidInto({ left, right }: Box, { centre, leader }: Place, width: number): Place {
  const reach = width / 2 + usualGap;
  return { centre: { x: Math.max(left + reach, Math.min(centre.x, right - reach)), y: centre.y }, leader };
}

function beyondMarker([a, b]: [Point, Point]): [Point, Point] {
  const share = (2 * usualGap) / distance(a, b);
  return [{ x: a.x + share * (b.x - a.x), y: a.y + share * (b.y - a.y) }, b];
}

function sitesToName(painting: Painting): Spot[] {
  const { sites, area, frame, scene } = painting;
  const seen = sites.filter((spot) => holds(area, toScreen(frame.view, spot)));
  const most = crowd[scene.hasStreets ? "amongStreets" : "elsewhere"];
  const from = (rank: number): Spot[] => seen.filter((spot) => rankOf(painting, spot) >= rank);
  const lowest = [...levels, 3].find((rank) => from(rank).length <= most) ?? 4;
  return byImportance(painting, from(lowest)).slice(0, mostNames);
}

function keepClearOfHandle({ frame, picture }: Painting, lettering: Lettering): void {
  const { scenario, selection } = picture;
  if (selection.sites.size !== 1) return;
  for (const spot of spotsNamed(scenario, selection.sites))
    lettering.space.take(boxAt(handleBeside(toScreen(frame.view, spot)), handleSize), byLabel);
}

/** The most important are placed first, so names thin out as the view widens. */
export function nameSites(painting: Painting, lettering: Lettering): void {
  const { frame, sizes, marks } = painting;
  const addLeader = marks.with(pathBrush({ strokeStyle: frame.palette.muted, lineWidth: 1 }));
  /** A name that insists may stand anywhere. Others must not seem to belong to a marker that they or their leader touch. */
  const standingOff = (at: Point, radius: number, width: number, isInsistent: boolean): Place[] => {
    const isPlain = ({ centre, leader }: Place): boolean =>
      lettering.fits(centre, width + 6 * usualGap, byMarker) &&
      lettering.space.isFreeAlong(beyondMarker(leader), byLabel | byMarker);
    return leaderLengths
      .flatMap((length) => placesAround(at, radius, usualGap + length, width))
      .filter((place) => isInsistent || isPlain(place));
  };
  keepClearOfTags(painting, lettering);
  keepClearOfHandle(painting, lettering);
  sitesToName(painting).forEach((spot, position) => {
    const isInsistent = position < alwaysNamed || rankOf(painting, spot) > 2;
    const font = nameFont(sizes.bubbles < 0.8 && !isCentral(painting.picture, spot));
    const text = shortName(spot.site);
    const width = measure(font, text);
    const [at, radius] = [toScreen(frame.view, spot), radiusOf(painting, spot)];
    const find = (places: Place[], avoided: number): Place | undefined =>
      places.find(({ centre }) => lettering.fits(centre, width, avoided));
    const findClear = (places: Place[]): Place | undefined =>
      find(places, anything) ?? find(places, byLabel | byMarker);

    const beside = placesAround(at, radius, usualGap, width).map((place) =>
      place.centre.x === at.x ? slidInto(painting.area, place, width) : place,
    );
    const standOff = (): Place[] =>
      position < mostLeaders ? standingOff(at, radius, width, isInsistent) : [];
    // Trenches crowd around a hub, and its name would rather stand off than hide one.
    const isShy = painting.scene.hasStreets && isCentral(painting.picture, spot);
    const offLinks = isShy && !find(beside, anything) ? find(standOff(), anything) : undefined;
    const near = offLinks ? undefined : findClear(beside);
    const far = near ? undefined : (offLinks ?? findClear(standOff()));
    const place = near ?? far ?? (isInsistent ? find(beside, byLabel) : undefined);
    if (!place) return;
    if (far) {
      addLeader(far.leader, far.leader, 2);
      lettering.space.cross(far.leader, byLabel);
    }
    lettering.write(
      { ...place.centre, text, width },
      font,
      frame.palette[isHollow(lookAt(painting.picture, spot)) ? "muted" : "ink"],
    );
  });
}
