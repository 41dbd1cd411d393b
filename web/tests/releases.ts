// A site that can be upgraded, break or go away: a proxy before the real server, and a browser that stores from it.
import { createHash } from "node:crypto";
import { once } from "node:events";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import type { Page } from "@playwright/test";
import { type Editor, expect } from "./fixtures";
import { test as base } from "./previewing";

type Trouble = (response: ServerResponse) => void;

const page =
  (status: number, text: string, headers = {}): Trouble =>
  (response) =>
    response.writeHead(status, { "Content-Type": "text/html", ...headers }).end(`<h1>${text}</h1>`);

export const troubles = {
  down: (response) => response.destroy(),
  hangs: () => {},
  hangsInTheBody: (response) =>
    response.writeHead(200, { "Content-Type": "text/html" }).write("<!DOCTYPE html>"),
  badGateway: page(502, "Bad gateway"),
  noRoute: page(404, "No such site"),
  portal: page(200, "Welcome aboard"),
  lastingPortal: page(200, "Welcome aboard", { "Cache-Control": "max-age=3600" }),
  forbidden: page(403, "Sign in"),
  redirect: page(302, "", { Location: "/sign-in" }),
} satisfies Record<string, Trouble>;

/** What a release adds to the end of a file, so that a page can tell whose it has run. Each follows those it names. */
const marks = {
  "dist/main.js": (release: string) => `document.documentElement.dataset.main = "${release}";`,
  "dist/on-demand.js": (release: string) => `document.documentElement.dataset.dialogs = "${release}";`,
  "dist/go.worker.js": (release: string) => `self.release = "${release}";`,
  "dist/service.worker.js": (release: string) => `self.release = "${release}";`,
  "dist/files.wasm": (release: string) => `\0\x02\x01${release}`, // an empty section, named by one letter
};

/** "dist/main.js" for "/static/dist/main.0123456789ab.js". */
const nameOf = (path: string) => path.replace(/^\/static\/|\.[0-9a-f]{12}(?=\.)/g, "");

export class Site {
  /** The name of each file, or the path of each page, that was asked for. */
  readonly asked: string[] = [];
  private trouble?: { does: Trouble; at: RegExp };
  /** The release's own files, by the address of the server's. */
  private altered = new Map<string, { address: string; body: Buffer }>();
  private readonly proxy = createServer((request, response) => {
    this.answer(request, response).catch(() => response.destroy());
  });

  constructor(public upstream: string) {}

  async start() {
    await once(this.proxy.listen(0, "127.0.0.1"), "listening");
    return `http://127.0.0.1:${this.proxy.address().port}`;
  }

  stop() {
    this.proxy.close();
    this.proxy.closeAllConnections();
  }

  /** From now on some files have other contents under other hashes, and their old addresses are gone. */
  async publish(release: string) {
    const editor = await (await fetch(this.upstream)).text();
    const addresses = JSON.parse(/id="assets"[^>]*>([^<]*)/.exec(editor)[1]);
    this.altered = new Map();
    for (const [name, mark] of Object.entries(marks)) {
      const original = Buffer.from(await (await this.fetch(addresses[name])).arrayBuffer());
      const body = Buffer.concat([
        name.endsWith(".js") ? this.renamed(original) : original,
        Buffer.from(mark(release)),
      ]);
      const hash = createHash("sha256").update(body).digest("hex").slice(0, 12);
      this.altered.set(addresses[name], { address: addresses[name].replace(/[0-9a-f]{12}/, hash), body });
    }
  }

  fail(does: Trouble, at = /./) {
    this.trouble = { does, at };
  }

  mend() {
    this.trouble = undefined;
    this.proxy.closeAllConnections();
  }

  private fetch(path: string) {
    return fetch(this.upstream + path, { headers: { "Accept-Encoding": "identity" } });
  }

  private renamed(text: Buffer) {
    const file = (address: string) => address.split("/").at(-1);
    let renamed = String(text);
    for (const [old, { address }] of this.altered) renamed = renamed.replaceAll(file(old), file(address));
    return Buffer.from(renamed);
  }

  private async answer({ url }: IncomingMessage, response: ServerResponse) {
    const [path] = url.split("?");
    this.asked.push(nameOf(path));
    if (this.trouble?.at.test(path)) return this.trouble.does(response);
    if (this.altered.has(path)) return troubles.noRoute(response);
    const isAskedFor = (address: string) =>
      path === "/service-worker.js" ? address.includes("service.worker") : address === path;
    const [original, own] = [...this.altered].find(([, { address }]) => isAskedFor(address)) ?? [url];
    const answer = await this.fetch(original);
    const sent = Buffer.from(await answer.arrayBuffer());
    const body = own?.body ?? (path.startsWith("/static/") ? sent : this.renamed(sent));
    // The browser's own cache must not make up for what the worker has failed to store.
    const headers = { "cache-control": "no-store", "content-length": body.length };
    response.writeHead(answer.status, { ...Object.fromEntries(answer.headers), ...headers }).end(body);
  }
}

/** Waits until the worker has done what it can, and says how much it holds. */
export async function holds(page: Page, stored: "nothing" | "editor" | "everything") {
  await expect(page.locator("html")).toHaveAttribute("data-offline", stored, { timeout: 60_000 });
}

export async function visitAndStore(editor: Editor, path = "/") {
  await editor.visit(path);
  await holds(editor.page, "everything");
}

/** The names of the files, and the paths of the pages, in the browser's storage. */
export async function stored(page: Page): Promise<string[]> {
  const addresses = await page.evaluate(async () => {
    const all = await Promise.all(
      (await caches.keys()).map(async (name) => (await caches.open(name)).keys()),
    );
    return all.flat().map(({ url }) => new URL(url).pathname);
  });
  return addresses.map(nameOf).sort();
}

export const test = base.extend({
  serviceWorkers: "allow",
  allowed: [/Failed to load resource|fetching the script/, { option: true }],
  site: async ({ server }, use) => {
    const site = new Site(server.url);
    await use(site);
    site.stop();
  },
  baseURL: async ({ site }, use) => use(await site.start()),
});
