// The lines of the preview's map.
import { type Box, grown, overlap } from "../../canvas/box";
import type { Frame } from "../../canvas/picture";
import { boxOnCanvas } from "../../canvas/scene";
import { type Stroke, strokes } from "../../canvas/style";
import type { LinkFields, Point } from "../../model/scenario";

/** From bottom to top. There is no design yet, so candidates are what there is to see. */
const looks = {
  street: { ...strokes.street, colour: "faint" },
  detached: { ...strokes.street, colour: "warm", width: 1.5, dash: [4, 2] },
  drop: strokes.drop,
  candidate: { ...strokes.candidate, colour: "muted" },
  excluded: strokes.excluded,
  built: { ...strokes.built, width: 2, dash: [6, 4] },
  required: strokes.spur,
} satisfies Record<string, Stroke>;

export type Look = keyof typeof looks;

export interface Course {
  look: Look;
  points: Point[];
  box: Box;
}

export function lookOf({ status = "candidate", kind }: LinkFields): Look {
  return status === "candidate" && (kind === "street" || kind === "drop") ? kind : status;
}

/** The part of the canvas in which something may show. */
export function areaInView({ view, width, height }: Frame): Box {
  return boxOnCanvas(view, grown({ left: 0, top: 0, right: width, bottom: height }, 10));
}

export function paintCourses(frame: Frame, courses: Course[]): void {
  const { context, view, palette } = frame;
  const area = areaInView(frame);
  for (const [name, { colour, width, dash }] of Object.entries<Stroke>(looks)) {
    const visible = courses.filter(({ look, box }) => look === name && overlap(area, box));
    context.strokeStyle = palette[colour];
    context.lineWidth = visible.length > 2000 ? 1 / devicePixelRatio : width;
    context.setLineDash(visible.length > 2000 ? [] : dash);
    // One long path takes far longer to stroke than its parts.
    for (let start = 0; start < visible.length; start += 64) {
      context.beginPath();
      for (const { points } of visible.slice(start, start + 64)) {
        points.forEach(({ x, y }, i) => {
          context[i ? "lineTo" : "moveTo"](x * view.k + view.x, y * view.k + view.y);
        });
      }
      context.stroke();
    }
  }
  context.setLineDash([]);
}
