import { html, type TemplateResult } from "lit-html";
import { keyed } from "lit-html/directives/keyed.js";
import { element } from "./page";
import type { Toasts } from "./toasts";

interface Dialog {
  title: string;
  body(): TemplateResult;
  isWide?: boolean;
  /** It has a fixed size, and holds work that a stray click beside it must not end. */
  isWorkspace?: boolean;
  onClose?(): void;
}

/** One modal dialog at a time. */
export class Dialogs {
  private current?: Dialog;

  /** A dialog calls repaint when what its body shows has changed. */
  constructor(
    readonly repaint: () => void,
    private readonly toasts: Toasts,
  ) {}

  show(dialog: Dialog): void {
    this.close();
    this.toasts.makeRoom();
    this.current = dialog;
    this.repaint();
    queueMicrotask(() => document.querySelector("dialog")?.showModal());
  }

  close(): void {
    document.querySelector("dialog")?.close();
    const { current } = this;
    this.current = undefined;
    if (current) {
      this.toasts.moveOn();
      // The browser gives the focus back only to an element that had it, and is still there.
      if (document.activeElement?.matches("body, dialog, dialog *"))
        element("canvas").focus({ preventScroll: true });
      current.onClose?.();
    }
    this.repaint();
  }

  /** The open dialog and the toasts. They lie within it, as it covers all else. */
  view(): unknown {
    const { current, toasts } = this;
    if (!current) return toasts.view();
    const closed = (): void => {
      if (this.current === current) this.close();
    };
    return keyed(
      current,
      html`<dialog class="card ${current.isWide ? "wide" : ""} ${current.isWorkspace ? "workspace" : ""}"
        aria-labelledby="dialog-title" closedby=${current.isWorkspace ? "closerequest" : "any"} @close=${closed}>
        <header><h2 id="dialog-title">${current.title}</h2><button class="icon" aria-label="Close" @click=${closed}>✕</button></header>
        ${current.body()}${toasts.view()}
      </dialog>`,
    );
  }
}
