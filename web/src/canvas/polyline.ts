import type { Point } from "../model/scenario";
import { distance } from "./distance";

export function lengthOf(points: Point[]): number {
  return points.reduce((sum, point, i) => sum + distance(points[i - 1] ?? point, point), 0);
}

/** The stretch of a line between two shares of its length. */
export function stretchOf(points: Point[], from: number, to: number): Point[] {
  const length = lengthOf(points);
  const stretch: Point[] = [];
  let passed = 0;
  for (const [i, b] of points.entries()) {
    const a = points[i - 1] ?? b;
    const step = distance(a, b);
    const at = (share: number): Point => {
      const t = Math.min(Math.max((share * length - passed) / (step || 1), 0), 1);
      return { x: a.x + t * (b.x - a.x), y: a.y + t * (b.y - a.y) };
    };
    const isLast = i === points.length - 1;
    if (stretch.length === 0 && (passed + step >= from * length || isLast)) stretch.push(at(from));
    if (stretch.length > 0) stretch.push(at(to));
    passed += step;
    if (stretch.length > 0 && passed >= to * length) break;
  }
  return stretch;
}

export function pointAlong(points: Point[], share: number): Point {
  return stretchOf(points, share, share)[0] as Point;
}
