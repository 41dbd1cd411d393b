import { corners, expect, test } from "./fixtures";

test("the change in cost stays in view while the next step of a drag is solved", async ({ page, editor }) => {
  await editor.blank();
  await editor.drawTriangle();
  await page.mouse.click(...corners.c);
  await page.mouse.down();
  await page.mouse.move(corners.c[0], corners.c[1] + 40);
  await editor.costs(80);
  for (const worker of page.workers()) await worker.evaluate(() => (self.onmessage = () => {}));
  await page.mouse.move(corners.c[0], corners.c[1] + 80);
  await expect(editor.result).toContainText("Solving");
  expect(await editor.result.locator(".change").textContent()).toContain("+10");
});
