import { examples, openExample } from "../library/gallery";
import { markedId } from "../library/history";
import type { Arrival, Session } from "../library/session";
import { fetchShared } from "../library/short";
import { entries } from "../library/store";
import { checksum } from "../model/checksum";
import type { Editor } from "../model/editor";
import { blank } from "../model/scenario";
import type { Toasts } from "../ui/toasts";
import type { Client } from "../worker/client";
import { fromFragment, isPrivateLink } from "./private";

/** Punctuation may follow the word, where a link was copied from a sentence. */
const asksToTry = /[?&]try(?![a-z\d])/i;

/** What was edited last, or else the first example. */
async function openOwn(session: Session, arrival: Arrival): Promise<void> {
  const openLast = async (): Promise<boolean> => {
    await session.flush();
    const [last] = await entries();
    return !!last && (await session.openSaved(last.id, arrival));
  };
  const isOpen = await openLast().catch(() => false);
  if (!isOpen)
    await openExample(session, examples[0][0], arrival).catch(() => session.open(blank, { arrival }));
}

/** The JSON of the scenario that an address links to. */
function linkedText({ hash, pathname }: URL): Promise<string> | undefined {
  const { sharedId } = document.body.dataset;
  if (isPrivateLink(hash)) return fromFragment(hash);
  return sharedId && pathname !== "/" ? fetchShared(sharedId) : undefined;
}

/**
 * Opens what the history's entry names, now and after each Back and Forward: the scenario as it was left there,
 * or else that of the address. If that fails, the user's own work opens or stays as it was.
 */
export async function openFromAddress(
  editor: Editor,
  session: Session,
  solver: Client,
  toasts: Toasts,
): Promise<void> {
  const openEntry = async (signal: AbortSignal): Promise<boolean> => {
    const [id, address] = [markedId(), new URL(location.href)];
    const arrival = { address: address.href, signal };
    if (id === session.id) return true;
    if (id && (await session.openSaved(id, arrival).catch(() => false))) return true;
    const text = await linkedText(address);
    if (text === undefined) return false;
    // A link may come from any program, so the solver reads it.
    const { scenario, notices } = await solver.call("parse", {
      params: {},
      files: [new TextEncoder().encode(text)],
    });
    const exercise = asksToTry.test(address.search) ? String(checksum(text)) : undefined;
    await session.open(scenario, { exercise, arrival });
    if (notices.length > 0) toasts.say(notices.join(" "));
    return true;
  };

  let latest: AbortController | undefined;
  const arrive = async (): Promise<void> => {
    latest?.abort();
    latest = new AbortController();
    const { signal } = latest;
    let address: string | undefined;
    try {
      const isFound = await openEntry(signal);
      if (!isFound && editor.isOpen && markedId()) toasts.say("That scenario is no longer in this browser.");
      address = "/";
    } finally {
      if (!editor.isOpen && editor.isReadOnly) await session.open(blank, { arrival: { signal } });
      else if (!editor.isOpen) await openOwn(session, { address, signal });
    }
  };
  addEventListener("popstate", () => {
    document.querySelector("dialog")?.close(); // it is about the scenario that is being left
    toasts.attempt(arrive);
  });
  await arrive();
}
