import { html, type TemplateResult } from "lit-html";
import type { Toasts } from "../ui/toasts";

export interface Definition {
  label: string;
  keys?: string[];
  /** Without it, the command is always available. */
  isAvailable?(): boolean;
  /** For a command that switches something on and off. */
  isOn?(): boolean;
  run(): unknown;
}

/** The toolbar, the menu, the panel, the keyboard and the sheet of keys all use these. */
export interface Command extends Omit<Definition, "run"> {
  isAvailable(): boolean;
  /** Runs it if it is available, and shows why if it fails. */
  perform(): void;
}

export function commandsOf<Name extends string>(
  toasts: Toasts,
  definitions: Record<Name, Definition>,
): Record<Name, Command> {
  const commandOf = ({ run, isAvailable = () => true, ...rest }: Definition): Command => ({
    ...rest,
    isAvailable,
    perform() {
      if (isAvailable()) toasts.attempt(run);
    },
  });
  const entries = Object.entries<Definition>(definitions);
  return Object.fromEntries(entries.map(([name, each]) => [name, commandOf(each)])) as Record<Name, Command>;
}

export function commandButton(command: Command, label = command.label, style = ""): TemplateResult {
  return html`<button class=${style} ?disabled=${!command.isAvailable()} @click=${command.perform}>${label}</button>`;
}
