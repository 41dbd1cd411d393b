import { expect, test, vi } from "vitest";
import { TileStore } from "./tile-store";

function storeAndImages() {
  const images = [];
  vi.stubGlobal(
    "Image",
    class {
      src?: string;
      constructor() {
        images.push(this);
      }
      removeAttribute() {
        this.src = undefined;
      }
    },
  );
  const store = new TileStore("{z}/{x}/{y}", () => {});
  const look = (from: number, count: number) => {
    for (let x = from; x < from + count; x++) store.request({ x, y: 0, z: 12 });
    store.endRound();
  };
  const answer = () => {
    for (const image of images) image.onload?.();
  };
  return { images, look, answer, held: () => images.flatMap((image) => image.src ?? []) };
}

test("a long pan keeps only the latest tiles", () => {
  const { look, answer, held } = storeAndImages();
  for (let from = 0; from < 1000; from += 20) {
    look(from, 20);
    answer();
  }
  expect(held()).toEqual(Array.from({ length: 200 }, (_, i) => `12/${800 + i}/0`));
});

test("a view of more tiles than are kept does not fetch them again and again", () => {
  const { images, look, answer } = storeAndImages();
  for (let round = 0; round < 3; round++) {
    look(0, 300);
    answer();
  }
  expect(images).toHaveLength(300);
});

test("requests for a view that the user has left are given up", () => {
  const { look, held } = storeAndImages();
  look(0, 2);
  look(1, 2);
  expect(held()).toEqual(["12/1/0", "12/2/0"]);
});
