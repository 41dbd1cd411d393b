import { execFileSync } from "node:child_process";

/** The path of a program, if there is one. */
export function installed(program: string): string | undefined {
  try {
    return execFileSync("sh", ["-c", 'command -v "$0"', program], { encoding: "utf8" }).trim();
  } catch {
    return undefined;
  }
}
