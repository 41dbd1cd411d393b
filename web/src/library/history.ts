// Each scenario that is opened has an entry in the browser's history, which holds its id in the storage.

export function markedId(): string | undefined {
  return history.state?.document;
}

export function markEntry(id: string, address: string): void {
  history.replaceState({ document: id }, "", address);
}

export function addEntry(id: string): void {
  history.pushState({ document: id }, "", "/");
}
