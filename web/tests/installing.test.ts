// The editor as an installed app. A browser installs nothing in a private window, so these tests have a profile.
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Editor, expect } from "./fixtures";
import { Preview } from "./previewing";
import { test as base, holds, troubles, visitAndStore } from "./releases";

const test = base.extend({
  context: async ({ playwright, launchOptions, baseURL }, use, info) => {
    const home = info.outputPath("home"); // where an app's shortcuts go
    mkdirSync(home, { recursive: true });
    const env = { ...process.env, HOME: home, XDG_DATA_HOME: home, XDG_CONFIG_HOME: home };
    // The channel matters for Playwright's own Chromium, whose headless shell knows no apps.
    const options = { ...launchOptions, channel: "chromium", baseURL, env };
    const context = await playwright.chromium.launchPersistentContext(join(home, "profile"), options);
    await use(context);
    await context.close();
  },
});

test("Chromium finds the editor installable, also without the server", async ({
  page,
  context,
  editor,
  site,
}) => {
  const browser = await context.newCDPSession(page);
  await page.goto("/nowhere");
  expect((await browser.send("Page.getInstallabilityErrors")).installabilityErrors).not.toEqual([]);
  await visitAndStore(editor);
  expect(await browser.send("Page.getInstallabilityErrors")).toEqual({ installabilityErrors: [] });
  site.fail(troubles.down);
  await editor.visit();
  expect(await browser.send("Page.getInstallabilityErrors")).toEqual({ installabilityErrors: [] });

  const { errors, data, url } = await browser.send("Page.getAppManifest");
  expect(errors).toEqual([]);
  const apple = { src: await page.locator("[rel=apple-touch-icon]").getAttribute("href"), sizes: "180x180" };
  for (const { src, sizes } of [...JSON.parse(data).icons, apple]) {
    const size = await page.evaluate(async (address) => {
      const { width, height } = await createImageBitmap(await (await fetch(address)).blob());
      return `${width}x${height}`;
    }, new URL(src, url).href);
    expect(size).toBe(sizes);
  }
});

base("the window's frame has the page's colour, in light and dark", async ({ page }) => {
  await page.goto("/nowhere");
  for (const colorScheme of ["light", "dark"] as const) {
    await page.emulateMedia({ colorScheme });
    const land = await page.evaluate(() => getComputedStyle(document.body).getPropertyValue("--land"));
    await expect(page.locator(`[name=theme-color][media*=${colorScheme}]`)).toHaveAttribute("content", land);
  }
});

test("the installed app opens a file that the system hands it, without the server", async ({
  page,
  context,
  editor,
  site,
  baseURL,
}, info) => {
  await visitAndStore(editor);
  const browser = await context.newCDPSession(page);
  const manifestId = `${baseURL}/`;
  await browser.send("PWA.install", { manifestId });
  await browser.send("PWA.changeAppUserSettings", { manifestId, displayMode: "standalone" });
  site.fail(troubles.down);
  const file = info.outputPath("links.csv");
  writeFileSync(file, "from,to,cost\nA,B,3\nB,C,4");
  const window = context.waitForEvent("page");
  await browser.send("PWA.launchFilesInApp", { manifestId, files: [file] });
  const app = new Editor(await window);
  const preview = new Preview(app);
  await preview.shows("3 sites, 2 links");
  await preview.opensAt(7);
  await app.page.reload();
  await app.costs(7);
  await holds(app.page, "everything");
  await expect(preview.dialog).toBeHidden();
});
