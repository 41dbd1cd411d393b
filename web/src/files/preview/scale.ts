import type { Frame } from "../../canvas/picture";
import { toCanvas } from "../../canvas/scene";
import { distance } from "../../ui/format";
import type { Sketch } from "./sketch";

const longestBar = 90;

/** A bar of a round length. Metres that were read as kilometres show in it at once. */
export function paintScale(
  { context, view, width, height, palette }: Frame,
  { places, kmPerUnit }: Sketch,
): void {
  if (places.kind === "drawing") return;
  const { lat } = places.fieldsAt(toCanvas(view, { x: width / 2, y: height / 2 }));
  const kmPerPixel = (lat === undefined ? kmPerUnit : Math.cos((lat * Math.PI) / 180)) / view.k;
  const most = longestBar * kmPerPixel;
  const power = 10 ** Math.floor(Math.log10(most));
  const km = power * ([5, 2].find((step) => step * power <= most) ?? 1);
  const text = distance(km);
  Object.assign(context, { font: "11px system-ui", textAlign: "left", lineWidth: 3, lineJoin: "round" });
  Object.assign(context, { strokeStyle: palette.land, fillStyle: palette.ink });
  context.fillRect(10, height - 10, km / kmPerPixel, 2);
  context.strokeText(text, 10, height - 14);
  context.fillText(text, 10, height - 14);
}
