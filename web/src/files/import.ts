import { html, type TemplateResult } from "lit-html";
import type { Session } from "../library/session";
import type { StoredScenario } from "../model/scenario";
import type { Dialogs } from "../ui/dialogs";
import { isInField } from "../ui/page";
import type { Toasts } from "../ui/toasts";
import type { Client } from "../worker/client";
import { loadDialogs, preload } from "./load";
import type { Preview } from "./preview/dialog";
import { pickFiles, readFiles, type Source, textSource } from "./sources";

function isScenario({ data }: Source): boolean {
  const start = new TextDecoder().decode(data.subarray(0, 1000));
  return /^\s*\{\s*"version"/.test(start) && !/"type"\s*:\s*"Feature/.test(start);
}

/** Opens files and text, however they arrive. */
export class Importer {
  /** While it is open, whatever arrives joins what it shows. */
  private preview?: Preview;
  /** Typed or pasted text, until a scenario is made of it. */
  private draft = "";

  constructor(
    private readonly session: Session,
    private readonly solver: Client,
    private readonly formats: Client,
    private readonly dialogs: Dialogs,
    private readonly toasts: Toasts,
  ) {}

  importText(text: string): Promise<void> {
    return this.importSources([textSource(text)]);
  }

  chooseFiles(): void {
    preload(this.formats);
    pickFiles((files) => this.importFiles(files));
  }

  showTyping(): void {
    preload(this.formats);
    const submit = (event: SubmitEvent): void => {
      event.preventDefault();
      this.dialogs.close();
      this.toasts.attempt(() => this.importText(this.draft));
    };
    const keep = ({ target }: { target: HTMLTextAreaElement }): void => {
      this.draft = target.value;
    };
    const { draft } = this;
    const body = (): TemplateResult => html`<form @submit=${submit}>
      <p class="note">One link a line, with its cost. Cells from a spreadsheet work too, as does a table of sites.</p>
      <textarea rows="10" aria-label="Links" required autofocus placeholder=${"A B 3\nB C 4\nA C 6"}
        .value=${draft} @input=${keep}></textarea>
      <div class="actions"><button class="primary">Preview</button></div></form>`;
    this.dialogs.show({ title: "Type or paste a table", body });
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

  private importFiles(files: File[]): void {
    if (this.preview) void this.preview.addFiles(files);
    else this.toasts.attempt(async () => await this.importSources(await readFiles(files)));
  }

  private async importSources(sources: Source[]): Promise<void> {
    const [first] = sources;
    if (!first) return;
    if (this.preview) this.preview.add(sources);
    // A scenario needs neither a preview nor the large module, which may be out of reach.
    else if (sources.length === 1 && isScenario(first)) await this.openScenario(first);
    else await this.showPreview(sources);
  }

  private async showPreview(sources: Source[]): Promise<void> {
    preload(this.formats);
    const loaded = await loadDialogs(this.dialogs);
    if (!loaded) return;
    // Other files may have opened it in the meantime.
    if (this.preview) return this.preview.add(sources);
    const closed = (last: Source[]): void => {
      this.preview = undefined;
      this.draft = last.findLast(({ text }) => text !== undefined)?.text ?? this.draft;
    };
    const open = (scenario: StoredScenario, from: Source[]): void => {
      if (from.some(({ text }) => text !== undefined)) this.draft = "";
      this.toasts.attempt(() => this.session.open(scenario, { keep: true }));
    };
    this.preview = new loaded.Preview(this.formats, this.dialogs, { open, closed });
    await this.preview.show(sources);
  }

  private async openScenario({ name, data, text }: Source): Promise<void> {
    const parsing = this.solver.call("parse", { params: {}, files: [data] });
    const { scenario, notices } = await parsing.catch((error: Error) => {
      throw new Error(`“${name}” cannot be opened: ${error.message}`);
    });
    await this.session.open(scenario, { keep: true });
    if (text === this.draft) this.draft = "";
    if (notices.length > 0) this.toasts.say(notices.join(" "));
  }
}
