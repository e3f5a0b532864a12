/** What the playground opens, saves and shares. */
import type { Files } from "../../../../server/src/sandbox/messages";

/** What a run is given, as it was typed. */
export interface Given {
  readonly arguments?: string;
  readonly input?: string;
}

export interface Program extends Given {
  readonly title: string;
  /** The first is the one that runs. */
  readonly files: Files;
}

export const MOST_FILES = 50;

export const isSource = (path: string): boolean => /\.rt$/i.test(path);

/** Names of letters, digits and `._-`, with slashes between them. None starts with a dot. */
export function isValidPath(path: string): boolean {
  return path.length <= 100 && path.split("/").every((name) => /^[\p{L}\p{N}_][\p{L}\p{M}\p{N}._-]*$/u.test(name));
}

export function ofOneFile(title: string, text: string, path = "main.rt"): Program {
  return { title, files: [[path, text]] };
}

/** What is empty is left out, so that equal programs are equal as JSON. */
export function givenOf(words: unknown, input: unknown): Given {
  const isText = (value: unknown): value is string => typeof value === "string" && value !== "";
  return { ...(isText(words) && { arguments: words }), ...(isText(input) && { input }) };
}

/** For what comes from a link or from storage, which may be anything. */
export function asProgram(value: unknown): Program | undefined {
  const { title, files, arguments: words, input } = (value ?? {}) as Partial<Record<keyof Program, unknown>>;
  if (typeof title !== "string" || !Array.isArray(files) || files.length > MOST_FILES) return undefined;
  const isFile = (file: unknown): file is [string, string] =>
    Array.isArray(file) && typeof file[0] === "string" && typeof file[1] === "string" && isValidPath(file[0]);
  if (!files.every(isFile) || !isSource(files[0]?.[0] ?? "") || new Map(files).size < files.length) return undefined;
  return { title: title.slice(0, 100), files, ...givenOf(words, input) };
}
