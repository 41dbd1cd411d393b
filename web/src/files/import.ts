import { html, type TemplateResult } from "lit-html";
import { live } from "lit-html/directives/live.js";
import type { Session } from "../library/session";
import type { Editor } from "../model/editor";
import type { Scenario, StoredScenario } from "../model/scenario";
import type { Dialogs } from "../ui/dialogs";
import { isInField } from "../ui/page";
import type { Toasts } from "../ui/toasts";
import { mouseOrTouch } from "../ui/touch";
import type { Client } from "../worker/client";
import type { UpdateReport } from "../worker/protocol";
import { onLaunchWithFiles } from "./launch";
import { loadDialogs, preload } from "./load";
import type { Preview } from "./preview/dialog";
import { pickFiles, readFiles, type Source, textSource } from "./sources";

/** Its version is a whole number. That of Overpass's JSON is 0.6. */
function isScenario({ data }: Source): boolean {
  const start = new TextDecoder().decode(data.subarray(0, 1000));
  return /^\s*\{\s*"version"\s*:\s*\d+\s*[,}]/.test(start) && !/"type"\s*:\s*"Feature/.test(start);
}

/** Opens files and text, however they arrive. */
export class Importer {
  /** While it is open, whatever arrives joins what it shows. */
  private preview?: Preview;
  /** Typed or pasted text, until a scenario is made of it. */
  private draft = "";
  /** Whatever arrives now is an update. */
  private isAskingForUpdate = false;

  constructor(
    private readonly editor: Editor,
    private readonly session: Session,
    private readonly solver: Client,
    private readonly formats: Client,
    private readonly dialogs: Dialogs,
    private readonly toasts: Toasts,
  ) {}

  get canUpdate(): boolean {
    return this.editor.canDraw && this.editor.scenario.nodes.length > 0;
  }

  importText(text: string, isUpdate = false): Promise<void> {
    return this.importSources([textSource(text)], isUpdate);
  }

  chooseFiles(): void {
    preload(this.formats);
    pickFiles((files) => this.importFiles(files));
  }

  showTyping(): void {
    const note = html`<p class="note">One link a line, with its cost. Cells from a spreadsheet work too, as does a table of sites.</p>`;
    const body = (): TemplateResult => this.form(note, "Links", "A B 3\nB C 4\nA C 6");
    preload(this.formats);
    this.dialogs.show({ title: "Type or paste a table", body });
  }

  showUpdating(): void {
    const start = html`<p>Bring in a price list, more sites or another layer. Only the columns in it change, and your edits stay.</p>
      <div class="actions"><button type="button" @click=${() => this.chooseFiles()}>Choose files</button></div>
      <p class="note">Or ${mouseOrTouch("drop them here, or ", "")}paste cells with their header:</p>`;
    const body = (): TemplateResult => this.form(start, "Cells", "from, to, cost\nA, B, 3");
    const onClose = (): void => {
      this.isAskingForUpdate = false;
    };
    preload(this.formats);
    this.dialogs.show({ title: "Update this scenario", body, onClose });
    this.isAskingForUpdate = true;
  }

  listenForFiles(): void {
    const take = (event: Event, transfer: DataTransfer | null): void => {
      if (!transfer?.files.length) return;
      event.preventDefault();
      this.importFiles([...transfer.files]);
    };
    const hasFiles = (event: DragEvent): boolean => !!event.dataTransfer?.types.includes("Files");
    addEventListener("dragenter", (event) => {
      if (hasFiles(event)) preload(this.formats);
    });
    addEventListener("dragover", (event) => {
      if (hasFiles(event)) event.preventDefault();
    });
    addEventListener("drop", (event) => take(event, event.dataTransfer));
    addEventListener("paste", (event) => {
      // A spreadsheet's cells come with a picture of themselves.
      const text = event.clipboardData?.getData("text/plain");
      if (!text) take(event, event.clipboardData);
      else if (!isInField(event)) this.preview?.add([textSource(text)]);
    });
  }

  /** To be called once a scenario is open, which would otherwise take the place of a launched one. */
  listenForLaunch(): void {
    onLaunchWithFiles((files) => this.toasts.attempt(async () => this.importFiles(await files)));
  }

  private form(start: TemplateResult, label: string, placeholder: string): TemplateResult {
    const submit = (event: SubmitEvent): void => {
      event.preventDefault();
      const isUpdate = this.isAskingForUpdate;
      this.dialogs.close();
      this.toasts.attempt(() => this.importText(this.draft, isUpdate));
    };
    const keep = ({ target }: { target: HTMLTextAreaElement }): void => {
      this.draft = target.value;
    };
    return html`<form @submit=${submit}>${start}
      <textarea rows="10" aria-label=${label} required autofocus placeholder=${placeholder}
        .value=${live(this.draft)} @input=${keep}></textarea>
      <div class="actions"><button class="primary">Preview</button></div></form>`;
  }

  private importFiles(files: File[]): void {
    const isUpdate = this.isAskingForUpdate;
    if (this.preview) void this.preview.addFiles(files);
    else this.toasts.attempt(async () => await this.importSources(await readFiles(files), isUpdate));
  }

  private async importSources(sources: Source[], isUpdate: boolean): Promise<void> {
    const [first] = sources;
    if (!first) return;
    if (this.preview) this.preview.add(sources);
    // A scenario needs neither a preview nor the large module, which may be out of reach.
    else if (!isUpdate && sources.length === 1 && isScenario(first)) await this.openScenario(first);
    else await this.showPreview(sources, isUpdate);
  }

  private async showPreview(sources: Source[], isUpdate: boolean): Promise<void> {
    preload(this.formats);
    const loaded = await loadDialogs(this.dialogs);
    if (!loaded) return;
    // Other files may have opened it in the meantime.
    if (this.preview) return this.preview.add(sources);
    const closed = (last: Source[]): void => {
      this.preview = undefined;
      this.draft = last.findLast(({ text }) => text !== undefined)?.text ?? this.draft;
    };
    const forgetText = (used: Source[]): void => {
      if (used.some(({ text }) => text !== undefined)) this.draft = "";
    };
    const update = (before: Scenario, after: StoredScenario, report: UpdateReport, from: Source[]): void => {
      forgetText(from);
      this.editor.edit(loaded.withUpdate(before, after, report.origins));
      this.toasts.say(report.summary);
    };
    const open = (scenario: StoredScenario, from: Source[]): void => {
      forgetText(from);
      this.toasts.attempt(() => this.session.open(scenario, { keep: true }));
    };
    const current = this.canUpdate ? this.editor.scenario : undefined;
    this.preview = new loaded.Preview(this.formats, this.dialogs, { open, update, closed }, current);
    await this.preview.show(sources, isUpdate);
  }

  private async openScenario(source: Source): Promise<void> {
    const parsed = await this.solver
      .call("parse", { params: {}, files: [source.data] })
      .catch(() => undefined);
    // Another program's graph can begin with a version too. The preview reads that, or shows the fault.
    if (!parsed) return await this.showPreview([source], false);
    const { scenario, notices } = parsed;
    await this.session.open(scenario, { keep: true });
    if (source.text === this.draft) this.draft = "";
    if (notices.length > 0) this.toasts.say(notices.join(" "));
  }
}
