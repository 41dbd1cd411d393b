import { forceLink, forceManyBody, forceSimulation, type SimulationNodeDatum } from "d3-force";
import type { Point } from "./scenario";

export interface LayoutRequest {
  fixed: (Point | undefined)[];
  links: [number, number][];
}

type Body = SimulationNodeDatum & Point;

const spacing = 40;
/** Ticks times sites, which bounds the wait at a second or two. */
const effort = 150_000;

/** The canvas length that the simulation's spacing stands for: half the usual one between placed sites. */
function unitOf({ fixed }: LayoutRequest): number {
  const placed = fixed.filter((point) => point !== undefined);
  const extent = (axis: "x" | "y"): number =>
    placed.reduce((most, p) => Math.max(most, p[axis]), -Infinity) -
    placed.reduce((least, p) => Math.min(least, p[axis]), Infinity);
  const size = placed.length > 1 ? Math.max(extent("x"), extent("y")) : 0;
  return size > 0 ? size / Math.sqrt(placed.length) / spacing / 3 : 1;
}

/** Starts each site one step from a neighbour, in a wedge of its own, so that little has to untangle. */
function start({ fixed, links }: LayoutRequest, unit: number): Body[] {
  const neighbours = fixed.map((): number[] => []);
  for (const [a, b] of links) {
    neighbours[a]?.push(b);
    neighbours[b]?.push(a);
  }
  const bodies = fixed.map(
    (p): Body | undefined => p && { x: p.x / unit, y: p.y / unit, fx: p.x / unit, fy: p.y / unit },
  );
  const spread = (roots: number[]): void => {
    const queue = roots.map((v) => ({ v, from: 0, wedge: 2 * Math.PI }));
    for (const { v, from, wedge } of queue) {
      const open = [...new Set(neighbours[v])].filter((w) => !bodies[w]);
      open.forEach((w, i) => {
        const part = Math.max(wedge / open.length, 0.3);
        const angle = from + part * (i + 0.5) + 0.1 * Math.sin(w);
        const { x = 0, y = 0 } = bodies[v] ?? {};
        bodies[w] = { x: x + spacing * Math.cos(angle), y: y + spacing * Math.sin(angle) };
        queue.push({ v: w, from: from + part * i, wedge: part });
      });
    }
  };
  spread(bodies.flatMap((body, v) => (body ? v : [])));
  const { x = 0, y = 0 } = bodies.find(Boolean) ?? {};
  let components = 0;
  bodies.forEach((_, v) => {
    if (bodies[v]) return;
    const radius = spacing * Math.sqrt(++components);
    bodies[v] = { x: x + radius * Math.cos(2.4 * components), y: y + radius * Math.sin(2.4 * components) };
    spread([v]);
  });
  return bodies as Body[];
}

self.onmessage = ({ data }: MessageEvent<LayoutRequest>): void => {
  const unit = unitOf(data);
  const bodies = start(data, unit);
  const ticks = Math.min(300, Math.floor(effort / (bodies.length + data.links.length / 20)));
  const springs = data.links.filter(([a, b]) => a !== b).map(([source, target]) => ({ source, target }));
  forceSimulation(bodies)
    .stop()
    .alphaDecay(1 - 0.01 ** (1 / Math.max(ticks, 1)))
    .force("link", forceLink(springs).distance(spacing))
    .force(
      "charge",
      forceManyBody()
        .strength(-80)
        .distanceMax(10 * spacing),
    )
    .tick(ticks);
  self.postMessage(bodies.map(({ x, y }) => ({ x: x * unit, y: y * unit })));
};
