import { html, type TemplateResult } from "lit-html";
import type { Dialogs } from "../ui/dialogs";
import type { Toasts } from "../ui/toasts";
import { examples, openExample } from "./gallery";
import { LinkList } from "./link-list";
import { entriesToList, SavedList } from "./saved-list";
import type { Session } from "./session";
import { links } from "./store";

/** The second click of a double-click, or a held Enter, would press whatever the first has put there. */
const ignoringRepeats = {
  capture: true,
  handleEvent(event: MouseEvent | KeyboardEvent): void {
    const isRepeat =
      event instanceof KeyboardEvent ? event.key === "Enter" && event.repeat : event.detail > 1;
    if (!isRepeat) return;
    event.preventDefault();
    event.stopPropagation();
  },
};

export async function showLibrary(session: Session, dialogs: Dialogs, toasts: Toasts): Promise<void> {
  const open = (action: () => unknown): void => {
    dialogs.close();
    toasts.attempt(action);
  };
  const example = ([file, title, line]: (typeof examples)[number]): TemplateResult =>
    html`<li><button @click=${() => open(() => openExample(session, file))}>
      <b>${title}</b><span class="note">${line}</span></button></li>`;

  await session.flush();
  // The examples need no storage.
  const [entries, made] = await Promise.all([entriesToList(), links()]).catch((cause): [[], []] => {
    toasts.fail(new Error("Your scenarios cannot be listed", { cause }));
    return [[], []];
  });
  const saved = new SavedList(entries, session, open, toasts, dialogs.repaint);
  const shared = new LinkList(made, toasts, dialogs.repaint);
  const body =
    (): TemplateResult => html`<div class="lists" @click=${ignoringRepeats} @keydown=${ignoringRepeats}>
    ${saved.view()}${shared.view()}
    <h3>Examples</h3>
    <ul class="gallery">${examples.map(example)}</ul></div>`;
  dialogs.show({ title: "My scenarios", isWide: true, body });
}
