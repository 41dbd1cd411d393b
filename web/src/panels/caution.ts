import { html, nothing, type TemplateResult } from "lit-html";
import type { Editor } from "../model/editor";
import { focusSoon } from "../ui/page";

/** For a button of a warning, which goes with it. */
export function focusOverview(): void {
  focusSoon(".overview .spotlight");
}

/** A warning beside the cost. Once it is hidden, it stays so until another scenario is opened. */
export class Caution {
  isHidden = false;

  constructor(
    private readonly editor: Editor,
    private readonly repaint: () => void,
  ) {
    editor.onChange((cause) => {
      if (cause === "open") this.isHidden = false;
    });
  }

  view(text: string, remedies: TemplateResult): TemplateResult {
    const hide = (): void => {
      this.isHidden = true;
      this.repaint();
      focusOverview();
    };
    return html`<div class="notice caution"><p>${text}</p>${this.editor.canDraw ? remedies : nothing}
      <button class="icon small" aria-label="Hide this warning" title="Hide this warning" @click=${hide}>✕</button></div>`;
  }
}
