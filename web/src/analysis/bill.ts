import { html, nothing, type TemplateResult } from "lit-html";
import type { Editor } from "../model/editor";
import { distance, money, number } from "../ui/format";
import type { Client } from "../worker/client";
import type { LiveAnswer } from "../worker/live";
import type { Bill, BillItem } from "../worker/protocol";
import { designOf, noDesign, Query } from "./query";

/** The bill of quantities, folded away under the answer. It is computed only while it is open. */
export class BillView {
  private readonly query: Query<Bill>;
  private isOpen = false;

  constructor(
    private readonly editor: Editor,
    private readonly live: LiveAnswer,
    private readonly solver: Client,
    private readonly repaint: () => void,
  ) {
    this.query = new Query(repaint);
  }

  view(): TemplateResult | typeof nothing {
    const { current, last, error } = this.live;
    if (error || !(current ?? last)?.hasBill) return nothing;
    const toggle = ({ target }: { target: HTMLDetailsElement }): void => {
      this.isOpen = target.open;
      this.repaint();
    };
    return html`<details class="bill" .open=${this.isOpen} @toggle=${toggle}>
      <summary>Quantities</summary>${this.isOpen ? this.contents() : nothing}</details>`;
  }

  private contents(): TemplateResult {
    const { scenario } = this.editor;
    const design = designOf(this.live);
    if (!design) {
      this.query.cancel();
      return noDesign(this.live);
    }
    const bill = this.query.ask([design], (signal) =>
      this.solver.call("bill", { scenario, signal, params: { design } }),
    );
    if (!bill) return this.query.waiting();
    const line = (name: string, figure: string, note = ""): TemplateResult =>
      html`<div><dt>${name}</dt><dd>${figure}</dd>${note ? html`<dd class="note">${note}</dd>` : nothing}</div>`;
    const item = (each: BillItem): TemplateResult =>
      each.built
        ? line(each.name, this.measure(each))
        : line(each.name, money(scenario, each.cost), this.measure(each));
    return html`<dl class="facts" tabindex="0" aria-label="Bill of quantities">
      ${bill.items.filter((each) => !each.built).map(item)}
      <div class="total"><dt>Total</dt><dd>${money(scenario, bill.cost)}</dd></div>
      ${bill.items.filter((each) => each.built).map(item)}
      ${bill.sites.map(({ name, count }) => line(name, number(count)))}</dl>`;
  }

  /** "300 at 400 EUR each, 6.2 km at 30,000 EUR per km" */
  private measure({ count, each, km, estimated, perKm }: BillItem): string {
    const at = (price: number | undefined, unit: string): string =>
      price === undefined ? "" : ` at ${money(this.editor.scenario, price)} ${unit}`;
    const pieces = count ? [number(count) + (at(each, "each") || " in all")] : [];
    const length = km === undefined ? [] : [(estimated ? "about " : "") + distance(km) + at(perKm, "per km")];
    return [...pieces, ...length].join(", ");
  }
}
