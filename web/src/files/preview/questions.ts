import { html, nothing, type TemplateResult } from "lit-html";
import { capitalised } from "../../ui/format";
import type { Question } from "../../worker/protocol";
import { entry } from "./controls";
import { hasAnswer, withAnswer } from "./options";
import type { Reading } from "./reading";

function question(reading: Reading, asked: Question): TemplateResult {
  const { ask, answers } = asked;
  const text = capitalised(asked.text);
  const values = answers.map(({ value }) => value);
  const give = (value: string): void => reading.choose(withAnswer(reading.options, ask, values, value));
  const { crs } = reading.options;
  const anotherSystem = entry({
    label: "Another system",
    value: values.includes(crs ?? "") ? undefined : crs,
    placeholder: "EPSG:25832, or a .prj’s text",
    commit: give,
  });
  return html`<section class="question ${asked === reading.pending ? "pending" : ""}" role="group" aria-label=${text}>
    <p>${text}</p>
    <div class="actions">${answers.map(
      ({ label, value }) =>
        html`<button aria-pressed=${hasAnswer(reading.options, ask, value)} @click=${() => give(value)}>${label}</button>`,
    )}</div>${ask === "crs" ? anotherSystem : nothing}</section>`;
}

/** A question stays when it is answered, so that the answer can be changed. */
export function questions(reading: Reading): TemplateResult[] {
  return reading.questions.map((asked) => question(reading, asked));
}
