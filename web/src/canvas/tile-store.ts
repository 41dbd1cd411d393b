import { memo } from "../model/scenario";
import type { Palette } from "./style";

/** A square of the web map: one of 2^z by 2^z. */
export interface Tile {
  x: number;
  y: number;
  z: number;
}

interface Entry {
  image: HTMLImageElement;
  state: "loading" | "loaded" | "failed";
  /** The last round in which it was looked up. */
  round: number;
  mutedFor: (palette: Palette) => HTMLCanvasElement;
}

const mostKept = 200;

/** Makes a tile pale and nearly grey. On a dark page light and dark change places, and the hues stay. */
function muted(image: HTMLImageElement, palette: Palette): HTMLCanvasElement {
  const side = Math.min(image.naturalWidth || 256, 512);
  const canvas = Object.assign(document.createElement("canvas"), { width: side, height: side });
  const context = canvas.getContext("2d") as CanvasRenderingContext2D;
  const lay = (paint: string | HTMLImageElement, mode: GlobalCompositeOperation, globalAlpha = 1): void => {
    Object.assign(context, { globalCompositeOperation: mode, globalAlpha });
    if (typeof paint === "string") Object.assign(context, { fillStyle: paint }).fillRect(0, 0, side, side);
    else context.drawImage(paint, 0, 0, side, side);
  };
  lay("white", "source-over");
  lay(image, "source-over");
  if (matchMedia("(prefers-color-scheme: dark)").matches) {
    lay("white", "difference");
    lay(image, "color");
  }
  lay("grey", "saturation", 0.6);
  lay(palette.land, "source-over", 0.45);
  return canvas;
}

/** Fetches tiles, and keeps those that were used last. One that failed is kept too, so that it is not asked for again. */
export class TileStore {
  /** By address, from the least recently used. */
  private readonly entries = new Map<string, Entry>();
  private round = 0;

  constructor(
    private readonly template: string,
    private readonly onSettled: () => void,
  ) {}

  /** Asks for a tile, unless that has been done. */
  request(tile: Tile): Entry["state"] {
    const address = this.addressOf(tile);
    return (this.use(address) ?? this.load(address)).state;
  }

  pictureOf(tile: Tile, palette: Palette): HTMLCanvasElement | undefined {
    const entry = this.use(this.addressOf(tile));
    return entry?.state === "loaded" ? entry.mutedFor(palette) : undefined;
  }

  /** Gives up the requests that this round had no use for, and forgets the oldest of its other unused tiles. */
  endRound(): void {
    for (const [address, { round, state }] of this.entries) {
      if (round < this.round && (state === "loading" || this.entries.size > mostKept)) this.forget(address);
    }
    this.round++;
  }

  clear(): void {
    for (const address of this.entries.keys()) this.forget(address);
  }

  private addressOf(tile: Tile): string {
    return this.template.replace(/\{([xyz])\}/g, (_, name: keyof Tile) => String(tile[name]));
  }

  private use(address: string): Entry | undefined {
    const entry = this.entries.get(address);
    if (!entry) return undefined;
    entry.round = this.round;
    this.entries.delete(address);
    this.entries.set(address, entry);
    return entry;
  }

  private load(address: string): Entry {
    const image = new Image();
    const mutedFor = memo((palette: Palette) => muted(image, palette));
    const entry: Entry = { image, state: "loading", round: this.round, mutedFor };
    const settle = (state: Entry["state"]) => (): void => {
      entry.state = state;
      this.onSettled();
    };
    image.onload = settle("loaded");
    image.onerror = settle("failed");
    // Tile servers want to know which site is asking. They never get the path, which is the key to a scenario.
    image.referrerPolicy = "strict-origin";
    image.src = address;
    this.entries.set(address, entry);
    return entry;
  }

  private forget(address: string): void {
    const image = this.entries.get(address)?.image;
    if (image) Object.assign(image, { onload: null, onerror: null }).removeAttribute("src");
    this.entries.delete(address);
  }
}
