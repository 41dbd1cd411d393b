// Lets the editor open without the server. It holds nothing of any one release, so an upgrade does not wait for a
// new worker. That takes over once every tab has closed: doing so sooner can stall a visit that is under way.
import { askAgainAfter, type StoreRequest } from "./messages";
import { isEditorPage } from "./release";
import { respondWithFile, respondWithPage } from "./respond";
import { storeLatest } from "./store";

declare const self: ServiceWorkerGlobalScope;

// The API, embeds and the base map's tiles are left to the browser.
self.addEventListener("fetch", (event) => {
  const { request } = event;
  const url = new URL(request.url);
  if (request.method !== "GET" || url.origin !== location.origin) return;
  if (request.destination === "document" && isEditorPage(url)) event.respondWith(respondWithPage(request));
  else if (url.pathname.startsWith("/static/")) event.respondWith(respondWithFile(request));
});

self.addEventListener("message", (event) => {
  const request: StoreRequest = event.data;
  if (request.kind === "store") event.waitUntil(storeAndReport(request, event.ports[0]));
});

async function storeAndReport({ savesData }: StoreRequest, port?: MessagePort): Promise<void> {
  await self.clients.claim(); // the tab of a first visit began without a worker
  // One at a time, or one could delete the files that another is storing.
  const storing = navigator.locks.request("store", { signal: AbortSignal.timeout(askAgainAfter) }, () =>
    storeLatest(savesData),
  );
  port?.postMessage(await storing.catch(() => undefined));
}
