import { html, type TemplateResult } from "lit-html";
import type { App } from "../app";
import { Preview, type Source } from "./preview";

/** More than this would not fit in the browser's memory. The command line takes larger files. */
const largestFile = 100 << 20;

async function importSources(app: App, sources: Source[]): Promise<void> {
  const [only] = sources;
  // A scenario needs neither a preview nor the large module, which may be out of reach.
  if (
    sources.length === 1 &&
    only &&
    /^\s*\{\s*"version"/.test(new TextDecoder().decode(only.data.subarray(0, 200)))
  ) {
    const parsed = await app.helper
      .call("parse", { params: {}, files: [only.data] })
      .catch((error: Error) => {
        throw new Error(`“${only.name}” cannot be opened: ${error.message}`);
      });
    await app.session.open(parsed.scenario, { keep: true });
    if (parsed.notices.length > 0) app.toasts.say(parsed.notices.join(" "));
  } else if (only) await new Preview(app, sources).show();
}

export async function readFiles(files: Iterable<File>): Promise<Source[]> {
  return await Promise.all(
    [...files].map(async (file) => {
      if (file.size > largestFile)
        throw new Error(
          `“${file.name}” is above the editor’s limit of ${largestFile >> 20} MiB. The command line takes it`,
        );
      return { name: file.name, data: new Uint8Array(await file.arrayBuffer()) };
    }),
  );
}

export function importText(app: App, text: string): Promise<void> {
  return importSources(app, [{ name: "Pasted", data: new TextEncoder().encode(text) }]);
}

export function pickFiles(take: (files: File[]) => void): void {
  const input = Object.assign(document.createElement("input"), { type: "file", multiple: true });
  input.onchange = () => take([...(input.files ?? [])]);
  input.click();
}

function importFiles(app: App, files: File[]): void {
  app.attempt(async () => await importSources(app, await readFiles(files)));
}

export function chooseFiles(app: App): void {
  pickFiles((files) => importFiles(app, files));
}

export function showTyping(app: App): void {
  const submit = (event: SubmitEvent & { target: HTMLFormElement }): void => {
    event.preventDefault();
    const text = event.target.querySelector("textarea")?.value ?? "";
    app.dialogs.close();
    app.attempt(() => importText(app, text));
  };
  const body = (): TemplateResult => html`<form @submit=${submit}>
    <p class="note">One link a line, with its cost. Cells from a spreadsheet work too, as does a table of sites.</p>
    <textarea rows="10" aria-label="Links" required autofocus placeholder=${"A B 3\nB C 4\nA C 6"}></textarea>
    <div class="actions"><button class="primary">Preview</button></div></form>`;
  app.dialogs.show({ title: "Type or paste a table", body });
}

export function listenForFiles(app: App): void {
  addEventListener(
    "dragover",
    (event) => event.dataTransfer?.types.includes("Files") && event.preventDefault(),
  );
  const take = (event: Event, transfer: DataTransfer | null): void => {
    if (!transfer?.files.length) return;
    event.preventDefault();
    importFiles(app, [...transfer.files]);
  };
  addEventListener("drop", (event) => take(event, event.dataTransfer));
  // A spreadsheet's cells come with a picture of themselves.
  addEventListener(
    "paste",
    (event) => event.clipboardData?.getData("text/plain") || take(event, event.clipboardData),
  );
}
