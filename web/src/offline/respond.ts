import { findStored, hashIn, pageAddress, pageOf, type Release, releaseIn, storedRelease } from "./release";

/** How long a visit waits for the server's page before the stored one opens, in milliseconds. */
const patience = 3000;

/** The server's page comes first, so that a new release or setting shows at the very next visit. */
export async function respondWithPage(request: Request): Promise<Response> {
  const { pathname } = new URL(request.url);
  const fetching = fetch(request);
  const fitting = fetching.then((response) => ifFitToShow(response, pathname)).catch(() => undefined);
  const tooLate = new Promise<undefined>((resolve) => setTimeout(resolve, patience));
  const response = await Promise.race([fitting, tooLate]);
  if (response) return response;
  const release = await storedRelease();
  return release ? storedPage(release, pathname) : fetching;
}

async function ifFitToShow(response: Response, pathname: string): Promise<Response | undefined> {
  const { type, status } = response;
  // A proxy may want the user to sign in, and a short link may lead nowhere. But the editor itself is never
  // missing: some proxies say so when the server is down.
  const isRefusal = status >= 400 && status < 500 && !(status === 404 && pathname === pageAddress);
  const isFit = type === "opaqueredirect" || isRefusal || (await releaseIn(response.clone()));
  return isFit ? response : undefined;
}

/** Under a short link the page tries to fetch the scenario, as the server's would, and says so if it cannot. */
function storedPage(release: Release, pathname: string): Response {
  const id = /^\/s\/([a-z\d]+)/i.exec(pathname)?.[1] ?? "";
  return pageOf({ ...release, page: release.page.replace('data-shared-id=""', `data-shared-id="${id}"`) });
}

export async function respondWithFile(request: Request): Promise<Response> {
  const { pathname } = new URL(request.url);
  if (hashIn(pathname)) return (await findStored(pathname)) ?? fetch(request);
  // Only the manifest and its icons are asked for without a hash.
  return fetch(request).catch(async () => {
    const address = (await storedRelease())?.files[pathname.replace("/static/", "")];
    return (address && (await findStored(address))) || Response.error();
  });
}
