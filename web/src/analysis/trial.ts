import { html, type TemplateResult } from "lit-html";
import type { App } from "../app";
import { bottleneck } from "../canvas/picture";
import { type Highlight, survives } from "../canvas/style";
import { indicesOf, key } from "../model/scenario";
import { linksIn, type Selection } from "../model/selection";
import { money, span } from "../ui/format";
import type { Verdict } from "../worker/protocol";
import { Query } from "./query";

/** A student picks links while the answer is hidden. */
export class Trial {
  isOn = false;
  picked: ReadonlySet<number> = new Set();
  private readonly query: Query<Verdict>;

  constructor(private readonly app: App) {
    this.query = new Query(app);
    app.editor.onChange((cause) => {
      if (cause === "open") this.isOn = false;
    });
  }

  start(): void {
    this.isOn = true;
    this.picked = new Set(
      this.app.editor.scenario.links.flatMap((link) => (link.status === "required" ? link[key] : [])),
    );
    this.app.repaint();
  }

  toggle(hit: Selection): void {
    const picked = new Set(this.picked);
    for (const link of linksIn(this.app.editor.scenario, hit)) {
      if ((link.status ?? "candidate") === "candidate" && !picked.delete(link[key])) picked.add(link[key]);
    }
    this.picked = picked;
  }

  highlights(): Highlight[] {
    return bottleneck(this.app.editor.scenario, this.query.value?.reason);
  }

  view(): TemplateResult {
    const { editor, live, helper } = this.app;
    const { scenario } = editor;
    const { settled } = live;
    const best = settled && { status: settled.status, cost: settled.cost, bound: settled.bound };
    const verdict = this.query.ask([scenario, settled, this.picked], (signal) =>
      helper.call("audit", { scenario, signal, params: { design: indicesOf(scenario, this.picked), best } }),
    );
    const end = (): void => {
      this.isOn = false;
      this.app.repaint();
    };
    return html`<p>Click links to build them, as cheaply as you can. Every connected or protected site must be joined,
        and protected sites must stay joined after ${survives[scenario.connectivity ?? "node"]}.</p>
      <div role="status">${
        verdict
          ? html`<p class="outcome ${verdict.valid ? "good" : "bad"}">${verdict.valid ? "Valid" : "Not valid yet"}</p>
            <p>${verdict.message}</p><p class="note">You spend ${money(scenario, verdict.cost)} on ${span(verdict.new)}.</p>`
          : this.query.waiting()
      }</div>
      <div class="actions"><button @click=${() => this.start()}>Start again</button><button @click=${end}>Show the answer</button></div>`;
  }
}
