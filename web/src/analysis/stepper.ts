import { html, nothing, type TemplateResult } from "lit-html";
import type { Editor } from "../model/editor";

/** A named stretch of a walkthrough, which the reader can jump to. */
export interface Chapter {
  name: string;
  steps: number;
}

/** What one step shows. */
export interface Slide {
  /** One line of figures, which stays in view while the rest scrolls. */
  gauge?: unknown;
  /** A sentence or two, which a screen reader says when the step changes. */
  heading: unknown;
  body: unknown;
}

function lengthOf(chapters: readonly Chapter[]): number {
  return chapters.reduce((sum, { steps }) => sum + steps, 0);
}

/** The study's position, counted from 0 through all chapters. An edit can leave it beyond the last step. */
export function positionIn(editor: Editor, chapters: readonly Chapter[]): number {
  return Math.max(Math.min(editor.study.position, lengthOf(chapters) - 1), 0);
}

/** The position that a key leads to. A presenter's remote sends Page Up and Page Down. */
function target(event: KeyboardEvent, position: number, last: number): number | undefined {
  if (event.ctrlKey || event.metaKey || event.altKey || event.shiftKey) return undefined;
  const anywhere = { ArrowLeft: position - 1, ArrowRight: position + 1 };
  const onControls = { PageUp: position - 1, PageDown: position + 1, Home: 0, End: last };
  // Within the slide, those keys scroll.
  const isInSlide = event.target instanceof Element && event.target.closest(".slide") !== null;
  const keys: Record<string, number> = isInSlide ? anywhere : { ...anywhere, ...onControls };
  return keys[event.key];
}

/** The button itself holds this, so the panel is as usual again once the steps have gone. */
function toggleRoom({ currentTarget: button }: { currentTarget: HTMLElement }): void {
  button.setAttribute("aria-pressed", String(button.getAttribute("aria-pressed") !== "true"));
}

/** The frame of a walkthrough. It follows the title in its tab. Only the slide scrolls, so the controls never move. */
export function stepper(editor: Editor, chapters: readonly Chapter[], slide: Slide): TemplateResult {
  const position = positionIn(editor, chapters);
  const last = lengthOf(chapters) - 1;
  const go = (to: number): void => {
    if (to < 0 || to > last || to === position) return;
    const shown = document.querySelector<HTMLElement>(".slide");
    // What has the focus there may be gone in the next step.
    if (shown?.contains(document.activeElement)) shown.focus();
    shown?.scrollTo(0, 0);
    editor.changeStudy({ position: to });
  };
  const press = (event: KeyboardEvent): void => {
    const to = target(event, position, last);
    if (to === undefined) return;
    event.preventDefault();
    go(to);
  };
  const jump = ({ name, steps }: Chapter, n: number): unknown => {
    if (steps === 0) return nothing;
    const first = lengthOf(chapters.slice(0, n));
    const isCurrent = position >= first && position < first + steps;
    return html`<button aria-current=${isCurrent ? "step" : nothing} @click=${() => go(first)}>${name}</button>`;
  };
  // A disabled button would drop the focus, and the keys with it.
  return html`<div class="stepper" @keydown=${press}>
    <div class="turner">
      <button aria-label="Back" aria-disabled=${position === 0} @click=${() => go(position - 1)}>‹</button>
      <input type="range" aria-label="Step" aria-valuetext="${position + 1} of ${last + 1}" max=${last} .value=${String(position)}
        @input=${({ target }: { target: HTMLInputElement }) => go(target.valueAsNumber)} />
      <button aria-label="Forward" aria-disabled=${position === last} @click=${() => go(position + 1)}>›</button>
      <button class="icon enlarge" aria-label="Give the steps the whole panel" title="Give the steps the whole panel" aria-pressed="false" @click=${toggleRoom}>
        <svg viewBox="0 0 24 24" aria-hidden="true"><path d="M8 8l4-4 4 4M8 16l4 4 4-4M12 4v16" /></svg></button>
    </div>
    ${chapters.length > 1 ? html`<nav class="chapters" aria-label="Chapters">${chapters.map(jump)}</nav>` : nothing}
    ${slide.gauge ? html`<p class="gauge">${slide.gauge}</p>` : nothing}
    <div class="slide" role="group" aria-label="This step" tabindex="0"><p role="status">${slide.heading}</p>${slide.body}</div>
  </div>`;
}
