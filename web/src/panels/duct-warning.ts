import { html, nothing } from "lit-html";
import { designOf, Query } from "../analysis/query";
import { ductsIn } from "../model/ducts";
import type { Editor } from "../model/editor";
import { rulesOf, withRules } from "../model/rules";
import { count } from "../ui/format";
import type { Client } from "../worker/client";
import type { LiveAnswer } from "../worker/live";
import type { Duct } from "../worker/protocol";
import { Caution, focusOverview } from "./caution";

/** Says beside the cost that one dig would cut off a protected site, while ducts are only warned of. */
export class DuctWarning {
  private readonly query: Query<Duct[]>;
  private readonly caution: Caution;
  /** Worst first. They stand in while the next are awaited. */
  private last: Duct[] = [];

  constructor(
    private readonly editor: Editor,
    private readonly live: LiveAnswer,
    private readonly solver: Client,
    repaint: () => void,
  ) {
    this.query = new Query(repaint);
    this.caution = new Caution(editor, repaint);
    editor.onChange((cause) => {
      if (cause === "open") this.last = [];
    });
  }

  view(): unknown {
    const { editor } = this;
    this.last = this.find() ?? this.last;
    const [worst, ...others] = this.last;
    if (!worst) return nothing;
    const avoid = (): void => {
      editor.edit(withRules(editor.scenario, { ducts: "avoid" }));
      focusOverview();
    };
    const more = others.length > 0 ? ` Failures lists ${count(others.length, "more such duct")}.` : "";
    return this.caution.view(worst.message + more, html`<button @click=${avoid}>Avoid shared ducts</button>`);
  }

  private find(): Duct[] | undefined {
    const { scenario, inGesture } = this.editor;
    const { named, found } = ductsIn(scenario.links);
    const isWanted =
      named.size + found.size > 0 && rulesOf(scenario).ducts !== "avoid" && !this.caution.isHidden;
    const design = designOf(this.live);
    if (!isWanted || !design || inGesture) {
      this.query.cancel();
      return isWanted ? undefined : [];
    }
    return this.query.ask([design], async (signal) => {
      const params = { design, sites: [], links: [] };
      const { weak } = await this.solver.call("failures", { scenario, params, signal });
      // A duct with one link of the design is no worse than that link, which is an accepted risk.
      return weak.ducts.filter(({ links }) => links.length > 1);
    });
  }
}
