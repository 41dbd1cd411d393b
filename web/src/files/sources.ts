export interface Source {
  name: string;
  data: Uint8Array;
  /** Set if it was typed or pasted, and so can be edited. */
  text?: string;
}

export function textSource(text: string, name = "Pasted"): Source {
  return { name, text, data: new TextEncoder().encode(text) };
}

function isSame(a: Source, b: Source): boolean {
  return (
    a.name === b.name && a.data.length === b.data.length && a.data.every((byte, i) => byte === b.data[i])
  );
}

/** A file that comes twice is read once. Another of the same name gets a number, as names tell tables apart. */
export function joined(sources: Source[], more: Source[]): Source[] {
  const all = [...sources];
  for (const source of more) {
    if (all.some((other) => isSame(other, source))) continue;
    let { name } = source;
    for (let n = 2; all.some((other) => other.name === name); n++)
      name = source.name.replace(/(\.[^.]*)?$/, ` (${n})$1`);
    all.push({ ...source, name });
  }
  return all;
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
  const input = document.createElement("input");
  Object.assign(input, { id: "chooser", type: "file", multiple: true, hidden: true });
  input.onchange = () => take([...(input.files ?? [])]);
  // In the page, the input cannot be collected while its dialog is open.
  document.getElementById(input.id)?.remove();
  document.body.append(input);
  input.click();
}
