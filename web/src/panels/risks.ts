import { html, nothing, type TemplateResult } from "lit-html";
import type { Overview } from "../analysis/overview";
import { riskMarker } from "../canvas/marker";
import type { DrawnRisks } from "../canvas/picture";
import { linksOfDuct } from "../model/ducts";
import { keysAt, memo, type Scenario } from "../model/scenario";
import { number } from "../ui/format";
import { firstOf } from "../ui/lists";
import type { RiskGroup } from "../worker/protocol";
import type { Spotlight } from "./spotlight";

const drawnRisks = memo((scenario: Scenario) =>
  memo((risks: RiskGroup[]): DrawnRisks => {
    const each = risks.map(({ links, passed, ducts }) => ({
      links: [...keysAt(scenario, links), ...ducts.flatMap((name) => linksOfDuct(scenario, name))],
      sites: passed,
    }));
    return { each, links: new Set(each.flatMap(({ links }) => links)) };
  }),
);

export function risksToDraw({ scenario, acceptedRisks }: Overview): DrawnRisks | undefined {
  return acceptedRisks && drawnRisks(scenario)(acceptedRisks);
}

export function riskList(overview: Overview, spotlight: Spotlight): unknown {
  const { acceptedRisks: risks } = overview;
  const drawn = risksToDraw(overview);
  if (!risks || !drawn) return nothing;
  const row = ({ message, sites }: RiskGroup, i: number): TemplateResult => {
    const highlights = () => [
      { colour: "bad" as const, ...drawn.each[i] },
      { colour: "violet" as const, sites },
    ];
    return html`<li>${spotlight.button({ id: `risk ${message}`, highlights }, html`<span class="name">${riskMarker} ${message}</span>`)}</li>`;
  };
  return spotlight.fold(
    "Accepted risks",
    number(risks.length),
    () => html`<p class="note">No choice of links protects against these.</p>
      ${firstOf(risks, (some) => html`<ul class="rows" aria-label="Accepted risks">${some.map(row)}</ul>`)}`,
  );
}
