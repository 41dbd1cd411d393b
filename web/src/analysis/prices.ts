import { html, nothing, type TemplateResult } from "lit-html";
import type { Editor } from "../model/editor";
import { addHubs } from "../model/hubs";
import { indicesOf, linkName, realSites, siteName } from "../model/scenario";
import { linksIn, type Selection } from "../model/selection";
import { number } from "../ui/format";
import type { Client } from "../worker/client";
import type { LiveAnswer, Solved } from "../worker/live";
import { Pool } from "../worker/pool";
import type { Figure, LinkPrice, Priced, PricesProgress, SitePrice, Tiers } from "../worker/protocol";
import { figuresOf } from "./figures";
import { PriceList } from "./price-list";
import { gainText, levelText, priceText, raises, sideEffect, withVerb } from "./price-text";
import { designOf, noDesign, Query } from "./query";
import type { Tab } from "./tab";

/** Fewer sites would not repay the start of another worker. */
const sitesPerSweeper = 30;
/** A figure with more characters would break within its box. */
const widestTier = 9;
const redrawInterval = 300;

const protectedAlone = "One protected site alone needs no second route.";

function baseOf(answer: Solved): Priced {
  return { design: answer.design, best: figuresOf(answer) };
}

/** Prices hold for as long as the design and what is proved of it do. */
function proofOf({ design, bound, goalBound }: Solved): unknown[] {
  return [design, bound, goalBound];
}

export class PricesTab implements Tab {
  readonly name = "Prices";
  /** The sweep over all sites has workers to itself, so that a selected site or link need not wait for it. */
  private readonly sweepers = new Pool("solver");
  private isPaused = false;
  private redraw?: number;
  private readonly sweep: Query<unknown>;
  private readonly selectedSite: Query<SitePrice[]>;
  private readonly selectedLink: Query<LinkPrice>;
  private readonly list: PriceList;
  private found: { tiers?: Tiers; caveat?: string; count: number; prices: SitePrice[] } = {
    count: 0,
    prices: [],
  };

  constructor(
    private readonly editor: Editor,
    private readonly live: LiveAnswer,
    private readonly solver: Client,
    goTo: (selection: Selection) => void,
    private readonly repaint: () => void,
  ) {
    this.sweep = new Query(repaint);
    this.selectedSite = new Query(repaint);
    this.selectedLink = new Query(repaint);
    this.list = new PriceList(editor, goTo, repaint);
  }

  view(): TemplateResult {
    if (!designOf(this.live) || this.editor.scenario.nodes.length === 0) {
      this.leave();
      return noDesign(this.live);
    }
    const answer = this.live.settled;
    if (!answer) return this.afterSearch();
    this.sweep.ask(proofOf(answer), (signal) => {
      this.found = { count: 0, prices: [] };
      this.isPaused = false;
      return this.sweepAll(baseOf(answer), signal);
    });
    const { tiers, caveat } = this.found;
    const text = html`${caveat ? html`<p class="note">${caveat}</p>` : nothing}${tiers ? this.tiers(tiers) : this.sweep.waiting()}
      ${this.linkPrice(answer)}${this.sitePrice(answer)}${this.allSites(answer)}`;
    return this.list.below(text, this.found.prices);
  }

  leave(): void {
    for (const query of [this.sweep, this.selectedSite, this.selectedLink]) query.cancel();
  }

  private sweepAll(base: Priced, signal: AbortSignal): Promise<unknown> {
    const { scenario } = this.editor;
    const priced = realSites(scenario);
    const shares = Math.min(Math.ceil(priced.length / sitesPerSweeper) || 1, this.sweepers.size);
    const known = new Set<string>();
    const onProgress = (progress: PricesProgress): void => {
      if ("price" in progress) {
        const key = `${progress.price.to} ${progress.price.site}`;
        if (known.has(key)) return; // a worker that takes the place of a dead one begins anew
        known.add(key);
      }
      this.advance(progress);
    };
    const sweepShare = (share: number): Promise<unknown> => {
      const sites = priced.filter((_, i) => i % shares === share).map((site) => site.id);
      const params = { base, sites, tiers: share === shares - 1 };
      return this.sweepers.lend(signal, (sweeper) =>
        sweeper.call("prices", { scenario, signal, params, onProgress }),
      );
    };
    return Promise.all(Array.from({ length: shares }, (_, share) => sweepShare(share)));
  }

  /** Each better design would start all the prices anew. */
  private afterSearch(): TemplateResult {
    this.leave();
    return html`<p class="note">Prices are worked out from one design, once the search has stopped.</p>
      <button @click=${() => this.live.setPaused(true)}>Stop, and price this design</button>`;
  }

  private advance(progress: PricesProgress): void {
    if ("price" in progress) this.found.prices.push(progress.price);
    else Object.assign(this.found, progress);
    if (!("price" in progress) || this.found.prices.length === 1) this.repaint();
    this.redraw ??= setTimeout(() => {
      this.redraw = undefined;
      this.repaint();
    }, redrawInterval);
  }

