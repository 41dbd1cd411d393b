import type { Level, Link, Scenario } from "../model/scenario";
import type { Selection } from "../model/selection";
import type { Box } from "./box";
import type { Line, Scene, Spot, View } from "./scene";
import type { Highlight, Look, Palette, Stroke } from "./style";
import type { TiledPicture } from "./tiles";

/** Links are named by their keys. */
export interface DrawnRings {
  each: { links: number[]; stroke: Stroke }[];
  strokeOf: ReadonlyMap<number, Stroke>;
}

/** What can fail in each accepted risk, and the links of them all. */
export interface DrawnRisks {
  each: { links: number[]; sites: string[] }[];
  links: ReadonlySet<number>;
}

/** How far the design is built by the end of one phase. */
export interface DrawnPhase {
  strokeOf: ReadonlyMap<number, Stroke>;
  /** The level by then of each site that the design serves. */
  served: ReadonlyMap<string, Level>;
}

/** All that decides what the canvas shows. */
export interface Picture {
  scenario: Scenario;
  selection: Selection;
  chosen?: ReadonlySet<number>;
  /** That of all chosen links, where they are not known to be rings or spurs. */
  stroke?: Stroke;
  /** That of the other candidates, where they are to be picked from. */
  unchosen?: Stroke;
  spurs?: ReadonlySet<number>;
  /** How well the design serves the sites at which it gains a value. It leaves out the others that have one. */
  served?: ReadonlyMap<string, Level>;
  rings?: DrawnRings;
  risks?: DrawnRisks;
  phase?: DrawnPhase;
  /** Where two designs are drawn as one, the stroke of each chosen link tells which of them has it. */
  compared?: ReadonlyMap<number, Stroke>;
  /** The design is that of an earlier scenario, while the new one takes a while. */
  isStale: boolean;
  hubs: ReadonlySet<string>;
  /** Without hubs, the site that routes are measured from. */
  assumedHub?: string;
  followsLength(link: Link): boolean;
  highlights: readonly Highlight[];
}

export interface Frame {
  context: CanvasRenderingContext2D;
  view: View;
  width: number;
  height: number;
  palette: Palette;
}

export interface Sizes {
  /** From 0 to 1. */
  readonly lines: number;
  readonly markers: number;
  readonly bubbles: number;
  /** It is infinite in a drawing, which has no close-up. */
  readonly metresPerPixel: number;
}

/** A picture on its way to becoming marks. */
export interface Painting {
  readonly frame: Frame;
  /** The part of the frame that no panel covers. */
  readonly area: Box;
  readonly picture: Picture;
  readonly scene: Scene;
  /** Those in the frame. */
  readonly sites: Spot[];
  readonly lines: Line[];
  /** Those of the lines that are built or chosen. */
  readonly used: Line[];
  readonly sizes: Sizes;
  readonly marks: TiledPicture;
}

/** The kinds of mark that can be seen, for the legend. */
export interface Shown {
  looks: Look[];
  strokes: Stroke[];
  assumedHub?: boolean;
  risks?: boolean;
  guessed?: boolean;
  junctions?: boolean;
  /** The scale of the bubbles that show values, if there are any. */
  bubbles?: number;
}
