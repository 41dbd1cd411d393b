import { type Editor, expect, test } from "./fixtures";

test.use({ allowed: /Failed to load resource/, permissions: ["clipboard-read", "clipboard-write"] });

const api = "**/api/scenarios{,/*}";
const signIn = { status: 200, contentType: "text/html", body: "<h1>Sign in</h1>" };
const proxies = [
  signIn,
  { ...signIn, status: 404 },
  { status: 404, json: { error: "No route" } },
  { status: 204 },
];

function clipboard({ page }: Editor) {
  return page.evaluate(() => navigator.clipboard.readText());
}

test("only the link that is on the clipboard says Copied", async ({ page, editor }) => {
  await editor.visit();
  await editor.button("Share").click();
  await editor.button("Make a short link").click();
  const [short, long] = [editor.button("Copy: Short link"), editor.button("Copy: Private link")];
  await expect(short).toBeFocused();
  await short.click();
  await expect(short).toHaveText("Copied");
  await page.getByLabel("Open as an exercise").check();
  await expect(short).toHaveText("Copy");
  await short.click();
  await expect(short).toHaveText("Copied");
  expect(await clipboard(editor)).toMatch(/\/s\/[^/]+\?try$/);
  await long.click();
  await expect(long).toHaveText("Copied");
  await expect(short).toHaveText("Copy");
});

test("a link stored in the released format is offered again, as an exercise and as an embed too", async ({
  page,
  editor,
  baseURL,
}) => {
  await editor.visit();
  await editor.link("Short");
  const url = `${baseURL}/s/abc`;
  const stored = { id: "abc", url, deleteToken: "t", name: "Lesson", created: 1 };
  await page.evaluate(
    (link) =>
      new Promise((resolve) => {
        const request = indexedDB.open("twinpath");
        request.onsuccess = () => {
          request.result.transaction("links", "readwrite").objectStore("links").put(link).onsuccess = resolve;
        };
      }).then(() => {}),
    stored,
  );
  await editor.command("My scenarios");
  await page.getByRole("listitem").filter({ hasText: "Lesson" }).getByText("Share again").click();
  for (const [label, text] of [
    ["Link", url],
    ["Exercise", `${url}?try`],
    ["HTML to embed", `<iframe src="${baseURL}/embed/abc"`],
    ["HTML to embed the exercise", `<iframe src="${baseURL}/embed/abc?try"`],
  ]) {
    await editor.button(`Copy: ${label}`).click();
    await expect(editor.button(`Copy: ${label}`)).toHaveText("Copied");
    expect((await clipboard(editor)).split(" width")[0]).toBe(text);
  }
});

test("a link's token is kept until the server itself says that the link is gone", async ({
  page,
  editor,
}) => {
  await editor.visit();
  const link = await editor.link("Short");
  const remove = async () => {
    await editor.command("My scenarios");
    await editor.button("Delete link").click();
    await editor.button("Delete for good").click();
  };
  for (const answer of proxies) {
    await page.route(api, (route) => route.fulfill(answer), { times: 1 });
    await remove();
    await expect(page.getByRole("alert")).toContainText(`answered instead (${answer.status})`);
    await page.keyboard.press("Escape");
  }
  expect((await page.request.get(link)).status()).toBe(200);

  // The server deletes it, but its answer is lost. The next try hears the server's own 404.
  await page.route(api, (route) => route.fetch().then(() => route.abort()), { times: 1 });
  await remove();
  await expect(page.getByRole("alert")).toContainText("The server cannot be reached");
  await page.keyboard.press("Escape");
  await remove();
  await expect(page.locator(".library .deleted")).toContainText("Deleted");
  await page.keyboard.press("Escape");
  await editor.command("My scenarios");
  await expect(page.getByRole("dialog")).not.toContainText("My short links");
});

test("a double-click on Delete link only asks", async ({ page, editor }) => {
  await editor.visit();
  const link = await editor.link("Short");
  await editor.command("My scenarios");
  const place = await editor.button("Delete link").boundingBox();
  await editor.button("Delete link").dblclick();
  expect(await editor.button("Keep it").boundingBox()).toEqual(place);
  expect((await page.request.get(link)).status()).toBe(200);
});

test("a proxy's page is taken neither for a new link nor for a scenario", async ({ page, editor }) => {
  await editor.visit();
  const link = await editor.link("Short");
  await page.route(api, (route) => route.fulfill({ json: {} }));
  await editor.button("Share").click();
  await editor.button("Make a short link").click();
  await expect(page.getByRole("alert")).toContainText("No short link was made. The server cannot be reached");
  await page.route(api, (route) => route.fulfill(signIn));
  await page.goto(link);
  await expect(page.getByRole("alert")).toContainText("This short link cannot be opened. The server cannot");
});
