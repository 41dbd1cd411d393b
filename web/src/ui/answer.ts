import { html, nothing, render, type TemplateResult } from "lit-html";
import { Query } from "../analysis/query";
import type { App } from "../app";
import { priceByLength } from "../commands/draw";
import { goTo } from "../commands/navigate";
import { add, setLevels } from "../model/edits";
import { keyed, keysAt } from "../model/scenario";
import { selectionOf } from "../model/selection";
import { Refusal } from "../worker/client";
import type { Solved } from "../worker/live";
import type { Fix } from "../worker/protocol";
import { count, messageOf, money, sentence, signed } from "./format";

/** The top of the panel: the cost and its proof, or why there is none and what to do about it. */
export class AnswerView {
  private readonly fixes: Query<Fix[]>;

  constructor(private readonly app: App) {
    this.fixes = new Query(app);
  }

  /** Fills the live region. Its attributes always describe the scenario on screen. */
  render(region: HTMLElement): void {
    const { live, panel, session } = this.app;
    const answer = panel.isTrying ? undefined : live.settled;
    const status = panel.isTrying
      ? "hidden"
      : live.error
        ? "error"
        : session.isOpen && answer
          ? answer.status
          : "solving";
    region.dataset.status = status;
    region.ariaBusy = String(status === "solving");
    if (answer && answer.status !== "infeasible") region.dataset.cost = String(answer.cost);
    else delete region.dataset.cost;
    render(html`<p class="title">${this.app.editor.scenario.name}</p>${this.headline()}`, region);
  }

  details(): TemplateResult | typeof nothing {
    const { live, panel, isEmbedded } = this.app;
    const { current, error, search } = live;
    const elsewhere = isEmbedded
      ? html`<a href=${location.href.replace("/embed/", "/s/")} target="_blank">Open in Twinpath</a>`
      : nothing;
    if (panel.isTrying) return nothing;
    return html`<div class="details">
      ${error ? this.remedy(error) : nothing}
      ${current?.status === "infeasible" && !isEmbedded ? this.waysOut() : nothing}
      ${current && search === "running" ? html`<button @click=${() => live.setPaused(true)}>Stop</button>` : nothing}
      ${search === "paused" ? html`<button class="primary" @click=${() => live.setPaused(false)}>Keep searching</button>` : nothing}
      ${current?.notices.map((notice) => html`<p class="notice">${notice}</p>`)}${elsewhere}
    </div>`;
  }

  private headline(): TemplateResult {
    const { live, editor, panel } = this.app;
    const { current, last, error } = live;
    if (panel.isTrying)
      return html`<p class="cost">Try it yourself</p><p class="note">The answer is hidden.</p>`;
    if (error) return html`<p class="cost bad">No answer yet</p><p>${messageOf(error)}</p>`;
    if (current?.reason)
      return html`<p class="cost bad">No design is possible</p><p>${current.reason.message}</p>`;
    if (current) return this.costOf(current);
    return html`<p class="cost stale" aria-hidden="true">${last ? money(editor.scenario, last.cost) : "…"}</p><p class="proof note">Solving…</p>`;
  }

  private costOf({ cost, bound, status, proof, design }: Solved): TemplateResult {
    const { editor, live } = this.app;
    const change = Number(live.difference?.cost.toFixed(6) ?? 0);
    const isProved = status === "optimal";
    return html`<p class="cost">${money(editor.scenario, cost)}
        ${change ? html`<span class="change ${change < 0 ? "good" : "bad"}">${signed(editor.scenario, change)}</span>` : nothing}</p>
      <p class="proof"><strong class=${isProved ? "good" : "warm"}>${isProved ? "✓ " : ""}${sentence(proof).slice(0, -1)}</strong>
        <span class="note">· ${count(design.length, "link")}</span></p>
      ${isProved ? nothing : html`<p class="note">No design costs less than ${money(editor.scenario, bound)}.</p>`}`;
  }

  private remedy(error: Error): TemplateResult {
    const { app } = this;
    const keys = error instanceof Refusal ? keysAt(app.editor.scenario, error.linksWithoutCost ?? []) : [];
    if (!(error instanceof Refusal))
      return html`<button @click=${() => app.attempt(() => app.live.solve())}>Try again</button>`;
    if (keys.length === 0 || !app.canDraw()) return html``;
    const type = (): void => {
      goTo(app, selectionOf([], keys.slice(0, 1)));
      app.inline.open();
    };
    return html`<button @click=${type}>Type a cost</button> <button @click=${() => priceByLength(app, new Set(keys))}>Price by length</button>`;
  }

  private waysOut(): TemplateResult {
    const { editor, helper } = this.app;
    const { scenario } = editor;
    const fixes = this.fixes.ask([scenario], (signal) =>
      helper.call("fixes", { scenario, params: {}, signal }),
    );
    const apply = ({ link, levels = [] }: Fix): void =>
      editor.edit(
        add(
          setLevels(scenario, new Map(levels.map((l) => [l.site, l.require]))),
          [],
          link ? [keyed(link)] : [],
        ),
      );
    return html`<ul class="fixes" aria-label="Ways out">${fixes?.map(
      (fix) => html`<li><button @click=${() => apply(fix)}>${fix.message}
        ${fix.feasible ? nothing : html`<span class="note">Other bottlenecks remain.</span>`}</button></li>`,
    )}</ul>`;
  }
}
