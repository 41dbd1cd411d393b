export interface Source {
  name: string;
  data: Uint8Array;
}

/** More than this would not fit in the browser's memory. The command line takes larger files. */
const largestFile = 100 << 20;

async function readFile(file: File): Promise<Source> {
  if (file.size > largestFile) {
    throw new Error(
      `“${file.name}” is above the editor’s limit of ${largestFile >> 20} MiB. The command line takes it`,
    );
  }
  return { name: file.name, data: new Uint8Array(await file.arrayBuffer()) };
}

export function readFiles(files: File[]): Promise<Source[]> {
  return Promise.all(files.map(readFile));
}

export function pickFiles(take: (files: File[]) => void): void {
  const input = Object.assign(document.createElement("input"), { type: "file", multiple: true });
  input.onchange = () => take([...(input.files ?? [])]);
  input.click();
}
