import { html, nothing, render } from "lit-html";
import type { Editor } from "../model/editor";
import { element } from "../ui/page";
import type { AnswerView } from "./answer";
import type { Sheet } from "./sheet";

/** The second click of a double click counts only on what the first one hit, not on what has taken its place. */
function ignoreStrayClicks(box: HTMLElement): void {
  let pressed: string | undefined;
  const check = (event: MouseEvent): void => {
    const target = event.target as Element;
    const label = target.closest("button, summary")?.textContent ?? undefined;
    if (event.detail < 2) pressed = box.contains(target) ? label : undefined;
    else if (pressed !== undefined && label !== pressed) {
      event.preventDefault();
      event.stopPropagation();
    }
  };
  addEventListener("click", check, { capture: true });
}

/** A card that shrank after a press would leave the map under the pointer, where a second click edits. */
function holdWhilePointedAt(box: HTMLElement): void {
  box.addEventListener("pointerdown", () => box.style.setProperty("--held", `${box.offsetHeight}px`));
  box.addEventListener("pointerleave", () => box.style.removeProperty("--held"));
}

/**
 * Holds the answer and its details, above the tabs. Only the user changes its room, so that no answer moves a
 * control. What does not fit scrolls.
 */
export class AnswerBox {
  private isTall = false;
  private isCut = false;
  private readonly box = element("answer");
  private readonly scroller = element("answer-scroller");
  private readonly findings = element("findings");

  constructor(
    editor: Editor,
    private readonly answer: AnswerView,
    private readonly sheet: Sheet,
    private readonly repaint: () => void,
  ) {
    const sizes = new ResizeObserver(() => this.measure());
    for (const part of [this.scroller, this.findings]) sizes.observe(part);
    editor.onChange((cause) => {
      if (cause === "open") this.shorten();
      if (cause !== "amend" && this.isCut) this.scroller.scrollTop = 0;
    });
    this.findings.addEventListener("click", ({ target }) => {
      // A list is drawn once it has toggled. One that comes with an answer toggles too, but not by a click.
      const suit = (): number => requestAnimationFrame(() => this.suitFolds());
      (target as Element).closest("summary")?.parentElement?.addEventListener("toggle", suit, { once: true });
    });
    ignoreStrayClicks(this.box);
    holdWhilePointedAt(this.box);
  }

  get fillsSheet(): boolean {
    return this.isTall && this.sheet.isShown;
  }

  shorten(): void {
    this.isTall = false;
    this.scroller.scrollTop = 0;
  }

  render(): void {
    if (this.isTall && this.sheet.isDown) this.shorten();
    const { answer, box, isTall, isCut } = this;
    answer.render(element("result"));
    render(answer.details(), this.findings);
    box.classList.toggle("tall", isTall);
    box.classList.toggle("cut", isCut);
    const toggle = html`<button class="more" aria-expanded=${isTall} aria-controls="findings"
      aria-label="${isTall ? "Less" : "More"} of the answer" @click=${() => this.resize(!isTall)}>${isTall ? "Less" : "More"}</button>`;
    render(html`${isTall || isCut ? toggle : nothing}${answer.search()}`, box);
  }

  private measure(): void {
    const isCut = this.findings.offsetHeight > this.scroller.clientHeight + 1; // both are rounded
    if (isCut === this.isCut) return;
    this.isCut = isCut;
    if (isCut) this.scroller.tabIndex = 0;
    else this.scroller.removeAttribute("tabindex");
    this.repaint();
  }

  private resize(isTall: boolean): void {
    if (isTall) {
      this.isTall = true;
      this.sheet.raiseTo("half");
    } else {
      this.shorten();
      this.sheet.lower();
    }
    this.repaint();
  }

  /** A list that the user opens gets room, which goes when the last one is closed. */
  private suitFolds(): void {
    this.measure();
    const isAnyOpen = this.findings.querySelector("details[open]") !== null;
    if (isAnyOpen && this.isCut) this.resize(true);
    else if (!isAnyOpen && this.isTall) this.resize(false);
  }
}
