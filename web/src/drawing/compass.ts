// Which site an arrow key leads to. Arrows can lead from any site to any other.
import type { Point } from "../model/scenario";

export interface Place extends Point {
  /** It orders those that lie on one point. */
  index: number;
}

export function nearest<T>(all: readonly T[], distanceOf: (item: T) => number): T | undefined {
  let best: T | undefined;
  let least = Infinity;
  for (const item of all) {
    const distance = distanceOf(item);
    if (distance < least) {
      best = item;
      least = distance;
    }
  }
  return best;
}

/**
 * The four arrows part the plane into quarters, and each leads to the nearest place in its quarter. That joins
 * all places, as it is the Yao graph of four cones. Right and down go on through the places on one point, and
 * left and up go back. An arrow whose quarter is empty takes what lies ahead at all.
 */
export function nextPlace<T extends Place>(
  places: readonly T[],
  from: Place,
  direction: Point,
): T | undefined {
  const forwards = direction.x + direction.y;
  const offsetOf = ({ x, y }: Point): [along: number, across: number] => [
    (x - from.x) * direction.x + (y - from.y) * direction.y,
    (x - from.x) * direction.y - (y - from.y) * direction.x,
  ];
  const firstOn = (point: Point, isAllowed = (_: T): boolean => true): T | undefined =>
    nearest(places, (place) =>
      place.x === point.x && place.y === point.y && isAllowed(place) ? forwards * place.index : Infinity,
    );
  const inQuarter = (place: T): number => {
    const [along, across] = offsetOf(place);
    return -along < across && across <= along ? Math.hypot(along, across) : Infinity;
  };
  const ahead = (place: T): number => {
    const [along, across] = offsetOf(place);
    return along > 0 ? along + 2 * Math.abs(across) : Infinity;
  };

  const onSamePoint = firstOn(from, ({ index }) => forwards * (index - from.index) > 0);
  if (onSamePoint) return onSamePoint;
  const found = nearest(places, inQuarter) ?? nearest(places, ahead);
  return found && firstOn(found);
}
