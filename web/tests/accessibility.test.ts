import AxeBuilder from "@axe-core/playwright";
import { expect, test } from "./fixtures";

for (const colorScheme of ["light", "dark"] as const) {
  test(`axe finds nothing serious in the ${colorScheme} theme`, async ({ page, editor }) => {
    const audit = async (state: string) => {
      await expect(page.getByText("Working…")).toHaveCount(0);
      const { violations } = await new AxeBuilder({ page }).analyze();
      const serious = violations.filter(({ impact }) => impact === "serious" || impact === "critical");
      expect(serious.map(({ id, nodes }) => `${state}: ${id} ${nodes[0].html}`)).toEqual([]);
    };
    await page.emulateMedia({ colorScheme });
    await editor.visit();
    await editor.unfold("Rings");
    await editor.button("Add a rule").click();
    await audit("rules and rings");
    await editor.button("Add a rule").click();
    await editor.example("Ring of rings");
    await audit("settings");
    await editor.find("A");
    await page.keyboard.press("t");
    await audit("a site and its table");
    await page.keyboard.press("k");
    await page.keyboard.press("x");
    await audit("a link and its table");
    await editor.type("Filter Cost", "> 1");
    await audit("a filtered table");
    await page.keyboard.press("t");
    for (const tab of ["Routes", "Failures", "Prices", "Compare", "Learn"]) {
      await editor.tab(tab);
      await audit(tab);
    }
    for (const dialog of ["My scenarios", "Download", "Keys and gestures"]) {
      await editor.command(dialog);
      await expect(page.getByRole("dialog")).toBeVisible();
      await audit(dialog);
      await page.keyboard.press("Escape");
    }
    await editor.button("Share").click();
    await editor.button("Make a short link").click();
    await audit("sharing");
  });
}
