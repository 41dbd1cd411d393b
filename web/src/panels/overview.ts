import { html, nothing, type TemplateResult } from "lit-html";
import { backupHighlights } from "../analysis/backup";
import type { LiveOverview } from "../analysis/overview";
import { curveButton } from "../analysis/tradeoff";
import { limitRoutes } from "../drawing/rules";
import type { Editor } from "../model/editor";
import { rulesOf } from "../model/rules";
import { type Scenario, siteName } from "../model/scenario";
import { number } from "../ui/format";
import { focusSoon } from "../ui/page";
import type { Toasts } from "../ui/toasts";
import type { Backup, LimitOffer, WorstBackup } from "../worker/protocol";
import { ringList } from "./rings";
import { riskList } from "./risks";
import type { Spotlight } from "./spotlight";

const worstBackupButton = ".overview .spotlight";

/** What a planner asks of a design next to its cost: the worst backup, the rings and the accepted risks. */
export class OverviewView {
  private isWarningDismissed = false;

  constructor(
    private readonly editor: Editor,
    private readonly overview: LiveOverview,
    private readonly spotlight: Spotlight,
    private readonly toasts: Toasts,
    private readonly showCurve: () => void,
    private readonly repaint: () => void,
  ) {
    editor.onChange((cause) => {
      if (cause === "open") this.isWarningDismissed = false;
    });
  }

  view(): unknown {
    const { latest, isStale } = this.overview;
    if (!latest) return nothing;
    const { worstBackup, scenario } = latest;
    return html`<div class="overview" aria-busy=${isStale}>
      ${worstBackup ? this.backups(scenario, worstBackup) : nothing}
      ${ringList(latest, this.spotlight)}${riskList(latest, this.spotlight)}</div>`;
  }

  private backups(scenario: Scenario, worst: WorstBackup): TemplateResult {
    const { backupKm, backupHops } = rulesOf(scenario).limits ?? {};
    const row = (title: string, backup: Backup, content: TemplateResult): TemplateResult => {
      const subject = { id: title, highlights: () => backupHighlights(scenario, backup) };
      return html`<li>${this.spotlight.button(subject, html`<span>${title}</span> ${content}`)}</li>`;
    };
    // A limit on hops is about another backup than the longest, as often as not.
    const most = backupHops !== undefined && worst.km !== undefined ? (worst.mostHops ?? worst) : undefined;
    // Whoever has set a limit has weighed the matter.
    const isWarned = worst.warning && !this.isWarningDismissed && (backupKm ?? backupHops) === undefined;
    return html`<ul class="rows">
        ${row("Worst backup", worst, html`<b>${worst.figures}</b> <span class="note brief">${worst.cause}</span>`)}
        ${most ? row("Most hops", most, html`<span><b>${number(most.hops)}</b>, to ${siteName(scenario, most.site)}</span>`) : nothing}</ul>
      ${isWarned ? this.warning(worst) : nothing}
      ${!isWarned && this.editor.canDraw ? curveButton(this.showCurve) : nothing}`;
  }

  private warning({ warning, offer }: WorstBackup): TemplateResult {
    const dismiss = (): void => {
      this.isWarningDismissed = true;
      this.repaint();
      focusSoon(worstBackupButton);
    };
    return html`<div class="notice detour"><p>${warning}</p>
      ${this.editor.canDraw ? html`${this.offer(offer)}${curveButton(this.showCurve)}` : nothing}
      <button class="icon small" aria-label="Hide this warning" title="Hide this warning" @click=${dismiss}>✕</button></div>`;
  }

  private offer(offer?: LimitOffer): unknown {
    if (!offer) return nothing;
    const limit = (): void => {
      this.toasts.attempt(() =>
        limitRoutes(this.editor, this.toasts, "backupKm", offer.backupKm, offer.hubs?.[0]),
      );
      focusSoon(worstBackupButton);
    };
    return html`<button @click=${limit}>Limit backups to ${number(offer.backupKm)} km</button>`;
  }
}
