import { html, nothing, type TemplateResult } from "lit-html";
import type { Highlight } from "../canvas/style";
import type { Editor } from "../model/editor";
import { fold, isUnfolded } from "../ui/fold";

/** Something in the panel that has a place on the map. */
export interface Subject {
  /** It stays the same from one repaint to the next. */
  id: string;
  highlights(): Highlight[];
}

/** Shows on the map what the pointer or the keyboard is at in the panel. A press keeps it there, until Escape. */
export class Spotlight {
  /** Those that the panel shows now. One that has gone is lit no longer. */
  private readonly subjects = new Map<string, Subject>();
  private pointed?: string;
  private kept?: string;

  constructor(
    editor: Editor,
    private readonly bringIntoView: (highlights: Highlight[]) => void,
    private readonly repaint: () => void,
  ) {
    editor.onChange((cause) => {
      if (cause === "open") this.kept = this.pointed = undefined;
    });
    addEventListener("keydown", ({ key }) => {
      if (key !== "Escape" || this.kept === undefined) return;
      this.kept = undefined;
      repaint();
    });
  }

  /** Draws the panel, and learns from that what it holds. */
  watch(render: () => void): void {
    this.subjects.clear();
    render();
    // A button that is removed hears nothing of the pointer leaving it.
    if (!this.subjects.has(this.pointed ?? "")) this.pointed = undefined;
  }

  /** What is pointed at is lit alone. What is kept joins the tab's own highlights. */
  highlights(ofTab: Highlight[]): Highlight[] {
    const lit = (id = ""): Highlight[] | undefined => this.subjects.get(id)?.highlights();
    return lit(this.pointed) ?? [...ofTab, ...(lit(this.kept) ?? [])];
  }

  isKept({ id }: Subject): boolean {
    return this.kept === id;
  }

  /** A list of subjects, which may be long. It is drawn, and can be lit, only while it is open. */
  fold(title: string, state: string, body: () => unknown): TemplateResult {
    return fold(title, state, isUnfolded(title) ? body() : nothing, this.repaint);
  }

  /** A button that keeps its subject lit until it is pressed again, unless it has something else to do. */
  button(subject: Subject, content: unknown, press?: () => void): TemplateResult {
    const { id } = subject;
    this.subjects.set(id, subject);
    const point = (at?: string): void => {
      this.pointed = at;
      this.repaint();
    };
    const click = (): void => {
      this.kept = press || this.kept === id ? undefined : id;
      point();
      press?.();
      if (press || this.kept) this.bringIntoView(subject.highlights());
    };
    const focus = ({ target }: { target: HTMLElement }): void => {
      if (target.matches(":focus-visible")) point(id);
    };
    const leave = (): void => {
      if (this.pointed === id) point();
    };
    return html`<button class="spotlight" aria-pressed=${press ? nothing : this.kept === id} @click=${click}
      @pointerenter=${() => point(id)} @pointerleave=${leave} @focus=${focus} @blur=${leave}>${content}</button>`;
  }
}
