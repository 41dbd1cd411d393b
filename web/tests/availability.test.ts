import { expect, test } from "./fixtures";

const network = {
  name: "Second route",
  nodes: [
    { id: "A", require: 2 },
    { id: "B", require: 2 },
    { id: "C", require: 1 },
  ],
  links: [
    { source: "A", target: "B", status: "built", length: 100 },
    { source: "A", target: "B", cost: 5, length: 100 },
    { source: "B", target: "C", cost: 2, length: 10 },
  ],
};

test("downtime is folded away, follows its two figures, and saves them", async ({ page, editor }) => {
  const rows = page.locator(".availability tbody tr");
  await editor.visit();
  await editor.open(network);
  await editor.costs(7);
  await editor.tab("Failures");
  await expect(page.getByLabel("Hours to repair")).toHaveCount(0);

  await editor.unfold("Availability");
  await expect(rows).toHaveText([/B\s*5.3 s\s*99.999983%\s*3.6 h\s*99.958%/, /C\s*22 min.*not connected/s]);
  await expect(page.getByLabel("Hours to repair")).toHaveAttribute("placeholder", "12");

  await editor.type("Hours to repair", "6");
  await editor.type("Cuts per 1,000 km a year", "0,5");
  await expect(rows.first()).toContainText("18 min");
  expect((await editor.scenario()).reliability).toEqual({ cutsPer1000Km: 0.5, repairHours: 6 });

  await editor.type("Hours to repair", "0");
  await expect(page.getByText("“0” is not above 0")).toBeVisible();
  await editor.type("Hours to repair", "");
  await editor.type("Cuts per 1,000 km a year", "");
  await expect(rows.first()).toContainText("3.6 h");
  expect((await editor.scenario()).reliability).toBeUndefined();
});

test("without a design, today's network still has its downtime", async ({ page, editor }) => {
  await editor.visit();
  await editor.open({ ...network, links: network.links.slice(0, 1) });
  await editor.tab("Failures");
  await editor.unfold("Availability");
  await expect(page.locator(".availability")).toContainText("Today the average site is down 3.6 h a year.");
});

test("a shared duct counts at its worst until its length is given", async ({ page, editor }) => {
  const row = page.locator(".availability tbody tr").first();
  await editor.visit();
  await editor.open({ ...network, links: network.links.map((link) => ({ ...link, risks: ["Bridge"] })) });
  await editor.tab("Failures");
  await editor.unfold("Availability");
  await expect(row).toHaveText(/shared duct\s*3.6 h/);
  await editor.type("Longest duct, km", "0.5");
  await expect(row).toHaveText(/shared duct\s*1.2 min/);
  expect((await editor.scenario()).reliability).toEqual({ ductKm: 0.5 });
});
