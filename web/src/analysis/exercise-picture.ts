import type { Picture } from "../canvas/picture";
import { type Stroke, strokes } from "../canvas/style";
import { memo } from "../model/scenario";
import type { Study } from "../model/study";
import type { Solved } from "../worker/solved";

type Links = ReadonlySet<number>;

const overlaid = memo((picks: Links) =>
  memo((answer: Links): Pick<Picture, "chosen" | "compared"> => {
    const compared = new Map<number, Stroke>();
    for (const link of answer) compared.set(link, strokes.onlyAnswer);
    for (const link of picks) compared.set(link, answer.has(link) ? strokes.inBoth : strokes.onlyPicked);
    return { chosen: new Set(compared.keys()), compared };
  }),
);

/** The answer and the picks in one picture, once the student has asked for it. */
export function answerBesidePicks({ picks, showsAnswer }: Study, answer?: Solved): Partial<Picture> {
  return picks && showsAnswer && answer ? overlaid(picks)(answer.chosen) : {};
}
