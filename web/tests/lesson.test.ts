// What a student reads around the network.
import { readFileSync } from "node:fs";
import { expect } from "./fixtures";
import { test } from "./mapping";

test("the legend calls no state's links and no relaxation a ring", async ({ page, editor, map }) => {
  await editor.visit();
  await editor.example("Ring of rings");
  await editor.tab("Learn");
  await editor.button("Choose").click();
  await page.getByRole("button", { name: "Not valid" }).click();
  await expect(map.legend).toContainText(["Bought"]);
  await expect(map.legend.filter({ hasText: "Ring" })).toHaveCount(0);
  await editor.button("Design").click();
  await expect(map.legend).toContainText(["Ring"]);

  await editor.example("Branch and cut");
  await editor.button("Cuts").click();
  await expect(map.legend).toContainText(["Bought"]);
  await expect(map.legend.filter({ hasText: "Ring" })).toHaveCount(0);
});

test("the smallest embed shows the whole task, and the verdict from the first pick on", async ({ page }) => {
  const data = readFileSync("../static/examples/ring-of-rings.json");
  const { id } = await (await page.request.post("/api/scenarios", { data })).json();
  await page.setViewportSize({ width: 320, height: 300 });
  await page.goto(`/embed/${id}?try`);
  await expect(page.getByText("after any one link or site failure")).toBeInViewport({ ratio: 1 });
  await page.locator("#canvas").focus();
  for (const key of ["ArrowRight", "k", "Enter"]) await page.keyboard.press(key);
  await expect(page.locator("#panel")).toContainText("on 1 link");
  await expect(page.getByText("Not valid yet")).toBeInViewport({ ratio: 1 });
});
