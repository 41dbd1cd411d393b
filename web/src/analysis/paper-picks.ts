import { html, type TemplateResult } from "lit-html";
import type { Highlight } from "../canvas/style";
import type { Slide } from "./stepper";

/** What a page puts on the canvas. */
export interface Drawing {
  /** The links that are drawn as bought. Without them, the answer is drawn. */
  links?: readonly number[];
  highlights: Highlight[];
}

/** One position of the paper's walkthrough. */
export interface Page {
  slide(picks: Picks): Slide;
  /** It is shown while nothing is picked. */
  drawing(): Drawing;
}

interface Pick {
  /** The button's name within the page. */
  id: string;
  drawing(): Drawing;
  /** The row that it unfolds. */
  row?: number;
}

/** What the reader has picked on one page. A row stays unfolded when another is picked, so nothing moves under the pointer. */
export class Picks {
  current?: Pick;
  private readonly unfolded = new Map<number, string>();

  constructor(private readonly repaint: () => void) {}

  unfoldedBy(row: number): string | undefined {
    return this.unfolded.get(row);
  }

  button(pick: Pick, content: unknown): TemplateResult {
    const { id, row } = pick;
    const isPicked = this.current?.id === id;
    const press = (): void => {
      this.current = isPicked ? undefined : pick;
      if (row !== undefined && isPicked) this.unfolded.delete(row);
      else if (row !== undefined) this.unfolded.set(row, id);
      this.repaint();
    };
    return html`<button class="pick" aria-pressed=${isPicked} @click=${press}>${content}</button>`;
  }
}
