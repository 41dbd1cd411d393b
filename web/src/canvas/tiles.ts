import type { Point } from "../model/scenario";
import { type Box, boxAround } from "./box";

/** Marks of one look, such as all ring links. */
export interface Brush<T> {
  /** It must differ whenever prepare would. */
  name: string;
  prepare(context: CanvasRenderingContext2D): void;
  draw(context: CanvasRenderingContext2D, item: T): void;
}

interface Batch {
  brush: Brush<unknown>;
  items: unknown[];
  /** The first and last column and row of each item. */
  spans: number[];
}

const tile = 32;

export const mix = (hash: number, value: number): number =>
  Math.imul(hash ^ (hash >>> 15) ^ value, 0x2c1b3c6d);

export function hashOf(text: string): number {
  let hash = 1;
  for (let i = 0; i < text.length; i++) hash = mix(hash, text.charCodeAt(i));
  return hash;
}

/** It tells apart points that differ by a unit divided by the fineness. */
export function hashOfPoints(points: readonly Point[], fineness: number, hash = 1): number {
  return points.reduce((sum, { x, y }) => mix(mix(sum, x * fineness), y * fineness), hash);
}

/**
 * A picture as a list of marks, with a hash of those that touch each tile of the
 * screen. An edit changes few tiles, and only those are painted again.
 */
export class TiledPicture {
  private readonly columns: number;
  private readonly rows: number;
  private readonly hashes: Int32Array;
  private readonly batches: Batch[] = [];

  constructor(width: number, height: number) {
    [this.columns, this.rows] = [Math.ceil(width / tile), Math.ceil(height / tile)];
    this.hashes = new Int32Array(this.columns * this.rows);
  }

  /** Returns a function that adds a mark, which lies within a margin of its points. Later brushes paint on top. */
  with<T>(brush: Brush<T>): (item: T, points: readonly Point[], margin: number, variant?: number) => void {
    const add = this.withBoxes(brush);
    return (item, points, margin, variant = 0) =>
      add(item, boxAround(points), margin, hashOfPoints(points, 64, variant));
  }

  /** The same, for marks whose box and hash are known. The hash must differ whenever the mark would. */
  withBoxes<T>(brush: Brush<T>): (item: T, box: Box, margin: number, hash: number) => void {
    const batch: Batch = { brush, items: [], spans: [] };
    const look = hashOf(brush.name);
    this.batches.push(batch);
    return (item, { left, top, right, bottom }, margin, hash) => {
      const first = Math.max(Math.floor((left - margin) / tile), 0);
      const last = Math.min(Math.floor((right + margin) / tile), this.columns - 1);
      const upper = Math.max(Math.floor((top - margin) / tile), 0);
      const lower = Math.min(Math.floor((bottom + margin) / tile), this.rows - 1);
      for (let row = upper; row <= lower; row++) {
        for (let at = row * this.columns + first; at <= row * this.columns + last; at++) {
          this.hashes[at] = mix(this.hashes[at] as number, mix(look, hash));
        }
      }
      batch.items.push(item);
      batch.spans.push(first, last, upper, lower);
    };
  }

  /** Paints over what the context shows, which is the earlier picture if one is given. */
  paint(context: CanvasRenderingContext2D, earlier?: TiledPicture): void {
    const changed = this.hashes.map((hash, at) => +(hash !== earlier?.hashes[at]));
    if (!changed.includes(1)) return;
    const isPartial = changed.reduce((sum, each) => sum + each) < changed.length / 2;
    context.save();
    if (isPartial) this.clipTo(context, changed);
    context.clearRect(0, 0, this.columns * tile, this.rows * tile);
    for (const { brush, items, spans } of this.batches) {
      const due = isPartial ? items.filter((_, i) => this.touches(changed, spans, 4 * i)) : items;
      if (due.length === 0) continue;
      context.save();
      brush.prepare(context);
      for (const item of due) brush.draw(context, item);
      context.restore();
    }
    context.restore();
  }

  /** The clip follows whole device pixels, or its edges would show. */
  private clipTo(context: CanvasRenderingContext2D, changed: Int32Array): void {
    const snap = (tiles: number): number => Math.round(tiles * tile * devicePixelRatio) / devicePixelRatio;
    context.beginPath();
    changed.forEach((isChanged, at) => {
      const [column, row] = [at % this.columns, Math.floor(at / this.columns)];
      if (isChanged)
        context.rect(snap(column), snap(row), snap(column + 1) - snap(column), snap(row + 1) - snap(row));
    });
    context.clip();
  }

  private touches(changed: Int32Array, spans: number[], from: number): boolean {
    for (let row = spans[from + 2] as number; row <= (spans[from + 3] as number); row++) {
      for (let column = spans[from] as number; column <= (spans[from + 1] as number); column++) {
        if (changed[row * this.columns + column]) return true;
      }
    }
    return false;
  }
}
