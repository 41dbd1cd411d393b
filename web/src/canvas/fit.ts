import type { Point, Scenario } from "../model/scenario";
import { type Box, boxAround, centreOf, cornersOf } from "./box";
import { measure } from "./lettering";
import { type Line, linesKeyed, type Scene, type Spot, spotsNamed, type View } from "./scene";
import { nameFont, shortName } from "./site-names";
import type { Highlight } from "./style";

/** In pixels for each unit, for a network that has no extent. */
const usualZoom = 40;

/** In pixels. A narrower area has no room to spare for names, which then shift inwards. */
const narrow = 480;

function extremes({ route, from, to }: Line): Point[] {
  return route ? cornersOf(route.box) : [from, to];
}

/** The box around all that some highlights point out, if that is anything. */
export function boxOfHighlights(scenario: Scenario, highlights: Highlight[]): Box | undefined {
  const points = highlights.flatMap(({ links, sites }) => [
    ...linesKeyed(scenario, links).flatMap(extremes),
    ...spotsNamed(scenario, sites),
  ]);
  return points.length > 0 ? boxAround(points) : undefined;
}

/** Among streets only the sites and the design count, unless there are no sites. */
export function boxToFit({ spots, sites, lines, hasStreets }: Scene, chosen?: ReadonlySet<number>): Box {
  const isWhole = !hasStreets || sites.length < 2;
  const kept = isWhole ? lines : lines.filter(({ key, link }) => chosen?.has(key) && link.status !== "built");
  const points = [...(isWhole ? spots : sites), ...kept.flatMap(extremes)];
  return boxAround(points.length > 0 ? points : [{ x: 0, y: 0 }]);
}

/** How far the longest name of some sites reaches to either side, in pixels. */
function overhang(sites: Spot[]): number {
  const longest = sites
    .map(({ site }) => shortName(site))
    .reduce((a, b) => (b.length > a.length ? b : a), "");
  return measure(nameFont(false), longest) / 2 + 8;
}

/** The view that fills an area with a box, and leaves room for the names of the sites at its sides. */
export function viewToFit({ sites, hasStreets }: Scene, box: Box, area: Box): View {
  const [width, height] = [area.right - area.left, area.bottom - area.top];
  const margin = Math.min(hasStreets ? 36 : 65, width / 12, height / 8);
  const marginAt = (side: number): number => {
    const outermost = sites.filter(({ x }) => Math.abs(x - side) <= (box.right - box.left) / 10);
    return Math.min(Math.max(margin, overhang(outermost)), width < narrow ? margin : width / 4);
  };
  const inner = { ...area, left: area.left + marginAt(box.left), right: area.right - marginAt(box.right) };
  const fitting = Math.min(
    (inner.right - inner.left) / (box.right - box.left),
    Math.max(height - 2 * margin, 40) / (box.bottom - box.top),
  );
  const k = Number.isFinite(fitting) && fitting > 0 ? fitting : usualZoom;
  const [onScreen, onCanvas] = [centreOf(inner), centreOf(box)];
  return { x: onScreen.x - k * onCanvas.x, y: onScreen.y - k * onCanvas.y, k };
}
