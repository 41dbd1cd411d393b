import { distance } from "../canvas/distance";
import { boxOfHighlights } from "../canvas/fit";
import { type Spot, sceneOf, toCanvas } from "../canvas/scene";
import type { Stage } from "../canvas/stage";
import type { Highlight } from "../canvas/style";
import type { Editor } from "../model/editor";
import { moveSites } from "../model/edits";
import { key, type Point } from "../model/scenario";
import { linksIn, type Selection, selectionOf } from "../model/selection";
import { nearest, nextPlace } from "./compass";

/** In pixels. */
const nudgeLength = 10;

/** Moves through the network without a pointer. */
export class Navigation {
  /** The site whose links nextLink goes round. */
  private pivot?: string;
  /** Sites that stay selected while the arrows go on, until something else changes the selection. */
  private kept?: { sites: string[]; within: Selection };

  constructor(
    private readonly editor: Editor,
    private readonly stage: Stage,
  ) {}

  /** Selects, and brings into view. */
  readonly goTo = (selection: Selection): void => {
    this.editor.select(selection);
    this.revealAnchor();
  };

  readonly bringIntoView = (highlights: Highlight[], smallest?: number): void => {
    const box = boxOfHighlights(this.editor.scenario, highlights);
    if (box) this.stage.bringIntoView(this.editor.scenario, box, smallest);
  };

  /** Goes to the nearest site in a direction, or from no site to the one nearest the middle. */
  step(direction: Point, extend: boolean): void {
    const { editor, stage } = this;
    const from = this.anchor();
    const middle = toCanvas(stage.view, stage.centre());
    const { sites } = sceneOf(editor.scenario);
    const next = from ? nextPlace(sites, from, direction) : nearest(sites, (spot) => distance(spot, middle));
    if (!next) return;
    const { id } = next.site;
    const kept = this.keptSites();
    const staying = extend ? editor.selection : selectionOf(kept);
    // The site that was picked last is where the keyboard is, even if it was selected before.
    this.goTo(selectionOf([...[...staying.sites].filter((other) => other !== id), id], staying.links));
    this.keep(kept);
  }

  /** Keeps the selected sites while the arrows go on. If the last is kept already it lets that go, and gives false. */
  keepSelected(): boolean {
    const selected = [...this.editor.selection.sites];
    const wasKept = this.keptSites().includes(selected.at(-1) ?? "");
    this.keep(wasKept ? selected.slice(0, -1) : selected);
    return !wasKept;
  }

  nudge({ x, y }: Point): void {
    const { editor, stage } = this;
    if (editor.selection.sites.size === 0) return;
    const by = { x: (nudgeLength * x) / stage.view.k, y: (nudgeLength * y) / stage.view.k };
    editor.editInRun("nudge", moveSites(editor.scenario, editor.selection.sites, by));
    this.revealAnchor();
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

  private keep(sites: string[]): void {
    this.kept = { sites, within: this.editor.selection };
  }

  private keptSites(): string[] {
    return this.kept?.within === this.editor.selection ? this.kept.sites : [];
  }

  private revealAnchor(): void {
    const spot = this.anchor();
    if (spot) this.stage.reveal(spot);
  }

  /** Where the keyboard is: the site picked last, or an end of the selected link. */
  private anchor(): Spot | undefined {
    const { scenario, selection } = this.editor;
    const id = [...selection.sites].at(-1) ?? linksIn(scenario, selection)[0]?.source;
    return sceneOf(scenario).spots.find((spot) => spot.site.id === id);
  }
}
