import type { Point } from "../model/scenario";
import { course, type Line, type View } from "./scene";
import {
  colourOf,
  isHollow,
  type Look,
  looks,
  markerPath,
  markerRadius,
  type Palette,
  riskPaths,
} from "./style";
import type { Brush } from "./tiles";

export interface Disc extends Point {
  radius: number;
}

export interface Label extends Point {
  text: string;
  width: number;
}

export const lineHeight = 14;

export type Settings = Partial<CanvasRenderingContext2D> & { dash?: number[] };

function brush<T>(kind: string, { dash = [], ...settings }: Settings, draw: Brush<T>["draw"]): Brush<T> {
  return {
    name: kind + JSON.stringify([settings, dash]),
    prepare: (context) => Object.assign(context, settings).setLineDash(dash),
    draw,
  };
}

/** One stroke for each link is several times quicker than one path for all. */
function strokeThrough(context: CanvasRenderingContext2D, points: Point[]): void {
  context.beginPath();
  for (const { x, y } of points) context.lineTo(x, y);
  context.stroke();
}

export function pathBrush(settings: Settings): Brush<Point[]> {
  return brush("path", settings, strokeThrough);
}

/** One stroke for all the lines, so that the shade is no darker where they meet. */
export function shadeBrush(settings: Settings): Brush<Point[][]> {
  const soft: Settings = { lineCap: "round", lineJoin: "round", globalAlpha: 0.22 };
  return brush("shade", { ...soft, ...settings }, (context, lines) => {
    context.beginPath();
    for (const points of lines) {
      // A line of no length has no caps.
      context.moveTo((points[0]?.x ?? 0) + 0.01, points[0]?.y ?? 0);
      for (const { x, y } of points) context.lineTo(x, y);
    }
    context.stroke();
  });
}

/** It works out a link's course only if that part of the picture is painted again. */
export function lineBrush(view: View, settings: Settings): Brush<Line> {
  return brush("line", { lineJoin: "round", ...settings }, (context, line) =>
    strokeThrough(context, course(view, line)),
  );
}

export function discBrush(settings: Settings): Brush<Disc> {
  return brush("disc", settings, (context, { x, y, radius }) => {
    context.beginPath();
    context.arc(x, y, radius, 0, 2 * Math.PI);
    if (settings.fillStyle) context.fill();
    else context.stroke();
  });
}

const markers = new Map(looks.map((look) => [look, new Path2D(markerPath(look))]));

/** Below this scale no shape can be told from another, and squares are far quicker. */
const smallestShape = 0.3;

export function siteBrush(look: Look, scale: number, palette: Palette): Brush<Point> {
  const [colour, paper] = [palette[colourOf(look)], palette.paper];
  if (scale < smallestShape) {
    const side = 1.4 * markerRadius[look] * scale;
    return brush(`square ${side}`, { fillStyle: colour }, (context, { x, y }) =>
      context.fillRect(x - side / 2, y - side / 2, side, side),
    );
  }
  const settings: Settings = {
    fillStyle: isHollow(look) ? paper : colour,
    strokeStyle: isHollow(look) ? colour : paper,
    lineWidth: 2,
    lineJoin: "round",
  };
  const [marker, density] = [markers.get(look) as Path2D, devicePixelRatio];
  return brush(`site ${look} ${scale}`, settings, (context, { x, y }) => {
    context.setTransform(density * scale, 0, 0, density * scale, density * x, density * y);
    context.fill(marker);
    context.stroke(marker);
  });
}

export function riskBrush({ bad, paper }: Palette): Brush<Point> {
  const [triangle, mark, density] = [new Path2D(riskPaths[0]), new Path2D(riskPaths[1]), devicePixelRatio];
  const settings: Settings = { fillStyle: bad, strokeStyle: paper, lineWidth: 2, lineCap: "round" };
  return brush("risk", settings, (context, { x, y }) => {
    context.setTransform(density, 0, 0, density, density * x, density * y);
    context.stroke(triangle);
    context.fill(triangle);
    context.stroke(mark);
  });
}

export interface TurnedLabel extends Point {
  text: string;
  angle: number;
}

export function turnedLabelBrush(font: string, colour: string, halo: string): Brush<TurnedLabel> {
  const text: Settings = { font, textAlign: "center", textBaseline: "middle", fillStyle: colour };
  const settings: Settings = { ...text, strokeStyle: halo, lineWidth: 3, lineJoin: "round" };
  return brush("turned label", settings, (context, { x, y, text, angle }) => {
    context.save();
    context.translate(x, y);
    context.rotate(angle);
    context.strokeText(text, 0, 0);
    context.fillText(text, 0, 0);
    context.restore();
  });
}

/** Stroking text is slow, so a label sits on a patch of the background instead. */
export function labelBrush(font: string, colour: string, background?: string): Brush<Label> {
  const settings: Settings = { font, textAlign: "center", textBaseline: "middle" };
  return brush(`label ${colour} ${background}`, settings, (context, { x, y, text, width }) => {
    if (background) {
      context.fillStyle = background;
      context.beginPath();
      context.roundRect(x - width / 2 - 2, y - lineHeight / 2, width + 4, lineHeight, 3);
      context.fill();
    }
    context.fillStyle = colour;
    context.fillText(text, x, y + 0.5);
  });
}
