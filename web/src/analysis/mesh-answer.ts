// What the solve of the answer on screen did, beside the run that is stepped through.
import { html, nothing, svg, type TemplateResult } from "lit-html";
import { capitalised, count, number, short } from "../ui/format";
import type { LiveAnswer, Sample } from "../worker/live";
import type { Statistics } from "../worker/protocol";
import { hasDesign } from "../worker/solved";

const provers: Record<string, string> = {
  "series-parallel": "the paper’s algorithm",
  "branch-and-cut": "branch-and-cut",
  relaxation: "a solve without ducts and limits",
  steiner: "the reductions and bounds for trees",
  terminals: "a dynamic program over the required sites",
  "dual-bound": "the bound for large meshes",
  "choice-of-sites": "a Lagrangian bound on the goal",
};

function proofOf({ provedBy = [], width }: Statistics): string {
  const name = (engine: string): string | undefined =>
    engine === "treewidth"
      ? `a dynamic program over a tree decomposition of width ${width}`
      : provers[engine];
  const names = provedBy.flatMap((engine) => name(engine) ?? []);
  if (names.length === 0) return "The answer on screen is proved optimal.";
  const list = new Intl.ListFormat("en-GB").format(names);
  return `The answer on screen was proved${names.length > 1 ? ", part by part," : ""} by ${list}.`;
}

/** How far the answer on screen has come, and by which methods. */
export function standingOf({ current, search }: LiveAnswer): string {
  if (search === "running") return "The search for the answer on screen is still running.";
  if (search === "paused") return "The search for the answer on screen is paused, without a proof.";
  if (current?.status === "optimal") return proofOf(current.statistics);
  return current && hasDesign(current)
    ? "The search for the answer on screen was stopped before its proof."
    : "";
}

export function presolveTable({ current, search }: LiveAnswer): TemplateResult | typeof nothing {
  if (!current?.statistics.removed) return nothing;
  const { removed, removedLinks } = current.statistics;
  const all = current.asked.links.length;
  const row = ({ test, links }: (typeof removed)[number]): TemplateResult =>
    html`<tr><th scope="row">${capitalised(test)}</th>
      <td><div class="share" .style=${`width: ${(100 * links) / all}%`}></div></td><td>${number(links)}</td></tr>`;
  return html`<table class="presolve">
      <caption>Its presolve took out ${number(removedLinks)} of ${count(all, "link")}${search === "ended" ? "" : " so far"}</caption>
      ${removed.map(row)}</table>`;
}

/** A search that took a moment has no course to plot. */
export function coursePlot(samples: readonly Sample[]): TemplateResult | typeof nothing {
  const [first, last] = [samples[0], samples.at(-1)];
  if (!first || !last || samples.length < 3) return nothing;
  const low = Math.min(samples.find((sample) => sample.bound > 0)?.bound ?? 0, 0.98 * last.cost);
  const y = (value: number): number => 120 - (110 * Math.max(value - low, 0)) / (first.cost - low || 1);
  const line = (of: "cost" | "bound"): TemplateResult =>
    svg`<path class=${of === "cost" ? "upper" : "lower"} d="M40 ${y(first[of])}${samples.map((s) => `H${40 + (255 * s.seconds) / last.seconds}V${y(s[of])}`).join("")}" />`;
  return html`<h2>Its <span class="accent">cost</span> and <span class="good">bound</span> over time</h2>
    <svg class="plot" viewBox="0 0 300 140" role="img" aria-label="The cost fell from ${first.cost} to ${last.cost}, and the bound rose to ${last.bound}">
      <path class="axes" d="M40 5V120H297" />${line("cost")}${line("bound")}
      <text x="36" y="14">${short(first.cost)}</text><text x="36" y="122">${short(low)}</text>
      <text x="297" y="135">${last.seconds.toFixed(2)} s</text></svg>`;
}
