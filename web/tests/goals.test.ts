// Choosing a goal, and the ways out when it has no answer.
import AxeBuilder from "@axe-core/playwright";
import { expect } from "./fixtures";
import { test } from "./mapping";
import { addRule, openPlan } from "./planning";
import { pick, region, serves, valuedRegion } from "./valuing";

test("a budget brings values and a hub in one step, and then has sites to choose", async ({
  page,
  editor,
  map,
}) => {
  const people = (population: string) => ({ data: { population } });
  await openPlan(
    editor,
    region(1, { A: people("900"), B: people("30"), C: people("20"), D: people("50") }),
    65,
  );
  await expect(page.getByRole("region", { name: "Goal" })).toHaveCount(0);
  await expect(editor.result).not.toHaveAttribute("data-value");
  await addRule(editor, "Choose a goal");
  await pick(editor, "Find", "the most value for a budget");
  await expect(page.getByRole("dialog")).toContainText("1,000 in all, at 4 sites");
  expect(
    (await new AxeBuilder({ page }).analyze()).violations.filter(({ impact }) => impact !== "moderate"),
  ).toEqual([]);
  await editor.button("Apply").click();
  await serves(editor, 1000, 65);
  await expect(page.getByLabel("Budget", { exact: true })).toHaveValue("65");
  await expect(editor.panel).toContainText("a budget has nothing to choose");

  await editor.button("Make them optional").click();
  await editor.type("Budget", "€0.03k");
  await serves(editor, 950, 25);
  await expect(editor.result).toContainText(/95% served\s+950 of 1,000 people/);
  await expect(editor.result).toContainText("3 of 4 sites");
  await expect(map.legend).toContainText(["Hub", "Chosen", "Left out", "people"]);

  await pick(editor, "Find", "the cheapest that serves enough");
  await serves(editor, 900, 0);
  await editor.type("Serve at least", "93");
  await serves(editor, 930, 10);
  await editor.type("Serve at least", "931");
  await expect(page.getByRole("alert")).toContainText("more than 100%");
  await pick(editor, "Unit of what is served", "people");
  await editor.type("Serve at least", "931");
  await serves(editor, 950, 25);
  await pick(editor, "Find", "the most value for a budget");
  await expect(page.getByLabel("Budget", { exact: true })).toHaveValue("30");

  for (let step = 0; step < 7; step++) await editor.button("Undo").click();
  await expect(editor.button("Undo")).toBeDisabled();
  await expect(editor.result).not.toHaveAttribute("data-value");
  expect(await editor.scenario()).toMatchObject({ version: 1, nodes: [people("900"), {}, {}, {}] });
});

test("a column of site costs is offered with the values", async ({ editor }) => {
  await openPlan(editor, region(1, { B: { data: { population: "30", site_cost: "7" } } }), 65);
  await addRule(editor, "Choose a goal");
  await editor.button("Values and costs").click();
  await expect(editor.page.getByRole("group", { name: "Site cost" })).toContainText("7 in all, at 1 site");
  await editor.button("Apply").click();
  await editor.costs(72);
});

test("a profit asks for values in money, and the embedded page shows it", async ({ editor, stranger }) => {
  await openPlan(editor, valuedRegion({ kind: "profit" }), 65);
  await expect(editor.result).toContainText("Profit 35");
  await editor.button("Turn them into money").click();
  await editor.type("Value, times", "0.5");
  await serves(editor, 15, 10);
  await expect(editor.button("Turn them into money")).toHaveCount(0);
  await stranger.visit((await editor.link("Short")).replace("/s/", "/embed/"));
  await serves(stranger, 15, 10);
  await expect(stranger.result).toContainText("Profit 5");
});

test("an amount that cannot be met offers one that can", async ({ editor }) => {
  await openPlan(editor, valuedRegion({ kind: "budget", amount: 100 }, 1), 65);
  await editor.type("Budget", "30");
  await expect(editor.result).toContainText("The required sites cost 65");
  await expect(editor.result).not.toHaveAttribute("data-cost");
  await editor.button("Raise the budget to 65").click();
  await serves(editor, 100, 65);
  await editor.button("Undo").click();
  await editor.button("Make 3 sites optional").click();
  await serves(editor, 50, 25);

  const cutOff = valuedRegion({ kind: "coverage", amount: 90 });
  await editor.open({ ...cutOff, name: "Cut off", links: cutOff.links.slice(0, 3) });
  await editor.button("Serve all that can be: 50 homes").click();
  await serves(editor, 50, 25);
});

