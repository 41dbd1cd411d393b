import { isInField } from "../ui/page";

/** Knows whether a field's own undo has anything to do. If not, Undo and Redo are the scenario's. */
export class Typing {
  /** The field that has been typed in since it was last entered or left, and what it held before. */
  private started?: { field: HTMLInputElement; before: string };

  constructor() {
    const begin = (event: Event): void => {
      const field = event.target as HTMLInputElement;
      if (isInField(event) && this.started?.field !== field) this.started = { field, before: field.value };
    };
    addEventListener("beforeinput", begin, true);
    for (const type of ["change", "focusout"]) addEventListener(type, () => this.end(), true);
  }

  get canUndo(): boolean {
    return !!this.started && this.started.field.value !== this.started.before;
  }

  get canRedo(): boolean {
    return !!this.started;
  }

  end(): void {
    this.started = undefined;
  }
}
