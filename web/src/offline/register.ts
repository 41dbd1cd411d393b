// The page's side of working offline. It shares only messages.ts with the service worker.
import { assetUrls } from "../assets";
import { ask, askAgainAfter, type FilesQuestion, type Report } from "./messages";

interface Notices {
  fail(text: string, action: { label: string; run(): void }): void;
}

/** Has the editor stored for use without the server. That begins after the first answer, so as not to delay it. */
export function keepOfflineCopy(firstAnswer: Promise<void>, notices: Notices): void {
  if (!navigator.serviceWorker) return; // over plain HTTP, and in some private windows
  navigator.serviceWorker.onmessage = ({ data, ports }: MessageEvent<FilesQuestion>): void => {
    if (data.kind === "files") ports[0]?.postMessage(assetUrls());
  };
  const tryUpdate = (): void => void update(notices).catch(() => {}); // the editor works without it
  void firstAnswer.then(() => {
    setTimeout(tryUpdate); // once the answer is on the page
    addEventListener("online", tryUpdate);
    addEventListener("appinstalled", tryUpdate);
  });
}

async function update(notices: Notices): Promise<void> {
  await navigator.serviceWorker.register("/service-worker.js");
  const registration = await navigator.serviceWorker.ready;
  const { stored, isDisplaced } = await store(registration);
  document.documentElement.dataset.offline = stored;
  if (!isDisplaced) return;
  // The files stay, for the worker that the next visit registers.
  const run = (): void => void registration.unregister().then(() => location.reload());
  notices.fail(
    "This is your offline copy of Twinpath. Another page now answers at its address, perhaps to sign in.",
    {
      label: "Show that page",
      run,
    },
  );
}

async function store(registration: ServiceWorkerRegistration): Promise<Report> {
  while (registration.active) {
    const report = await ask<Report>(
      registration.active,
      { kind: "store", savesData: savesData() },
      askAgainAfter,
    );
    if (report) return report;
  }
  return { stored: "nothing", isDisplaced: false };
}

/** Whoever installs the editor wants all of it. */
function savesData(): boolean {
  const { connection } = navigator as { connection?: { saveData?: boolean } };
  return !!connection?.saveData && !matchMedia("(display-mode: standalone)").matches;
}
