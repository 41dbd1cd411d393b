import type { Point } from "../model/scenario";
import { lineHeight } from "./brushes";
import { distance } from "./distance";
import { middleOf } from "./scene";

/** In pixels, between two labels. */
const gap = 6;
/** Parallel links that rise less than this share of their length have their middles far enough above each other. */
const flat = 0.25;

/** The point so many pixels from the middle of a course, which is towards its start if they are negative. */
function beyondMiddle(points: Point[], pixels: number): Point {
  const onward = pixels < 0 ? points.toReversed() : points;
  let at = middleOf(points);
  let left = Math.abs(pixels);
  for (const next of onward.slice(onward.length >> 1)) {
    const length = distance(at, next);
    if (length > left)
      return { x: at.x + ((next.x - at.x) * left) / length, y: at.y + ((next.y - at.y) * left) / length };
    left -= length;
    at = next;
  }
  return at;
}

/**
 * Where a cost can stand on its link, the best first. Those of parallel links are staggered by their lanes.
 * Room is the stretch around the middle that a label may cover.
 */
export function costPlaces(points: Point[], lane: number, width: number, room: number): Point[] {
  const [from, to] = [points[0] as Point, points.at(-1) as Point];
  const length = distance(from, to) || 1;
  const [run, rise] = [Math.abs(to.x - from.x) / length, Math.abs(to.y - from.y) / length];
  const step = Math.min((width + gap) / run, (lineHeight + gap) / rise);
  const reach = (room - Math.min(width / run, lineHeight / rise)) / 2;
  const own = rise < flat ? 0 : Math.max(-reach, Math.min(lane * step, reach));
  const offsets = [0, 1, -1, 2, -2].map((steps) => own + steps * step);
  return offsets.filter((offset) => Math.abs(offset) <= reach).map((offset) => beyondMiddle(points, offset));
}
