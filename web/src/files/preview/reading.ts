import type { Scenario } from "../../model/scenario";
import { messageOf } from "../../ui/format";
import type { Client } from "../../worker/client";
import type { Gap, Imported, ImportOptions, Mapping, Question } from "../../worker/protocol";
import { joined, type Source } from "../sources";
import { isAnswered } from "./options";

const byOrder = (a: Mapping, b: Mapping): number => a.order - b.order;

/** Reads some files anew after each choice, and remembers what the user may want to go back to. */
export class Reading {
  sources: Source[] = [];
  options: ImportOptions = {};
  /** The scenario that the files are to update, unless they make a new one. */
  updating?: Scenario;
  found?: Imported;
  problem?: string;
  isBusy = false;
  /** All that were asked, also those that are answered. */
  questions: Question[] = [];
  /** The question that the problem is. */
  pending?: Question;
  tables: Mapping[] = [];
  gaps: Gap[] = [];
  /** The ids of the gaps that leave a site without a link, also when they are joined. */
  siteGaps: string[] = [];

  private abort?: AbortController;
  private latest = Promise.resolve();
  private hasNewSources = true;
  /** The near misses that were asked to be mended in the reading on show. */
  private lastJoined = new Set<string>();

  constructor(
    private readonly formats: Client,
    private readonly onChange: () => void,
  ) {}

  get scenario(): Imported["scenario"] {
    return this.problem ? undefined : this.found?.scenario;
  }

  /** The sentence on costs has a place of its own. */
  get notices(): string[] {
    return this.found?.notices.filter((notice) => notice !== this.found?.costs) ?? [];
  }

  /** It is mended only because the user asked. */
  wasJoined({ id }: Gap): boolean {
    return this.lastJoined.has(id);
  }

  choose(options: ImportOptions): void {
    this.options = options;
    this.latest = this.read();
  }

  /** What was found and asked holds only for the purpose that the files were read for. */
  readAsUpdateOf(scenario: Scenario | undefined): void {
    this.updating = scenario;
    this.found = this.problem = undefined;
    this.replaceSources(this.sources, this.options);
  }

  add(sources: Source[]): void {
    this.replaceSources(joined(this.sources, sources), this.options);
  }

  remove(source: Source, parts: Source[]): void {
    const rest = this.sources.filter((other) => other !== source && !parts.includes(other));
    this.replaceSources(rest, this.withoutChoicesOn(source));
  }

  /** Under the same header the user's mapping still holds. */
  rewrite(source: Source, next: Source): void {
    const header = ({ text }: Source): string | undefined => text?.trimStart().split("\n", 1)[0];
    const sources = this.sources.map((other) => (other === source ? next : other));
    this.replaceSources(
      sources,
      header(source) === header(next) ? this.options : this.withoutChoicesOn(source),
    );
  }

  async settled(): Promise<void> {
    while (this.isBusy) await this.latest;
  }

  cancel(): void {
    this.abort?.abort();
    this.isBusy = false;
  }

  /**
   * An answer may have been about this source, and is asked for again if not. What the user set unasked stays,
   * since nothing would ask for it again.
   */
  private withoutChoicesOn({ name }: Source): ImportOptions {
    const isUnasked = ([option]: [string, unknown]): boolean =>
      !this.questions.some(({ ask }) => ask === option);
    const unasked = Object.fromEntries(Object.entries(this.options).filter(isUnasked));
    // A table is named for its file, and then for its sheet or its place in an archive.
    const others = this.tables.filter(
      (table) => ![",", "/"].some((mark) => `${table.name},`.startsWith(name + mark)),
    );
    const isAnothers = ([key]: [string, unknown]): boolean => others.some((table) => table.key === key);
    this.questions = [];
    const tables = Object.fromEntries(Object.entries(this.options.tables ?? {}).filter(isAnothers));
    return { ...unasked, tables };
  }

  private replaceSources(sources: Source[], options: ImportOptions): void {
    this.sources = sources;
    this.hasNewSources = true;
    this.choose(options);
  }

  private async read(): Promise<void> {
    this.abort?.abort();
    this.abort = new AbortController();
    const { signal } = this.abort;
    this.isBusy = true;
    this.onChange();
    try {
      const params = { names: this.sources.map(({ name }) => name), options: this.options };
      const files = this.sources.map(({ data }) => data);
      const scenario = this.updating;
      this.take(await this.formats.call(scenario ? "update" : "read", { scenario, params, signal, files }));
    } catch (error) {
      if (signal.aborted) return;
      this.problem = messageOf(error);
      this.pending = undefined;
    }
    this.isBusy = false;
    this.onChange();
  }

  private take(found: Imported): void {
    if (this.hasNewSources) {
      [this.tables, this.gaps] = [[], []];
      // A new file, such as a Shapefile's .prj, may settle what was asked.
      this.questions = this.questions.filter((asked) => isAnswered(this.options, asked));
    }
    this.hasNewSources = false;
    this.found = found;
    this.problem = found.error;
    this.takeQuestion(found);
    const tables = [...found.tables, ...(found.leftOut ?? [])];
    // A fault may end the reading before the table whose choice would mend it.
    const unreached = found.error
      ? this.tables.filter((old) => !tables.some(({ key }) => key === old.key))
      : [];
    this.tables = [...tables, ...unreached].sort(byOrder);
    if (!found.error) this.takeGaps(found);
  }

  private takeQuestion({ question }: Imported): void {
    this.pending = question;
    if (!question) return;
    const { ask } = question;
    const values = ({ answers }: Question): string => JSON.stringify(answers.map(({ value }) => value));
    const isSame = (old: Question): boolean =>
      old.ask === ask && (ask === "crs" || values(old) === values(question));
    const at = this.questions.findIndex(isSame);
    this.questions = at < 0 ? [...this.questions, question] : this.questions.with(at, question);
  }

  /** Near misses come first, but a gap keeps its place when it is joined, and can always be parted again. */
  private takeGaps({ gaps = [], unlinked }: Imported): void {
    const joined = new Set(this.options.join);
    this.lastJoined = joined;
    const fresh = new Map(gaps.map((gap) => [gap.id, gap]));
    const known = new Set(this.gaps.map(({ id }) => id));
    const kept = this.gaps.flatMap((old) => fresh.get(old.id) ?? (joined.has(old.id) ? old : []));
    const added = gaps.filter(({ id }) => !known.has(id));
    this.gaps = [...kept, ...added.filter((gap) => !gap.mended), ...added.filter((gap) => gap.mended)];
    const stillJoined = this.siteGaps.filter((id) => joined.has(id) && fresh.has(id));
    this.siteGaps = [...new Set([...stillJoined, ...(unlinked?.gaps ?? [])])];
  }
}
