import type { StoredScenario } from "../model/scenario";

const prefix = "#v1=";
const largestUnpacked = 64 << 20;

// Raw deflate has no checksum, so the JSON's last member holds one of all the text before it.
const checked = /,"linkCheck":(\d+)}$/;

/** FNV-1a. */
function checksum(text: string): number {
  let hash = 0x811c9dc5;
  for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ text.charCodeAt(i), 0x01000193);
  return hash >>> 0;
}

export async function toFragment(scenario: StoredScenario): Promise<string> {
  const body = JSON.stringify(scenario).slice(0, -1);
  const packed = new Blob([body, `,"linkCheck":${checksum(body)}}`])
    .stream()
    .pipeThrough(new CompressionStream("deflate-raw"));
  const bytes = new Uint8Array(await new Response(packed).arrayBuffer());
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  return prefix + base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

export function isPrivateLink(fragment: string): boolean {
  return /^#v\d+=/.test(fragment);
}

async function inflate(bytes: Uint8Array<ArrayBuffer>, format: CompressionFormat): Promise<string> {
  let size = 0;
  const limit = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, stream) {
      size += chunk.length;
      if (size > largestUnpacked) stream.error(new RangeError());
      else stream.enqueue(chunk);
    },
  });
  return await new Response(
    new Blob([bytes]).stream().pipeThrough(new DecompressionStream(format)).pipeThrough(limit),
  ).text();
}

/** Returns the scenario's JSON. Other programs may leave the checksum out, or use zlib's framing. */
export async function fromFragment(fragment: string): Promise<string> {
  if (!fragment.startsWith(prefix))
    throw new Error("This link was made by a newer Twinpath. Upgrade to open it");
  const damaged = new Error("This private link is cut short or damaged. Ask for it again, or for the file");
  let text: string;
  try {
    const base64 = decodeURIComponent(fragment.slice(prefix.length))
      .replaceAll("-", "+")
      .replaceAll("_", "/");
    const bytes = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
    text = await inflate(bytes, "deflate-raw").catch(() => inflate(bytes, "deflate"));
    JSON.parse(text);
  } catch {
    throw damaged;
  }
  const check = checked.exec(text);
  if (!check) return text;
  const body = text.slice(0, check.index);
  if (checksum(body) !== Number(check[1])) throw damaged;
  return `${body}}`;
}
