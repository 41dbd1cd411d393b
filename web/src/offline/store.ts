import type { Report } from "./messages";
import {
  findStored,
  hashIn,
  openCache,
  pageAddress,
  pageOf,
  type Release,
  releaseIn,
  storedRelease,
} from "./release";
import { dropUnfinished, dropUnused } from "./tidy";

/** Most of a release, which only imports and downloads need. */
const largeModules = ["dist/files.wasm", "dist/downloads.wasm"];
/** In milliseconds. The server itself gives up on a file after as long. */
const patience = { page: 15_000, file: 300_000 };

/** Brings the storage up to the server's release. What fails is left for the next time. */
export async function storeLatest(savesData: boolean): Promise<Report> {
  const outcome = await tryToStore(savesData);
  return { outcome, stored: await howMuchIsStored() };
}

async function tryToStore(savesData: boolean): Promise<Report["outcome"]> {
  try {
    const response = await fetch(pageAddress, { signal: AbortSignal.timeout(patience.page) });
    const release = await releaseIn(response);
    if (!release) return response.ok ? "displaced" : "cut off";
    await store(release, savesData);
    return "done";
  } catch (error) {
    const isFull = error instanceof DOMException && error.name === "QuotaExceededError";
    if (!isFull) return "cut off";
    await dropUnfinished(); // the user's scenarios share the room, and matter more
    return "no room";
  }
}

/** The page is stored last: until then the release before it opens, whole. */
async function store(release: Release, savesData: boolean): Promise<void> {
  const cache = await openCache();
  const [small, large] = bySize(release);
  for (const address of small) await storeFile(cache, address);
  if (!(await storedRelease())) await cache.put(pageAddress, pageOf(release)); // better than no editor
  for (const address of savesData ? [] : large) await storeFile(cache, address);
  await cache.put(pageAddress, pageOf(release));
  await dropUnused(release);
}

function bySize({ files }: Release): [small: string[], large: string[]] {
  const large = largeModules.flatMap((name) => files[name] ?? []);
  return [Object.values(files).filter((address) => !large.includes(address)), large];
}

async function storeFile(cache: Cache, address: string): Promise<void> {
  if (await findStored(address)) return;
  // The browser's own cache has what the page has loaded. It may also have kept a portal's answer.
  const response = (await fetchIntact(address, "default")) ?? (await fetchIntact(address, "reload"));
  if (!response) throw new Error(`The server did not send ${address}.`);
  await cache.put(address, response);
}

/** Gives nothing unless the contents have the hash that the address names. */
async function fetchIntact(address: string, cache: RequestCache): Promise<Response | undefined> {
  const signal = AbortSignal.timeout(patience.file);
  const response = await fetch(address, { cache, priority: "low", signal });
  const digest = new Uint8Array(await crypto.subtle.digest("SHA-256", await response.clone().arrayBuffer()));
  const hash = [...digest.subarray(0, 6)].map((byte) => byte.toString(16).padStart(2, "0")).join("");
  return hash === hashIn(address) ? response : undefined;
}

async function howMuchIsStored(): Promise<Report["stored"]> {
  const release = await storedRelease();
  if (!release) return "nothing";
  const [, large] = bySize(release);
  return (await Promise.all(large.map(findStored))).every(Boolean) ? "everything" : "editor";
}
