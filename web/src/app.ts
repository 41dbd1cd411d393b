import { html, render } from "lit-html";
import { element } from "./assets";
import { InlineField } from "./canvas/inline";
import { overlay } from "./canvas/overlay";
import { pictureOf } from "./canvas/picture";
import { Pointer } from "./canvas/pointer";
import { sceneOf } from "./canvas/scene";
import { type Area, Stage } from "./canvas/stage";
import { Session } from "./library/session";
import { Editor } from "./model/editor";
import { Dialogs } from "./ui/dialogs";
import { hint, legend } from "./ui/legend";
import { Panel } from "./ui/panel";
import { Tables } from "./ui/tables";
import { Toasts } from "./ui/toasts";
import { toolbar } from "./ui/toolbar";
import { Client } from "./worker/client";
import { LiveAnswer } from "./worker/live";

/** The parts of the editor. Any of them calls repaint after a change, and the page follows. */
export class App {
  private due = { page: false, canvas: false };

  readonly repaint = (): void => {
    if (!this.due.page) queueMicrotask(() => this.renderPage());
    if (!this.due.canvas) requestAnimationFrame(() => this.paintCanvas());
    this.due = { page: true, canvas: true };
  };

  readonly isEmbedded = "embed" in document.body.dataset;
  readonly editor = new Editor(this.repaint);
  readonly live = new LiveAnswer(this.editor, this.repaint);
  /** A worker of its own for questions, so that they never hold up the answer. */
  readonly helper = new Client("solver");
  readonly files = new Client("files");
  readonly toasts = new Toasts(this.repaint);
  readonly dialogs = new Dialogs(this.repaint);
  readonly stage = new Stage(element("stage"), this.repaint, () => this.freeArea());
  readonly pointer: Pointer = new Pointer(this);
  readonly inline: InlineField = new InlineField(this);
  readonly panel: Panel = new Panel(this);
  readonly tables: Tables = new Tables(this);
  readonly session: Session = new Session(this);

  canDraw(): boolean {
    return !this.isEmbedded && !this.panel.isTrying && this.session.isOpen;
  }

  fit(): void {
    this.stage.fit(sceneOf(this.editor.scenario).spots);
  }

  /** Runs what the user asked for, and shows why if it fails. */
  attempt(action: () => unknown): void {
    (async () => await action())()
      .catch((error) => this.toasts.fail(error))
      .finally(this.repaint);
  }

  private freeArea(): Area {
    const panel = element("panel").getBoundingClientRect();
    const isBeside = panel.left > innerWidth / 3;
    const tables = document.querySelector(".tables")?.getBoundingClientRect().top ?? innerHeight;
    const bottom = Math.min(tables, isBeside ? innerHeight - 40 : panel.top);
    const notes = document.querySelector(".footnotes")?.getBoundingClientRect().bottom ?? 0;
    return {
      left: 0,
      top: isBeside ? (this.isEmbedded ? 0 : 60) : notes,
      right: isBeside ? panel.left : innerWidth,
      bottom,
    };
  }

  private renderPage(): void {
    this.due.page = false;
    if (!this.isEmbedded) render(toolbar(this), element("toolbar"));
    this.panel.render();
    const floating = html`${overlay(this)}<div class="footnotes">${hint(this)}${legend(this)}</div>${this.tables.view()}
      ${this.toasts.view()}${this.dialogs.view()}`;
    render(floating, element("stage"));
  }

  private paintCanvas(): void {
    this.due.canvas = false;
    if (this.live.isImminent && !this.stage.isHeld) return;
    this.stage.paint(pictureOf(this));
  }
}
