import { html, nothing, type TemplateResult } from "lit-html";
import type { StoredScenario } from "../model/scenario";
import type { Dialogs } from "../ui/dialogs";
import { checkbox, choices, field, menu, readAmount } from "../ui/fields";
import { count, messageOf, sentence } from "../ui/format";
import type { Toasts } from "../ui/toasts";
import type { Client } from "../worker/client";
import type { Imported, ImportOptions, Mapping } from "../worker/protocol";
import { pickFiles, readFiles, type Source } from "./sources";

const roleNames: Record<string, string> = {
  id: "Id",
  label: "Name",
  level: "Level",
  lon: "Longitude",
  lat: "Latitude",
  x: "x",
  y: "y",
  source: "From",
  target: "To",
  cost: "Cost",
  length: "Length",
  status: "Status",
  risks: "Shared ducts",
  route: "Route",
};

/** Shows what an import would give, and lets the user settle what the files leave open. */
export class Preview {
  private options: ImportOptions = {};
  private found?: Imported;
  private problem?: string;
  private abort?: AbortController;
  private isReading = true;

  constructor(
    private sources: Source[],
    private readonly open: (scenario: StoredScenario) => Promise<void>,
    private readonly formats: Client,
    private readonly dialogs: Dialogs,
    private readonly toasts: Toasts,
  ) {}

  async show(): Promise<void> {
    this.dialogs.show({ title: "Import", isWide: true, body: () => this.view() });
    await this.read({});
  }

  private async read(change: ImportOptions): Promise<void> {
    this.abort?.abort();
    this.abort = new AbortController();
    const { signal } = this.abort;
    this.options = { ...this.options, ...change };
    this.isReading = true;
    this.dialogs.repaint();
    try {
      const params = { names: this.sources.map((source) => source.name), options: this.options };
      this.found = await this.formats.call("read", {
        params,
        signal,
        files: this.sources.map((source) => source.data),
      });
      this.problem = this.found.error;
    } catch (error) {
      if (signal.aborted) return;
      this.problem = messageOf(error);
    }
    this.isReading = false;
    this.dialogs.repaint();
  }

  private view(): TemplateResult {
    const { dialogs, toasts, found, problem } = this;
    const scenario = problem ? undefined : found?.scenario;
    const open = (): void => {
      dialogs.close();
      if (scenario) toasts.attempt(() => this.open(scenario));
    };
    const addFiles = (files: File[]): Promise<void> =>
      toasts.attempt(async () => {
        this.sources = [...this.sources, ...(await readFiles(files))];
        await this.read({});
      });
    return html`<p class="note">${this.sources.map(({ name }, i) => `${name}${found?.formats[i] ? ` (${found.formats[i]})` : ""}`).join(", ")}.
        Read in this browser: nothing is uploaded.</p>
      <div role="status">${!found && this.isReading ? html`<p>Reading…</p>` : nothing}
        ${scenario && html`<p class="outcome">${count(scenario.nodes.length, "site")}, ${count(scenario.links.length, "link")}</p><p>${found?.costs}</p>`}</div>
      ${problem && html`<p class="notice" role="alert">${problem}</p>`}
      <ul class="notices">${found?.notices.map((notice) => (notice === found.costs ? nothing : html`<li>${notice}</li>`))}</ul>
      ${found?.tables.map((table) => this.mapping(table))}${found && this.choices(found)}
      <div class="actions"><button class="primary" ?disabled=${!scenario || this.isReading} @click=${open}>Open as a new scenario</button>
        <button @click=${() => pickFiles(addFiles)}>Add a file</button></div>`;
  }

  private mapping({ kind, rows, header, roles, columns }: Mapping): TemplateResult {
    const headers = [["", "—"] as const, ...header.flatMap((name) => (name ? [[name, name] as const] : []))];
    const choose = (role: string) => (name: string) =>
      this.read({ columns: { ...this.options.columns, [`${kind}.${role}`]: name } });
    return html`<h3>Columns of the ${kind} <span class="note">${count(rows, "row")}</span></h3>
      <div class="grid">${roles.map(
        (role) =>
          roleNames[role] &&
          html`<label class="field"><span>${roleNames[role]}</span>
            ${menu(`${sentence(kind).slice(0, -1)}: ${roleNames[role]}`, headers, columns[role] ?? "", choose(role))}</label>`,
      )}</div>`;
  }

  private choices(found: Imported): TemplateResult {
    const { toasts, options } = this;
    const amount = (
      label: string,
      name: "costPerKm" | "snapMetres" | "kmPerUnit",
      placeholder = "",
    ): TemplateResult =>
      field(toasts, {
        label,
        placeholder,
        numeric: true,
        value: options[name],
        commit: (text) => void this.read({ [name]: readAmount(text) }),
      });
    const suggestions = [
      [undefined, "If there are none"],
      ["neighbours", "To neighbours"],
      ["all", "All pairs"],
      ["none", "No"],
    ] as const;
    const marks = [
      ["point", "1,234 is a thousand and more"],
      ["comma", "1,234 is one and a bit"],
    ] as const;
    return html`<h3>Choices</h3>
      ${found.ask === "decimal" || options.decimal ? choices("Decimal mark", marks, options.decimal, (decimal) => this.read({ decimal })) : nothing}
      <div class="grid">${amount("Price per km", "costPerKm", "where no cost is")}
        <label class="field"><span>Suggest links</span>${menu<string | undefined>("Suggest links", suggestions, options.suggest, (suggest) => this.read({ suggest }))}</label>
        ${found.snapped ? amount("Snap within, m", "snapMetres", "50") : nothing}
        ${found.scenario?.nodes.some((site) => site.x !== undefined) ? amount("km per unit", "kmPerUnit", String(found.scenario.kmPerUnit ?? 1)) : nothing}</div>
      ${found.mirrored ? checkbox("Keep both directions, as two links", !!options.keepMirrored, (keepMirrored) => this.read({ keepMirrored })) : nothing}`;
  }
}
