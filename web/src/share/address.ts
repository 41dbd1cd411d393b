import type { App } from "../app";
import { examples, openExample } from "../library/gallery";
import { blank } from "../model/scenario";
import { fromFragment, isPrivateLink } from "./private";
import { fetchShared } from "./short";

/** A link may come from any program, so the solver reads it. */
async function openLinked(app: App, text: string): Promise<void> {
  const tries = new URLSearchParams(location.search).has("try");
  const { scenario, notices } = await app.helper.call("parse", {
    params: {},
    files: [new TextEncoder().encode(text)],
  });
  await app.session.open(scenario, { onOpen: () => tries && app.panel.learn.startTrial() });
  if (notices.length > 0) app.toasts.say(notices.join(" "));
}

async function openOwn(app: App): Promise<void> {
  if (!app.isEmbedded && (await app.session.resume().catch(() => false))) return;
  await (app.isEmbedded
    ? app.session.open(blank)
    : openExample(app, examples[0][0]).catch(() => app.session.open(blank)));
}

/** Opens what the address names. If that fails, the user's own work opens as it was. */
export async function openFromAddress(app: App): Promise<void> {
  const openPrivate = async (): Promise<void> => await openLinked(app, await fromFragment(location.hash));
  addEventListener("hashchange", () => isPrivateLink(location.hash) && app.attempt(openPrivate));
  const { sharedId } = document.body.dataset;
  try {
    if (sharedId) await openLinked(app, await fetchShared(sharedId));
    else if (isPrivateLink(location.hash)) await openPrivate();
  } finally {
    if (!app.session.isOpen) await openOwn(app);
  }
}
