import { html, nothing, type TemplateResult } from "lit-html";
import { messageOf } from "./format";

interface Toast {
  text: string;
  isFailure: boolean;
  action?: { label: string; run(): void };
}

const shownFor = 7000;

/** Short messages. A failure stays until it is dismissed or replaced. */
export class Toasts {
  private toasts: Toast[] = [];
  private refusal?: Toast;

  constructor(private readonly repaint: () => void) {}

  say(text: string): void {
    const toast = this.show({ text, isFailure: false });
    setTimeout(() => this.dismiss(toast), shownFor + 30 * text.length);
  }

  /** Returns what withdraws the message, for when its cause has gone. */
  fail(error: unknown, action?: Toast["action"]): () => void {
    const toast = this.show({ text: messageOf(error), isFailure: true, action });
    return () => this.dismiss(toast);
  }

  /** Runs what the user asked for, and shows why if it fails. */
  async attempt(action: () => unknown): Promise<void> {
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
