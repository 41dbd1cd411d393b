import { examples, openExample } from "../library/gallery";
import type { Session } from "../library/session";
import { fetchShared } from "../library/short";
import type { Editor } from "../model/editor";
import { blank } from "../model/scenario";
import type { Toasts } from "../ui/toasts";
import type { Client } from "../worker/client";
import { fromFragment, isPrivateLink } from "./private";

/** What was edited last, or else the first example. */
async function openOwn(session: Session): Promise<void> {
  const isResumed = await session.resume().catch(() => false);
  if (!isResumed) await openExample(session, examples[0][0]).catch(() => session.open(blank));
}

/** Opens what the address names. If that fails, the user's own work opens as it was. */
export async function openFromAddress(
  editor: Editor,
  session: Session,
  solver: Client,
  toasts: Toasts,
): Promise<void> {
  // A link may come from any program, so the solver reads it.
  const openLinked = async (text: string): Promise<void> => {
    const asExercise = new URLSearchParams(location.search).has("try");
    const files = [new TextEncoder().encode(text)];
    const { scenario, notices } = await solver.call("parse", { params: {}, files });
    await session.open(scenario, { asExercise });
    if (notices.length > 0) toasts.say(notices.join(" "));
  };
  const openPrivate = async (): Promise<void> => await openLinked(await fromFragment(location.hash));
  addEventListener("hashchange", () => {
    if (isPrivateLink(location.hash)) toasts.attempt(openPrivate);
  });
  const { sharedId } = document.body.dataset;
  try {
    if (sharedId) await openLinked(await fetchShared(sharedId));
    else if (isPrivateLink(location.hash)) await openPrivate();
  } finally {
    if (!editor.isOpen) await (editor.isReadOnly ? session.open(blank) : openOwn(session));
  }
}
