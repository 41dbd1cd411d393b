import { html, nothing, type TemplateResult } from "lit-html";
import { tradeoffButton } from "../analysis/tradeoff";
import type { BackupLimit } from "../analysis/tradeoff-offers";
import { limitRoutes } from "../drawing/rules";
import type { Editor } from "../model/editor";
import { hubsOf, setLimit } from "../model/hubs";
import { type Limits, rulesOf } from "../model/rules";
import { siteName } from "../model/scenario";
import { input, removeButton } from "../ui/fields";
import { readAmount } from "../ui/numbers";
import { focusSoon } from "../ui/page";
import type { Toasts } from "../ui/toasts";
import type { LiveAnswer } from "../worker/live";

type Kind = keyof Limits;

const backup = { routes: "Backup routes", meaning: "To a hub, after any one failure" };
const normal = { routes: "Normal routes", meaning: "To a hub, while nothing has failed" };

const wordings = {
  backupKm: { ...backup, unit: "km" },
  backupHops: { ...backup, unit: "hops" },
  km: { ...normal, unit: "km" },
  hops: { ...normal, unit: "hops" },
} as const;

const kinds = Object.keys(wordings) as Kind[];

function readLimit(kind: Kind, text: string): number | undefined {
  const most = readAmount(text);
  if (most === 0) throw new Error("A limit must be above 0. Clear it to have none");
  if (most !== undefined && wordings[kind].unit === "hops" && !Number.isSafeInteger(most))
    throw new Error(`“${text}” is not a whole number of hops`);
  return most;
}

/** The limits on routes, as sentences with a blank. */
export class LimitRules {
  /** One that was added, and has no figure yet. */
  private draft?: Kind;

  constructor(
    private readonly editor: Editor,
    private readonly live: LiveAnswer,
    private readonly toasts: Toasts,
    private readonly showTradeoff: (kind: BackupLimit) => void,
    private readonly repaint: () => void,
  ) {
    editor.onChange((cause) => {
      if (cause === "open") this.draft = undefined;
    });
  }

  rows(): unknown[] {
    return kinds.map((kind) => (this.isShown(kind) ? this.row(kind) : nothing));
  }

  /** Those that can still be added, by the routes that they limit. */
  offers(done: () => void): unknown[] {
    return [backup, normal].map(({ routes, meaning }) => {
      const left = kinds.filter((kind) => wordings[kind].routes === routes && !this.isShown(kind));
      const title = `Limit ${routes.toLowerCase()}`;
      const button = (kind: Kind): TemplateResult => {
        const add = (): void => {
          this.draft = kind;
          done();
          focusSoon(`[data-limit=${kind}] input`);
        };
        return html`<button class="unit" aria-label="${title} in ${wordings[kind].unit}" @click=${add}>in ${wordings[kind].unit}</button>`;
      };
      return left.length > 0
        ? html`<li><div class="offer"><span>${title}</span>${left.map(button)}<span class="note">${meaning}</span></div></li>`
        : nothing;
    });
  }

  private isShown(kind: Kind): boolean {
    return this.draft === kind || rulesOf(this.editor.scenario).limits?.[kind] !== undefined;
  }

  private get assumedHub(): string | undefined {
    return (this.live.current ?? this.live.last)?.hub;
  }

  private set(kind: Kind, most: number | undefined): void {
    const { editor } = this;
    if (most === undefined) editor.edit(setLimit(editor.scenario, kind, undefined));
    else limitRoutes(editor, this.toasts, kind, most, this.assumedHub);
    if (this.draft === kind) this.draft = undefined;
    this.repaint();
  }

  private row(kind: Kind): TemplateResult {
    const { routes, unit, meaning } = wordings[kind];
    const value = rulesOf(this.editor.scenario).limits?.[kind];
    const label = `${routes} of at most, ${unit}`;
    const commit = (text: string): void => this.set(kind, readLimit(kind, text));
    const giveUp = ({ key }: KeyboardEvent): void => {
      if (key === "Escape" && value === undefined) this.set(kind, undefined);
    };
    return html`<li data-limit=${kind} title=${meaning} @keydown=${giveUp}>
      <p>${routes} of at most <span class="with-unit">${input(this.toasts, { label, value, numeric: true, commit })} ${unit}</span></p>
      ${removeButton(`Remove the limit on ${routes.toLowerCase()} in ${unit}`, () => this.set(kind, undefined))}
      ${value === undefined ? html`<p class="note">${this.advice(kind)}</p>` : nothing}
      ${kind === "backupKm" || kind === "backupHops" ? tradeoffButton(this.editor.scenario, () => this.showTradeoff(kind)) : nothing}</li>`;
  }

  private advice(kind: Kind): string {
    const { scenario } = this.editor;
    const hub = hubsOf(scenario).size === 0 && this.assumedHub;
    return [
      wordings[kind].unit === "hops" && "A hop is a site on the route that is required or has a value.",
      hub && `A limit is measured to a hub, so ${siteName(scenario, hub)} will be made one.`,
    ]
      .filter(Boolean)
      .join(" ");
  }
}
