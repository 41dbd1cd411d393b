import { html, type TemplateResult } from "lit-html";

const opened = new Set<string>();

/** Settings that few need. Once opened they stay so, wherever they are shown next. */
export function fold(title: string, state: string, body: unknown): TemplateResult {
  const remember = ({ target }: { target: HTMLDetailsElement }): void => {
    if (target.open) opened.add(title);
    else opened.delete(title);
  };
  return html`<details class="fold" .open=${opened.has(title)} @toggle=${remember}>
    <summary>${title} <span class="note">${state}</span></summary><div>${body}</div></details>`;
}
