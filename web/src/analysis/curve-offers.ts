// The points of the curve of value against cost: how they are found, and as steps of the plot and in words.
import { html, type TemplateResult } from "lit-html";
import type { Editor } from "../model/editor";
import { indicesOf, type Scenario } from "../model/scenario";
import { worth } from "../ui/amounts";
import { count, lowerBound, money, number, sentence } from "../ui/format";
import type { Place, Step } from "../ui/plot";
import type { LiveAnswer } from "../worker/live";
import type { Answer, ValueCurve, ValuePoint } from "../worker/protocol";
import { type Subject, settingsOf } from "./plot-search";
import { valueText } from "./value";

/** The curve is the same whatever the goal. */
export function curveSubject(editor: Editor, live: LiveAnswer): Subject<ValueCurve> {
  return {
    unasked: 60_000,
    about() {
      const { scenario } = editor;
      return [scenario.nodes, scenario.links, settingsOf({ ...scenario, goal: undefined })];
    },
    find(client, asking, helped) {
      const start = live.last && indicesOf(asking.scenario, live.last.chosen);
      return client.call("curve", { ...asking, params: { start, helped } });
    },
  };
}

export interface Offer extends Step, ValuePoint {}

function percentOf({ gain }: Answer, value = 0): number {
  return (100 * value) / (gain?.totalValue || 1);
}

export function placeOf(answer: Answer): Place {
  return { x: answer.cost, y: percentOf(answer, answer.value) };
}

const served = (scenario: Scenario, { value = 0 }: Answer): string => valueText(scenario, value);

const share = ({ gain }: Answer): string => `${number(gain?.percent ?? 0)}%`;

export function offerOf(scenario: Scenario, point: ValuePoint): Offer {
  const { answer, costBound } = point;
  return {
    ...point,
    ...placeOf(answer),
    bound: percentOf(answer, answer.goalBound),
    // The least cost of a value that may be beaten says little.
    xBound: answer.goalBound === answer.value ? costBound : undefined,
    name: `${money(scenario, answer.cost)} for ${served(scenario, answer)}, ${share(answer)}, ${answer.proof}`,
  };
}

function proofOf(scenario: Scenario, { answer, costBound }: Offer): string {
  const { status, proof, value, goalBound = 0 } = answer;
  if (status === "optimal") return sentence(proof);
  if (goalBound === value) return `That much costs at least ${lowerBound(scenario, costBound)}.`;
  return `This budget serves at most ${worth(scenario, goalBound)}.`;
}

export function curveFigures(scenario: Scenario, offer: Offer): TemplateResult {
  const { answer, budget } = offer;
  const { servedSites = 0, valuedSites = 0 } = answer.gain ?? {};
  return html`<p><b>${money(scenario, answer.cost)}</b> <b>${share(answer)} served</b></p>
    <p class="note">${sentence(`${served(scenario, answer)}, at ${number(servedSites)} of ${count(valuedSites, "site")}`)}</p>
    <p class="note">For a budget of ${money(scenario, budget)}.</p>
    <p class="note">${proofOf(scenario, offer)}</p>`;
}
