/** What all commands share: exit statuses, output, and reading the files that are named on the command line. */
import { readFileSync, statSync } from "node:fs";
import { isatty } from "node:tty";
import { Document } from "../analysis/document";
import { decode, EncodingError, type Decoded } from "../files/encoding";
import { describeFileError, readSource, sourcesUnder } from "../files/sources";
import { printable } from "./render";

export const EXIT = { fine: 0, programErrors: 1, wrongCall: 2, runFailure: 3 } as const;
export const STANDARD_INPUT = "-";

export class UsageError extends Error {}

export function wantsColor(stream: "stdout" | "stderr"): boolean {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  if (FORCE_COLOR) return FORCE_COLOR !== "0";
  return !NO_COLOR && TERM !== "dumb" && isatty(stream === "stdout" ? 1 : 2);
}

export function complain(message: string): void {
  process.stderr.write(`rt: ${printable(message)}\n`);
}

export function analyse(text: string): Document {
  return new Document(text, {
    onInternalError: (error) => process.stderr.write(`rt: internal error: ${(error as Error).stack}\n`),
  });
}

export interface Input extends Decoded {
  readonly path: string;
}

type OnUndecodable = (path: string, error: EncodingError) => void;

/** Says what is wrong, and gives nothing, if the file cannot be read. */
export function readInput(path: string, onUndecodable?: OnUndecodable): Input | undefined {
  try {
    return { path, ...(path === STANDARD_INPUT ? decode(readFileSync(0)) : readSource(path)) };
  } catch (error) {
    complain(describeFileError(path, error));
    if (error instanceof EncodingError) onUndecodable?.(path, error);
    return undefined;
  }
}

export function displayName({ path }: Input): string {
  return path === STANDARD_INPUT ? "<stdin>" : path;
}

/** Runs `handle` on each file that `paths` name or hold, and gives the gravest exit status. A bad file does not stop the rest. */
export function forEachInput(
  paths: readonly string[],
  handle: (input: Input) => number,
  onUndecodable?: OnUndecodable,
): number {
  let status: number = EXIT.fine;
  const fail = (path: string, error: unknown): void => {
    complain(describeFileError(path, error));
    status = EXIT.wrongCall;
  };
  const files = paths.flatMap((path) => {
    try {
      if (path === STANDARD_INPUT || !statSync(path).isDirectory()) return [path];
    } catch (error) {
      fail(path, error);
      return [];
    }
    const found = sourcesUnder(path, fail);
    if (found.length === 0) complain(`${path}: there are no .rt files in this folder`);
    return found;
  });
  for (const path of new Set(files)) {
    const input = readInput(path, onUndecodable);
    status = Math.max(status, input ? handle(input) : EXIT.wrongCall);
  }
  return status;
}

export function plural(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}
