import { html, nothing, type TemplateResult } from "lit-html";
import { enter, type Field } from "../../ui/fields";
import { messageOf } from "../../ui/format";

export function labelled(label: string, control: TemplateResult): TemplateResult {
  return html`<label class="field"><span>${label}</span>${control}</label>`;
}

/** A field that keeps text which will not do, and says why beside itself. */
export function entry(field: Field): TemplateResult {
  const { label, value, placeholder, numeric } = field;
  const change = ({ target }: { target: HTMLInputElement }): void => {
    try {
      enter(field, target.value.trim());
    } catch (error) {
      target.setCustomValidity(messageOf(error));
      target.reportValidity();
    }
  };
  const forgive = ({ target }: { target: HTMLInputElement }): void => target.setCustomValidity("");
  const shown = String(value ?? "");
  const revert = (event: KeyboardEvent & { target: HTMLInputElement }): void => {
    if (event.key !== "Escape" || event.target.value === shown) return;
    event.preventDefault(); // it would close the preview too
    event.target.value = shown;
    forgive(event);
  };
  return labelled(
    label,
    html`<input .value=${shown} placeholder=${placeholder ?? nothing} autocomplete="off"
      inputmode=${numeric ? "decimal" : nothing} @input=${forgive} @change=${change} @keydown=${revert} />`,
  );
}
