import { type Level, levels, type Point } from "../model/scenario";
import { markerPath, markerRadius, type Palette } from "./style";
import type { Brush } from "./tiles";

export interface Disc extends Point {
  radius: number;
}

export interface Label extends Point {
  text: string;
  width: number;
}

export const lineHeight = 14;

type Settings = Partial<CanvasRenderingContext2D> & { dash?: number[] };

function brush<T>(kind: string, { dash = [], ...settings }: Settings, draw: Brush<T>["draw"]): Brush<T> {
  return {
    name: kind + JSON.stringify([settings, dash]),
    prepare: (context) => Object.assign(context, settings).setLineDash(dash),
    draw,
  };
}

/** One stroke for each link is several times quicker than one path for all. */
export function lineBrush(settings: Settings): Brush<Point[]> {
  return brush("line", { lineJoin: "round", ...settings }, (context, points) => {
    context.beginPath();
    for (const { x, y } of points) context.lineTo(x, y);
    context.stroke();
  });
}

export function discBrush(settings: Settings): Brush<Disc> {
  return brush("disc", settings, (context, { x, y, radius }) => {
    context.beginPath();
    context.arc(x, y, radius, 0, 2 * Math.PI);
    if (settings.fillStyle) context.fill();
    else context.stroke();
  });
}

const markers = levels.map((level) => new Path2D(markerPath(level)));

/** Below this scale no shape can be told from another, and squares are far quicker. */
const smallestShape = 0.3;

export function siteBrush(level: Level, scale: number, { ink, muted, paper }: Palette): Brush<Point> {
  if (scale < smallestShape) {
    const side = 1.4 * markerRadius[level] * scale;
    return brush(`square ${side}`, { fillStyle: level > 0 ? ink : muted }, (context, { x, y }) =>
      context.fillRect(x - side / 2, y - side / 2, side, side),
    );
  }
  const settings: Settings = {
    fillStyle: level > 0 ? ink : paper,
    strokeStyle: level > 0 ? paper : muted,
    lineWidth: 2,
    lineJoin: "round",
  };
  const [marker, density] = [markers[level] as Path2D, devicePixelRatio];
  return brush(`site ${level} ${scale}`, settings, (context, { x, y }) => {
    context.setTransform(density * scale, 0, 0, density * scale, density * x, density * y);
    context.fill(marker);
    context.stroke(marker);
  });
}

/** Stroking text is slow, so a label sits on a patch of the background instead. */
export function labelBrush(font: string, colour: string, background?: string): Brush<Label> {
  const settings: Settings = { font, textAlign: "center", textBaseline: "middle" };
  return brush(`label ${colour} ${background}`, settings, (context, { x, y, text, width }) => {
    if (background) {
      context.fillStyle = background;
      context.fillRect(x - width / 2 - 2, y - lineHeight / 2, width + 4, lineHeight);
    }
    context.fillStyle = colour;
    context.fillText(text, x, y + 0.5);
  });
}
