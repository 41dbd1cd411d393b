import { type Role, roleName, roles } from "../model/hubs";
import type { Level, Link, Point } from "../model/scenario";
import type { Line } from "./scene";

/** Colours are named for the custom properties in base.css, canvas.css and overview.css. */
const colours = [
  "ink",
  "muted",
  "paper",
  "land",
  "sea",
  "coast",
  "faint",
  "street",
  "road",
  "accent",
  "good",
  "bad",
  "warm",
  "violet",
  "ring-2",
  "ring-3",
  "ring-4",
  "ring-5",
] as const;
export type Colour = (typeof colours)[number];
export type Palette = Record<Colour, string>;

export function readPalette(): Palette {
  const style = getComputedStyle(document.documentElement);
  return Object.fromEntries(colours.map((name) => [name, style.getPropertyValue(`--${name}`)])) as Palette;
}

export const fontFamily = "Inter, system-ui, sans-serif";

export interface Stroke {
  name: string;
  colour: Colour;
  width: number;
  dash: number[];
  /** Close up it grows to this width on the ground. */
  metres?: number;
  /** It is a pipe, with this colour inside. */
  core?: Colour;
  /** Its dashes stand across the link, with square ends. */
  isHatched?: boolean;
}

/** From bottom to top. They differ by weight and dash, so colour is never needed. */
export const strokes = {
  street: { name: "Street", colour: "street", width: 1, dash: [], metres: 5 },
  mainRoad: { name: "Main road", colour: "road", width: 2, dash: [], metres: 9 },
  duct: { name: "Duct", colour: "muted", width: 14, dash: [], core: "land" },
  risk: { name: "Accepted risk", colour: "bad", width: 13, dash: [2, 5], isHatched: true },
  candidate: { name: "Not used", colour: "faint", width: 1, dash: [] },
  pickable: { name: "Can be built", colour: "muted", width: 1.5, dash: [] },
  excluded: { name: "Excluded", colour: "bad", width: 1.5, dash: [1, 5] },
  laterPhase: { name: "Later phases", colour: "muted", width: 1.75, dash: [3, 5] },
  built: { name: "Built", colour: "ink", width: 3.5, dash: [9, 7] },
  drop: { name: "Drop", colour: "accent", width: 1.25, dash: [] },
  spur: { name: "Spur", colour: "accent", width: 2.25, dash: [] },
  trench: { name: "Trench", colour: "accent", width: 3.25, dash: [] },
  ring: { name: "Ring", colour: "accent", width: 5.5, dash: [] },
  bought: { name: "Bought", colour: "accent", width: 5.5, dash: [] },
  picked: { name: "Yours", colour: "accent", width: 5.5, dash: [] },
  earlierPhase: { name: "Earlier phases", colour: "ink", width: 2.5, dash: [] },
  phase: { name: "This phase", colour: "accent", width: 5.5, dash: [] },
  onlyPicked: { name: "Only yours", colour: "warm", width: 5.5, dash: [0.1, 9] },
  onlyAnswer: { name: "Only the answer", colour: "good", width: 4, dash: [14, 8] },
  inBoth: { name: "In both", colour: "accent", width: 5.5, dash: [] },
} satisfies Record<string, Stroke>;

/** For a design with several rings. */
export const ringStrokes: readonly Stroke[] = (
  ["accent", "ring-2", "ring-3", "ring-4", "ring-5"] as const
).map((colour) => ({ ...strokes.ring, name: "Rings", colour }));

const mainRoads = new Set<unknown>(
  ["motorway", "trunk", "primary", "secondary", "tertiary"].flatMap((name) => [name, `${name}_link`]),
);

/** How a street looks beneath whatever is laid in it. */
export function streetStroke({ data }: Link): Stroke {
  return mainRoads.has(data?.highway) ? strokes.mainRoad : strokes.street;
}

/** How a site is marked: by its role, or by what the design has chosen to do for its value. */
export type Look = Role | "left-out" | "waiting" | "chosen" | "chosen-protected";

/** From bottom to top. */
export const looks: readonly Look[] = [
  "left-out",
  ...roles.slice(0, 1),
  "waiting",
  "chosen",
  "chosen-protected",
  ...roles.slice(1),
];

export function lookName(look: Look): string {
  if (look === "left-out") return "Left out";
  if (look === "waiting") return "Not served yet";
  if (look === "chosen") return "Chosen";
  return look === "chosen-protected" ? "Chosen and protected" : roleName(look);
}

export function isHollow(look: Look): boolean {
  return look === 0 || look === "left-out" || look === "waiting";
}

export function colourOf(look: Look): Colour {
  if (look === "chosen" || look === "chosen-protected") return "accent";
  return isHollow(look) ? "muted" : "ink";
}

export const markerRadius: Record<Look, number> = {
  0: 4.5,
  1: 6.5,
  2: 10,
  hub: 11,
  "left-out": 3,
  waiting: 6.5,
  chosen: 6.5,
  "chosen-protected": 10,
};

/** A hollow dot, a full dot, a diamond and a square with a window, as SVG path data around the origin. */
export function markerPath(look: Look): string {
  const r = markerRadius[look];
  if (look === "hub") return "M-10 -10H10V10H-10ZM-2.5 -2.5V2.5H2.5V-2.5Z";
  return look === 2 || look === "chosen-protected"
    ? `M0 ${-r}L${r} 0 0 ${r} ${-r} 0Z`
    : `M${r} 0A${r} ${r} 0 1 1 ${-r} 0A${r} ${r} 0 1 1 ${r} 0Z`;
}

/** A warning triangle, and the mark in it. */
export const riskPaths = ["M0 -8L9 7H-9Z", "M0 -2.5V1.2M0 4.2V4.3"] as const;

/** A link of the scenario, or a line through points of the canvas. */
export type Way = Line | Point[];

export interface SketchedLink {
  ways: Way[];
  colour: Colour;
  /** At 0 there is only the label. */
  width: number;
  dash?: number[];
  isGlow?: boolean;
  label?: string;
}

export interface SketchedSite extends Point {
  level: Level;
}

/** What a tab draws that the scenario does not have. Later links lie on top. */
export interface Sketch {
  links: SketchedLink[];
  sites: SketchedSite[];
  shade?: { colour: Colour; ways: Way[] };
}

/** Something that a panel points out on the canvas. */
export interface Highlight {
  colour: Colour;
  links?: Iterable<number>;
  sites?: Iterable<string>;
  /** Crossed out, rather than lit. */
  failed?: boolean;
  /** Written beside each site. */
  tag?: string;
  sketch?: Sketch;
}
