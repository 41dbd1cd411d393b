import { distance } from "../canvas/distance";
import { pointAlong, stretchOf } from "../canvas/polyline";
import type { Point } from "../model/scenario";
import type { Gadget } from "../worker/protocol";

/** Where a gadget's sites and links lie. The first two sites are its ends. */
export interface GadgetLayout {
  sites: Point[];
  links: Point[][];
}

/** How far each further link between two sites bows out, as a share of their distance. */
const bow = 0.3;

/** The fewest links from one of its sites to each. */
function hopsFrom({ levels = [], links }: Gadget, start: number): number[] {
  const hops = Array.from({ length: 2 + levels.length }, (_, site) => (site === start ? 0 : links.length));
  for (const _ of hops) {
    for (const { ends } of links) {
      const nearest = Math.min(...ends.map((site) => hops[site] ?? 0));
      for (const site of ends) hops[site] = Math.min(hops[site] ?? 0, nearest + 1);
    }
  }
  return hops;
}

function arc(a: Point, b: Point, out: number): Point[] {
  const [dx, dy] = [b.x - a.x, b.y - a.y];
  return Array.from({ length: 17 }, (_, i) => {
    const t = i / 16;
    const aside = 4 * t * (1 - t) * out;
    return { x: a.x + t * dx + aside * dy, y: a.y + t * dy - aside * dx };
  });
}

/** Spreads a gadget along a line from its first end to its second. A link follows that line if it is the first to. */
export function layOut(gadget: Gadget, line: Point[]): GadgetLayout {
  const [fromA, fromB] = [hopsFrom(gadget, 0), hopsFrom(gadget, 1)];
  const lead = (site: number): number => (fromA[site] ?? 0) - (fromB[site] ?? 0);
  const inner = (gadget.levels ?? []).map((_, i) => i + 2).sort((u, v) => lead(u) - lead(v));
  const order = [0, ...inner, 1];
  const shareAt = (rank: number): number => rank / (order.length - 1);
  const atRank = order.map((_, rank) => pointAlong(line, shareAt(rank)));
  const taken = new Set<number>();
  const links = gadget.links.map(({ ends }) => {
    const ranks = ends.map((site) => order.indexOf(site));
    const [low, high] = [Math.min(...ranks), Math.max(...ranks)];
    if (high === low + 1 && !taken.has(low)) {
      taken.add(low);
      return stretchOf(line, shareAt(low), shareAt(high));
    }
    const [a, b] = [atRank[low] as Point, atRank[high] as Point];
    // It bows away from the side that the line bends to.
    const middle = pointAlong(line, shareAt((low + high) / 2));
    const away =
      distance(pointAlong(arc(a, b, bow), 0.5), middle) >= distance(pointAlong(arc(a, b, -bow), 0.5), middle);
    return arc(a, b, (away ? bow : -bow) * (high === low + 1 ? 1 : 2 / (high - low + 1)));
  });
  return { sites: order.map((_, site) => atRank[order.indexOf(site)] as Point), links };
}
