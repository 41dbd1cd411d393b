import { html, type TemplateResult } from "lit-html";
import { element } from "../ui/page";
import type { Toasts } from "../ui/toasts";

export interface Definition {
  label: string;
  keys?: string[];
  /** Without it, the command is always available. */
  isAvailable?(): boolean;
  /** For a command that switches something on and off. */
  isOn?(): boolean;
  /** It is often wanted several times, so a button that the keyboard has pressed keeps the focus. */
  isRepeated?: boolean;
  /** What it selects is worked on there next, so even its key moves the focus to the canvas. */
  leadsToCanvas?: boolean;
  run(): unknown;
}

/** The toolbar, the menu, the panel, the keyboard and the sheet of keys all use these. */
export interface Command extends Omit<Definition, "run"> {
  isAvailable(): boolean;
  /** Runs it if it is available, and shows why if it fails. */
  performInPlace(): void;
  /** The same for a button. The focus goes to the canvas, where Enter and the arrows work, and a dialog returns it. */
  perform(click?: MouseEvent): void;
}

export function commandsOf<Name extends string>(
  toasts: Toasts,
  definitions: Record<Name, Definition>,
): Record<Name, Command> {
  const commandOf = ({ run, isAvailable = () => true, ...rest }: Definition): Command => {
    const performInPlace = (): void => {
      if (isAvailable()) toasts.attempt(run);
    };
    const perform = (click?: MouseEvent): void => {
      const isByKeyboard = click?.detail === 0;
      if (!(rest.isRepeated && isByKeyboard)) element("canvas").focus({ preventScroll: true });
      performInPlace();
    };
    return { ...rest, isAvailable, performInPlace, perform };
  };
  const entries = Object.entries<Definition>(definitions);
  return Object.fromEntries(entries.map(([name, each]) => [name, commandOf(each)])) as Record<Name, Command>;
}

export function commandButton(command: Command, label = command.label, style = ""): TemplateResult {
  return html`<button class=${style} ?disabled=${!command.isAvailable()} @click=${command.perform}>${label}</button>`;
}
