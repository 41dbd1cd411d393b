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

/** A press on the backdrop comes to the dialog too. */
function isBeside({ target, currentTarget, clientX: x, clientY: y }: MouseEvent): boolean {
  const { left, top, right, bottom } = (currentTarget as Element).getBoundingClientRect();
  return target === currentTarget && (x < left || x > right || y < top || y > bottom);
}

/** One modal dialog at a time. */
export class Dialogs {
  private current?: Dialog;
  private wasPressedBeside = false;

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
    // Safari does not know closedby="any".
    const press = (event: PointerEvent): void => {
      this.wasPressedBeside = isBeside(event);
    };
    const click = (event: MouseEvent): void => {
      if (!current.isWorkspace && this.wasPressedBeside && isBeside(event)) closed();
    };
    return keyed(
      current,
      html`<dialog class="card ${current.isWide ? "wide" : ""} ${current.isWorkspace ? "workspace" : ""}"
        aria-labelledby="dialog-title" @pointerdown=${press} @click=${click} @close=${closed}>
        <header><h2 id="dialog-title">${current.title}</h2><button class="icon" aria-label="Close" @click=${closed}>✕</button></header>
        ${current.body()}${toasts.view()}
      </dialog>`,
    );
  }
}
