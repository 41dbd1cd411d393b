// Towns to draw, and the map as its user sees it.
import type { Page } from "@playwright/test";
import { test as base, type Editor, expect } from "./fixtures";

type Metres = [east: number, north: number];

/** At 60° north, where a degree of longitude is half as long as on the equator. */
export function position([east, north]: Metres): number[] {
  return [10 + east / 55_597, 60 + north / 111_195].map((degrees) => Number(degrees.toFixed(7)));
}

/** Builds a street scenario from places in metres. */
export class Town {
  private readonly nodes = new Map<string, object>();
  private readonly links: object[] = [];

  /** A street with a junction at each of its corners. Each piece costs 111, and may bend on its way. */
  street(corners: Metres[], fields: object = {}, bend?: (from: Metres) => Metres[]) {
    corners.slice(1).forEach((to, i) => {
      const route = [corners[i], ...(bend?.(corners[i]) ?? []), to].map(position);
      const [source, target] = [corners[i], to].map((place) => this.junction(place));
      this.links.push({ source, target, kind: "street", cost: 111, route, ...fields });
    });
    return this;
  }

  customer(id: string, place: Metres, tap: Metres, fields: object = {}) {
    const [lon, lat] = position(place);
    this.nodes.set(id, { id, require: 1, lon, lat });
    this.links.push({ source: id, target: this.junction(tap), kind: "drop", cost: 22, ...fields });
    return this;
  }

  scenario(settings: object = {}) {
    const drops = { count: 1, maxMetres: 500 };
    return {
      version: 1,
      name: "Millbrook",
      drops,
      nodes: [...this.nodes.values()],
      links: this.links,
      ...settings,
    };
  }

  private junction(place: Metres) {
    const [id, [lon, lat]] = [`j${place.join("_")}`, position(place)];
    this.nodes.set(id, { id, require: 0, kind: "junction", lon, lat });
    return id;
  }
}

/** Keeps in window.written the text that the network's canvas shows. It is painted in parts, so older text may stay. */
function watchText() {
  const methods = CanvasRenderingContext2D.prototype;
  let clips = [];
  let repainted = [];
  const isRepainted = ({ x, y }) =>
    repainted.length === 0 ||
    repainted.some(
      ([left, top, width, height]) => x >= left && x < left + width && y >= top && y < top + height,
    );
  const watch = (name, listener) => {
    const original = methods[name];
    methods[name] = function (...args) {
      if (this.canvas.matches(".layers :last-child")) listener(this, ...args);
      original.apply(this, args);
    };
  };
  window.written = [];
  watch("rect", (_, ...box) => clips.push(box));
  watch("clearRect", () => {
    [repainted, clips] = [clips, []];
    window.written = window.written.filter((label) => !isRepainted(label));
  });
  watch("fillText", (context, text, left, top) => {
    const matrix = context.getTransform();
    const { x, y } = matrix.transformPoint({ x: left, y: top });
    const degrees = Math.round((Math.atan2(matrix.b, matrix.a) * 180) / Math.PI);
    if (isRepainted({ x, y }))
      window.written.push({ text, x, y, degrees, width: context.measureText(text).width });
  });
}

export class MapView {
  private readonly page: Page;

  constructor(private readonly editor: Editor) {
    this.page = editor.page;
  }

  get legend() {
    return this.page.getByRole("list", { name: "Legend" }).getByRole("listitem");
  }

  get scaleBar() {
    return this.page.getByRole("img", { name: /^Scale/ });
  }

  async open(scenario: object) {
    await this.editor.visit();
    await this.editor.open(scenario);
    await this.editor.cost();
    await this.page.locator("#canvas").focus();
  }

  async painted() {
    for (let frame = 0; frame < 2; frame++)
      await this.page.evaluate(() => new Promise(requestAnimationFrame));
  }

  async labels() {
    await this.painted();
    return this.page.evaluate(() => window.written);
  }

  async texts(): Promise<string[]> {
    return (await this.labels()).map(({ text }) => text);
  }

  async metresPerPixel() {
    const [, length, unit] = (await this.scaleBar.getAttribute("aria-label")).replace(",", "").split(" ");
    const { width } = await this.scaleBar.locator("svg").boundingBox();
    return (Number(length) * (unit === "km" ? 1000 : 1)) / width;
  }

  /**
   * Puts a site in the middle, and zooms until a pixel is a little less than so many metres.
   * Returns where on screen the scale bar then puts a place, given in metres from that site.
   */
  async lookAt(name: string, metres: number) {
    await this.editor.find(name);
    const handle = await this.page.locator(".overlay .handle circle").boundingBox();
    const [x, y] = [handle.x + handle.width / 2 - 24, handle.y + handle.height / 2 - 24];
    await this.page.keyboard.press("Escape");
    await expect(this.page.locator(".overlay .handle")).toHaveCount(0);
    const steps = Math.ceil(Math.log((await this.metresPerPixel()) / metres) / Math.log(1.4));
    for (let step = 0; step < Math.abs(steps); step++) await this.page.keyboard.press(steps > 0 ? "+" : "-");
    await this.painted();
    const scale = await this.metresPerPixel();
    return (east: number, north: number): [number, number] => [x + east / scale, y - north / scale];
  }

  /** The red, green and blue of each pixel in a square on screen. */
  async pixels([x, y]: number[], side = 1): Promise<number[][]> {
    await this.painted();
    const clip = { x: Math.round(x - side / 2), y: Math.round(y - side / 2), width: side, height: side };
    const png = [...(await this.page.screenshot({ clip }))];
    return this.page.evaluate(async (png) => {
      const image = await createImageBitmap(new Blob([new Uint8Array(png)]));
      const context = new OffscreenCanvas(image.width, image.height).getContext("2d");
      context.drawImage(image, 0, 0);
      const { data } = context.getImageData(0, 0, image.width, image.height);
      return Array.from({ length: data.length / 4 }, (_, i) => [...data.slice(4 * i, 4 * i + 3)]);
    }, png);
  }

  /** How many pixels of a square have a colour of the stylesheet. */
  async count(colour: string, centre: number[], side: number, tolerance = 6) {
    const hex = await this.page.evaluate(
      (name) => getComputedStyle(document.body).getPropertyValue(`--${name}`),
      colour,
    );
    const wanted = [1, 3, 5].map((at) => Number.parseInt(hex.slice(at, at + 2), 16));
    const pixels = await this.pixels(centre, side);
    return pixels.filter((pixel) => pixel.every((value, i) => Math.abs(value - wanted[i]) <= tolerance))
      .length;
  }
}

export const test = base.extend({
  map: async ({ page, editor }, use) => {
    await page.addInitScript(watchText);
    await use(new MapView(editor));
  },
});
