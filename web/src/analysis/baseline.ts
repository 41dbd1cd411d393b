import { html, type TemplateResult } from "lit-html";
import type { Editor } from "../model/editor";
import { field } from "../ui/fields";
import { focusSoon } from "../ui/page";
import type { Toasts } from "../ui/toasts";
import type { LiveAnswer } from "../worker/live";
import { designOf } from "./query";

const moment = new Intl.DateTimeFormat(undefined, {
  day: "numeric",
  month: "short",
  hour: "numeric",
  minute: "2-digit",
});

/** Pins, names and unpins the design that Compare measures against. They keep their place while an answer is awaited. */
export function baselineControls(editor: Editor, live: LiveAnswer, toasts: Toasts): TemplateResult {
  const { baseline, baselineName } = editor.study;
  const cannotPin = !designOf(live);
  const pin = (): void => {
    const name = `${editor.scenario.name || "Untitled"}, ${moment.format(Date.now())}`;
    editor.changeStudy({ baseline: live.snapshot(), baselineName: name });
    focusSoon("#tab");
  };
  if (!baseline) {
    return html`<p class="note">Pin the design, then edit, and see what changes.</p>
      <button class="primary" ?disabled=${cannotPin} @click=${pin}>Pin this design as the baseline</button>`;
  }
  const rename = (text: string): void => editor.changeStudy({ baselineName: text.trim() || baselineName });
  const unpin = (): void => {
    editor.changeStudy({ baseline: undefined, baselineName: undefined });
    focusSoon("#tab");
  };
  return html`${field(toasts, { label: "Name of the baseline", value: baselineName, commit: rename })}
    <div class="actions"><button ?disabled=${cannotPin} @click=${pin}>Pin this design instead</button>
      <button @click=${unpin}>Unpin</button></div>`;
}
