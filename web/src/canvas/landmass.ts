import { geoPath } from "d3-geo";
import type { Globe } from "../model/places";
import { type Box, boxAround } from "./box";
import type { Polygon } from "./outlines";

/** Where a polygon lies on the canvas. One that may cross the globe's cut gets the whole width. */
export function boxOfPolygon(globe: Globe, rings: Polygon): Box {
  const degrees = boxAround(rings.flat().map(([x = 0, y = 0]) => ({ x, y })));
  const { left: west, top: south, right: east, bottom: north } = degrees;
  const { x: left, y: top } = globe.project([west, north]);
  const { x: right, y: bottom } = globe.project([east, south]);
  const isCut = east - west > 180 || left > right;
  return isCut ? { left: -Infinity, top, right: Infinity, bottom } : { left, top, right, bottom };
}

/** One piece of a country. It is projected when it is first drawn: the whole world would hold up the page for a second. */
export class Landmass {
  readonly box: Box;
  private projected?: Path2D;

  constructor(
    private readonly globe: Globe,
    private readonly coordinates: Polygon,
  ) {
    this.box = boxOfPolygon(globe, coordinates);
  }

  get path(): Path2D {
    const { globe, coordinates } = this;
    this.projected ??= new Path2D(
      geoPath(globe.projection.precision(0)).digits(1)({ type: "Polygon", coordinates }) ?? "",
    );
    return this.projected;
  }
}
