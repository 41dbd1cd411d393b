// What a page and the service worker say to each other. Either may be of an older release, so these only grow.
// Each message comes with a port for its reply.

/** Asks the worker to store the release that the server has now. It replies with a report. */
export interface StoreRequest {
  kind: "store";
  /** Leave out the large modules that read and write formats. */
  savesData: boolean;
}

/** A browser may stop a worker that has heard nothing for 30 seconds, even in the middle of a download. */
export const askAgainAfter = 20_000;

export interface Report {
  /** What would work without the server: the editor alone is all but those modules. */
  stored: "nothing" | "editor" | "everything";
  /** Twinpath is displaced if another page answers at its address, such as a portal's. */
  outcome: "done" | "cut off" | "displaced" | "no room";
}

/** Asks a page which files it may yet load. It replies with their addresses. */
export interface FilesQuestion {
  kind: "files";
}

/** Gives the reply, or nothing if it takes more than so many milliseconds. */
export function ask<Reply>(
  other: { postMessage(message: unknown, transfer: Transferable[]): void },
  message: StoreRequest | FilesQuestion,
  patience: number,
): Promise<Reply | undefined> {
  return new Promise((resolve) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = (event) => resolve(event.data);
    setTimeout(resolve, patience);
    other.postMessage(message, [port2]);
  });
}