  private fact(name: string, price: Figure, remark = ""): TemplateResult {
    const note = price.impossible?.message ?? remark;
    return html`<div><dt>${name}</dt><dd>${priceText(this.editor.scenario, price)}</dd>
      ${note ? html`<dd class="note">${note}</dd>` : nothing}</div>`;
  }

  private tiers(tiers: Tiers): TemplateResult {
    const isLong = ({ amount, gain }: Figure): boolean =>
      !!gain || number(amount?.high ?? 0).length > widestTier;
    const tier = (name: string, figure: Figure): TemplateResult =>
      this.fact(name, figure, figure.gain && gainText(this.editor.scenario, figure.gain));
    return html`<dl class=${Object.values(tiers).some(isLong) ? "facts" : "tiers"}>${tier("Connect only", tiers.connectOnly)}
      ${tier("Survive link cuts", tiers.linkCuts)}${tier("Survive site failures", tiers.siteFailures)}</dl>`;
  }

  private edit(name: string, expected: "adds" | "saves", price?: Figure): unknown {
    if (!price) return nothing;
    const [verb, figure] = withVerb(price, expected);
    const remark = "alone" in price && price.alone ? protectedAlone : sideEffect(this.editor.scenario, price);
    return this.fact(`${name} ${verb}`, figure, remark);
  }

  private linkPrice(answer: Solved): TemplateResult | typeof nothing {
    const { scenario, selection } = this.editor;
    const [selected] = linksIn(scenario, selection);
    if (!selected) return nothing;
    const [link = 0] = indicesOf(scenario, selection.links);
    const price = this.selectedLink.ask([...proofOf(answer), link], (signal) =>
      this.solver.call("linkPrice", { scenario, signal, params: { base: baseOf(answer), link } }),
    );
    const name = price?.name ?? (selected.kind ? "Link" : `Link ${linkName(scenario, selected)}`);
    if (!price) return html`<h2>${name}</h2>${this.selectedLink.waiting()}`;
    return html`<h2>${name}</h2><p>${price.message}</p>
      <dl class="facts">${this.edit("Forcing it in", "adds", price.in)}${this.edit("Forcing it out", "adds", price.out)}</dl>`;
  }

  private sitePrice(answer: Solved): TemplateResult | typeof nothing {
    const { scenario, selection } = this.editor;
    const [site] = selection.sites;
    if (site === undefined) return nothing;
    const prices = this.selectedSite.ask([...proofOf(answer), site], async (signal) => {
      const own: SitePrice[] = [];
      const onProgress = (progress: PricesProgress): void => {
        if ("price" in progress) own.push(progress.price);
      };
      const params = { base: baseOf(answer), sites: [site] };
      await this.solver.call("prices", { scenario, signal, params, onProgress });
      return own;
    });
    const fact = (price: SitePrice): unknown =>
      this.edit(`Making it ${levelText(price)}`, raises(price) ? "adds" : "saves", price);
    return html`<h2>${realSites(scenario).some(({ id }) => id === site) ? `Site ${siteName(scenario, site)}` : "This junction"}</h2>
      ${prices ? html`<dl class="facts">${prices.map(fact)}</dl>` : this.selectedSite.waiting()}
      ${prices?.length === 0 ? html`<p class="note">A hub has no price of its own.</p>` : nothing}`;
  }

  private allSites({ hub, goalBound }: Solved): TemplateResult {
    const { prices, count: total } = this.found;
    const pause = (): void => {
      this.isPaused = !this.isPaused;
      this.sweepers.setPaused(this.isPaused);
      this.repaint();
    };
    const isOpen = ({ amount, gain: range = amount, impossible }: Figure): boolean =>
      range ? range.low < range.high : !impossible;
    return html`<h2>The price of each site</h2>
      <p class="note">Each is what changing that one level does, so they do not add up.</p>
      ${this.list.controls(goalBound !== undefined)}
      <p class="note progress" data-done=${this.sweep.value !== undefined}>${prices.length} of ${total} prices
        ${this.sweep.value ? nothing : html`<button @click=${pause}>${this.isPaused ? "Go on" : "Stop"}</button>`}</p>
      ${prices.some(isOpen) ? html`<p class="note">A range is all that has been proved.</p>` : nothing}
      ${prices.some(({ alone }) => alone) ? this.offerHub(hub) : nothing}`;
  }

  /** With neither a hub nor a protected site, the list would be all zeros. */
  private offerHub(hub: string): TemplateResult {
    const { editor } = this;
    return html`<p class="notice">${protectedAlone} With a hub, these prices are for two routes to it.
      <button @click=${() => editor.edit(addHubs(editor.scenario, [hub]))}>Make ${siteName(editor.scenario, hub)} the hub</button></p>`;
  }
}
