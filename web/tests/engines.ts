// Browsers as their makers ship them. Playwright drives only its own builds of Firefox and WebKit, and keeps every tab
// in the foreground.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:net";
import { expect } from "@playwright/test";
import puppeteer, { type LaunchOptions } from "puppeteer-core";
import { Builder, Key } from "selenium-webdriver";
import { installed } from "./programs";

export type Point = readonly [x: number, y: number];

/** A window with a profile of its own. All input is real. */
export interface Browser {
  visit(url: string): Promise<unknown>;
  reload(): Promise<unknown>;
  read<T>(script: (...args) => T, ...args): Promise<T>;
  click(at: Point, count?: number): Promise<void>;
  drag(from: Point, to: Point): Promise<void>;
  /** A line break stands for Enter. */
  type(text: string): Promise<void>;
  /** Answers the dialog that `open` brings up. */
  chooseFile(path: string, open: () => Promise<void>): Promise<void>;
  /** Goes on in a new tab behind the first. The function that it returns closes the first, and so shows the new one. */
  openBehind(url: string): Promise<() => Promise<void>>;
  screenshot(): Promise<Uint8Array>;
  close(): Promise<void>;
}

async function puppet(options: LaunchOptions): Promise<Browser> {
  const browser = await puppeteer.launch({ ...options, defaultViewport: { width: 1280, height: 800 } });
  const first = await browser.newPage();
  let page = first;
  return {
    visit: (url) => page.goto(url),
    reload: () => page.reload(),
    read: (script, ...args) => page.evaluate(script, ...args),
    click: (at, count) => page.mouse.click(...at, { count }),
    async drag(from, to) {
      await page.mouse.move(...from);
      await page.mouse.down();
      await page.mouse.move(...to, { steps: 4 });
      await page.mouse.up();
    },
    type: (text) => page.keyboard.type(text),
    async chooseFile(path, open) {
      const [chooser] = await Promise.all([page.waitForFileChooser(), open()]);
      await chooser.accept([path]);
    },
    async openBehind(url) {
      page = await browser.newPage();
      await first.bringToFront();
      await page.goto(url);
      return async () => {
        await first.close();
        await page.bringToFront();
      };
    },
    screenshot: () => page.screenshot(),
    close: () => browser.close(),
  };
}

async function freePort(): Promise<number> {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

async function webKit(): Promise<Browser> {
  const port = await freePort();
  // The display, the driver and the browser form one process group, which ends as one.
  const group = spawn(
    "xvfb-run",
    ["-a", "-s", "-screen 0 1400x1000x24", "WebKitWebDriver", `--port=${port}`],
    {
      detached: true,
      stdio: "ignore",
    },
  );
  const end = () => process.kill(-group.pid);
  process.once("exit", end);
  const server = `http://127.0.0.1:${port}`;
  await expect(() => fetch(`${server}/status`)).toPass({ timeout: 30_000 });
  const driver = await new Builder().usingServer(server).forBrowser("MiniBrowser").build();
  await driver.manage().window().setRect({ width: 1280, height: 850 });
  const to = ([x, y]: Point) => ({ x: Math.round(x), y: Math.round(y), duration: 0 });
  return {
    visit: (url) => driver.get(url),
    reload: () => driver.navigate().refresh(),
    read: (script, ...args) => driver.executeScript(script, ...args),
    click(at, count) {
      const pointer = driver.actions().move(to(at));
      return (count === 2 ? pointer.doubleClick() : pointer.click()).perform();
    },
    drag(start, stop) {
      const halfway = [(start[0] + stop[0]) / 2, (start[1] + stop[1]) / 2] as const;
      return driver.actions().move(to(start)).press().move(to(halfway)).move(to(stop)).release().perform();
    },
    type: (text) => driver.actions().sendKeys(text.replaceAll("\n", Key.RETURN)).perform(),
    async chooseFile(path, open) {
      await open();
      await driver.findElement({ css: "input[type=file]" }).sendKeys(path);
    },
    async openBehind(url) {
      const first = await driver.getWindowHandle();
      await driver.switchTo().newWindow("tab");
      await driver.get(url);
      const second = await driver.getWindowHandle();
      return async () => {
        await driver.switchTo().window(first);
        await driver.close();
        await driver.switchTo().window(second);
      };
    },
    screenshot: async () => Buffer.from(await driver.takeScreenshot(), "base64"),
    async close() {
      await driver.quit().finally(end);
      process.off("exit", end);
    },
  };
}

export const engines = {
  Chromium: {
    programs: ["chromium"],
    launch: () =>
      puppet({
        executablePath: installed("chromium"),
        args: ["--no-sandbox", "--disable-component-update", "--disable-quic"],
        ignoreDefaultArgs: [
          "--disable-background-timer-throttling",
          "--disable-backgrounding-occluded-windows",
          "--disable-renderer-backgrounding",
        ],
      }),
  },
  Firefox: {
    programs: ["firefox-esr"],
    launch: () => puppet({ browser: "firefox", executablePath: installed("firefox-esr") }),
  },
  WebKit: { programs: ["WebKitWebDriver", "xvfb-run"], launch: webKit },
};
