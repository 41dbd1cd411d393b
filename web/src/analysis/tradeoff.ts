import { html, nothing, type TemplateResult } from "lit-html";
import type { Highlight } from "../canvas/style";
import type { Editor } from "../model/editor";
import { addHubs, hubsOf, setLimit } from "../model/hubs";
import { rulesOf } from "../model/rules";
import { type Scenario, siteName } from "../model/scenario";
import { choices } from "../ui/fields";
import { type Place, plot } from "../ui/plot";
import type { Toasts } from "../ui/toasts";
import { mouseOrTouch } from "../ui/touch";
import type { LiveAnswer } from "../worker/live";
import type { BackupCurve } from "../worker/protocol";
import { hasDesign, type Solved, solvedOf } from "../worker/solved";
import { PlotPreview } from "./plot-preview";
import { PlotSearch } from "./plot-search";
import type { Tab } from "./tab";
import { type BackupLimit, type Offer, offersOf, tradeoffFigures, tradeoffSubject } from "./tradeoff-offers";

const units = [
  ["backupKm", "in km"],
  ["backupHops", "in hops"],
] as const;

const title = "What shorter backups cost";

export function tradeoffButton(scenario: Scenario, open: () => void): TemplateResult {
  if (rulesOf(scenario).goal)
    return html`<p class="to-plot note">Shorter backups are plotted only for the cheapest network, as a goal would choose other sites for each limit.</p>`;
  return html`<button class="to-plot" @click=${open}>${title}</button>`;
}

/** The plot of cost against the backup limit. It opens in a tab's place, from the worst backup or from a limit. */
export class TradeoffPage implements Tab {
  readonly name = title;
  private readonly search: PlotSearch<BackupCurve>;
  private readonly pointing: PlotPreview;
  private kind?: BackupLimit;

  constructor(
    private readonly editor: Editor,
    private readonly live: LiveAnswer,
    private readonly toasts: Toasts,
    repaint: () => void,
  ) {
    this.search = new PlotSearch(
      editor,
      tradeoffSubject(editor, live, () => this.kind),
      repaint,
    );
    this.pointing = new PlotPreview(editor, live, repaint);
    editor.onChange((cause) => {
      if (cause === "open") this.kind = undefined;
    });
  }

  /** Without a kind, it takes the one that suits the scenario. */
  vary(kind?: BackupLimit): void {
    this.kind = kind ?? this.kind;
    this.pointing.point();
  }

  view(): TemplateResult {
    if (this.live.current || this.live.error) this.kind ??= this.likelyKind();
    if (this.kind) this.search.follow();
    const curve = this.search.found;
    const hub = this.assumedHub;
    return html`<div class="plot-page">
      ${curve?.impossible ? html`<p class="notice">No design is possible, whatever this limit is. ${curve.impossible.message}</p>` : nothing}
      ${curve?.points.length ? this.plotted() : nothing}${this.search.state()}
      ${choices("Limit backups", units, this.kind, (kind) => this.vary(kind))}
      ${hub === undefined ? nothing : html`<p class="note">A backup leads to a hub, and this scenario names none. The plot takes ${siteName(this.editor.scenario, hub)}, which then never fails.</p>`}</div>`;
  }

  preview(): Solved | undefined {
    const offer = this.pointing.among(this.offers());
    return offer && !this.isOvertaken(offer) ? this.pointing.solved(offer.point.answer) : undefined;
  }

  highlights(): Highlight[] {
    return this.pointing.changes(this.preview());
  }

  leave(): void {
    this.pointing.point();
    this.search.hold();
  }

  private get assumedHub(): string | undefined {
    return hubsOf(this.editor.scenario).size > 0 ? undefined : this.search.found?.points[0]?.answer.hub;
  }

  /** Its limit is the scenario's, and the answer is cheaper by now. */
  private isOvertaken({ limit, y }: Offer): boolean {
    const { kind, editor, live } = this;
    const isSet = kind && rulesOf(editor.scenario).limits?.[kind] === limit;
    const isCheaper = live.current && hasDesign(live.current) && live.current.cost < y;
    return !!(isSet && isCheaper) && this.assumedHub === undefined;
  }

  private likelyKind(): BackupLimit {
    const { backupKm, backupHops } = rulesOf(this.editor.scenario).limits ?? {};
    const worst = this.live.current?.worstBackup;
    const limitsHopsAlone = backupKm === undefined && backupHops !== undefined;
    return limitsHopsAlone || (worst && worst.km === undefined) ? "backupHops" : "backupKm";
  }

  private offers(): Offer[] {
    return offersOf(this.editor.scenario, this.search.found?.points ?? [], this.kind);
  }

  /** Where the design on screen stands. */
  private now(): Place | undefined {
    const answer = this.live.current ?? this.live.last;
    const worst = answer?.worstBackup;
    const x = this.kind === "backupKm" ? worst?.km : (worst?.mostHops ?? worst)?.hops;
    return answer && x !== undefined ? { x, y: answer.cost } : undefined;
  }

  private plotted(): TemplateResult {
    const { scenario } = this.editor;
    const { currency } = scenario;
    const offers = this.offers();
    const pointed = this.pointing.among(offers);
    const isWhole = this.kind === "backupHops";
    return plot<Offer>({
      id: "tradeoff",
      name: "Designs, from the shortest backups to the cheapest",
      axes: {
        x: `Worst backup, ${isWhole ? "hops" : "km"}`,
        y: currency ? `Cost, ${currency}` : "Cost",
        isWhole,
      },
      steps: offers,
      now: this.now(),
      pointed,
      figures: (offer) => tradeoffFigures(scenario, offer, offers),
      advice:
        offers.length === 1 && this.search.hasEnded
          ? html`<p>The cheapest design already has the shortest backups that the links allow.</p>`
          : html`<p>${mouseOrTouch("Point at a design to see it, and click to adopt it.", "Drag along the plot to see each design, and tap one to adopt it.")}</p>`,
      doubt: "A hollow point is not proved: its line reaches down to the least that it could cost.",
      point: this.pointing.point,
      pick: (offer) => this.adopt(offer),
    });
  }

  private adopt(offer: Offer): void {
    const { editor, live, kind } = this;
    if (!kind) return;
    const hub = this.assumedHub;
    // The search for the answer may have had longer than that for the point.
    const now = hub === undefined && live.current ? this.now() : undefined;
    const isBeaten = now && now.x <= (offer.limit ?? Infinity) && now.y < offer.y;
    const next = setLimit(addHubs(editor.scenario, hub === undefined ? [] : [hub]), kind, offer.limit);
    const best = (isBeaten && live.current) || solvedOf(next, offer.point.answer);
    const provedSoFar = next === editor.scenario ? (live.current?.bound ?? 0) : 0;
    live.adopt(next, { ...best, bound: Math.max(offer.bound, provedSoFar) });
    this.pointing.point(offer);
    if (hub !== undefined) this.toasts.say(`${siteName(next, hub)} is now the hub: a backup leads to one.`);
  }
}
