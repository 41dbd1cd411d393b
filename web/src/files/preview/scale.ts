import type { Frame } from "../../canvas/picture";
import { kmPerPixelAt, scaleBar } from "../../canvas/scale";
import { distance } from "../../ui/format";
import type { Sketch } from "./sketch";

/** Metres that were read as kilometres show in the bar at once. */
export function paintScale(
  { context, view, width, height, palette }: Frame,
  { places, kmPerUnit }: Sketch,
): void {
  const kmPerPixel = kmPerPixelAt(places, view, { x: width / 2, y: height / 2 }, kmPerUnit);
  if (!kmPerPixel) return;
  const { km, pixels } = scaleBar(kmPerPixel);
  const text = distance(km);
  Object.assign(context, { font: "11px system-ui", textAlign: "left", lineWidth: 3, lineJoin: "round" });
  Object.assign(context, { strokeStyle: palette.land, fillStyle: palette.ink });
  context.fillRect(10, height - 10, pixels, 2);
  context.strokeText(text, 10, height - 14);
  context.fillText(text, 10, height - 14);
}
