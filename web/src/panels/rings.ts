import { html, nothing, type TemplateResult } from "lit-html";
import type { Overview } from "../analysis/overview";
import type { DrawnRings } from "../canvas/picture";
import { ringStrokes, strokes } from "../canvas/style";
import { colourRings } from "../model/colouring";
import { keysAt, memo, type Scenario, siteName } from "../model/scenario";
import { number } from "../ui/format";
import { firstOf } from "../ui/lists";
import type { Ring } from "../worker/protocol";
import type { Spotlight } from "./spotlight";

/** More than fit on one line. A pressed ring names all its sites. */
const mostSitesNamed = 50;

/** By the rings alone, so that a rising bound repaints nothing. */
const drawnRings = memo((scenario: Scenario) =>
  memo((rings: Ring[]): DrawnRings => {
    const ends = ({ links }: Ring): string[] =>
      links.flatMap((i) => [scenario.links[i]?.source ?? "", scenario.links[i]?.target ?? ""]);
    // Built links keep their own look, so a ring of nothing else would waste a colour.
    const toBuild = rings.filter(({ links }) => links.some((i) => scenario.links[i]?.status !== "built"));
    const colours = colourRings(toBuild.map(ends), ringStrokes.length);
    const coloured = new Map(toBuild.map((ring, i) => [ring, ringStrokes[colours[i] ?? 0]]));
    const each = rings.map((ring) => ({
      links: keysAt(scenario, ring.links),
      stroke: coloured.get(ring) ?? strokes.built,
    }));
    return {
      each,
      strokeOf: new Map(each.flatMap(({ links, stroke }) => links.map((link) => [link, stroke]))),
    };
  }),
);

/** A single ring has nothing to be told from. */
export function ringsToDraw({ scenario, rings = [] }: Overview): DrawnRings | undefined {
  return rings.length > 1 ? drawnRings(scenario)(rings) : undefined;
}

export function ringList({ scenario, rings = [] }: Overview, spotlight: Spotlight): unknown {
  if (rings.length === 0) return nothing;
  const { each } = drawnRings(scenario)(rings);
  const row = ({ name, figures, sites }: Ring, i: number): TemplateResult => {
    const { links, stroke } = each[i] as DrawnRings["each"][number];
    const subject = { id: `ring ${name}`, highlights: () => [{ colour: stroke.colour, links, sites }] };
    const named = spotlight.isKept(subject) ? sites : sites.slice(0, mostSitesNamed);
    const names = named.map((id) => siteName(scenario, id));
    return html`<li>${spotlight.button(
      subject,
      html`<span class="name"><span class="badge ${stroke.colour}"><b>${i + 1}</b></span> ${name}</span> <span class="note">${figures}</span>
        <span class="note brief">${names.join(", ")}</span>`,
    )}</li>`;
  };
  return spotlight.fold("Rings", number(rings.length), () =>
    firstOf(rings, (some) => html`<ul class="rows" aria-label="Rings">${some.map(row)}</ul>`),
  );
}
