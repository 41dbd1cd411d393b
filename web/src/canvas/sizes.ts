// How large things are drawn, and how much detail shows, in a view.

import { memo, type Point } from "../model/scenario";
import { bubbleRadius, hasBubbles } from "./bubbles";
import { distance } from "./distance";
import type { Frame, Painting, Picture, Sizes } from "./picture";
import type { Scene, Spot, View } from "./scene";
import { type Look, markerRadius, type Stroke } from "./style";

/** Marks shrink once more than so many sites are in view. */
const roomy = 120;
/** Markers shrink further until they cover only this share of the ground where they crowd. */
const mostCovered = { amongStreets: 0.05, elsewhere: 0.08 };
const smallestCrowded = 0.4;
/** So few sites are no crowd, however close they stand. */
const handful = 30;
/** Markers shrink to this share, so that the bubbles around them can be seen. */
const inBubble = 0.7;
const cell = 40;
/** A street stops growing at so many pixels for each of its metres. */
const widestStreet = 2;
/** Junctions show once the usual link between them is so many pixels long. */
const junctionsApart = 60;

/** Sites for each square pixel, as the average site sees it. */
function crowding(sites: Spot[], { k }: View): number {
  const counts = new Map<number, number>();
  let pairs = 0;
  for (const { x, y } of sites) {
    const at = Math.floor((x * k) / cell) * 4096 + Math.floor((y * k) / cell);
    const neighbours = counts.get(at) ?? 0;
    counts.set(at, neighbours + 1);
    pairs += neighbours;
  }
  return (2 * pairs) / sites.length / cell ** 2;
}

/** They come in steps, so that one more site does not change every mark. */
export function sizesOf(
  { view, width, height }: Frame,
  scene: Scene,
  inView: Spot[],
  kmPerPixel = Infinity,
): Sizes {
  const room = (roomy * Math.min(1, Math.min(width, height) / 750) ** 3) / (inView.length + 1);
  const scale = Math.max(0.18, Math.min(1, Math.round(25 * room ** 0.42) / 25));
  let markers = scale;
  if (inView.length > handful && scale > smallestCrowded) {
    // A bubble must not change its size with the levels of the sites.
    const radius = ({ site, value }: Spot): number => markerRadius[value > 0 ? 1 : site.require];
    const areas = inView.reduce((sum, spot) => sum + Math.PI * radius(spot) ** 2, 0);
    const covered = (crowding(inView, view) * areas) / inView.length;
    const fitting = Math.sqrt(mostCovered[scene.hasStreets ? "amongStreets" : "elsewhere"] / covered);
    markers = Math.min(scale, Math.max(smallestCrowded, Math.round(10 * fitting) / 10));
  }
  return {
    lines: scene.hasStreets ? Math.max(scale, 0.56) : Math.min(scale, markers + 0.1),
    markers: hasBubbles(scene) ? Math.min(markers, Math.max(smallestCrowded, inBubble * markers)) : markers,
    bubbles: markers,
    metresPerPixel: 1000 * kmPerPixel,
  };
}

export function widthOf({ width, metres }: Stroke, { lines, metresPerPixel }: Sizes): number {
  const drawn = Math.max(width * lines, Math.min(1, width / 3 + lines / 2));
  return metres ? Math.max(drawn, metres * Math.min(widestStreet, 1 / metresPerPixel)) : drawn;
}

/** The median length of the links at junctions, from a sample of them. */
const junctionSpacing = memo(({ lines }: Scene): number => {
  const atJunctions = lines.filter(
    ({ link, from, to }) =>
      link.kind !== "drop" && (from.site.kind === "junction" || to.site.kind === "junction"),
  );
  const step = Math.ceil(atJunctions.length / 500);
  const lengths = atJunctions.filter((_, i) => i % step === 0).map(({ from, to }) => distance(from, to));
  return lengths.sort((a, b) => a - b)[lengths.length >> 1] || Infinity;
});

/** The view is close enough for junctions to be seen and picked, or a map of lines has nothing else to pick. */
export function showsJunctions(scene: Scene, view: View): boolean {
  if (scene.junctions.length === 0) return false;
  return (scene.sites.length === 0 && !scene.hasStreets) || junctionSpacing(scene) * view.k >= junctionsApart;
}

/** A hub, or the site that stands in for one. */
export function isCentral({ hubs, assumedHub }: Picture, { site }: Spot): boolean {
  return site.id === assumedHub || hubs.has(site.id);
}

export function lookAt({ hubs, served, phase }: Picture, { site, value }: Spot): Look {
  if (hubs.has(site.id)) return "hub";
  const soFar = phase?.served.get(site.id);
  if (soFar !== undefined) return soFar || "waiting";
  if (!served || value === 0) return site.require;
  const level = served.get(site.id) ?? 0;
  if (level > site.require) return level === 2 ? "chosen-protected" : "chosen";
  return site.require === 0 ? "left-out" : site.require;
}

/** A few hubs keep their size in a crowd. */
export function scaleOf({ picture, sizes }: Painting, spot: Spot): number {
  return picture.hubs.size <= handful && isCentral(picture, spot)
    ? Math.max(sizes.markers, 0.8)
    : sizes.markers;
}

/** In pixels, with its bubble or the ring of the assumed hub. */
export function radiusOf(painting: Painting, spot: Spot): number {
  const ring = spot.site.id === painting.picture.assumedHub ? 4 : 0;
  const marker = markerRadius[lookAt(painting.picture, spot)] * scaleOf(painting, spot) + ring;
  return Math.max(marker, painting.sizes.bubbles * bubbleRadius(painting.scene, spot.value));
}

/** Where the + that draws a link sits, beside a selected site on the screen. */
export function handleBeside({ x, y }: Point): Point {
  return { x: x + 24, y: y + 24 };
}
