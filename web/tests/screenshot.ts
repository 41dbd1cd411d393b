import { expect, test } from "./fixtures";

test("the README's screenshot", async ({ page, editor }) => {
  const map = page.waitForResponse(/countries-home/);
  await editor.visit();
  await (await map).finished();
  await editor.button("What shorter backups cost").click();
  await expect(page.locator(".progress")).toHaveAttribute("data-done", "true");
  await page.mouse.move(0, 0);
  await page.screenshot({ path: "../docs/editor.png" });
});
