import { html, nothing, type TemplateResult } from "lit-html";

const when = new Intl.DateTimeFormat(undefined, { dateStyle: "medium", timeStyle: "short" });

export function dateOf(time: number): string {
  return when.format(time);
}

export function caption(name: string, note: string): TemplateResult {
  return html`<b title=${name}>${name}</b><span class="note">${note}</span>`;
}

export interface Action {
  label: string;
  run(): void;
  isGrave?: boolean;
  isExpanded?: boolean;
}

/** A place without an action stays empty, so that no button ever moves to where another was. */
export function buttons(...actions: (Action | undefined)[]): TemplateResult {
  // A field that is being typed in keeps the focus, and so the row keeps its buttons until the click.
  const keepFocus = (event: MouseEvent & { currentTarget: HTMLElement }): void => {
    if (event.currentTarget.parentElement?.contains(document.activeElement)) event.preventDefault();
  };
  const button = (action?: Action): TemplateResult =>
    action
      ? html`<button class=${action.isGrave ? "bad" : nothing} aria-expanded=${action.isExpanded ?? nothing}
          @click=${action.run}>${action.label}</button>`
      : html`<span></span>`;
  return html`<div class="buttons" @mousedown=${keepFocus}>${actions.map(button)}</div>`;
}

/** Moves the keyboard into a row once the page has been drawn again, unless it has gone on to another. */
export function focusInRow(id: string, selector: string): void {
  queueMicrotask(() => {
    const row = document.querySelector(`.library [data-id="${CSS.escape(id)}"]`);
    const current = document.activeElement?.closest(".library li");
    if (current && current !== row) return;
    row?.querySelector<HTMLElement>(selector)?.focus({ preventScroll: true });
  });
}
