import { ask } from "./messages";
import { isEditorPage, openCache, pageAddress, type Release, storedRelease } from "./release";

declare const self: ServiceWorkerGlobalScope;

/** How long a tab may take to say which files it needs, in milliseconds. */
const patience = 2000;

/** Deletes the files of other releases, unless an open tab may yet load them. */
export async function dropUnused(latest: Release): Promise<void> {
  const windows = await self.clients.matchAll({ includeUncontrolled: true });
  const tabs = windows.filter(({ url }) => isEditorPage(new URL(url)));
  const needs = await Promise.all(tabs.map((tab) => ask<string[]>(tab, { kind: "files" }, patience)));
  // A tab that is silent, because it is frozen or still loading, may need any of them.
  if (needs.every((files) => files !== undefined))
    await keepOnly([...Object.values(latest.files), ...needs.flat()]);
}

/** Deletes the part of a release for whose rest there was no room. */
export async function dropUnfinished(): Promise<void> {
  await keepOnly(Object.values((await storedRelease())?.files ?? {}));
}

async function keepOnly(files: string[]): Promise<void> {
  const kept = new Set([pageAddress, ...files]);
  const cache = await openCache();
  for (const request of await cache.keys()) {
    if (!kept.has(new URL(request.url).pathname)) await cache.delete(request, { ignoreVary: true });
  }
}
