// The page's side of working offline. It shares only messages.ts with the service worker.
import { assetUrls } from "../assets";
import { ask, askAgainAfter, type FilesQuestion, type Report } from "./messages";

interface Notices {
  /** Returns what withdraws the message. */
  fail(text: string, action: { label: string; run(): void }): () => void;
}

/** The wait before another try, in milliseconds. It doubles each time. */
const waits = { first: 5000, longest: 3_600_000 };

/** Has the editor stored for use without the server. That begins after the first answer, so as not to delay it. */
export function keepOfflineCopy(firstAnswer: Promise<void>, notices: Notices): void {
  if (!navigator.serviceWorker) return; // over plain HTTP, and in some private windows
  navigator.serviceWorker.onmessage = ({ data, ports }: MessageEvent<FilesQuestion>): void => {
    if (data.kind === "files") ports[0]?.postMessage(assetUrls());
  };
  let timer: number | undefined;
  let withdrawOffer: (() => void) | undefined;
  const updateIn = (wait: number): void => {
    clearTimeout(timer);
    timer = setTimeout(async () => {
      const outcome = await update().catch(() => "cut off");
      if (outcome === "displaced") withdrawOffer ??= offerOtherPage(notices);
      else {
        withdrawOffer?.();
        withdrawOffer = undefined;
      }
      const mayMend = outcome === "cut off" || outcome === "displaced";
      if (mayMend) updateIn(Math.min(2 * wait || waits.first, waits.longest));
    }, wait);
  };
  void firstAnswer.then(() => {
    updateIn(0);
    for (const event of ["online", "appinstalled"]) addEventListener(event, () => updateIn(0));
  });
}

async function update(): Promise<Report["outcome"]> {
  // WebKit needs the server even to register again. A browser looks for a newer worker by itself.
  const isRegistered = await navigator.serviceWorker.getRegistration();
  if (!isRegistered) await navigator.serviceWorker.register("/service-worker.js");
  for (;;) {
    const { active } = await navigator.serviceWorker.ready;
    if (!active) return "cut off";
    const report = await ask<Report>(active, { kind: "store", savesData: savesData() }, askAgainAfter);
    if (!report) continue;
    document.documentElement.dataset.offline = report.stored;
    return report.outcome;
  }
}

function offerOtherPage(notices: Notices): () => void {
  // The files stay, for the worker that the next visit registers.
  const run = async (): Promise<void> => {
    await (await navigator.serviceWorker.getRegistration())?.unregister();
    location.reload();
  };
  const text =
    "This is your offline copy of Twinpath. Another page answers at its address, perhaps for signing in.";
  return notices.fail(text, { label: "Show that page", run });
}

/** Whoever installs the editor wants all of it. */
function savesData(): boolean {
  const { connection } = navigator as { connection?: { saveData?: boolean } };
  return !!connection?.saveData && !matchMedia("(display-mode: standalone)").matches;
}
