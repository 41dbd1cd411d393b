import { type DBSchema, type IDBPDatabase, openDB } from "idb";

/** What the list of scenarios shows. The scenario itself is stored apart, as the text of its file. */
export interface Entry {
  id: string;
  name: string;
  sites: number;
  updated: number;
  /** It rises with every save, so that a tab can tell that another has saved since. */
  revision: number;
  /** When it was deleted. It stays whole, but cannot be loaded or saved, until it is restored or removed. */
  deleted?: number;
  /** The page that saved it. What that left unwritten may repeat a save that it had no time to see the end of. */
  writer?: string;
}

export interface ShortLink {
  id: string;
  url: string;
  deleteToken: string;
  name: string;
  created: number;
}

export const noteNames = ["study", "baseline", "verdict"] as const;
export type NoteName = (typeof noteNames)[number];

/**
 * The database stays at version 1, as a tab of an earlier release could not save to a later one. So notes and visits
 * lie among the scenarios, under keys that no entry has.
 */
interface Schema extends DBSchema {
  entries: { key: string; value: Entry };
  scenarios: { key: string; value: string };
  links: { key: string; value: ShortLink };
}

let opened: Promise<IDBPDatabase<Schema>> | undefined;

export async function database(): Promise<IDBPDatabase<Schema>> {
  const forget = (): void => {
    opened = undefined;
  };
  opened ??= openDB<Schema>("twinpath", 1, {
    upgrade(db) {
      db.createObjectStore("entries", { keyPath: "id" });
      db.createObjectStore("scenarios");
      db.createObjectStore("links", { keyPath: "id" });
    },
    blocking() {
      void opened?.then((db) => db.close());
      forget();
    },
    terminated: forget,
  });
  opened.catch(forget);
  return await opened;
}

/** crypto.randomUUID needs HTTPS. */
export function newId(): string {
  return crypto.getRandomValues(new Uint32Array(3)).join("-");
}

export const thisPage = newId();

export function noteKey(id: string, name: NoteName): string {
  return `${id}/${name}`;
}

/** Those of a scenario's text and of its notes. */
export function keysOf(id: string): string[] {
  return [id, ...noteNames.map((name) => noteKey(id, name))];
}

/** Saves an entry as the revision after the stored one. It is false if another tab has saved or deleted it since. */
export async function save(entry: Entry, text: string): Promise<boolean> {
  const transaction = (await database()).transaction(["entries", "scenarios"], "readwrite", {
    durability: "strict",
  });
  transaction.done.catch(() => {}); // the request that fails says why
  const stored = await transaction.objectStore("entries").get(entry.id);
  const isOwn = entry.writer !== undefined && stored?.writer === entry.writer;
  if (stored?.deleted || (!isOwn && (stored?.revision ?? 0) !== entry.revision - 1)) return false;
  if (stored && stored.revision > entry.revision) return true;
  await transaction.objectStore("scenarios").put(text, entry.id);
  await transaction.objectStore("entries").put(entry);
  await transaction.done;
  return true;
}

/** Replaces the text of a revision with one that means the same. That outdates no tab, and yields to any other save. */
export async function refresh(id: string, revision: number, text: string): Promise<void> {
  const transaction = (await database()).transaction(["entries", "scenarios"], "readwrite");
  transaction.done.catch(() => {}); // the request that fails says why
  const stored = await transaction.objectStore("entries").get(id);
  if (stored?.revision === revision) await transaction.objectStore("scenarios").put(text, id);
  await transaction.done;
}

export async function load(id: string): Promise<{ entry: Entry; text: string } | undefined> {
  const transaction = (await database()).transaction(["entries", "scenarios"]);
  const [entry, text] = await Promise.all([
    transaction.objectStore("entries").get(id),
    transaction.objectStore("scenarios").get(id),
  ]);
  return entry && !entry.deleted && text ? { entry, text } : undefined;
}

/** Deletes a scenario or restores it. It gives nothing if another tab has removed it. */
export async function setDeleted(id: string, isDeleted: boolean): Promise<Entry | undefined> {
  const transaction = (await database()).transaction("entries", "readwrite");
  transaction.done.catch(() => {}); // the request that fails says why
  const stored = await transaction.store.get(id);
  if (!stored) return undefined;
  const entry = { ...stored, deleted: isDeleted ? Date.now() : undefined };
  await transaction.store.put(entry);
  await transaction.done;
  return entry;
}

/** Removes for good all that belongs to a scenario. */
export async function remove(id: string): Promise<void> {
  const transaction = (await database()).transaction(["entries", "scenarios"], "readwrite");
  await Promise.all([
    transaction.objectStore("entries").delete(id),
    ...keysOf(id).map((key) => transaction.objectStore("scenarios").delete(key)),
    transaction.done,
  ]);
}

/** The newest first, with those that are deleted. */
export async function allEntries(): Promise<Entry[]> {
  return (await (await database()).getAll("entries")).sort((a, b) => b.updated - a.updated);
}

export async function entries(): Promise<Entry[]> {
  return (await allEntries()).filter(({ deleted }) => !deleted);
}

export async function links(): Promise<ShortLink[]> {
  return (await (await database()).getAll("links")).sort((a, b) => b.created - a.created);
}

export async function rememberLink(link: ShortLink): Promise<void> {
  await (await database()).put("links", link);
}

export async function forgetLink(id: string): Promise<void> {
  await (await database()).delete("links", id);
}
