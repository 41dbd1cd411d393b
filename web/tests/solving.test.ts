import { corners, expect, test, twinpath } from "./fixtures";

test("a ring of 50,000 sites goes through the worker", async ({ editor }) => {
  const ring = twinpath("generate ring --nodes 50000");
  await editor.visit();
  await editor.open(ring);
  await editor.costs(twinpath("solve - --json", ring).cost);
});

test("a long search shows its gap, stops, goes on, and gives way to an edit", async ({ page, editor }) => {
  await editor.visit();
  await editor.open(twinpath("generate geometric --nodes 900"));
  await expect(editor.result).toContainText(/At most \d\d?\.?\d*% above the optimum/);
  await expect(editor.result).toHaveAttribute("data-status", "solving");
  await editor.button("Stop").click();
  await expect(editor.result).toHaveAttribute("data-status", "feasible");
  const stopped = await editor.result.textContent();
  await editor.button("Keep searching").click();
  await expect(editor.result).not.toHaveText(stopped);
  await editor.button("Stop").click();
  await page.locator("#canvas").press("Control+a");
  await page.keyboard.press("0");
  await editor.costs(0);
});

test("an earlier answer is never shown as current", async ({ page, editor }) => {
  await editor.blank();
  await editor.drawTriangle();
  await page.mouse.click(...corners.c);
  await page.evaluate(() =>
    addEventListener("keydown", () =>
      queueMicrotask(() => (window.seen = { ...document.querySelector("#result").dataset })),
    ),
  );
  await page.keyboard.press("0");
  expect(await page.evaluate(() => window.seen)).toEqual({ status: "solving" });
  await editor.costs(40);
});

test.describe(() => {
  test.use({ allowed: /crash for the test/ });

  test("a crashed worker is replaced", async ({ page, editor }) => {
    await editor.blank();
    await editor.drawTriangle();
    const [worker] = page.workers();
    const closed = worker.waitForEvent("close");
    await worker.evaluate(() => {
      self.onmessage = () => {
        throw new Error("crash for the test");
      };
    });
    await page.mouse.click(...corners.c);
    await page.keyboard.press("0");
    await closed;
    await editor.costs(40);
  });
});

test("every example is solved, and the bow tie tells the modes apart", async ({ page, editor }) => {
  await editor.visit();
  for (const name of [
    "Metro core",
    "Wind farm",
    "Steiner junction",
    "Ring of rings",
    "Grötschel",
    "5,000 sites",
    "Bow tie",
  ])
    await editor.example(name);
  await editor.costs(16);
  await page.getByLabel("Protect against").selectOption("any one link or site failure");
  await editor.costs(21);
});