/** Whether a search gives up depends on its speed, so this has every hasty one do so if its budget is too small. */
function giveUpInHaste() {
  window.Worker = class extends Worker {
    isHasty = false;

    postMessage(message) {
      if (message.kind === "call") this.isHasty = JSON.parse(message.request).params?.patience <= 5;
      super.postMessage(message);
    }

    set onmessage(receive) {
      super.onmessage = ({ data }) => {
        const answer =
          this.isHasty && data.kind === "done" && JSON.parse(new TextDecoder().decode(data.body));
        if (answer?.reason?.kind !== "budget") return receive({ data });
        const body = JSON.stringify({ ...answer, status: "unknown", reason: undefined });
        return receive({ data: { ...data, body: new TextEncoder().encode(body) } });
      };
    }
  };
}

test("a search that finds nothing within the budget says so, and offers a budget or more time", async ({
  page,
  editor,
}) => {
  await page.addInitScript(giveUpInHaste);
  await openPlan(editor, valuedRegion({ kind: "budget", amount: 100 }, 1), 65);
  await editor.type("Budget", "30");
  await expect(editor.result).toHaveAttribute("data-status", "unknown");
  await expect(editor.result).toContainText("Not known yet");
  await expect(editor.result).not.toHaveAttribute("data-cost");
  await editor.button("Raise the budget to 65").click();
  await serves(editor, 100, 65);
  await editor.button("Undo").click();
  await editor.button("Keep searching").click();
  await expect(editor.result).toContainText("The budget is too small");
});

test("the change in value hides none of the answer", async ({ page, editor }) => {
  await openPlan(editor, valuedRegion({ kind: "budget", amount: 100 }), 65);
  const seen = page.waitForFunction(() => {
    const [change, proof] = [".of-value", ".proof"].map((part) => document.querySelector(`#result ${part}`));
    const isAbove = change?.getBoundingClientRect().bottom < proof?.getBoundingClientRect().top;
    return change && { text: change.textContent, isAbove };
  });
  await editor.type("Budget", "30");
  expect(await (await seen).jsonValue()).toEqual({ text: "−50 homes", isAbove: true });
});

test("without its last hub or its last value a draft is mended by a button, also once reopened", async ({
  page,
  editor,
}) => {
  await openPlan(editor, valuedRegion({ kind: "budget", amount: 30 }), 25);
  await editor.button("Remove the hub A").click();
  await expect(editor.result).toContainText("there is no hub");
  await editor.button("Make D the hub").click();
  await serves(editor, 50, 0);
  await expect(page.getByLabel("Budget", { exact: true })).toHaveValue("30");

  await page.locator("#canvas").press("Control+a");
  await editor.type("Value", "0");
  await expect(editor.result).toContainText("no site has one");
  const draft = await editor.link("Private");
  await editor.button("Find the cheapest network").click();
  await editor.costs(0);

  await page.goto("about:blank");
  await editor.visit(draft);
  await editor.button("Give the sites values").click();
  await pick(editor, "Value comes from", "The same for each site");
  await editor.button("Apply").click();
  await expect(editor.result).toContainText(/Value 1 of 4\s+1 of 4 sites/);
  await editor.button("Remove the hub D").click();
  await expect(editor.result).toContainText("there is no hub");
  await editor.command("My scenarios");
  await expect(page.locator(".library").first()).toContainText("open");
  await page.reload();
  await editor.button("Remove the values").click();
  await editor.costs(0);
  expect((await editor.scenario()).version).toBe(1);
});

test("a bubble is picked like its site, and the map tells what is protected by choice", async ({
  page,
  editor,
  map,
}) => {
  const fields = { B: { value: 30, protectedValue: 900 } };
  await map.open(valuedRegion({ kind: "budget", amount: 45 }, 0, fields));
  await serves(editor, 950, 45);
  await expect(map.legend).toContainText(["Chosen and protected", "Chosen", "Left out"]);
  await editor.find("B");
  const handle = await page.locator(".overlay .handle circle").boundingBox();
  const [x, y] = [handle.x + handle.width / 2 - 24, handle.y + handle.height / 2 - 24];
  await page.keyboard.press("Escape");
  await map.painted();
  await page.mouse.click(x, y - 24);
  await expect(page.getByRole("heading", { name: "Site B" })).toHaveCount(0);
  await page.mouse.click(x + 17, y);
  await expect(editor.panel).toContainText("In this design it is protected");
});

test("a share of people is a whole number of them", async ({ page, editor }) => {
  await editor.visit();
  await editor.open(valuedRegion({ kind: "coverage", amount: 30.4 }));
  await expect(editor.panel).toContainText("That is 31 homes.");
  await pick(editor, "Unit of what is served", "homes");
  await expect(page.getByLabel("Serve at least", { exact: true })).toHaveValue("31");
  await editor.tab("Learn");
  await editor.button("Try it yourself").click();
  await expect(editor.panel).toContainText("serves 31 homes");
});
