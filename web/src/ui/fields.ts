import { html, nothing, render, type TemplateResult } from "lit-html";
import { live } from "lit-html/directives/live.js";
import { folded } from "./letters";
import { element } from "./page";
import type { Toasts } from "./toasts";

export interface Field {
  label: string;
  value: string | number | undefined;
  placeholder?: string;
  numeric?: boolean;
  /** Offered while typing. Only one field on the page may have them. */
  suggestions?: readonly string[];
  /** It throws if the text will not do. */
  commit(text: string): void;
  /** The value that it shows was typed again. Without this, that changes nothing. */
  confirm?(): void;
}

/** Takes what was typed. What the field shows is not read anew, so it is never refused. */
export function enter({ value, commit, confirm }: Field, text: string): void {
  if (text.trim() === String(value ?? "") && value !== undefined) confirm?.();
  else commit(text);
}

/** The inputs that hold text which was typed and is not yet entered. */
const typedIn = new WeakSet<HTMLInputElement>();

const mostSuggested = 200;

/** Thousands of options would slow each repaint, so the list holds only the first that match what is typed. */
function suggest(input: HTMLInputElement, all: readonly string[]): void {
  const typed = folded(input.value);
  const matches = all.filter((text) => folded(text).includes(typed)).slice(0, mostSuggested);
  const options = matches.map((text) => html`<option value=${text}></option>`);
  render(options, element("suggestions"));
}

/** An input that is committed by Enter or by leaving it, and then shows what the scenario holds. */
export function input(toasts: Toasts, field: Field): TemplateResult {
  const { label, value, placeholder, numeric, suggestions } = field;
  const shown = String(value ?? "");
  const offer = ({ target }: { target: HTMLInputElement }): void =>
    suggestions && suggest(target, suggestions);
  const type = (event: { target: HTMLInputElement }): void => {
    typedIn.add(event.target);
    offer(event);
  };
  const change = ({ target }: { target: HTMLInputElement }): void => {
    const text = target.value;
    target.value = shown;
    typedIn.delete(target);
    toasts.attemptEntry(() => enter(field, text));
    offer({ target });
  };
  // A browser reports no change if the text was typed as it stood.
  const leave = (event: { target: HTMLInputElement }): void => {
    if (typedIn.has(event.target) && event.target.value === shown) change(event);
  };
  const press = (event: KeyboardEvent & { target: HTMLInputElement }): void => {
    if (event.key === "Enter") leave(event);
    if (event.key !== "Escape") return;
    event.target.value = shown;
    typedIn.delete(event.target);
    element("canvas").focus();
  };
  return html`<input aria-label=${label} .value=${shown} placeholder=${placeholder ?? nothing} autocomplete="off"
    inputmode=${numeric ? "decimal" : nothing} list=${suggestions ? "suggestions" : nothing}
    @focus=${offer} @input=${type} @change=${change} @blur=${leave} @keydown=${press} />${
      suggestions && html`<datalist id="suggestions"></datalist>`
    }`;
}

export function field(toasts: Toasts, options: Field): TemplateResult {
  return html`<label class="field"><span>${options.label}</span>${input(toasts, options)}</label>`;
}

/** It goes with what it removes, so the keyboard moves on to the tab that held it. */
export function removeButton(label: string, remove: () => void): TemplateResult {
  const press = (): void => {
    element("tab").focus({ preventScroll: true });
    remove();
  };
  return html`<button class="icon small" aria-label=${label} title=${label} @click=${press}>✕</button>`;
}

export type Choice<T> = readonly [value: T, label: string | TemplateResult];

/** Buttons of which one is pressed, or none if the selection is mixed. */
export function choices<T>(
  label: string,
  all: readonly Choice<T>[],
  current: T | undefined,
  pick: (value: T) => void,
): TemplateResult {
  return html`<div class="choices" role="group" aria-label=${label}>${all.map(
    ([value, text]) =>
      html`<button aria-pressed=${value === current} @click=${() => pick(value)}>${text}</button>`,
  )}</div>`;
}

export function menu<T>(
  label: string,
  all: readonly Choice<T>[],
  current: T,
  pick: (value: T) => void,
): TemplateResult {
  const change = ({ target }: { target: HTMLSelectElement }): void =>
    pick((all[target.selectedIndex] as Choice<T>)[0]);
  return html`<select aria-label=${label} @change=${change}>${all.map(
    ([value, text]) => html`<option .selected=${live(value === current)}>${text}</option>`,
  )}</select>`;
}

export function checkbox(label: string, checked: boolean, set: (checked: boolean) => void): TemplateResult {
  const change = ({ target }: { target: HTMLInputElement }): void => set(target.checked);
  return html`<label class="check"><input type="checkbox" .checked=${live(checked)} @change=${change} />${label}</label>`;
}

/** The value that all items share, if they do. */
export function common<T, V>(items: readonly T[], read: (item: T) => V): V | undefined {
  const first = items.length ? read(items[0] as T) : undefined;
  return items.every((item) => read(item) === first) ? first : undefined;
}
