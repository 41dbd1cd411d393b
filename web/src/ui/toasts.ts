import { html, nothing, type TemplateResult } from "lit-html";
import { messageOf } from "./format";

interface Toast {
  text: string;
  isFailure: boolean;
  action?: { label: string; run(): void };
  /** The user has pressed something since it came. */
  isSeen?: boolean;
}

const shownFor = 7000;

/** Short messages. A failure stays until the user goes on to something else, and one with an action until it is mended. */
export class Toasts {
  private toasts: Toast[] = [];
  private refusal?: Toast;

  constructor(private readonly repaint: () => void) {
    // The click that leaves a field both has its text refused and does something else. That refusal must stay.
    const see = (event: Event): void => {
      for (const toast of this.toasts) toast.isSeen = true;
      if (event instanceof KeyboardEvent && event.key === "Escape") this.moveOn();
    };
    for (const type of ["pointerdown", "keydown", "drop", "popstate"]) addEventListener(type, see, true);
  }

  /** Returns what withdraws the message before its time. */
  say(text: string, action?: Toast["action"]): () => void {
    const toast = this.show({ text, isFailure: false, action });
    const withdraw = (): void => this.dismiss(toast);
    setTimeout(withdraw, shownFor + 30 * text.length);
    return withdraw;
  }

  /** Returns what withdraws the message, for when its cause has gone. */
  fail(error: unknown, action?: Toast["action"]): () => void {
    const toast = this.show({ text: messageOf(error), isFailure: true, action });
    return () => this.dismiss(toast);
  }

  /** The user has gone on to something else, so earlier failures are out of date. */
  moveOn(): void {
    for (const toast of this.toasts)
      if (toast.isFailure && toast.isSeen && !toast.action) this.dismiss(toast);
  }

  /** A dialog is about to open, and must not be covered by old news. */
  makeRoom(): void {
    for (const toast of this.toasts) if (toast.isSeen && !toast.action) this.dismiss(toast);
  }

  /** Runs what the user asked for, and shows why if it fails. */
  async attempt(action: () => unknown): Promise<void> {
    this.moveOn();
    try {
      await action();
    } catch (error) {
      this.fail(error);
    }
    this.repaint();
  }

  /** The same for text that was typed. Its refusal goes once some entry is taken. */
  async attemptEntry(commit: () => unknown): Promise<void> {
    try {
      await commit();
      if (this.refusal) this.dismiss(this.refusal);
    } catch (error) {
      this.refusal = this.show({ text: messageOf(error), isFailure: true });
    }
    this.repaint();
  }

  view(): TemplateResult {
    const card = (toast: Toast): TemplateResult =>
      html`<div class="toast card ${toast.isFailure ? "failure" : ""}" role=${toast.isFailure ? "alert" : nothing}>
        <p>${toast.text}</p>
        ${toast.action && html`<button @click=${toast.action.run}>${toast.action.label}</button>`}
        <button class="icon" aria-label="Dismiss" @click=${() => this.dismiss(toast)}>✕</button>
      </div>`;
    return html`<div class="toasts" aria-live="polite">${this.toasts.map(card)}</div>`;
  }

  private show(toast: Toast): Toast {
    const outlasts = (other: Toast): boolean =>
      other.text !== toast.text && (!!other.action || other.isFailure !== toast.isFailure);
    this.toasts = [...this.toasts.filter(outlasts), toast];
    this.repaint();
    return toast;
  }

  private dismiss(toast: Toast): void {
    if (!this.toasts.includes(toast)) return;
    this.toasts = this.toasts.filter((other) => other !== toast);
    this.repaint();
  }
}
