import { corners, expect, test } from "./fixtures";

test.use({ allowed: /Failed to load resource/, serviceWorkers: "block" });

/** It is whole within the window, and nothing covers it. */
async function expectInSight(alert) {
  await expect(alert).toBeInViewport({ ratio: 1 });
  await alert.getByRole("button", { name: "Dismiss" }).click({ trial: true });
}

test("an example that cannot be fetched says so in plain words, until another opens", async ({
  page,
  editor,
}) => {
  await editor.visit();
  const faults = [
    [(route) => route.abort(), "The server cannot be reached. Check your connection."],
    [
      (route) => route.fulfill({ body: "<html>Sign in" }),
      "What arrived is damaged, or is the page of a proxy.",
    ],
  ] as const;
  for (const [answer, words] of faults) {
    await page.route(/examples\/bow-tie/, answer, { times: 1 });
    await editor.command("My scenarios");
    await editor.button(/^Bow tie/).click();
    await expect(page.getByRole("alert")).toContainText(words);
  }
  await editor.example("Bow tie");
  await expect(page.getByRole("alert")).toHaveCount(0);
});

test("a refusal outlasts the click that caused it, but not the next edit or Escape", async ({
  page,
  editor,
}) => {
  const alert = page.getByRole("alert");
  await editor.blank();
  await editor.drawTriangle();
  await page.mouse.click(...corners.c);
  await page.getByLabel("x", { exact: true }).fill("east");
  await editor.button(/Optional/).click();
  await editor.costs(40);
  await expect(alert).toContainText("“east” is not a number");
  await editor.button(/Connected/).click();
  await expect(alert).toHaveCount(0);

  await page.mouse.dblclick(380, 300);
  await page.keyboard.type("dear\n");
  await expect(alert).toContainText("“dear”");
  await page.keyboard.press("Escape");
  await expect(alert).toHaveCount(0);
});

test("a failure to save stays while it is true, and goes with the next save", async ({ page, editor }) => {
  await editor.blank();
  const put = await page.evaluateHandle(() => IDBObjectStore.prototype.put);
  await page.evaluate(() => {
    IDBObjectStore.prototype.put = () => {
      throw new DOMException("", "QuotaExceededError");
    };
  });
  await page.mouse.dblclick(...corners.a);
  await expect(page.getByRole("alert")).toContainText("The disk is full");
  await editor.command("Keys and gestures");
  await expectInSight(page.getByRole("alert"));
  await page.keyboard.press("Escape");
  await put.evaluate((working) => {
    IDBObjectStore.prototype.put = working;
  });
  await page.mouse.dblclick(...corners.b);
  await expect(page.getByRole("alert")).toHaveCount(0);
});

test("without storage the examples still open, and the list says why it is empty", async ({
  page,
  editor,
}) => {
  await page.addInitScript(() => {
    IDBFactory.prototype.open = () => {
      throw new DOMException("The operation is insecure.", "SecurityError");
    };
  });
  await editor.visit();
  await editor.command("My scenarios");
  await expect(page.getByRole("alert")).toContainText("cannot be listed. The browser does not let this page");
  await editor.button(/^Bow tie/).click();
  await expect(editor.result).toContainText("Bow tie");
});

test("a column that could not be read can be tried again when the connection is back", async ({
  page,
  editor,
}) => {
  await editor.visit();
  await page.route(/files\S*\.wasm/, (route) => route.abort());
  await editor.open({
    name: "Town",
    nodes: [{ id: "A", require: 1, x: 0, y: 0, data: { people: 7 } }],
    links: [],
  });
  await editor.find("A");
  await editor.panel.getByText("Value and cost").click();
  await editor.button(/Take from a column/).click();
  const value = page.getByRole("dialog").getByRole("group", { name: "Value", exact: true });
  await value.getByRole("combobox").selectOption("From “people”");
  await expect(value).toContainText("The server cannot be reached");
  await page.unrouteAll();
  await value.getByText("Try again").click();
  await expect(value).toContainText("7 in all");
});

test("old news does not cover a dialog", async ({ page, editor }) => {
  await editor.visit();
  await page.clock.install();
  await page.clock.pauseAt(Date.now() + 1000);
  await editor.find("Maribor");
  await page.keyboard.press("Space");
  await expect(page.locator(".toast")).toContainText("stays selected");
  await page.keyboard.press("?");
  await expect(page.getByRole("dialog")).toBeVisible();
  await expect(page.locator(".toast")).toHaveCount(0);
});

for (const viewport of [
  { width: 390, height: 640 },
  { width: 844, height: 390 },
]) {
  test(`an error is in sight over a long dialog and the panel, at ${viewport.width} px`, async ({
    page,
    editor,
  }) => {
    const alert = page.getByRole("alert");
    await page.setViewportSize(viewport);
    await page.route(/downloads\S*\.wasm/, (route) => route.abort());
    await editor.visit();
    await editor.command("Download");
    await editor.button(/^Workbook/).click();
    await expect(alert).toContainText("could not be loaded from the server. The server cannot be reached.");
    await expectInSight(alert);
    await editor.button("Close").click();
    await expect(alert).toHaveCount(0);

    await editor.find("Maribor");
    await editor.type("Longitude", "east");
    await expectInSight(alert);
  });
}
