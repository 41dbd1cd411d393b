// A release is the editor's page, with the files that it lists. A file's address holds a hash of its contents, so
// releases share one cache and cannot be mixed. The one page in that cache says which of them opens without the server.

export interface Release {
  page: string;
  /** The security policy among them goes with the server's settings in the page. */
  headers: Headers;
  /** Addresses by name, as `static.URLs` gives them. */
  files: Record<string, string>;
}

const cacheName = "twinpath";
export const pageAddress = "/";

export function openCache(): Promise<Cache> {
  return caches.open(cacheName);
}

/** A storage that fails counts as an empty one, so that the server's answer is used. */
export function findStored(address: string): Promise<Response | undefined> {
  return caches.match(address, { cacheName, ignoreVary: true }).catch(() => undefined);
}

/** Gives nothing for an answer that is not the editor's page, such as a proxy's error or a portal's greeting. */
export async function releaseIn(response: Response): Promise<Release | undefined> {
  if (response.status !== 200) return undefined;
  const page = await response.text();
  const list = /<script id="assets"[^>]*>([^<]*"dist\/solver\.wasm"[^<]*)</.exec(page)?.[1];
  return list ? { page, headers: response.headers, files: JSON.parse(list) } : undefined;
}

export async function storedRelease(): Promise<Release | undefined> {
  const response = await findStored(pageAddress);
  return response && (await releaseIn(response));
}

export function pageOf({ page, headers }: Release): Response {
  const response = new Response(page, { headers });
  // These two describe the body as it was sent.
  response.headers.delete("Content-Encoding");
  response.headers.delete("Content-Length");
  return response;
}

export function isEditorPage({ pathname }: URL): boolean {
  return pathname === pageAddress || pathname.startsWith("/s/");
}

/** The hash that static/urls.go puts in an address. */
export function hashIn(address: string): string | undefined {
  return /\.([0-9a-f]{12})\.\w+$/.exec(address)?.[1];
}
