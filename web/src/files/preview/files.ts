import { html, nothing, type TemplateResult } from "lit-html";
import { repeat } from "lit-html/directives/repeat.js";
import { type Source, textSource } from "../sources";
import type { Reading } from "./reading";

/** The files and the text that are read together. */
export class FileList {
  /** The name of the text that is being edited. */
  editing?: string;

  constructor(
    private readonly reading: Reading,
    private readonly onChange: () => void,
    private readonly repaint: () => void,
  ) {}

  view(pickMore: () => void): TemplateResult {
    const { sources } = this.reading;
    const edited = sources.find(({ name }) => name === this.editing);
    return html`<div class="sources"><ul aria-label="Files">${repeat(
      sources,
      ({ name }) => name,
      (source, i) => this.item(source, i),
    )}</ul><button @click=${pickMore}>Add a file</button></div>${edited ? this.editor(edited) : nothing}`;
  }

  private item(source: Source, index: number): TemplateResult {
    const { reading } = this;
    const formats = reading.found?.formats;
    const isEdited = source.name === this.editing;
    const edit = (): void => {
      this.editing = isEdited ? undefined : source.name;
      this.repaint();
    };
    const remove = ({ target }: { target: Element }): void => {
      target.closest(".sources")?.querySelector<HTMLElement>(":scope > button")?.focus();
      reading.remove(source);
      this.onChange();
    };
    return html`<li><span title=${source.name}>${source.name}</span>
      ${
        source.text === undefined
          ? html`<span class="note">${formats?.length === reading.sources.length ? formats[index] : nothing}</span>`
          : html`<button aria-expanded=${isEdited} @click=${edit}>Edit the text</button>`
      }
      ${reading.sources.length > 1 ? html`<button aria-label="Remove ${source.name}" @click=${remove}>✕</button>` : nothing}</li>`;
  }

  private editor(source: Source): TemplateResult {
    const rewrite = ({ target }: { target: HTMLTextAreaElement }): void => {
      this.reading.rewrite(source, textSource(target.value, source.name));
      this.onChange();
    };
    return html`<textarea rows="6" wrap="off" spellcheck="false" aria-label="Text to read" .value=${source.text ?? ""}
      @input=${rewrite}></textarea>`;
  }
}
