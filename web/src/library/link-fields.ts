import { html, type TemplateResult } from "lit-html";
import type { ShortLink } from "./store";

export function addressOf({ url }: ShortLink, asExercise: boolean): string {
  return asExercise ? `${url}?try` : url;
}

export function embedCodeOf(link: ShortLink, asExercise: boolean): string {
  const address = addressOf(link, asExercise).replace(/\/s\/(?=[^/]*$)/, "/embed/");
  return `<iframe src="${address}" width="900" height="560" title="Twinpath"></iframe>`;
}

/** The links that one dialog offers for copying. Only the text that was copied last says so. */
export class LinkFields {
  private last?: { text: string; outcome: "Copied" | "Selected" };

  constructor(private readonly repaint: () => void) {}

  /** Without HTTPS there is no clipboard, so the text is always there to select. */
  view(label: string, text: string): TemplateResult {
    const copy = async ({ target }: { target: HTMLButtonElement }): Promise<void> => {
      target.parentElement?.querySelector("input")?.select();
      const isCopied = await navigator.clipboard?.writeText(text).then(
        () => true,
        () => false,
      );
      this.last = { text, outcome: isCopied || document.execCommand("copy") ? "Copied" : "Selected" };
      this.repaint();
    };
    return html`<div class="link"><input readonly aria-label=${label} .value=${text}
        @focus=${({ target }: { target: HTMLInputElement }) => target.select()} />
      <button aria-label="Copy: ${label}" @click=${copy}>${this.last?.text === text ? this.last.outcome : "Copy"}</button></div>`;
  }
}
