import { html, nothing, type TemplateResult } from "lit-html";
import { number } from "../../ui/format";
import type { Addition, Difference, UpdateReport } from "../../worker/protocol";

const firstShown = 8;
const moreShown = 200;

function difference({ name, column, before, after }: Difference): TemplateResult {
  return html`<b>${name}</b> <span class="note">${column}</span>
    <span class="values">${before || html`<i>empty</i>`} → <b>${after}</b></span>`;
}

function addition({ kind, name, details }: Addition): TemplateResult {
  return html`<b>${name}</b> <span class="note">${kind}</span> <span class="values">${details}</span>`;
}

/** What an update skips, changes and adds. */
export class ChangeList {
  /** How many items each list shows, by its title. */
  private readonly lengths = new Map<string, number>();

  constructor(private readonly repaint: () => void) {}

  view(report?: UpdateReport): unknown {
    if (!report) return nothing;
    return [
      this.list("Skipped", report.skipped, (row) => html`<span class="bad">${row}</span>`),
      this.list("Changed", report.changed, difference),
      this.list("New", report.added, addition),
    ];
  }

  private list<T>(title: string, items: T[] = [], view: (item: T) => TemplateResult): unknown {
    if (items.length === 0) return nothing;
    const length = this.lengths.get(title) ?? firstShown;
    const more = Math.min(items.length - length, moreShown);
    const showMore = ({ target }: { target: Element }): void => {
      // The button may go, and the focus must not go with it.
      target.closest("section")?.focus({ preventScroll: true });
      this.lengths.set(title, length + more);
      this.repaint();
    };
    return html`<section class="changes" aria-label=${title} tabindex="-1">
      <h3>${title} <span class="note">${number(items.length)}</span></h3>
      <ul>${items.slice(0, length).map((item) => html`<li>${view(item)}</li>`)}</ul>
      ${more > 0 ? html`<button @click=${showMore}>Show ${number(more)} more</button>` : nothing}</section>`;
  }
}
