import type { Point } from "../model/scenario";
import { type Selection, selectionOf } from "../model/selection";
import { course, type Line, type Scene, type Spot, toCanvas, toScreen, treeOf, type View } from "./scene";

export function spotAt(scene: Scene, view: View, point: Point, reach: number): Spot | undefined {
  const { x, y } = toCanvas(view, point);
  return treeOf(scene).find(x, y, reach / view.k);
}

function distanceToSegment(p: Point, a: Point, b: Point): number {
  const [dx, dy] = [b.x - a.x, b.y - a.y];
  const t = Math.max(0, Math.min(1, ((p.x - a.x) * dx + (p.y - a.y) * dy) / (dx * dx + dy * dy || 1)));
  return Math.hypot(a.x + t * dx - p.x, a.y + t * dy - p.y);
}

export function lineAt(scene: Scene, view: View, point: Point, reach: number): Line | undefined {
  let nearest: Line | undefined;
  let least = reach;
  for (const line of scene.lines) {
    const points = course(view, line);
    for (let i = 1; i < points.length; i++) {
      const distance = distanceToSegment(point, points[i - 1] as Point, points[i] as Point);
      if (distance < least) [nearest, least] = [line, distance];
    }
  }
  return nearest;
}

/** The sites in a box, and the links between them. */
export function inBox(scene: Scene, view: View, a: Point, b: Point): Selection {
  const holds = (spot: Spot): boolean => {
    const { x, y } = toScreen(view, spot);
    return (x - a.x) * (x - b.x) <= 0 && (y - a.y) * (y - b.y) <= 0;
  };
  return selectionOf(
    scene.spots.filter(holds).map((spot) => spot.site.id),
    scene.lines.filter((line) => holds(line.from) && holds(line.to)).map((line) => line.key),
  );
}
