import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test as base, expect, type Page } from "@playwright/test";

const bin = process.env.TWINPATH_BIN ?? "../bin";

export async function startServer(...settings: string[]) {
  const folder = mkdtempSync(join(tmpdir(), "twinpath-"));
  const flags = ["--listen", "127.0.0.1:0", "--db", join(folder, "test.db"), "--log-level", "error"];
  const child = spawn(join(bin, "twinpath-server"), [...flags, ...settings], {
    stdio: ["ignore", "pipe", "inherit"],
  });
  const exited = once(child, "exit");
  const [line] = await once(child.stdout, "data");
  const stop = async () => {
    child.kill("SIGKILL");
    await exited;
    rmSync(folder, { recursive: true, force: true });
  };
  return { url: /http\S+/.exec(String(line))[0], stop };
}

export function twinpath(args: string, input?: object) {
  const options = {
    input: input && JSON.stringify(input),
    encoding: "utf8",
    maxBuffer: 1 << 28,
    stdio: "pipe",
  } as const;
  return JSON.parse(execFileSync(join(bin, "twinpath"), args.split(" "), options));
}

/** The editor, as its user works it. */
export class Editor {
  constructor(readonly page: Page) {}

  get result() {
    return this.page.locator("#result");
  }

  get panel() {
    return this.page.locator("#panel");
  }

  button(name: string | RegExp) {
    return this.page.getByRole("button", { name, exact: true });
  }

  async visit(path = "/") {
    await this.page.goto(path);
    await expect(this.result).not.toHaveAttribute("data-status", "solving");
  }

  async command(name: string) {
    await this.button("Menu").click();
    await this.page.locator("#menu").getByRole("button", { name }).click();
  }

  async blank() {
    await this.visit();
    await this.command("New scenario");
    await this.costs(0);
  }

  /** The scenario before may have the same name, so the new one is known by its entry in the history. */
  private async opens(name: string, action: () => Promise<void>) {
    const entry = () => this.page.evaluate(() => history.state);
    const before = await entry();
    await action();
    await expect(this.result).toContainText(name);
    await expect.poll(entry).not.toEqual(before);
  }

  async example(name: string) {
    await this.command("My scenarios");
    await this.opens(name, () => this.page.locator(".gallery").getByRole("button", { name }).click());
    await expect(this.result).toHaveAttribute("data-status", "optimal");
  }

  async choose(...files: [name: string, contents: string | Buffer][]) {
    const chooser = this.page.waitForEvent("filechooser");
    await this.command("Open a file");
    await (await chooser).setFiles(
      files.map(([name, contents]) => ({ name, mimeType: "", buffer: Buffer.from(contents) })),
    );
  }

  async open(scenario) {
    const text = JSON.stringify({ version: 1, ...scenario });
    await this.opens(scenario.name, () => this.choose(["scenario.json", text]));
  }

  async costs(cost: number) {
    await expect(this.result).toHaveAttribute("data-cost", String(cost));
    await expect(this.result).toHaveAttribute("data-status", "optimal");
  }

  async cost() {
    const proved = this.page.locator("#result[data-status=optimal]");
    return Number(await proved.getAttribute("data-cost"));
  }

  async drag([x0, y0]: number[], [x1, y1]: number[]) {
    await this.page.mouse.move(x0, y0);
    await this.page.mouse.down();
    await this.page.mouse.move(x1, y1, { steps: 4 });
    await this.page.mouse.up();
  }

  /** A triangle whose sides cost 40, 30 and 50: a new scenario has 40 pixels a kilometre, at 10 each. */
  async drawTriangle() {
    await this.page.mouse.dblclick(...corners.a);
    await this.drag(corners.a, corners.b);
    await this.drag(corners.b, corners.c);
    await this.drag(corners.c, corners.a);
    await this.costs(70);
  }

  async find(name: string) {
    await this.page.locator("#canvas").press("/");
    await this.page.getByLabel("Site’s name").fill(name);
    await this.page.keyboard.press("Enter");
  }

  async type(label: string, text: string) {
    await this.page.getByLabel(label, { exact: true }).fill(text);
    await this.page.keyboard.press("Enter");
  }

  /** Opens a fold of the panel, with nothing selected. */
  async unfold(title: string) {
    await this.page.locator("#canvas").press("Escape");
    const fold = this.panel.locator("details:not([open]) > summary", { hasText: title });
    if (await fold.count()) await fold.click();
  }

  async tab(name: string) {
    await this.page.getByRole("tab", { name }).click();
  }

  async download(offer: RegExp) {
    await this.command("Download");
    const download = this.page.waitForEvent("download");
    await this.page.locator(".gallery").getByRole("button", { name: offer }).click();
    const contents = readFileSync(await (await download).path());
    await this.page.keyboard.press("Escape");
    return contents;
  }

  async scenario() {
    return JSON.parse(String(await this.download(/^Scenario/)));
  }

  async link(kind: "Short" | "Private") {
    await this.button("Share").click();
    if (kind === "Short") await this.button("Make a short link").click();
    const link = await this.page.getByLabel(`${kind} link`, { exact: true }).inputValue();
    await this.page.keyboard.press("Escape");
    return link;
  }
}

/** With a pace, the events claim to be so many seconds apart, however slow the machine is. */
export async function fingers(page, pace?: number) {
  const input = await page.context().newCDPSession(page);
  let timestamp = pace && Date.now() / 1000;
  return (type: string, ...points: number[][]) => {
    if (pace) timestamp += pace;
    const touchPoints = points.map(([x, y], id) => ({ x, y, id }));
    return input.send("Input.dispatchTouchEvent", { type, touchPoints, timestamp });
  };
}

export const corners = { a: [300, 300], b: [460, 300], c: [460, 420] } as const;

export const test = base.extend({
  server: [
    // biome-ignore lint/correctness/noEmptyPattern: Playwright reads the pattern
    async ({}, use) => {
      const server = await startServer();
      await use(server);
      await server.stop();
    },
    { scope: "worker" },
  ],
  baseURL: ({ server }, use) => use(server.url),
  /** The console errors that a test provokes. */
  allowed: [/^$/, { option: true }],

  // Every test also fails on a console error, or on a request to another origin.
  context: async ({ context, allowed }, use) => {
    const faults: string[] = [];
    context.on("console", (message) => message.type() === "error" && faults.push(message.text()));
    context.on("weberror", (error) => faults.push(String(error.error())));
    context.on(
      "request",
      (request) => /^https?:\/\/(?!127\.0\.0\.1:)/.test(request.url()) && faults.push(request.url()),
    );
    await use(context);
    expect(faults.filter((fault) => !allowed.test(fault))).toEqual([]);
  },
  editor: ({ page }, use) => use(new Editor(page)),
  /** The same site in another browser. */
  stranger: async ({ browser, baseURL }, use) => {
    const context = await browser.newContext({ baseURL });
    await use(new Editor(await context.newPage()));
    await context.close();
  },
});

export { expect };
