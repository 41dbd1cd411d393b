// The points of the curve of backups: how they are found, and as steps of the plot and in words.
import { html, type TemplateResult } from "lit-html";
import type { Editor } from "../model/editor";
import { rulesOf } from "../model/rules";
import { indicesOf, type Scenario } from "../model/scenario";
import { count, distance, money, number, sentence, signed } from "../ui/format";
import type { Step } from "../ui/plot";
import type { LiveAnswer } from "../worker/live";
import type { BackupCurve, BackupPoint } from "../worker/protocol";
import { type Subject, settingsOf } from "./plot-search";

export type BackupLimit = "backupKm" | "backupHops";

/** The curve depends neither on its own limit, nor on whether its hub is named or assumed. */
export function tradeoffSubject(
  editor: Editor,
  live: LiveAnswer,
  kind: () => BackupLimit | undefined,
): Subject<BackupCurve> {
  return {
    about() {
      const { scenario } = editor;
      const { hubs, limits } = rulesOf(scenario);
      const assumed = scenario.hub ?? (live.current ?? live.last)?.hub;
      const settings = settingsOf({
        ...scenario,
        hubs: hubs?.length ? hubs : [assumed],
        limits: undefined,
        ...limits,
        [kind() ?? ""]: undefined,
      });
      return [scenario.nodes, scenario.links, kind(), settings];
    },
    find(client, asking, helped) {
      const start = live.last && indicesOf(asking.scenario, live.last.chosen);
      return client.call("tradeoff", { ...asking, params: { limit: kind(), start, helped } });
    },
  };
}

export interface Offer extends Step {
  /** The cheapest design has none. */
  limit?: number;
  title: string;
  /** Its worst backup, in words. */
  backup: string;
  point: BackupPoint;
}

/** From the shortest backups to the cheapest design. */
export function offersOf(scenario: Scenario, points: BackupPoint[], kind?: BackupLimit): Offer[] {
  const inKm = kind === "backupKm";
  const offer = (point: BackupPoint, i: number): Offer => {
    const { worst, answer } = point;
    const limit = i > 0 ? point.limit : undefined;
    const most = inKm ? `${number(point.limit)} km` : count(point.limit, "hop");
    const title = limit === undefined ? "No limit" : `At most ${most}`;
    const backup = inKm ? (answer.worstBackup?.figures ?? distance(worst)) : count(worst, "hop");
    const name = `${title}: ${money(scenario, answer.cost)}, ${answer.proof}`;
    return { x: worst, y: answer.cost, bound: answer.bound, name, limit, title, backup, point };
  };
  return points.map(offer).reverse();
}

export function tradeoffFigures(scenario: Scenario, offer: Offer, offers: Offer[]): TemplateResult {
  const { cost, bound, status, proof } = offer.point.answer;
  const cheapest = offers.at(-1)?.y ?? 0;
  const extra = Number((cost - cheapest).toFixed(6));
  const share = cheapest > 0 ? ` (${((100 * extra) / cheapest).toFixed(1)}%)` : "";
  return html`<p><b>${offer.title}</b> <b>${money(scenario, cost)}</b></p>
    <p class="note">${extra > 0 ? `${signed(scenario, extra)}${share} over no limit` : "The cheapest design"}</p>
    <p class="note">Worst backup: ${offer.backup}</p>
    <p class="note">${status === "optimal" ? sentence(proof) : `None costs less than ${money(scenario, bound)}.`}</p>`;
}
