// Inputs for the import's preview, and the preview as its user works it.
import { mkdirSync, writeFileSync } from "node:fs";
import type { Locator } from "@playwright/test";
import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import { test as base, type Editor, expect } from "./fixtures";

export type File = [name: string, contents: string | Buffer];

export class Preview {
  readonly dialog: Locator;

  constructor(private readonly editor: Editor) {
    this.dialog = editor.page.getByRole("dialog", { name: "Import" });
  }

  get openButton() {
    return this.editor.button("Open as a new scenario");
  }

  get problem() {
    return this.dialog.getByRole("alert");
  }

  get map() {
    return this.dialog.getByRole("img", { name: "Map of what was read" });
  }

  get gaps() {
    return this.dialog.getByRole("region", { name: "Gaps" });
  }

  table(name: string) {
    return this.dialog.getByRole("region", { name });
  }

  async settled() {
    await expect(this.dialog.locator(".preview")).toHaveAttribute("aria-busy", "false");
  }

  async of(...files: File[]) {
    await this.editor.visit();
    await this.editor.choose(...files);
    await this.settled();
  }

  async ofTyped(text: string) {
    await this.editor.visit();
    await this.editor.command("Type or paste");
    await this.editor.page.keyboard.type(text);
    await this.editor.button("Preview").click();
    await this.settled();
  }

  async drop(...files: File[]) {
    const { page } = this.editor;
    const folder = base.info().outputPath("dropped");
    mkdirSync(folder, { recursive: true });
    for (const [name, contents] of files) writeFileSync(`${folder}/${name}`, contents);
    const input = await page.context().newCDPSession(page);
    const data = { items: [], files: files.map(([name]) => `${folder}/${name}`), dragOperationsMask: 1 };
    for (const type of ["dragEnter", "dragOver", "drop"])
      await input.send("Input.dispatchDragEvent", { type, x: 400, y: 400, data });
  }

  async paste(text: string) {
    const { page } = this.editor;
    await page.context().grantPermissions(["clipboard-read", "clipboard-write"]);
    await page.evaluate((cells) => navigator.clipboard.writeText(cells), text);
    await page.keyboard.press("Control+v");
  }

  /** Picks from a menu by its keys. It must keep the focus through the reading that follows. */
  async pick(label: string, option: string, within = this.dialog) {
    const { keyboard } = this.editor.page;
    const menu = within.getByLabel(label, { exact: true });
    await menu.click();
    const index = (await menu.locator("option").allTextContents()).indexOf(option);
    expect(index, `${label} offers ${option}`).toBeGreaterThanOrEqual(0);
    for (const key of ["Home", ...Array(index).fill("ArrowDown"), "Enter"]) await keyboard.press(key);
    await this.settled();
    await expect(menu.locator("option:checked")).toHaveText(option);
    await expect(menu).toBeFocused();
  }

  async shows(outcome: string) {
    await expect(this.dialog.locator(".outcome")).toHaveText(outcome);
    await this.settled();
  }

  async opensAt(cost: number) {
    await this.openButton.click();
    await expect(this.dialog).toBeHidden();
    await this.editor.costs(cost);
  }

  /** Where on the screen the map has a colour of the stylesheet, as the box around those pixels. */
  marks(colour: string) {
    return this.map.locator("canvas").evaluate((canvas, name) => {
      const hex = getComputedStyle(canvas).getPropertyValue(`--${name}`);
      const wanted = [1, 3, 5].map((at) => Number.parseInt(hex.slice(at, at + 2), 16));
      const { data, width } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
      const [xs, ys] = [[], []];
      for (let at = 0; at < data.length; at += 4) {
        if (wanted.some((value, i) => Math.abs(data[at + i] - value) > 24)) continue;
        xs.push((at / 4) % width);
        ys.push(Math.floor(at / 4 / width));
      }
      if (xs.length === 0) return undefined;
      const { left, top } = canvas.getBoundingClientRect();
      const [x, y] = [Math.min(...xs), Math.min(...ys)];
      return { x: left + x, y: top + y, width: Math.max(...xs) - x, height: Math.max(...ys) - y };
    }, colour);
  }
}

export const test = base.extend({ preview: ({ editor }, use) => use(new Preview(editor)) });

type Row = (string | number)[];

/** The least that is a workbook. A row whose first cell starts with "#" is hidden, without that sign. */
export function workbook(sheets: Record<string, Row[]>): Buffer {
  const schemas = "http://schemas.openxmlformats.org";
  const [main, office] = [
    `${schemas}/spreadsheetml/2006/main`,
    `${schemas}/officeDocument/2006/relationships`,
  ];
  const cell = (value: string | number) =>
    typeof value === "number"
      ? `<c><v>${value}</v></c>`
      : `<c t="inlineStr"><is><t>${value.replace(/^#/, "")}</t></is></c>`;
  const row = (cells: Row, i: number) =>
    `<row r="${i + 1}" hidden="${String(cells[0]).startsWith("#")}">${cells.map(cell).join("")}</row>`;
  const related = (type: string, targets: string[]) =>
    `<Relationships xmlns="${schemas}/package/2006/relationships">${targets
      .map((target, i) => `<Relationship Id="r${i}" Type="${office}/${type}" Target="${target}"/>`)
      .join("")}</Relationships>`;
  const names = Object.keys(sheets);
  const paths = names.map((_, i) => `worksheets/sheet${i + 1}.xml`);
  const parts = {
    "[Content_Types].xml": `<Types xmlns="${schemas}/package/2006/content-types"/>`,
    "_rels/.rels": related("officeDocument", ["xl/workbook.xml"]),
    "xl/_rels/workbook.xml.rels": related("worksheet", paths),
    "xl/workbook.xml": `<workbook xmlns="${main}" xmlns:r="${office}"><sheets>${names
      .map((name, i) => `<sheet name="${name}" sheetId="${i + 1}" r:id="r${i}"/>`)
      .join("")}</sheets></workbook>`,
  };
  names.forEach((name, i) => {
    parts[`xl/${paths[i]}`] =
      `<worksheet xmlns="${main}"><sheetData>${sheets[name].map(row).join("")}</sheetData></worksheet>`;
  });
  return Buffer.from(
    zipSync(Object.fromEntries(Object.entries(parts).map(([path, xml]) => [path, strToU8(xml)]))),
  );
}

/** Changes the first cell of a sheet, counted from 1, that holds a number. */
export function withNumber(book: Buffer, sheet: number, from: number, to: number): Buffer {
  const parts = unzipSync(book);
  const path = `xl/worksheets/sheet${sheet}.xml`;
  const xml = strFromU8(parts[path]);
  expect(xml).toContain(`<v>${from}</v>`);
  return Buffer.from(zipSync({ ...parts, [path]: strToU8(xml.replace(`<v>${from}</v>`, `<v>${to}</v>`)) }));
}

/** A map of named points and of lines. */
export function geojson(points: Record<string, number[]>, lines: number[][][], members = {}): string {
  const feature = (type: string, coordinates: unknown, properties = {}) => ({
    type: "Feature",
    properties,
    geometry: { type, coordinates },
  });
  const features = [
    ...Object.entries(points).map(([name, position]) => feature("Point", position, { name })),
    ...lines.map((line) => feature("LineString", line)),
  ];
  return JSON.stringify({ type: "FeatureCollection", ...members, features });
}

/** A position so many metres east and north of a point on the equator, where a degree is 111,195 m both ways. */
export function at(east: number, north: number): number[] {
  return [30 + east / 111_195, north / 111_195];
}
