const urls: Record<string, string> = JSON.parse(document.getElementById("assets")?.textContent ?? "{}");

/** The content-hashed address of a file under static/. */
export function assetUrl(name: string): string {
  return urls[name] ?? `/static/${name}`;
}

export async function fetchAsset(name: string): Promise<Response> {
  const response = await fetch(assetUrl(name));
  if (!response.ok)
    throw new Error(`The server answered ${response.status}. Reload the page if it was updated.`);
  return response;
}
