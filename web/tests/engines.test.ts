import { writeFileSync } from "node:fs";
import { deflateRawSync } from "node:zlib";
import { test as base, expect } from "@playwright/test";
import { engines } from "./engines";
import { corners, startServer, twinpath } from "./fixtures";
import { installed } from "./programs";
import { User } from "./user";

async function importsQuotes(user: User) {
  const table = base.info().outputPath("quotes.csv");
  writeFileSync(table, "From;To;Cost\nÅre;Bø;3,5\nBø;Cé;4\nÅre;Cé;6\n");
  await user.browser.chooseFile(table, () => user.command("Open a file"));
  await user.press("Open as a new scenario");
  await user.costs(7.5);
}

for (const [name, { programs, launch }] of Object.entries(engines)) {
  const test = base.extend({
    // biome-ignore lint/correctness/noEmptyPattern: Playwright reads the pattern
    server: async ({}, use) => {
      const server = await startServer();
      await use(server);
      await server.stop();
    },
    newUser: async ({ server }, use, info) => {
      const users: User[] = [];
      await use(async (url = server.url) => {
        const user = new User(await launch());
        users.push(user);
        await user.browser.visit(url);
        return user;
      });
      for (const [i, { browser }] of users.entries()) {
        if (info.status !== "passed") writeFileSync(info.outputPath(`${i}.png`), await browser.screenshot());
        await browser.close();
      }
    },
  });

  test.describe(name, () => {
    const missing = programs.find((program) => !installed(program));
    test.skip(missing && !process.env.TWINPATH_TEST_PROGRAMS, `${missing} is not installed`);
    test.slow();

    test("a drawing is solved, and is there after a reload", async ({ newUser }) => {
      const user = await newUser();
      const { browser } = user;
      await user.sees("Proved optimal");
      await user.command("New scenario");
      await user.costs(0);
      await browser.click(corners.a, 2);
      await browser.drag(corners.a, corners.b);
      await browser.drag(corners.b, corners.c);
      await browser.drag(corners.c, corners.a);
      await user.costs(70);
      for (const corner of [corners.a, corners.b]) {
        await browser.click(corner);
        await browser.type("2");
      }
      await user.costs(120);
      await user.press("Undo");
      await user.costs(70);
      await user.press("Redo");
      await user.costs(120);
      await user.command("My scenarios");
      await user.sees("3 sites");
      await browser.reload();
      await user.costs(120);
      await user.seesNetwork();
    });

    test("a table is imported, and both its links open in another profile", async ({ newUser }) => {
      const author = await newUser();
      await author.sees("Proved optimal");
      await importsQuotes(author);
      await author.press("Share");
      await author.press("Make a short link");
      const short = await author.valueOf("Short link");
      const height = await author.browser.read(() => document.querySelector("dialog[open]").offsetHeight);
      expect(height, "the dialog is no taller than its content").toBeLessThan(600);
      const reader = await newUser(short);
      await reader.costs(7.5);
      await reader.browser.visit("about:blank");
      await reader.browser.visit(await author.valueOf("Private link"));
      await reader.costs(7.5);
      await reader.seesNetwork();
    });

    test("dialogs and tables show what they hold", async ({ newUser }) => {
      const user = await newUser();
      const { browser } = user;
      await user.sees("Proved optimal");
      await user.command("Download");
      await user.sees("For Graphviz");
      const excess = await browser.read(() => {
        const { scrollWidth, clientWidth } = document.querySelector("dialog[open]");
        return scrollWidth - clientWidth;
      });
      expect(excess, "the dialog does not scroll sideways").toBe(0);
      await browser.click([20, 400]);
      await user.command("Tables");
      await user.sees("1–23 of 23");
      const clipped = await browser.read(() =>
        [...document.querySelectorAll("tbody input")]
          .filter((input) => input.scrollWidth > input.clientWidth + 1)
          .map((input) => input.value),
      );
      expect(clipped).toEqual([]);
    });

    test("after one visit, a table is imported without the server", async ({ newUser, server }) => {
      const user = await newUser();
      const stored = () => user.browser.read(() => document.documentElement.dataset.offline);
      await expect.poll(stored, { timeout: 90_000 }).toBe("everything");
      await server.stop();
      await user.browser.visit("about:blank");
      await user.browser.visit(server.url);
      await user.sees("Proved optimal");
      await importsQuotes(user);
    });

    test("a search runs to its proof in a background tab", async ({ newUser, server }) => {
      const mesh = twinpath("generate geometric --nodes 200");
      const { cost, statistics } = twinpath("solve - --json", mesh);
      expect(statistics.cuts).toBeGreaterThan(0);
      const user = await newUser("about:blank");
      const fragment = deflateRawSync(JSON.stringify(mesh)).toString("base64url");
      const show = await user.browser.openBehind(`${server.url}/#v1=${fragment}`);
      await user.costs(cost);
      expect(await user.browser.read(() => document.visibilityState)).toBe("hidden");
      await show();
      await user.seesNetwork();
    });
  });
}
