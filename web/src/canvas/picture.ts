import type { Link, Scenario } from "../model/scenario";
import type { Selection } from "../model/selection";
import type { View } from "./scene";
import type { Highlight, Palette } from "./style";

/** All that decides what the canvas shows. */
export interface Picture {
  scenario: Scenario;
  selection: Selection;
  chosen?: ReadonlySet<number>;
  spurs?: ReadonlySet<number>;
  /** The design is that of an earlier scenario, while the new one takes a while. */
  isStale: boolean;
  hub?: string;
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
