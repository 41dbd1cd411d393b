import { expect } from "@playwright/test";
import type { Browser, Point } from "./engines";

/** The editor as its user works it, in any of the engines. */
export class User {
  constructor(readonly browser: Browser) {}

  /** Clicks the button whose name begins so, once nothing covers it. */
  async press(name: string) {
    let centre: Point;
    await expect.poll(async () => (centre = await this.browser.read(centreOf, name)), name).toBeTruthy();
    await this.browser.click(centre);
  }

  async command(name: string) {
    await this.press("Menu");
    await this.press(name);
  }

  async valueOf(label: string) {
    const read = () =>
      this.browser.read((label) => document.querySelector(`input[aria-label="${label}"]`)?.value, label);
    await expect.poll(read, label).toBeTruthy();
    return await read();
  }

  async sees(text: string) {
    await expect.poll(() => this.browser.read(() => document.body.textContent)).toContain(text);
  }

  async costs(cost: number) {
    const answer = () => this.browser.read(() => ({ ...document.querySelector("#result")?.dataset }));
    await expect.poll(answer).toMatchObject({ status: "optimal", cost: String(cost) });
  }

  /** Asserts that something is painted on the canvas. */
  async seesNetwork() {
    await expect.poll(() => this.browser.read(coloursOnCanvas)).toBeGreaterThan(20);
  }
}

function centreOf(name: string): Point | undefined {
  for (const button of document.querySelectorAll("button:enabled")) {
    if (!(button.ariaLabel ?? button.textContent).trim().startsWith(name)) continue;
    button.scrollIntoView({ block: "nearest" });
    const { x, y, width, height } = button.getBoundingClientRect();
    const centre = [x + width / 2, y + height / 2] as const;
    if (button.contains(document.elementFromPoint(...centre))) return centre;
  }
  return undefined;
}

function coloursOnCanvas(): number {
  const canvas = [...document.querySelectorAll("#stage canvas")].at(-1);
  const { data } = canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height);
  return new Set(new Uint32Array(data.buffer)).size;
}
