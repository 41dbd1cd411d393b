import { html, nothing, type TemplateResult } from "lit-html";
import { messageOf } from "../../ui/format";

interface Entry {
  label: string;
  value: string | number | undefined;
  placeholder?: string;
  numeric?: boolean;
  /** It throws if the text will not do. */
  commit(text: string): void;
}

export function labelled(label: string, control: TemplateResult): TemplateResult {
  return html`<label class="field"><span>${label}</span>${control}</label>`;
}

/** A field that keeps text which will not do, and says why beside itself: a toast would lie behind the dialog. */
export function entry({ label, value, placeholder, numeric, commit }: Entry): TemplateResult {
  const change = ({ target }: { target: HTMLInputElement }): void => {
    try {
      commit(target.value.trim());
    } catch (error) {
      target.setCustomValidity(messageOf(error));
      target.reportValidity();
    }
  };
  const forgive = ({ target }: { target: HTMLInputElement }): void => target.setCustomValidity("");
  return labelled(
    label,
    html`<input .value=${String(value ?? "")} placeholder=${placeholder ?? nothing} autocomplete="off"
      inputmode=${numeric ? "decimal" : nothing} @input=${forgive} @change=${change} />`,
  );
}
