/** What all commands share: reading the files that are named on the command line. */
import { statSync } from "node:fs";
import { Document } from "../analysis/document";
import { Project } from "../analysis/project";
import { readAll } from "../files/descriptors";
import { DISK_HOST } from "../files/disk-host";
import { decode, EncodingError, type Decoded } from "../files/encoding";
import { describeFileError, fileAt, readSource, sourcesUnder } from "../files/sources";
import { complain, write } from "./output";
import { EXIT } from "./status";

export const STANDARD_INPUT = "-";

const onInternalError = (error: unknown): void =>
  void write("stderr", `rt: internal error: ${(error as Error).stack}\n`);

/** A text by itself, for what needs only its syntax. */
export function analyse(text: string): Document {
  return new Document(text, { onInternalError });
}

export function newProject(host = DISK_HOST): Project {
  return new Project(host, { onInternalError });
}

/** The analysis of `input`, which imports from the disk. Standard input imports from the current folder. */
export function openInput(input: Input, project = newProject()): Document {
  const path = displayName(input);
  const id = input.path === STANDARD_INPUT ? undefined : fileAt(input.path)?.id;
  return project.open({ id: id ?? `\0${path}`, path }, input.text);
}

export interface Input extends Decoded {
  readonly path: string;
}

export type OnUndecodable = (path: string, error: EncodingError) => void;

/** Says what is wrong, and gives nothing, if the file cannot be read. */
export function readInput(path: string, onUndecodable?: OnUndecodable): Input | undefined {
  try {
    return { path, ...(path === STANDARD_INPUT ? decode(readAll(0)) : readSource(path)) };
  } catch (error) {
    complain(describeFileError(path, error));
    if (error instanceof EncodingError) onUndecodable?.(path, error);
    return undefined;
  }
}

export function displayName({ path }: Pick<Input, "path">): string {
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
