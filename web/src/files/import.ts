import { html, type TemplateResult } from "lit-html";
import type { Session } from "../library/session";
import type { StoredScenario } from "../model/scenario";
import type { Dialogs } from "../ui/dialogs";
import type { Toasts } from "../ui/toasts";
import type { Client } from "../worker/client";
import { Preview } from "./preview";
import { pickFiles, readFiles, type Source } from "./sources";

function isScenario({ data }: Source): boolean {
  return /^\s*\{\s*"version"/.test(new TextDecoder().decode(data.subarray(0, 200)));
}

/** Opens files and text, however they arrive. */
export class Importer {
  constructor(
    private readonly session: Session,
    private readonly solver: Client,
    private readonly formats: Client,
    private readonly dialogs: Dialogs,
    private readonly toasts: Toasts,
  ) {}

  importText(text: string): Promise<void> {
    return this.importSources([{ name: "Pasted", data: new TextEncoder().encode(text) }]);
  }

  chooseFiles(): void {
    pickFiles((files) => this.importFiles(files));
  }

  showTyping(): void {
    const submit = (event: SubmitEvent & { target: HTMLFormElement }): void => {
      event.preventDefault();
      const text = event.target.querySelector("textarea")?.value ?? "";
      this.dialogs.close();
      this.toasts.attempt(() => this.importText(text));
    };
    const body = (): TemplateResult => html`<form @submit=${submit}>
      <p class="note">One link a line, with its cost. Cells from a spreadsheet work too, as does a table of sites.</p>
      <textarea rows="10" aria-label="Links" required autofocus placeholder=${"A B 3\nB C 4\nA C 6"}></textarea>
      <div class="actions"><button class="primary">Preview</button></div></form>`;
    this.dialogs.show({ title: "Type or paste a table", body });
  }

  listenForFiles(): void {
    const take = (event: Event, transfer: DataTransfer | null): void => {
      if (!transfer?.files.length) return;
      event.preventDefault();
      this.importFiles([...transfer.files]);
    };
    addEventListener("dragover", (event) => {
      if (event.dataTransfer?.types.includes("Files")) event.preventDefault();
    });
    addEventListener("drop", (event) => take(event, event.dataTransfer));
    addEventListener("paste", (event) => {
      // A spreadsheet's cells come with a picture of themselves.
      if (!event.clipboardData?.getData("text/plain")) take(event, event.clipboardData);
    });
  }

  private importFiles(files: File[]): void {
    this.toasts.attempt(async () => await this.importSources(await readFiles(files)));
  }

  private async importSources(sources: Source[]): Promise<void> {
    const [first] = sources;
    if (!first) return;
    // A scenario needs neither a preview nor the large module, which may be out of reach.
    if (sources.length === 1 && isScenario(first)) {
      await this.openScenario(first);
      return;
    }
    const open = (scenario: StoredScenario): Promise<void> => this.session.open(scenario, { keep: true });
    await new Preview(sources, open, this.formats, this.dialogs, this.toasts).show();
  }

  private async openScenario({ name, data }: Source): Promise<void> {
    const parsing = this.solver.call("parse", { params: {}, files: [data] });
    const { scenario, notices } = await parsing.catch((error: Error) => {
      throw new Error(`“${name}” cannot be opened: ${error.message}`);
    });
    await this.session.open(scenario, { keep: true });
    if (notices.length > 0) this.toasts.say(notices.join(" "));
  }
}
