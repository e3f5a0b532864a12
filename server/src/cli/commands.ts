/** The commands of `rt`: what each takes, and where it goes. */
import type { ParseArgsConfig } from "node:util";
import { DOCUMENTED_CODES, manualEntry } from "../explain/manual";
import { onOutputError, write } from "./output";
import { EXIT, UsageError } from "./status";

type Flags = Readonly<Record<string, unknown>>;

export interface Command {
  readonly usage: string;
  readonly summary: string;
  readonly details: readonly string[];
  readonly options: NonNullable<ParseArgsConfig["options"]>;
  /** What the operands are called, and whether there may be several. */
  readonly operand?: { readonly name: string; readonly many?: true };
  /** Gives the exit status. Each command loads its own code, which keeps the others' out of its start-up time. */
  run(operands: [string, ...string[]], flags: Flags): Promise<number | undefined>;
}

const FLAG = { type: "boolean" } as const;

export const COMMANDS: ReadonlyMap<string, Command> = new Map(
  Object.entries<Command>({
    check: {
      usage: "check [--types] [--format text|json] PATH…",
      summary: "check files, folders, or - for standard input",
      details: ["--types    print the type of each top-level statement", "--format   text (the default) or json"],
      options: { types: FLAG, format: { type: "string", default: "text" } },
      operand: { name: "a file, a folder or -", many: true },
      async run(paths, { types, format }) {
        if (format !== "text" && format !== "json")
          throw new UsageError(`--format is text or json, not "${String(format)}"`);
        const { checkAsJson, checkAsText } = await import("./check");
        return (format === "json" ? checkAsJson : checkAsText)(paths, types === true);
      },
    },
    run: {
      usage: "run [--monitor] [--unchecked] FILE [ARGUMENT…]",
      summary: "check a program, then run it",
      details: [
        "--monitor     stop if both sides of a par touch one cell, array element or handle",
        "--unchecked   run it even if it has type errors",
        "The program gets the arguments from std/io. Put -- before any that starts with a dash.",
      ],
      options: { monitor: FLAG, unchecked: FLAG },
      operand: { name: "a file", many: true },
      run: async ([path, ...given], { monitor, unchecked }) =>
        (await import("./run")).run(path, given, { monitor: monitor === true, unchecked: unchecked === true }),
    },
    repl: {
      usage: "repl",
      summary: "evaluate statements as you type them",
      details: [],
      options: {},
      run: async () => (await import("./repl/repl")).repl(),
    },
    fmt: {
      usage: "fmt [--check] PATH…",
      summary: "format files in place; with -, from standard input to standard output",
      details: ["--check   change nothing; exit with 1 if a file is not formatted"],
      options: { check: FLAG },
      operand: { name: "a file, a folder or -", many: true },
      run: async (paths, { check }) => (await import("./rewrite")).formatFiles(paths, check === true),
    },
    annotate: {
      usage: "annotate FILE",
      summary: "print a file with its inferred type arguments written out",
      details: [],
      options: {},
      operand: { name: "a file" },
      run: async ([path]) => (await import("./rewrite")).annotateFile(path),
    },
    explain: {
      usage: "explain CODE",
      summary: "print the manual's entry for a diagnostic",
      details: [`CODE is one of: ${DOCUMENTED_CODES.join(", ")}`],
      options: {},
      operand: { name: "a diagnostic's code, such as separation" },
      async run([code]) {
        const entry = manualEntry(code);
        if (!entry) throw new UsageError(`there is no code "${code}"; the codes are ${DOCUMENTED_CODES.join(", ")}`);
        write("stdout", `${entry}\n`);
        return EXIT.fine;
      },
    },
    lsp: {
      usage: "lsp --stdio",
      summary: "start the language server, for an editor",
      details: [
        "--stdio                speak over standard input and output (the default)",
        "--clientProcessId=N    exit when that process does",
      ],
      options: { stdio: FLAG, clientProcessId: { type: "string" } },
      async run() {
        process.stdout.on("error", onOutputError);
        // The server is a bundle of its own, so that no other command has to load it.
        (require("./server.js") as typeof import("../lsp/in-node")).serve();
        return undefined;
      },
    },
  }),
);
