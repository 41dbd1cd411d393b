import { html, nothing, type TemplateResult } from "lit-html";
import type { Editor } from "../model/editor";
import { changeSettings } from "../model/edits";
import type { Scenario } from "../model/scenario";
import { field } from "../ui/fields";
import { firstOf } from "../ui/lists";
import { readNumber } from "../ui/numbers";
import type { Toasts } from "../ui/toasts";
import type { Client } from "../worker/client";
import type { LiveAnswer } from "../worker/live";
import type { AvailabilityReply, DowntimeList, DowntimeRow } from "../worker/protocol";
import { ListQuery } from "./list-query";
import { designOf, noDesign } from "./query";

type Figure = keyof NonNullable<Scenario["reliability"]>;

function withFigure(scenario: Scenario, name: Figure, text: string): Scenario {
  const figure = readNumber(text);
  if (figure !== undefined && figure <= 0) throw new Error(`“${text}” is not above 0`);
  const figures = { ...scenario.reliability, [name]: figure };
  const { cutsPer1000Km, repairHours, ductKm } = figures;
  const isStated = (cutsPer1000Km ?? repairHours ?? ductKm) !== undefined;
  return changeSettings(scenario, {
    reliability: isStated ? { cutsPer1000Km, repairHours, ductKm } : undefined,
  });
}

function row({ name, remark, cells }: DowntimeRow): TemplateResult {
  return html`<tr><th scope="row">${name}<div class="note">${remark}</div></th>
    ${cells.map(({ time, percent }) => (percent ? html`<td>${time}<div class="note">${percent}</div></td>` : html`<td class="note">${time}</td>`))}</tr>`;
}

function table(title: string, rows: readonly DowntimeRow[], columns: string[]): TemplateResult {
  return html`<table><thead><tr>${[title, ...columns].map((text) => html`<th scope="col">${text}</th>`)}</tr></thead>
    <tbody>${rows.map(row)}</tbody></table>`;
}

/** Each site's downtime, folded away. It is computed only while it is open. */
export class AvailabilityView {
  private readonly query: ListQuery<AvailabilityReply>;
  private isOpen = false;
  /** It has the figures in force, which an empty field shows also while the next reply is awaited. */
  private last?: AvailabilityReply;

  constructor(
    private readonly editor: Editor,
    private readonly live: LiveAnswer,
    private readonly solver: Client,
    private readonly toasts: Toasts,
    private readonly repaint: () => void,
  ) {
    this.query = new ListQuery(repaint);
  }

  view(): TemplateResult {
    const toggle = ({ target }: { target: HTMLDetailsElement }): void => {
      this.isOpen = target.open;
      this.repaint();
    };
    if (!this.isOpen) this.leave();
    return html`<details class="fold availability" .open=${this.isOpen} @toggle=${toggle}>
      <summary>Availability <span class="note">downtime a year</span></summary>${this.isOpen ? this.contents() : nothing}</details>`;
  }

  leave(): void {
    this.query.cancel();
  }

  private contents(): TemplateResult {
    const findings = this.findings();
    const { links, reliability } = this.editor.scenario;
    const hasDucts = reliability?.ductKm !== undefined || links.some(({ risks }) => risks?.length);
    return html`<div><div class="pair">${this.input("cutsPer1000Km", "Cuts per 1,000 km a year")}
      ${this.input("repairHours", "Hours to repair")}
      ${hasDucts ? this.input("ductKm", "Longest duct, km") : nothing}</div>${findings}</div>`;
  }

  private input(name: Figure, label: string): TemplateResult {
    const { editor } = this;
    return field(this.toasts, {
      label,
      value: editor.scenario.reliability?.[name],
      placeholder: name === "ductKm" ? "not known" : this.last?.[name].toString(),
      numeric: true,
      commit: (text) => editor.edit(withFigure(editor.scenario, name, text)),
    });
  }

  /** Without a design, today's network still has figures. */
  private findings(): TemplateResult {
    const { scenario } = this.editor;
    const design = designOf(this.live);
    if (!design && this.live.search === "running") {
      this.leave();
      return noDesign(this.live);
    }
    const found = this.query.ask([scenario, design], (signal) =>
      this.solver.call("availability", { scenario, signal, params: { design, most: this.query.most } }),
    );
    if (!found) return this.query.waiting();
    this.last = found;
    if (found.lists.length === 0) return html`<p>${found.message}</p>`;
    const list = ({ title, rows, count }: DowntimeList): unknown =>
      firstOf(rows, (some) => table(title, some, found.columns), this.query.cut(count));
    return html`<p>${found.message}</p>
      <div class="lists" role="group" tabindex="0" aria-label="Downtime a year">${found.lists.map(list)}</div>
      <p class="note">${found.notes.join(" ")}</p>`;
  }
}
