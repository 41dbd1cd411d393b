import { namedDuctsOf } from "../model/ducts";
import { lineHeight } from "./brushes";
import { type Lettering, measure } from "./lettering";
import type { Painting } from "./picture";
import { course, type Line, middleOf } from "./scene";
import { shortened } from "./site-names";
import { byLabel, byMarker } from "./space";
import { fontFamily } from "./style";

/** With more links in ducts than this in view, their names would bury the map. */
const mostNamed = 60;
const font = `500 11px ${fontFamily}`;

/** Each link says which ducts it is in, as that is all that shows two links to be in the same. */
export function nameDucts({ frame, lines }: Painting, lettering: Lettering): void {
  const isInDuct = (line: Line): boolean => !!line.link.risks && namedDuctsOf(line.link).length > 0;
  const inDucts = lines.filter(isInDuct);
  if (inDucts.length > mostNamed) return;
  for (const line of inDucts) {
    const text = shortened(namedDuctsOf(line.link).join("; "));
    const width = measure(font, text);
    const { x, y } = middleOf(course(frame.view, line));
    const at = [1, -1]
      .map((side) => ({ x, y: y + side * (lineHeight + 4) }))
      .find((place) => lettering.fits(place, width, byLabel | byMarker));
    if (at) lettering.write({ ...at, text, width }, font, frame.palette.ink);
  }
}
