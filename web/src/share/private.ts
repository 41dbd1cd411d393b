import { checksum } from "../model/checksum";
import type { StoredScenario } from "../model/scenario";

const prefix = "#v1=";
const largestUnpacked = 64 << 20;
const mostReadings = 4;

// Raw deflate has no checksum, so the JSON's last member holds one of all the text before it.
const checked = /,"linkCheck":(\d+)}$/;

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

/** A link that is copied from a sentence often brings the punctuation after it, some of which base64 has too. */
function readingsOf(written: string): string[] {
  const plain = written.replace(/%([\da-f]{2})/gi, (_, hex) => String.fromCharCode(Number.parseInt(hex, 16)));
  let last = plain.replace(/\s/g, "").replace(/[^\w+/-].*/, "");
  const readings = [last];
  while (/[/_-]$/.test(last) && readings.length < mostReadings) {
    last = last.slice(0, -1);
    readings.push(last);
  }
  return readings;
}

async function unpack(base64: string): Promise<string> {
  const binary = atob(base64.replaceAll("-", "+").replaceAll("_", "/"));
  const bytes = Uint8Array.from(binary, (character) => character.charCodeAt(0));
  const text = await inflate(bytes, "deflate-raw").catch(() => inflate(bytes, "deflate"));
  JSON.parse(text);
  return text;
}

/** Returns the scenario's JSON. Other programs may leave the checksum out, or use zlib's framing. */
export async function fromFragment(fragment: string): Promise<string> {
  if (!fragment.startsWith(prefix))
    throw new Error("This link was made by a newer Twinpath. Upgrade to open it");
  const damaged = new Error("This private link is cut short or damaged. Ask for it again, or for the file");
  const text = await Promise.any(readingsOf(fragment.slice(prefix.length)).map(unpack)).catch(() => {
    throw damaged;
  });
  const check = checked.exec(text);
  if (!check) return text;
  const body = text.slice(0, check.index);
  if (checksum(body) !== Number(check[1])) throw damaged;
  return `${body}}`;
}
