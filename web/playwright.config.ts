import { defineConfig } from "@playwright/test";
import { installed } from "./tests/programs";

export default defineConfig({
  testDir: "tests",
  forbidOnly: true,
  workers: 1,
  timeout: 90_000,
  expect: { timeout: 20_000 },
  reporter: "list",
  use: {
    viewport: { width: 1280, height: 800 },
    actionTimeout: 20_000,
    serviceWorkers: "block", // page.route misses what a worker answers; the tests of offline use allow them
    launchOptions: {
      executablePath: process.env.CHROMIUM ?? installed("chromium"), // or else Playwright's own
      args: [
        "--disable-background-networking",
        "--disable-component-update",
        "--disable-sync",
        "--disable-quic",
      ],
    },
  },
  projects: [
    { name: "tests", testMatch: "tests/*.test.ts" },
    { name: "bench", testMatch: "tests/*.bench.ts", timeout: 600_000 },
    { name: "screenshot", testMatch: "tests/screenshot.ts" },
    { name: "icons", testMatch: "tests/icons.ts" },
  ],
});
