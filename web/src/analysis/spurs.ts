import { html, nothing, type TemplateResult } from "lit-html";
import type { Editor } from "../model/editor";
import type { Scenario } from "../model/scenario";
import { count, number } from "../ui/format";
import { type Cut, firstOf } from "../ui/lists";
import type { Grouped, ListedSpur, SinglePoint } from "../worker/protocol";
import { valueText } from "./value";

const standings = {
  fault: html`: <b class="bad">a fault</b>`,
  accepted: html`: <b class="warm">an accepted risk</b>`,
} as const;

/** A row that fails its link or site when it is pressed. */
export function pointButton(
  scenario: Scenario,
  title: string,
  point: SinglePoint,
  fail: () => void,
): TemplateResult {
  const standing = point.standing ? standings[point.standing] : nothing;
  const sites = count(point.lost, "site");
  const lost = point.value ? `${valueText(scenario, point.value)} cut off at ${sites}` : `${sites} lost`;
  return html`<button @click=${fail}><span>${title}</span>
    <span class="note">${lost}${point.protected ? `, ${point.protected} protected` : ""}${standing}</span></button>`;
}

/** The single points of failure, with one entry for each spur. */
export class SpurList {
  /** The names of the spurs that are open. */
  private readonly opened = new Set<string>();

  constructor(
    private readonly editor: Editor,
    private readonly fail: (point: SinglePoint) => void,
    private readonly cut: (total: number) => Cut,
    private readonly repaint: () => void,
  ) {}

  view({ spurs, count: total, sites, siteCount, drops, worstDrop }: Grouped): TemplateResult {
    const spurList = (some: readonly ListedSpur[]): TemplateResult =>
      html`<ul class="rows spurs">${some.map((spur) => html`<li>${this.button(spur)}${this.sections(spur)}</li>`)}</ul>`;
    const siteList = (some: readonly SinglePoint[]): TemplateResult => this.rows(some, "At ");
    return html`<h2>${total === 0 ? "No spurs" : count(total, "spur")}</h2>
      ${firstOf(spurs, spurList, this.cut(total))}
      ${siteCount ? html`<h2>Where several branches start</h2>${firstOf(sites, siteList, this.cut(siteCount))}` : nothing}
      ${drops ? html`<p class="note">${count(drops, "site")} would be lost alone if ${drops === 1 ? "its" : "their own"} drop were cut. ${worstDrop}</p>` : nothing}`;
  }

  private rows(points: readonly SinglePoint[], prefix = ""): TemplateResult {
    return html`<ul class="rows">${points.map((point) => html`<li>${this.button(point, prefix + point.name)}</li>`)}</ul>`;
  }

  private button(point: SinglePoint, title = point.name): TemplateResult {
    return pointButton(this.editor.scenario, title, point, () => this.fail(point));
  }

  private sections({ name, sections, count: total }: ListedSpur): TemplateResult | typeof nothing {
    if (total < 2) return nothing;
    const isOpen = this.opened.has(name);
    const toggle = ({ target }: { target: HTMLDetailsElement }): void => {
      if (target.open) this.opened.add(name);
      else this.opened.delete(name);
      this.repaint();
    };
    // The first section is the spur's own row.
    const further = (some: readonly SinglePoint[]): TemplateResult => this.rows(some.slice(1));
    return html`<details .open=${isOpen} @toggle=${toggle}><summary>${number(total - 1)} more section${total > 2 ? "s" : ""} beyond it</summary>
      ${isOpen ? firstOf(sections, further, this.cut(total)) : nothing}</details>`;
  }
}
