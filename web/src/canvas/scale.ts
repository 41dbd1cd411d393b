import type { Places } from "../model/places";
import type { Point } from "../model/scenario";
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
  const most = longestBar * kmPerPixel;
  const power = 10 ** Math.floor(Math.log10(most));
  const km = power * ([5, 2].find((step) => step * power <= most) ?? 1);
  return { km, pixels: km / kmPerPixel };
}
