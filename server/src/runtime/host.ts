/** The world outside the program. A method that fails throws an `Error` whose message says why. */
import { RunFailure, type Site } from "./failure";
import type { OpenFile } from "./values";

export interface Host {
  print(line: string): void;
  open(path: string): OpenFile;
  readFile(path: string): string;
  /** Creates the file, or replaces its text. */
  writeFile(path: string, text: string): void;
  /** The next line of input, without its line break; nothing at the end. */
  readLine(): string | undefined;
  /** What follows the program's name on the command line. */
  readonly arguments: readonly string[];
}

export const complaint = (what: string, error: unknown): string => `cannot ${what}: ${(error as Error).message}`;

/** Asks the host for something without which the run cannot go on. */
export function attempt<T>(what: string, site: Site, action: () => T): T {
  try {
    return action();
  } catch (error) {
    throw new RunFailure("error", complaint(what, error), site);
  }
}
