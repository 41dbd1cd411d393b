// A page that is closed cannot finish a write to IndexedDB. It leaves that in localStorage, for the next page.
import type { Write } from "./slot";

const prefix = "twinpath-unwritten/";

/** It is false if there is no room, or no such storage. */
export function leaveBehind(write: Write): boolean {
  try {
    localStorage.setItem(prefix + write.id, JSON.stringify(write));
    return true;
  } catch {
    return false;
  }
}

export function takeBack(id: string): void {
  try {
    localStorage.removeItem(prefix + id);
  } catch {
    // Then nothing was left.
  }
}

export function leftBehind(): Write[] {
  try {
    const keys = Object.keys(localStorage).filter((key) => key.startsWith(prefix));
    return keys.map((key) => JSON.parse(localStorage[key]));
  } catch {
    return [];
  }
}
