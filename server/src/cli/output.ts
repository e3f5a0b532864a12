/**
 * All that the commands print. Node's own streams ignore a short write to a file, and report a failure only to the
 * event loop, which a running program never returns to; so each text is written here at once, and whole.
 */
import { fstatSync } from "node:fs";
import { codeOf, reasonForTransfer, writeAll } from "../files/descriptors";
import { printable } from "./render";
import { EXIT } from "./status";

export type Stream = "stdout" | "stderr";

const DESCRIPTORS = { stdout: 1, stderr: 2 } as const;

/** Loading `node:tty` loads all of Node's streams, which a pipe or a file can do without. */
function isTerminal(stream: Stream): boolean {
  const descriptor = DESCRIPTORS[stream];
  if (process.platform !== "win32" && !fstatSync(descriptor).isCharacterDevice()) return false;
  return (require("node:tty") as typeof import("node:tty")).isatty(descriptor);
}

function send(stream: Stream, text: string | Buffer): void {
  // A Windows console would read our bytes in its own code page.
  if (process.platform === "win32" && isTerminal(stream)) process[stream].write(text);
  else writeAll(DESCRIPTORS[stream], typeof text === "string" ? Buffer.from(text) : text);
}

/** Says whether anyone still reads the stream. Any other failure ends the command. */
export function write(stream: Stream, text: string | Buffer): boolean {
  try {
    send(stream, text);
    return true;
  } catch (error) {
    onOutputError(error);
    return false;
  }
}

/** A reader such as `head` may leave early, which is no fault. */
export function onOutputError(error: unknown): void {
  if (codeOf(error) !== "EPIPE") abort(`cannot write the output: ${reasonForTransfer(error)}`);
}

export function complain(message: string): void {
  write("stderr", `rt: ${printable(message)}\n`);
}

export function abort(message: string): never {
  try {
    send("stderr", `rt: ${printable(message)}\n`);
  } catch {
    // Only the status is left to tell of it.
  }
  process.exit(EXIT.wrongCall);
}

export function wantsColor(stream: Stream): boolean {
  const { NO_COLOR, FORCE_COLOR, TERM } = process.env;
  if (FORCE_COLOR) return !/^(0|false|no|off)$/i.test(FORCE_COLOR);
  return !NO_COLOR && TERM !== "dumb" && isTerminal(stream);
}
