import { readFileSync } from "node:fs";
import { corners, expect, startServer, test } from "./fixtures";

const tie = {
  name: "Tie",
  nodes: [0, 1].map((x) => ({ id: `${x}`, require: 1, x, y: 0 })),
  links: [1, 2].map(() => ({ source: "0", target: "1", cost: 5 })),
  design: [1],
};

test("draw, solve, share, and open in another browser", async ({ editor, stranger }) => {
  await editor.blank();
  await editor.drawTriangle();
  for (const kind of ["Short", "Private"] as const) {
    await stranger.visit(await editor.link(kind));
    await stranger.costs(70);
  }
});

test("a link shows the very design that its author saw, and overwrites nothing", async ({
  editor,
  stranger,
}) => {
  await stranger.blank();
  await stranger.drawTriangle();
  await editor.visit();
  await editor.open(tie);
  await stranger.visit(await editor.link("Short"));
  await expect(stranger.page).toHaveTitle(/Tie/);
  expect((await stranger.scenario()).design).toEqual([1]);
  await stranger.type("Title", "Changed");
  await stranger.command("My scenarios");
  await expect(stranger.page.locator(".library b")).toHaveText(["Changed", "Untitled"]);
});

test("only a click stores a scenario, and its maker can delete it", async ({ page, editor, stranger }) => {
  const posts = [];
  page.on("request", (request) => request.method() === "POST" && posts.push(request));
  await editor.visit();
  await editor.link("Private");
  expect(posts).toHaveLength(0);
  const link = await editor.link("Short");
  await stranger.visit(link.replace("/s/", "/embed/"));
  const cost = await stranger.cost();
  await stranger.page.mouse.dblclick(200, 150);
  await stranger.costs(cost);
  await expect(stranger.button("Share")).toHaveCount(0);

  await editor.command("My scenarios");
  await editor.button("Delete link").click();
  await editor.button("Delete for good").click();
  await expect(page.locator(".library .deleted")).toContainText("Deleted");
  expect((await stranger.page.goto(link)).status()).toBe(404);
  await expect(stranger.page.getByRole("heading")).toHaveText("This link leads nowhere");
});

test("a cut or damaged private link is reported, and current work stays", async ({ page, editor }) => {
  await editor.visit();
  const link = await editor.link("Private");
  await editor.blank();
  await editor.drawTriangle();
  const changed = [200, 400, 600].map(
    (at) => link.slice(0, at) + (link[at] === "A" ? "B" : "A") + link.slice(at + 1),
  );
  for (const broken of [link.slice(0, -20), ...changed]) {
    await page.goto(broken);
    await expect(page.getByRole("alert")).toContainText("cut short or damaged");
    await editor.button("Dismiss").click();
    await editor.costs(70);
  }
});

test("a private link and a scenario file of format 1 open whole", async ({ editor }) => {
  const fixture = (name: string) => readFileSync(`../server/testdata/format-1/${name}`, "utf8");
  await editor.visit(`/${fixture("private-link.txt").trim()}`);
  expect(await editor.scenario()).toEqual(JSON.parse(fixture("scenario.json")));
  await editor.blank();
  await editor.choose(["old.json", fixture("scenario.json")]);
  await editor.costs(19.5);
  expect(await editor.scenario()).toEqual(JSON.parse(fixture("scenario.json")));
});

test.describe(() => {
  test.use({ allowed: /ERR_CONNECTION_REFUSED/ });

  test("with the server down, drawing goes on and sharing offers the private link", async ({
    page,
    editor,
  }) => {
    const server = await startServer();
    await editor.visit(server.url);
    await server.stop();
    await editor.command("New scenario");
    await editor.drawTriangle();
    await page.mouse.click(...corners.c);
    await editor.tab("Routes");
    await expect(editor.panel).toContainText("A to C");
    await editor.button("Share").click();
    await editor.button("Make a short link").click();
    await expect(page.getByRole("alert")).toContainText("The server cannot be reached");
    await expect(page.getByLabel("Private link", { exact: true })).toHaveValue(/#v1=/);
  });
});

test("hostile names run nothing, on any page or in any file", async ({ page, editor, context }) => {
  const name = `"'></title></script></text><img src=x onerror=alert(1)><script>alert(2)</script>`;
  const alerts = [];
  context.on("dialog", (dialog) => alerts.push(dialog.message()) && dialog.dismiss());
  await editor.visit();
  await editor.open({
    name,
    currency: name,
    nodes: [0, 1].map((x) => ({ id: name + x, label: name, require: 2, x, y: 0, data: { [name]: name } })),
    links: [1, 2].map((cost) => ({
      source: `${name}0`,
      target: `${name}1`,
      cost,
      label: name,
      risks: [name],
    })),
  });
  await editor.visit(await editor.link("Short"));
  await expect(page).toHaveTitle(new RegExp(name.replace(/[()]/g, "\\$&")));
  await page.locator("#canvas").press("t");
  for (const tab of ["Routes", "Failures", "Prices"]) {
    await editor.tab(tab);
    await expect(page.locator("#tab")).toContainText(name);
  }
  for (const offer of [/^Report/, /^SVG/]) {
    const viewer = await context.newPage();
    await viewer.setContent(String(await editor.download(offer)));
    await expect(viewer.locator("body")).toContainText("onerror");
    await expect(viewer.locator("svg").first()).toContainText("</script></text>");
    await expect(viewer.locator("img, script")).toHaveCount(0);
  }
  await expect(page.locator("img[src=x]")).toHaveCount(0);
  expect(alerts).toEqual([]);
});
