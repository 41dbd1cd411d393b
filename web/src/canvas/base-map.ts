import type { Globe } from "../model/places";
import type { Box } from "./box";
import type { Frame } from "./picture";
import { toScreen } from "./scene";
import { type Tile, TileStore } from "./tile-store";

/** The tiles that the server's operator has named. */
export interface TileSource {
  /** With {z}, {x} and {y}. */
  url: string;
  credit: string;
  maxZoom: number;
}

const tilePixels = 256;
/** In place of a tile that failed, coarser ones are asked for, up to so many levels. */
const mostStandIns = 2;

function coarser({ x, y, z }: Tile, levels: number): Tile {
  return { x: x >> levels, y: y >> levels, z: z - levels };
}

/** The tiles that cover a frame, and where each lies. The canvas and the tiles are both in Mercator's projection. */
function tilesIn({ view, width, height }: Frame, globe: Globe, maxZoom: number): [Tile, Box][] {
  const world = 2 * Math.PI * globe.projection.scale() * view.k;
  const z = Math.max(0, Math.min(maxZoom, Math.round(Math.log2(world / tilePixels))));
  const [count, side] = [2 ** z, world / 2 ** z];
  const nullIsland = toScreen(view, globe.project([0, 0]));
  const origin = { x: nullIsland.x - world / 2, y: nullIsland.y - world / 2 };
  // A globe that is cut open at Greenwich runs on past the tiles' last column.
  const [west, east] = [Math.max(0, view.x - world / 2 + 0.5), Math.min(width, view.x + world / 2 - 0.5)];
  const snap = (pixels: number): number => Math.round(pixels * devicePixelRatio) / devicePixelRatio;
  const tiles: [Tile, Box][] = [];
  for (let y = Math.max(0, Math.floor(-origin.y / side)); y < count && origin.y + y * side < height; y++) {
    for (let x = Math.floor((west - origin.x) / side); west < east && origin.x + x * side < east; x++) {
      const [left, top] = [origin.x + x * side, origin.y + y * side];
      const box = { left: snap(left), top: snap(top), right: snap(left + side), bottom: snap(top + side) };
      tiles.push([{ x: ((x % count) + count) % count, y, z }, box]);
    }
  }
  return tiles;
}

/** A map from a tile server. It asks for nothing while it is off, as requests show where the user looks. */
export class BaseMap {
  isOn = false;
  /** No tile of the view could be had. */
  hasFailed = false;
  private readonly store: TileStore;

  constructor(
    readonly source: TileSource,
    private readonly onChange: () => void,
  ) {
    this.store = new TileStore(source.url, onChange);
  }

  /** Switching it off and on tries again what has failed. */
  switchTo(isOn: boolean): void {
    this.isOn = isOn;
    this.hasFailed = false;
    this.store.clear();
    this.onChange();
  }

  paint(frame: Frame, globe: Globe): void {
    if (!this.isOn) return;
    const tiles = tilesIn(frame, globe, this.source.maxZoom);
    const failed = tiles.filter(([tile]) => !this.request(tile));
    for (const [tile, box] of tiles) this.draw(frame, tile, box);
    this.store.endRound();
    const hasFailed = tiles.length > 0 && failed.length === tiles.length;
    if (hasFailed === this.hasFailed) return;
    this.hasFailed = hasFailed;
    this.onChange();
  }

  /** Returns false if the tile and its stand-ins have all failed. */
  private request(tile: Tile): boolean {
    for (let levels = 0; levels <= Math.min(mostStandIns, tile.z); levels++) {
      if (this.store.request(coarser(tile, levels)) !== "failed") return true;
    }
    return false;
  }

  /** Draws the tile, or else its part of the finest one at hand that holds it. */
  private draw({ context, palette }: Frame, tile: Tile, { left, top, right, bottom }: Box): void {
    for (let levels = 0; levels <= tile.z; levels++) {
      const picture = this.store.pictureOf(coarser(tile, levels), palette);
      if (!picture) continue;
      const parts = 2 ** levels;
      const side = picture.width / parts;
      const [x, y] = [(tile.x % parts) * side, (tile.y % parts) * side];
      context.drawImage(picture, x, y, side, side, left, top, right - left, bottom - top);
      return;
    }
  }
}

/** The source that the server has put in the page, if any. */
export function offeredTiles(): TileSource | undefined {
  const json = document.getElementById("tiles")?.textContent;
  return json ? JSON.parse(json) : undefined;
}
