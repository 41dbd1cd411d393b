import type { Level } from "../model/scenario";

/** Colours are named for the custom properties in base.css. */
export type Colour =
  | "ink"
  | "muted"
  | "paper"
  | "land"
  | "sea"
  | "coast"
  | "faint"
  | "accent"
  | "good"
  | "bad"
  | "warm"
  | "violet";
export type Palette = Record<Colour, string>;

export function readPalette(): Palette {
  const style = getComputedStyle(document.documentElement);
  const names: Colour[] = [
    "ink",
    "muted",
    "paper",
    "land",
    "sea",
    "coast",
    "faint",
    "accent",
    "good",
    "bad",
    "warm",
    "violet",
  ];
  return Object.fromEntries(names.map((name) => [name, style.getPropertyValue(`--${name}`)])) as Palette;
}

export interface Stroke {
  name: string;
  colour: Colour;
  width: number;
  dash: number[];
}

/** From bottom to top. They differ by weight and dash, so colour is never needed. */
export const strokes = {
  candidate: { name: "Not used", colour: "faint", width: 1, dash: [] },
  excluded: { name: "Excluded", colour: "bad", width: 1.5, dash: [1, 5] },
  built: { name: "Built", colour: "ink", width: 3.5, dash: [9, 7] },
  spur: { name: "Spur", colour: "accent", width: 2.25, dash: [] },
  ring: { name: "Ring", colour: "accent", width: 5.5, dash: [] },
} satisfies Record<string, Stroke>;

export const markerRadius = [4.5, 6.5, 10] as const;

/** A hollow dot, a full dot and a diamond, as SVG path data around the origin. */
export function markerPath(level: Level): string {
  const r = markerRadius[level];
  return level === 2
    ? `M0 ${-r}L${r} 0 0 ${r} ${-r} 0Z`
    : `M${r} 0A${r} ${r} 0 1 1 ${-r} 0A${r} ${r} 0 1 1 ${r} 0Z`;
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
}

export const survives = { node: "any one link or site failure", edge: "any one link cut" } as const;
