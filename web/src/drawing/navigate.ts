import { boxOfHighlights } from "../canvas/fit";
import { type Spot, sceneOf, toCanvas } from "../canvas/scene";
import type { Stage } from "../canvas/stage";
import type { Highlight } from "../canvas/style";
import type { Editor } from "../model/editor";
import { moveSites } from "../model/edits";
import { key, type Point, realSites } from "../model/scenario";
import { linksIn, type Selection, selectionOf, union } from "../model/selection";

/** In pixels. */
const nudgeLength = 10;

/** How far off a spot is for a step in a direction. One that lies behind is out of reach. */
function remoteness(from: Point, direction: Point, spot: Spot): number {
  const dx = spot.x - from.x;
  const dy = spot.y - from.y;
  const along = dx * direction.x + dy * direction.y;
  const across = dx * direction.y - dy * direction.x;
  return along > 0 ? along + 2 * Math.abs(across) : Infinity;
}

function nearest(spots: Spot[], distanceOf: (spot: Spot) => number): Spot | undefined {
  let best: Spot | undefined;
  let least = Infinity;
  for (const spot of spots) {
    const distance = distanceOf(spot);
    if (distance < least) {
      best = spot;
      least = distance;
    }
  }
  return best;
}

/** Moves through the network without a pointer. */
export class Navigation {
  /** The site whose links nextLink goes round. */
  private pivot?: string;

  constructor(
    private readonly editor: Editor,
    private readonly stage: Stage,
  ) {}

  /** Selects, and brings into view. */
  readonly goTo = (selection: Selection): void => {
    this.editor.select(selection);
    const spot = this.anchor();
    if (spot) this.stage.reveal(spot);
  };

  readonly bringIntoView = (highlights: Highlight[]): void => {
    const box = boxOfHighlights(this.editor.scenario, highlights);
    if (box) this.stage.bringIntoView(this.editor.scenario, box);
  };

  /** Goes to the nearest site in a direction, or from no site to the one nearest the middle. */
  step(direction: Point, extend: boolean): void {
    const { editor, stage } = this;
    const from = this.anchor();
    const middle = toCanvas(stage.view, stage.centre());
    const sites = new Set(realSites(editor.scenario));
    const spots = sceneOf(editor.scenario).spots.filter(({ site }) => sites.has(site));
    const best = nearest(spots, (spot) =>
      from ? remoteness(from, direction, spot) : Math.hypot(spot.x - middle.x, spot.y - middle.y),
    );
    if (!best) return;
    const next = selectionOf([best.site.id]);
    this.goTo(extend ? union(editor.selection, next) : next);
  }

  nudge({ x, y }: Point): void {
    const { editor, stage } = this;
    const by = { x: (nudgeLength * x) / stage.view.k, y: (nudgeLength * y) / stage.view.k };
    editor.edit(moveSites(editor.scenario, editor.selection.sites, by));
  }

  /** Selects each link of a site in turn. */
  nextLink(): void {
    const { scenario, selection } = this.editor;
    const [selected] = linksIn(scenario, selection);
    const isAtPivot = selected?.source === this.pivot || selected?.target === this.pivot;
    if (selection.sites.size > 0 || !isAtPivot) this.pivot = this.anchor()?.site.id;
    const links = scenario.links.filter((link) => link.source === this.pivot || link.target === this.pivot);
    const position = selected ? links.indexOf(selected) : -1;
    const next = links[(position + 1) % links.length];
    if (next) this.editor.select(selectionOf([], [next[key]]));
  }

  /** Where the keyboard is: the site picked last, or an end of the selected link. */
  private anchor(): Spot | undefined {
    const { scenario, selection } = this.editor;
    const id = [...selection.sites].at(-1) ?? linksIn(scenario, selection)[0]?.source;
    return sceneOf(scenario).spots.find((spot) => spot.site.id === id);
  }
}
