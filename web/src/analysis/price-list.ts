import { html, nothing, type TemplateResult } from "lit-html";
import type { Editor } from "../model/editor";
import { siteName } from "../model/scenario";
import { type Selection, selectionOf } from "../model/selection";
import { choices, menu } from "../ui/fields";
import { count } from "../ui/format";
import { heldList } from "../ui/held-list";
import { collator } from "../ui/letters";
import { firstOf } from "../ui/lists";
import type { SitePrice } from "../worker/protocol";
import { levelText, priceText, raises, sideEffect, withVerb } from "./price-text";

const orders = { dearest: "Dearest first", cheapest: "Cheapest first", name: "By name" };
type Order = keyof typeof orders;

/** The most that an edit can take from the goal if it raises, or give to it if it lowers. */
function sizeOf(price: SitePrice): number | undefined {
  if (!price.gain) return price.amount?.high;
  return raises(price) ? -price.gain.low : price.gain.high;
}

/** The prices of all sites, as bars. */
export class PriceList {
  private raising = true;
  private order: Order = "dearest";
  /** The prices that were listed when a row was pressed. Those that come in meanwhile would push it away. */
  private held?: { of: SitePrice[]; length: number };

  constructor(
    private readonly editor: Editor,
    private readonly goTo: (selection: Selection) => void,
    private readonly repaint: () => void,
  ) {}

  /** Where the goal is a gain, the figures are signed changes of that. */
  controls(isGain: boolean): TemplateResult {
    const directions = [
      [true, isGain ? "Raising" : "Raising adds"],
      [false, isGain ? "Lowering" : "Lowering saves"],
    ] as const;
    const turn = (raising: boolean): void => {
      this.raising = raising;
      this.repaint();
    };
    const sort = (order: string): void => {
      this.order = order as Order;
      this.repaint();
    };
    return html`<div class="pair">${choices("Change", directions, this.raising, turn)}
      ${menu("Order", Object.entries(orders), this.order, sort)}</div>`;
  }

  below(text: TemplateResult, prices: SitePrice[]): TemplateResult {
    if (this.held?.of !== prices) this.held = undefined;
    const listed = prices.slice(0, this.held?.length);
    return heldList(text, this.view(listed), (isHeld) => {
      this.held = isHeld ? { of: prices, length: listed.length } : undefined;
      if (!isHeld) this.repaint();
    });
  }

  private view(prices: SitePrice[]): TemplateResult {
    const chosen = prices.filter((price) => raises(price) === this.raising);
    const shown = this.sorted(chosen.filter((price) => !price.singleDrop));
    const singleDrops = chosen.length - shown.length;
    const largest = shown.reduce((most, price) => Math.max(most, sizeOf(price) ?? 0), 0);
    return html`${singleDrops ? html`<p class="notice">${count(singleDrops, "site")} cannot be protected with a single drop. The Edit tab offers second drops.</p>` : nothing}
      ${firstOf(shown, (some) => html`<ul class="rows bars">${some.map((price) => this.bar(price, largest))}</ul>`)}`;
  }

  private sorted(prices: SitePrice[]): SitePrice[] {
    const size = (price: SitePrice): number => sizeOf(price) ?? Number.MAX_VALUE;
    const name = ({ site }: SitePrice): string => siteName(this.editor.scenario, site);
    const compare = {
      dearest: (a: SitePrice, b: SitePrice): number => size(b) - size(a),
      cheapest: (a: SitePrice, b: SitePrice): number => size(a) - size(b),
      name: (a: SitePrice, b: SitePrice): number => collator.compare(name(a), name(b)),
    };
    return prices.sort(compare[this.order]);
  }

  /** Where the goal is a gain, that is the figure and the cost is the remark. */
  private figures(price: SitePrice): [figure: string, remark: string] {
    const { scenario } = this.editor;
    if (!price.gain) return [priceText(scenario, price), sideEffect(scenario, price)];
    const [verb, cost] = withVerb(price, raises(price) ? "adds" : "saves");
    return [sideEffect(scenario, price), cost.amount?.high ? `${verb} ${priceText(scenario, cost)}` : ""];
  }

  private bar(price: SitePrice, largest: number): TemplateResult {
    const [figure, remark] = this.figures(price);
    const share = Math.max(sizeOf(price) ?? 0, 0) / (largest || 1);
    return html`<li><button @click=${() => this.goTo(selectionOf([price.site]))}>
      <span>${siteName(this.editor.scenario, price.site)} <span class="note">to ${levelText(price)}${remark && `, ${remark}`}</span></span>
      <span>${figure}</span>
      ${
        price.impossible
          ? html`<span class="note whole">${price.impossible.message}</span>`
          : html`<svg class="whole" aria-hidden="true"><rect height="5" rx="2" width="${100 * share}%" /></svg>`
      }</button></li>`;
  }
}
