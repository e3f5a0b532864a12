/** A world for a running program in which nothing is real: its files last as long as the run. */
import { formatCount } from "../limits";
import type { Host } from "../runtime/host";
import type { OpenFile } from "../runtime/values";
import type { Files, RunRequest } from "./messages";

const MOST_CHARACTERS = 20_000_000;
/** An empty file takes memory too. */
const FILE_COST = 10_000;

export class MemoryHost implements Host {
  readonly arguments: readonly string[];
  private readonly files: Map<string, string>;
  private readonly changed = new Set<string>();
  private readonly input: string[];
  private used = 0;

  constructor(
    request: Pick<RunRequest, "files" | "arguments" | "input">,
    readonly print: (line: string) => void,
  ) {
    this.arguments = request.arguments;
    this.files = new Map(request.files.map(([path, text]) => [normal(path), text]));
    this.input =
      request.input === ""
        ? []
        : request.input
            .replace(/\r?\n$/, "")
            .split(/\r?\n/)
            .toReversed();
  }

  get written(): Files {
    return [...this.changed].map((path) => [path, this.readFile(path)]);
  }

  open(path: string): OpenFile {
    if (!this.files.has(normal(path))) this.store(path, "");
    return {
      append: (text) => this.writeFile(path, this.readFile(path) + text),
      read: () => this.readFile(path),
      close: () => undefined,
    };
  }

  readFile(path: string): string {
    const text = this.files.get(normal(path));
    if (text === undefined) throw new Error("no such file in this run's memory");
    return text;
  }

  writeFile(path: string, text: string): void {
    this.store(path, text);
    this.changed.add(normal(path));
  }

  readLine(): string | undefined {
    return this.input.pop();
  }

  private store(path: string, text: string): void {
    const name = normal(path);
    if (name === "") throw new Error("that is not a file's path");
    const used = this.used + text.length - (this.files.get(name)?.length ?? -FILE_COST - name.length);
    if (used > MOST_CHARACTERS)
      throw new Error(`the files in memory are full, at ${formatCount(MOST_CHARACTERS)} characters`);
    this.used = used;
    this.files.set(name, text);
  }
}

function normal(path: string): string {
  const names: string[] = [];
  for (const name of path.split("/")) {
    if (name === ".." && names.length > 0 && names.at(-1) !== "..") names.pop();
    else if (name !== "" && name !== ".") names.push(name);
  }
  return names.join("/");
}
