const urls: Record<string, string> = JSON.parse(document.getElementById("assets")?.textContent ?? "{}");

/** The content-hashed address of a file under static/. */
export function assetUrl(name: string): string {
  return urls[name] ?? `/static/${name}`;
}

/** The addresses of all the files of this page's release. */
export function assetUrls(): string[] {
  return Object.values(urls);
}

export async function fetchAsset(name: string): Promise<Response> {
  const response = await fetch(assetUrl(name));
  if (!response.ok)
    throw new Error(`The server answered ${response.status}. Reload the page if it was updated.`);
  return response;
}
