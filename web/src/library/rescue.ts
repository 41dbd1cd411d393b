// A page that is closed cannot finish a write to IndexedDB. It leaves that in localStorage, for the next page.
import type { Write } from "./slot";
import { thisPage } from "./store";

const prefix = "twinpath-unwritten/";

/** Each page has its own, so that another with the same scenario open neither replaces it nor takes it back. */
const ownKey = (id: string): string => `${prefix}${id}/${thisPage}`;

function keysFrom(start: string): string[] {
  try {
    return Object.keys(localStorage).filter((key) => key.startsWith(start));
  } catch {
    return []; // there is no such storage
  }
}

function discard(start: string): void {
  for (const key of keysFrom(start)) localStorage.removeItem(key);
}

/** It is false if there is no room, or no such storage. */
export function leaveBehind(write: Write): boolean {
  try {
    localStorage.setItem(ownKey(write.id), JSON.stringify(write));
    return true;
  } catch {
    return false;
  }
}

export function takeBack(id: string): void {
  discard(ownKey(id));
}

/** What any page has left of a scenario. */
export function discardLeftBehind(id: string): void {
  discard(`${prefix}${id}/`);
}

/** Makes each write that was left. One that fails stays for another try. */
export async function finishLeftBehind(make: (write: Write) => Promise<void>): Promise<void> {
  for (const key of keysFrom(prefix)) {
    const text = localStorage.getItem(key);
    try {
      if (text) await make(JSON.parse(text));
    } catch {
      continue;
    }
    if (localStorage.getItem(key) === text) localStorage.removeItem(key); // its page may have left a later one
  }
}
