import { html, nothing, type TemplateResult } from "lit-html";
import { repeat } from "lit-html/directives/repeat.js";
import type { Scenario, StoredScenario } from "../../model/scenario";
import { census } from "../../ui/census";
import type { Dialogs } from "../../ui/dialogs";
import { count, messageOf } from "../../ui/format";
import type { Client } from "../../worker/client";
import type { Gap, Mapping, UpdateReport } from "../../worker/protocol";
import { pickFiles, readFiles, type Source } from "../sources";
import { caption, strays, unlinkedSites } from "./caption";
import { changeList } from "./changes";
import { Choices } from "./choices";
import { FileList } from "./files";
import { gapList } from "./gaps";
import { SmallMap } from "./map";
import { purposes } from "./purpose";
import { questions } from "./questions";
import { ranges } from "./ranges";
import { Reading } from "./reading";
import { Steady } from "./steady";
import { StreetChoices } from "./streets";
import { TableView } from "./table";

interface Outcomes {
  open(scenario: StoredScenario, from: Source[]): void;
  update(before: Scenario, after: StoredScenario, report: UpdateReport, from: Source[]): void;
  /** It is called however the preview ends, with the sources as they are then. */
  closed(sources: Source[]): void;
}

function reveal(selector: string): void {
  const control = document.querySelector<HTMLElement>(`.preview ${selector}`);
  control?.scrollIntoView({ block: "nearest" });
  control?.focus();
}

/** Shows what an import would give, and lets the user settle what the files leave open. */
export class Preview {
  private readonly reading: Reading;
  private readonly choices: Choices;
  private readonly streets: StreetChoices;
  private readonly files: FileList;
  private readonly tables = new Map<string, TableView>();
  private readonly steady = new Steady();
  private readonly map = new SmallMap(() => this.revealGap());
  /** Why a file could not be added. */
  private refusal?: string;
  private isOpen = true;

  constructor(
    formats: Client,
    private readonly dialogs: Dialogs,
    private readonly outcomes: Outcomes,
    /** The open scenario, if the files could update it. */
    private readonly current?: Scenario,
  ) {
    this.reading = new Reading(formats, () => this.update());
    this.choices = new Choices(this.reading);
    this.streets = new StreetChoices(this.reading);
    this.files = new FileList(this.reading, () => this.choices.forget(), this.repaint);
  }

  async show(sources: Source[], isUpdate: boolean): Promise<void> {
    const { reading } = this;
    reading.updating = isUpdate ? this.current : undefined;
    const onClose = (): void => {
      this.isOpen = false;
      reading.cancel();
      this.map.close();
      this.outcomes.closed(reading.sources);
    };
    this.dialogs.show({
      get title() {
        return reading.updating ? "Update this scenario" : "Import";
      },
      isWorkspace: true,
      body: () => this.view(),
      onClose,
    });
    reading.add(sources);
    await reading.settled();
    const text = reading.sources.find((source) => source.text !== undefined);
    if (!text || !reading.problem || reading.pending) return;
    this.files.editing = text.name;
    this.repaint();
    queueMicrotask(() => reveal("textarea"));
  }

  add(sources: Source[]): void {
    this.steady.release();
    this.reading.add(sources);
    this.choices.forget();
  }

  async addFiles(files: File[]): Promise<void> {
    try {
      this.add(await readFiles(files));
    } catch (error) {
      this.refusal = messageOf(error);
      this.repaint();
    }
  }

  private readonly repaint = (): void => this.steady.around(this.dialogs.repaint);

  private update(): void {
    const { scenario, gaps, found, isBusy } = this.reading;
    this.refusal = undefined;
    if (!isBusy) void this.map.update(scenario, gaps, found);
    this.repaint();
  }

  private revealGap(): void {
    this.repaint();
    queueMicrotask(() => reveal(".gaps [aria-pressed=true]"));
  }

  /** A click on Open may be what commits a field, so it waits for the reading that follows. */
  private async open(): Promise<void> {
    if (document.querySelector<HTMLInputElement>(".preview input:invalid")?.reportValidity() === false)
      return;
    await this.reading.settled();
    const { scenario, updating, found, sources } = this.reading;
    if (!scenario || !this.isOpen) return;
    this.dialogs.close();
    if (updating && found?.update) this.outcomes.update(updating, scenario, found.update, sources);
    else this.outcomes.open(scenario, sources);
  }

  private view(): TemplateResult {
    const { reading, steady } = this;
    const pickMore = (): void => pickFiles((files) => this.addFiles(files));
    const use = (updating?: Scenario): void => {
      reading.readAsUpdateOf(updating);
      this.choices.forget();
    };
    return html`<div class="preview scrolls" aria-busy=${reading.isBusy} @pointerdown=${steady} @focusin=${steady}
        @change=${steady}>
        <div class="understood scrolls">
          <div class="asked">${this.files.view(pickMore)}${purposes(reading, this.current, use)}${questions(reading)}
            ${this.choices.view()}</div>
          <div class="mappings">${this.streets.view()}${repeat(
            reading.tables,
            ({ key }) => key,
            (table) => this.table(table),
          )}</div>
        </div>
        ${this.result()}
      </div>${this.footer()}`;
  }

  private table(table: Mapping): TemplateResult {
    const view = this.tables.get(table.key) ?? new TableView(this.reading, this.repaint);
    this.tables.set(table.key, view);
    return view.view(table);
  }

  private result(): TemplateResult {
    const { reading, map } = this;
    const { found, scenario } = reading;
    const showGap = (gap: Gap): void => {
      map.showGap(gap);
      this.repaint();
    };
    return html`<div class="result scrolls ${scenario ? "" : "unmapped"}">${changeList(scenario && found?.update)}${map.view()}
      <p class="caption note">${scenario ? [strays(found), caption(scenario)] : "The map appears once everything can be read."}</p>
      <p class="ranges">${ranges(found?.ranges)}</p>
      ${gapList(reading, map.shown, showGap)}
      <ul class="notices" tabindex="-1">${reading.notices.map((notice) => html`<li>${notice}</li>`)}</ul>
      <p class="note">Read in this browser: nothing is uploaded.</p></div>`;
  }

  private footer(): TemplateResult {
    const { found, scenario, pending, isBusy, gaps, notices } = this.reading;
    const problem = this.refusal ?? this.reading.problem;
    const summary =
      scenario &&
      html`<p class="outcome">${found?.update?.summary ?? census(scenario)}</p>
        <p class="note">${unlinkedSites(found?.unlinked?.sites)} ${found?.costs}</p>`;
    const toQuestion = html`<button @click=${() => reveal(".question.pending :is(button, input)")}>Go to the question</button>`;
    // A list of gaps or of changes pushes the notes out of view.
    const toNotes = html`<button @click=${() => reveal(".notices")}>Read ${count(notices.length, "note")}</button>`;
    const shortcut = pending
      ? toQuestion
      : (gaps.length > 0 || found?.update) && notices.length > 0 && toNotes;
    const isIdle = found?.update && !found.update.changed && !found.update.added && !isBusy;
    const action = this.reading.updating ? "Update" : "Open as a new scenario";
    return html`<footer class=${isBusy ? "busy" : nothing}>
      <div role="status">${problem ? nothing : (summary ?? html`<p class="outcome">Reading…</p>`)}</div>
      ${problem ? html`<p class="notice" role="alert">${problem}</p>` : nothing}${shortcut || nothing}
      <button class="primary" ?disabled=${!scenario || isIdle} @click=${() => this.open()}>${action}</button></footer>`;
  }
}
