// Prints how long a town takes. It fails only if something does not work, never for being slow.
import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { expect } from "./fixtures";
import { type File, test } from "./previewing";
import { customerList, osm, town } from "./town";

/** TWINPATH_TOWN names other files to drop, with spaces between them. */
function files(): File[] {
  const paths = process.env.TWINPATH_TOWN?.split(" ");
  if (paths) return paths.map((path) => [basename(path), readFileSync(path)]);
  const { streets, customers } = town(20, 300);
  console.log(`    ${streets.length} streets`);
  return [
    ["customers.csv", customerList(customers)],
    ["town.osm", osm(streets)],
  ];
}

// The server compresses the files module once, after its first request. That is no part of a user's wait.
test.beforeEach(async ({ request }) => {
  const encoding = async () => (await request.get("/static/dist/files.wasm")).headers()["content-encoding"];
  await expect.poll(encoding, { timeout: 0, intervals: [3000] }).toBe("br");
});

test("a town from drop to proved design, with a cold files module (target: 3,000 ms)", async ({
  page,
  editor,
  preview,
}) => {
  const dropped = files();
  await editor.blank();
  // The page stands in for the user, as the test's own steps would take longer than the work.
  await page.evaluate(() => {
    const until = async (find) => {
      while (!find()) await new Promise((resolve) => setTimeout(resolve, 5));
      return find();
    };
    const job = async (start) => {
      const price = await until(() =>
        [...document.querySelectorAll(".options label")].find((label) =>
          label.textContent.includes("Price per km"),
        ),
      );
      const previewed = performance.now() - start;
      Object.assign(price.control, { value: "1000" }).dispatchEvent(new Event("change"));
      document.querySelector("dialog footer .primary").click();
      const { dataset } = document.querySelector("#result");
      await until(() => dataset.status === "optimal" && Number(dataset.cost) > 0);
      return { previewed, proved: performance.now() - start };
    };
    window.times = new Promise((resolve) =>
      addEventListener("dragenter", ({ timeStamp }) => resolve(job(timeStamp))),
    );
  });
  await preview.drop(...dropped);
  const { previewed, proved } = await page.evaluate(() => window.times);
  await expect(editor.panel).toContainText("drops");
  console.log(`    drop to preview: ${previewed.toFixed(0)} ms`);
  console.log(`    drop to proved design: ${proved.toFixed(0)} ms, at a cost of ${await editor.cost()}`);
});
