import type { Places } from "../model/places";
import type { Point } from "../model/scenario";
import { roundBelow } from "../ui/ticks";
import { toCanvas, type View } from "./scene";

const longestBar = 90;

/** What a pixel spans on the ground at a point of the screen. A mere drawing has no scale. */
export function kmPerPixelAt(places: Places, view: View, point: Point, kmPerUnit = 1): number | undefined {
  if (places.kind === "drawing") return undefined;
  const { lat } = places.fieldsAt(toCanvas(view, point));
  if (lat === undefined) return kmPerUnit / view.k;
  return Math.cos((Math.min(Math.abs(lat), 85) * Math.PI) / 180) / view.k;
}

/** A bar of a round length. */
export function scaleBar(kmPerPixel: number): { km: number; pixels: number } {
  const km = roundBelow(longestBar * kmPerPixel);
  return { km, pixels: km / kmPerPixel };
}
