import { html, nothing, type TemplateResult } from "lit-html";
import { repeat } from "lit-html/directives/repeat.js";
import { type Source, textSource } from "../sources";
import type { Reading } from "./reading";

const partOfShapefile = /\.(shx|dbf|prj|cpg|qix|sbn|sbx|qpj|qmd|shp\.xml)$/i;

/** The files that are listed with a .shp, as one. It is the reader that puts them together. */
function partsOf({ name }: Source, sources: Source[]): Source[] {
  const headOf = (part: string): string => part.replace(partOfShapefile, ".shp").toLowerCase();
  return sources.filter(
    (other) => partOfShapefile.test(other.name) && headOf(other.name) === name.toLowerCase(),
  );
}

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
    const parts = sources.flatMap((source) => partsOf(source, sources));
    const listed = sources.filter((source) => !parts.includes(source));
    return html`<div class="sources"><ul aria-label="Files">${repeat(
      listed,
      ({ name }) => name,
      (source) => this.item(source, listed.length > 1),
    )}</ul><button @click=${pickMore}>Add a file</button></div>${edited ? this.editor(edited) : nothing}`;
  }

  private item(source: Source, canBeRemoved: boolean): TemplateResult {
    const { reading } = this;
    const { sources } = reading;
    const formats = reading.found?.formats;
    const format = formats?.length === sources.length ? formats[sources.indexOf(source)] : nothing;
    const parts = partsOf(source, sources);
    const name = [source.name, ...parts.map((part) => partOfShapefile.exec(part.name)?.[0])].join(" ");
    const isEdited = source.name === this.editing;
    const edit = (): void => {
      this.editing = isEdited ? undefined : source.name;
      this.repaint();
    };
    const remove = ({ target }: { target: Element }): void => {
      target.closest(".sources")?.querySelector<HTMLElement>(":scope > button")?.focus();
      reading.remove(source, parts);
      this.onChange();
    };
    return html`<li><span title=${name}>${name}</span>
      ${
        source.text === undefined
          ? html`<span class="note">${format}</span>`
          : html`<button aria-expanded=${isEdited} @click=${edit}>Edit the text</button>`
      }
      ${canBeRemoved ? html`<button aria-label="Remove ${source.name}" @click=${remove}>✕</button>` : nothing}</li>`;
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
