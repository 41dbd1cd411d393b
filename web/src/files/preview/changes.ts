import { html, nothing, type TemplateResult } from "lit-html";
import { number } from "../../ui/format";
import { firstOf } from "../../ui/lists";
import type { Addition, Difference, UpdateReport } from "../../worker/protocol";

const firstShown = 8;

function difference({ name, column, before, after }: Difference): TemplateResult {
  return html`<b>${name}</b> <span class="note">${column}</span>
    <span class="values">${before || html`<i>empty</i>`} → <b>${after}</b></span>`;
}

function addition({ kind, name, details }: Addition): TemplateResult {
  return html`<b>${name}</b> <span class="note">${kind}</span> <span class="values">${details}</span>`;
}

function list<T>(title: string, items: T[] = [], view: (item: T) => TemplateResult): unknown {
  if (items.length === 0) return nothing;
  const rows = (some: readonly T[]): TemplateResult =>
    html`<ul>${some.map((item) => html`<li>${view(item)}</li>`)}</ul>`;
  return html`<section class="changes" aria-label=${title}>
    <h3>${title} <span class="note">${number(items.length)}</span></h3>
    ${firstOf(items, rows, { first: firstShown })}</section>`;
}

/** What an update skips, changes and adds. */
export function changeList(report?: UpdateReport): unknown {
  if (!report) return nothing;
  return [
    list("Skipped", report.skipped, (row) => html`<span class="bad">${row}</span>`),
    list("Changed", report.changed, difference),
    list("New", report.added, addition),
  ];
}
