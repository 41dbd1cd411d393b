import { sceneOf } from "../canvas/scene";
import type { Colour, Highlight, Sketch, SketchedLink, SketchedSite, Way } from "../canvas/style";
import { keysAt, type Scenario } from "../model/scenario";
import { short } from "../ui/format";
import type { SearchMark, SearchRun, SearchShare, SearchStep } from "../worker/protocol";
import { GadgetPlaces, type GadgetWay } from "./mesh-gadgets";

const markColours: Record<string, Colour> = {
  mesh: "violet",
  solved: "good",
  bridge: "accent",
  dropped: "muted",
  "cut-site": "warm",
  piece: "warm",
  side: "good",
  site: "good",
  choice: "warm",
  with: "good",
  without: "bad",
  failed: "bad",
};
const sectorColours: Colour[] = ["violet", "good", "warm", "accent"];
const glow = { width: 13, isGlow: true };

export function colourOfMark({ kind }: SearchMark, position = 0): Colour {
  return markColours[kind] ?? (sectorColours[position % sectorColours.length] as Colour);
}

/** What the steps of a search put on the canvas. */
export class MeshDrawing {
  private readonly gadgets: GadgetPlaces;

  constructor(
    private readonly scenario: Scenario,
    run: SearchRun,
  ) {
    this.gadgets = new GadgetPlaces(scenario, run.gadgets ?? []);
  }

  design({ whole = [] }: SearchStep): ReadonlySet<number> {
    return new Set(this.keysOf(whole));
  }

  highlights(step: SearchStep): Highlight[] {
    const lit = (step.marks ?? []).flatMap((mark, position): Highlight[] =>
      mark.kind === "side" ? [] : this.lit(mark, colourOfMark(mark, position)),
    );
    const crossing = step.crossing?.flatMap(({ links = [] }) => links) ?? [];
    return [...lit, { colour: "warm", links: this.keysOf(crossing), sketch: this.sketch(step) }];
  }

  /** What a step is about, for the view to go to. */
  subject({ marks = [], crossing = [], shares = [], whole = [], kind }: SearchStep): Highlight[] {
    const pointedOut = [...(kind === "branch" ? marks.slice(-1) : marks), ...crossing];
    const all: Pick<SearchMark, "sites" | "links">[] =
      kind === "relaxation" && shares.length > 0 ? shares : pointedOut;
    const links = all.length > 0 ? all.flatMap((each) => each.links ?? []) : whole;
    const ofGadgets = this.ofGadgets(links).flatMap(({ piece }) => piece);
    const sites = this.idsOf(all.flatMap((each) => each.sites ?? []));
    return [{ colour: "ink", links: this.keysOf([...links, ...ofGadgets]), sites }];
  }

  private lit({ kind, links = [], sites = [] }: SearchMark, colour: Colour): Highlight[] {
    const highlight = { colour, links: this.keysOf(links), sites: this.idsOf(sites) };
    return kind === "failed" || kind === "without"
      ? [highlight, { ...highlight, failed: true }]
      : [highlight];
  }

  private sketch(step: SearchStep): Sketch {
    const { whole = [], shares = [], crossing = [], marks = [] } = step;
    const shown = step.gadget === undefined ? [] : (this.gadgets.linksOf[step.gadget] ?? []);
    const marked = [...marks, ...crossing].flatMap(({ links = [] }) => links);
    const touched = this.ofGadgets([...whole, ...shares.flatMap(({ links = [] }) => links), ...marked]);
    const waysOf = (links: number[] = []): Way[] => this.ofGadgets(links).map(({ points }) => points);
    const crosses = new Set(crossing.map(({ links }) => links?.[0]));
    const side = marks.find(({ kind }) => kind === "side");

    const links: SketchedLink[] = [
      ...marks.map((mark, i) => ({
        ...glow,
        colour: colourOfMark(mark, i),
        ways: mark === side ? [] : waysOf(mark.links),
      })),
      { ...glow, colour: "warm", ways: waysOf(crossing.flatMap((share) => share.links ?? [])) },
      { colour: "violet", width: 1.5, ways: touched.map(({ points }) => points) },
      { colour: "violet", width: 5.5, ways: waysOf(whole) },
      ...shown.map(
        ({ points, cost }): SketchedLink => ({
          colour: "violet",
          width: 3,
          ways: [points],
          label: short(cost),
        }),
      ),
      ...shares.map((share) => this.inPart(share, !crosses.has(share.links?.[0]))),
      // The most that a link carries is written first.
      ...crossing
        .toReversed()
        .map(
          ({ links, label }): SketchedLink => ({ colour: "warm", width: 0, ways: this.waysOf(links), label }),
        ),
    ];
    const sites = new Set<SketchedSite>([...shown, ...touched].flatMap((way) => way.sites));
    return {
      links,
      sites: [...sites],
      shade: side && { colour: colourOfMark(side), ways: this.waysAround(side) },
    };
  }

  private inPart({ links = [], value, label }: SearchShare, isLabelled: boolean): SketchedLink {
    return {
      colour: this.ofGadgets(links).length > 0 ? "violet" : "accent",
      width: 1.5 + 4 * value,
      dash: [8, 5],
      ways: this.waysOf(links),
      label: isLabelled ? label : undefined,
    };
  }

  private waysAround({ sites = [], links }: SearchMark): Way[] {
    const { spots } = sceneOf(this.scenario);
    const points = sites.flatMap((site) => spots[site] ?? this.gadgets.sites[site - spots.length] ?? []);
    return [...points.map((point) => [point, point]), ...this.waysOf(links)];
  }

  private waysOf(links: number[] = []): Way[] {
    const { lines } = sceneOf(this.scenario);
    return [
      ...links.flatMap((link) => lines[link] ?? []),
      ...this.ofGadgets(links).map(({ points }) => points),
    ];
  }

  private ofGadgets(links: number[]): GadgetWay[] {
    return links.flatMap((link) => this.gadgets.links[link - this.scenario.links.length] ?? []);
  }

  private keysOf(links: number[]): number[] {
    const own = links.filter((link) => link < this.scenario.links.length);
    return keysAt(this.scenario, own);
  }

  private idsOf(sites: number[]): string[] {
    return sites.flatMap((site) => this.scenario.nodes[site]?.id ?? []);
  }
}
