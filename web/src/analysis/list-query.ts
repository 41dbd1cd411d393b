import { type Cut, usualLength } from "../ui/lists";
import { Query } from "./query";

/** A question whose reply has its lists cut short. The reply stays on screen while a longer one is awaited. */
export class ListQuery<T> extends Query<T> {
  /** How many items of each list to ask for. */
  most: number;
  private asked?: unknown[];

  constructor(
    private readonly onLonger: () => void,
    private readonly first = usualLength,
  ) {
    super(onLonger);
    this.most = first;
  }

  override ask(dependencies: unknown[], run: (signal: AbortSignal) => Promise<T>): T | undefined {
    const shorter = this.asked?.every((each, i) => each === dependencies[i]) ? this.value : undefined;
    this.asked = dependencies;
    this.value = super.ask([...dependencies, this.most], run) ?? shorter;
    return this.value;
  }

  /** How one of the reply's lists is cut. */
  cut(total: number): Cut {
    const need = (length: number): void => {
      this.most = Math.max(this.most, length);
      this.onLonger();
    };
    return { first: this.first, total, need };
  }
}
