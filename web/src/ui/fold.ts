import { html, type TemplateResult } from "lit-html";

const opened = new Set<string>();

export function isUnfolded(title: string): boolean {
  return opened.has(title);
}

/** What few need. Once opened it stays so, wherever it is shown next. */
export function fold(title: string, state: string, body: unknown, onToggle?: () => void): TemplateResult {
  const remember = ({ target }: { target: HTMLDetailsElement }): void => {
    if (target.open) opened.add(title);
    else opened.delete(title);
    onToggle?.();
  };
  return html`<details class="fold" .open=${opened.has(title)} @toggle=${remember}>
    <summary>${title} <span class="note">${state}</span></summary><div>${body}</div></details>`;
}
