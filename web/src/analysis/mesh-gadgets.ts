import { html, svg, type TemplateResult } from "lit-html";
import { distance } from "../canvas/distance";
import { pointAlong } from "../canvas/polyline";
import { type Line, type Scene, type Spot, sceneOf, spotsNamed } from "../canvas/scene";
import { markerPath, type SketchedSite } from "../canvas/style";
import { hubsOf } from "../model/hubs";
import type { Level, Point, Scenario } from "../model/scenario";
import { number } from "../ui/format";
import type { Gadget } from "../worker/protocol";
import { layOut } from "./gadget-layout";

/** A link of a gadget on the canvas, with the gadget's own sites and the links of its piece. */
export interface GadgetWay {
  points: Point[];
  cost: number;
  sites: SketchedSite[];
  piece: number[];
}

/** The lines by which a search from some sites reaches each. */
function reach(lines: Line[], starts: Spot[]): Map<Spot, Line | undefined> {
  const linesAt = new Map<Spot, Line[]>();
  for (const line of lines)
    for (const end of [line.from, line.to]) linesAt.set(end, [...(linesAt.get(end) ?? []), line]);
  const reached = new Map<Spot, Line | undefined>(starts.map((spot) => [spot, undefined]));
  for (const [spot] of reached) {
    for (const line of linesAt.get(spot) ?? []) {
      const other = line.from === spot ? line.to : line.from;
      if (!reached.has(other)) reached.set(other, line);
    }
  }
  return reached;
}

/** The way through a piece, from its first end to its second. The backbone is at any hub. */
function lineThrough(scene: Scene, hubs: Spot[], { ends, route, piece }: Gadget): Point[] {
  const lines = (route ?? piece).flatMap((link) => scene.lines[link] ?? []);
  const own = ends.map((site) => scene.spots[site]);
  const elsewhere = [...hubs.filter((hub) => !own.includes(hub)), ...lines.map(({ from }) => from)];
  const [starts = [], targets = []] = own.map((spot) =>
    spot ? [spot] : elsewhere.slice(0, hubs.length || 1),
  );
  const reached = reach(lines, targets);
  let spot = starts.find((start) => reached.has(start));
  if (!spot) return [...starts.slice(0, 1), ...targets.slice(0, 1)];
  const points: Point[] = [spot];
  for (let line = reached.get(spot); line; line = reached.get(spot)) {
    const bends = line.route?.points ?? [];
    const isBackwards =
      bends.length > 0 && distance(bends[0] as Point, spot) > distance(bends.at(-1) as Point, spot);
    spot = line.from === spot ? line.to : line.from;
    points.push(...(isBackwards ? bends.toReversed() : bends), spot);
  }
  return points;
}

/** The sites and links of all gadgets, which a run numbers after the scenario's own. */
export class GadgetPlaces {
  readonly sites: SketchedSite[] = [];
  readonly links: GadgetWay[] = [];
  /** Of each gadget. */
  readonly linksOf: GadgetWay[][];

  constructor(scenario: Scenario, gadgets: Gadget[]) {
    const [scene, hubs] = [sceneOf(scenario), spotsNamed(scenario, hubsOf(scenario))];
    this.linksOf = gadgets.map((gadget) => {
      const layout = layOut(gadget, lineThrough(scene, hubs, gadget));
      const sites = (gadget.levels ?? []).map((level, i) => ({
        ...(layout.sites[i + 2] as Point),
        level: level as Level,
      }));
      const links = gadget.links.map(({ cost }, i) => ({
        points: layout.links[i] as Point[],
        cost,
        sites,
        piece: gadget.piece,
      }));
      this.sites.push(...sites);
      this.links.push(...links);
      return links;
    });
  }
}

/** A gadget by itself, with its costs, as a piece on the canvas can be too small for those. */
export function gadgetDiagram(gadget: Gadget, names: string[]): TemplateResult {
  const { sites, links } = layOut(gadget, [
    { x: 14, y: 0 },
    { x: 286, y: 0 },
  ]);
  const top = Math.min(...links.flat().map(({ y }) => y)) - 14;
  const height = Math.max(...links.flat().map(({ y }) => y)) + 14 - top;
  const costs = gadget.links.map(({ cost }) => number(cost));
  const site = ({ x, y }: Point, i: number): TemplateResult =>
    svg`<path class=${i < 2 ? "end" : "own"} transform="translate(${x} ${y})" d=${markerPath((gadget.levels?.[i - 2] ?? 1) as Level)} />`;
  const cost = (points: Point[], i: number): TemplateResult => {
    const { x, y } = pointAlong(points, 0.5);
    return svg`<text x=${x} y=${y}>${costs[i]}</text>`;
  };
  return html`<figure class="gadget">
    <svg viewBox="0 ${top} 300 ${height}" role="img" aria-label="The gadget’s links cost ${costs.join("; ")}">
      ${links.map((points) => svg`<polyline points=${points.map(({ x, y }) => `${x},${y}`).join(" ")} />`)}
      ${sites.map(site)}${links.map(cost)}</svg>
    <figcaption>${names.map((name) => html`<span>${name}</span>`)}</figcaption></figure>`;
}
