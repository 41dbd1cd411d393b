import { short } from "../ui/format";
import { numberRings, signRisks } from "./badges";
import { boxAt } from "./box";
import { costPlaces } from "./cost-places";
import { distance } from "./distance";
import { nameDucts } from "./duct-names";
import { Lettering, measure } from "./lettering";
import type { Painting } from "./picture";
import { course, type Line, middleOf, toScreen } from "./scene";
import { nameSites } from "./site-names";
import { radiusOf } from "./sizes";
import { labelSketches } from "./sketch";
import { byLabel, byLink, byMarker } from "./space";
import { nameStreets } from "./street-names";
import { fontFamily } from "./style";

/** Above so many links in view only the design's costs are written, and above the second only the selected. */
const [everyCost, anyCost] = [70, 400];
/** In metres for each pixel. From farther off, the costs of the pieces of streets are clutter. */
const piecesPricedFrom = 0.2;
/** Above so many, there is no keeping clear of them. */
const mostAvoided = 2500;
/** So many pixels of a link stay in sight around its cost. */
const besideCost = 28;

function costText({ link }: Line): string {
  if (link.cost === undefined) return "?";
  const signs = `${link.status === "required" ? "! " : ""}${link.costFrom === "estimate" ? "≈" : ""}`;
  return signs + short(link.cost);
}

function isPaid({ link }: Line): boolean {
  return link.status !== "built" && link.status !== "excluded";
}

function writeCost(
  { frame, picture, lines }: Painting,
  lettering: Lettering,
  line: Line,
  isSelected: boolean,
): void {
  const { view, palette } = frame;
  const room = view.k * distance(line.from, line.to) - besideCost;
  if (room < 0 && !isSelected) return;
  const text = costText(line);
  const font = `${picture.followsLength(line.link) ? "italic 400" : "600"} 11px ${fontFamily}`;
  const width = measure(font, text);
  const points = course(view, line);
  const middle = middleOf(points);
  // Among many links, a cost that has left its middle would be taken for another's.
  const mayMove = line.lane !== 0 || lines.length <= everyCost;
  const along = mayMove ? costPlaces(points, line.lane, width, room) : width <= room ? [middle] : [];
  const aside = isSelected ? [-18, 18].map((dy) => ({ x: middle.x, y: middle.y + dy })) : [];
  const at = [...along, ...aside].find((place) => lettering.fits(place, width, byLabel | byMarker));
  const colour = line.link.cost === undefined ? "bad" : picture.chosen?.has(line.key) ? "accent" : "muted";
  if (at) lettering.write({ ...at, text, width }, font, palette[colour]);
}

function selectedToPrice({ lines, picture }: Painting): Line[] {
  const { links } = picture.selection;
  return links.size > 0 && links.size <= everyCost
    ? lines.filter((line) => links.has(line.key) && isPaid(line))
    : [];
}

function othersToPrice({ lines, picture, sizes }: Painting): Line[] {
  const whole = sizes.metresPerPixel > piecesPricedFrom ? lines.filter(({ link }) => !link.kind) : lines;
  if (whole.length > anyCost) return [];
  const paid = whole.filter(isPaid);
  const matters = ({ key, link }: Line): boolean => picture.chosen?.has(key) || link.cost === undefined;
  return [
    ...paid.filter(matters),
    ...(paid.length <= everyCost ? paid.filter((line) => !matters(line)) : []),
  ];
}

/** What is written first has the pick of the space. */
export function addLabels(painting: Painting): void {
  const { frame, sites, used } = painting;
  const lettering = new Lettering(painting);
  for (const spot of sites.length <= mostAvoided ? sites : [])
    lettering.space.take(boxAt(toScreen(frame.view, spot), 2 * radiusOf(painting, spot)), byMarker);
  for (const line of used.length <= mostAvoided ? used : [])
    lettering.space.cross(course(frame.view, line), byLink);

  labelSketches(painting, lettering);
  signRisks(painting, lettering);
  numberRings(painting, lettering);
  nameSites(painting, lettering);
  const selected = selectedToPrice(painting);
  for (const line of selected) writeCost(painting, lettering, line, true);
  nameDucts(painting, lettering);
  nameStreets(painting, lettering);
  for (const line of othersToPrice(painting))
    if (!selected.includes(line)) writeCost(painting, lettering, line, false);
}
