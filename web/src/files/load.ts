import { html, type TemplateResult } from "lit-html";
import { assetUrl } from "../assets";
import type { Dialogs } from "../ui/dialogs";
import type { Client } from "../worker/client";
import type * as onDemand from "./on-demand";

type OnDemand = typeof onDemand;

let loading: Promise<OnDemand> | undefined;
let failures = 0;

function load(): Promise<OnDemand> {
  // A browser remembers that an address failed, so each try needs another.
  const address = assetUrl("dist/on-demand.js") + (failures > 0 ? `?try=${failures}` : "");
  loading ??= import(address).catch((error) => {
    loading = undefined;
    failures++;
    throw error;
  });
  return loading;
}

/** Starts to fetch what reading files needs. Whatever fails is tried again when it is used. */
export function preload(formats: Client): void {
  void Promise.allSettled([load(), formats.start()]);
}

/** Gives the dialogs that load on demand. If they cannot be had it says so, and gives nothing once the user gives up. */
export async function loadDialogs(dialogs: Dialogs): Promise<OnDemand | undefined> {
  for (;;) {
    const loaded = await load().catch(() => undefined);
    if (loaded) return loaded;
    const triesAgain = await askToTryAgain(dialogs);
    if (!triesAgain) return undefined;
  }
}

function askToTryAgain(dialogs: Dialogs): Promise<boolean> {
  return new Promise((answer) => {
    const again = (): void => {
      answer(true);
      dialogs.close();
    };
    const body =
      (): TemplateResult => html`<p role="alert">This part of Twinpath could not be loaded from the server.
      Check your connection, or reload the page if Twinpath was updated.</p>
      <div class="actions"><button class="primary" autofocus @click=${again}>Try again</button></div>`;
    dialogs.show({ title: "Import", body, onClose: () => answer(false) });
  });
}
