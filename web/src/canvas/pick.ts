import type { Point } from "../model/scenario";
import { type Selection, selectionOf } from "../model/selection";
import { boxAround, boxAt, holds } from "./box";
import { bubbleRadius } from "./bubbles";
import { distance, distanceToSegment } from "./distance";
import {
  boxOnCanvas,
  course,
  type Line,
  mayCross,
  type Scene,
  type Spot,
  toCanvas,
  treeOf,
  type View,
} from "./scene";
import { showsJunctions } from "./sizes";

/** A site within reach always wins. A junction is a smaller target, and none at all from afar. */
export function spotAt(scene: Scene, view: View, point: Point, reach: number): Spot | undefined {
  const at = toCanvas(view, point);
  const site = treeOf(scene).find(at.x, at.y, reach / view.k);
  if (site || !showsJunctions(scene, view)) return site;
  const near = scene.junctions.filter((spot) => distance(spot, at) < (0.6 * reach) / view.k);
  return near.sort((a, b) => distance(a, at) - distance(b, at))[0];
}

/** Whether several sites are within reach, so that a press cannot be said to mean one of them. */
export function isCrowded(scene: Scene, view: View, point: Point, reach: number): boolean {
  const at = toCanvas(view, point);
  return scene.sites.filter((spot) => distance(spot, at) < reach / view.k).length > 1;
}

/** The site with the smallest of the bubbles that hold a point, when they are drawn at a scale. */
export function bubbleAt(scene: Scene, view: View, point: Point, scale: number): Spot | undefined {
  const at = toCanvas(view, point);
  let smallest: Spot | undefined;
  for (const spot of scene.sites) {
    const isInside = distance(spot, at) * view.k < scale * bubbleRadius(scene, spot.value);
    if (isInside && spot.value < (smallest?.value ?? Infinity)) smallest = spot;
  }
  return smallest;
}

export function lineAt(scene: Scene, view: View, point: Point, reach: number): Line | undefined {
  let nearest: Line | undefined;
  let least = reach;
  const around = boxOnCanvas(view, boxAt(point, 2 * reach));
  for (const line of scene.lines) {
    if (line.route && !mayCross(line, around)) continue;
    const points = course(view, line);
    for (let i = 1; i < points.length; i++) {
      const away = distanceToSegment(point, points[i - 1] as Point, points[i] as Point);
      if (away < least) [nearest, least] = [line, away];
    }
  }
  return nearest;
}

/** The sites in a box, and the links between them. */
export function inBox(scene: Scene, view: View, a: Point, b: Point): Selection {
  const box = boxOnCanvas(view, boxAround([a, b]));
  return selectionOf(
    scene.spots.filter((spot) => holds(box, spot)).map((spot) => spot.site.id),
    scene.lines.filter((line) => holds(box, line.from) && holds(box, line.to)).map((line) => line.key),
  );
}
