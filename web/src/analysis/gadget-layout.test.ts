import { expect, test } from "vitest";
import type { Gadget } from "../worker/protocol";
import { layOut } from "./gadget-layout";

const corner = [
  { x: 0, y: 0 },
  { x: 30, y: 0 },
  { x: 30, y: 30 },
];

function gadget(sites: number, ...ends: [number, number][]): Gadget {
  return {
    ends: [0, 1],
    piece: [],
    levels: Array(sites).fill(1),
    links: ends.map((pair) => ({ ends: pair, cost: 1 })),
  };
}

test("a path follows its piece round a corner, in whatever order its sites are numbered", () => {
  const { sites, links } = layOut(gadget(2, [0, 3], [3, 2], [2, 1]), corner);
  expect(sites).toEqual([corner[0], corner[2], { x: 30, y: 10 }, { x: 20, y: 0 }]);
  expect(links[1]).toEqual([{ x: 20, y: 0 }, corner[1], { x: 30, y: 10 }]);
});

test("no two links of the largest gadget lie on each other", () => {
  const twoArms = gadget(4, [2, 3], [3, 1], [2, 1], [4, 5], [5, 0], [4, 0], [2, 4], [2, 4]);
  const middles = layOut(twoArms, corner.slice(0, 2)).links.map((points) => {
    const [a, b] = [points[(points.length - 1) >> 1], points[points.length >> 1]];
    return `${Math.round(a.x + b.x)} ${Math.round(a.y + b.y)}`;
  });
  expect(new Set(middles).size).toBe(8);
});
