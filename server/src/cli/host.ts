/** The real world for a running program, and how its failures are shown. */
import { appendFileSync, closeSync, fstatSync, openSync, readSync } from "node:fs";
import { reasonFor } from "../files/sources";
import type { Host } from "../runtime/natives";
import type { RunFailure, Site } from "../runtime/values";
import type { Span } from "../syntax/tree";
import { write } from "./output";
import type { Report } from "./render";
import { EXIT } from "./status";

function plainly<T>(action: () => T): T {
  try {
    return action();
  } catch (error) {
    throw new Error(reasonFor(error), { cause: error });
  }
}

/** A program may never end by itself, so it ends when its reader leaves. */
export function printNow(text: string): void {
  if (!write("stdout", text)) process.exit(EXIT.fine);
}

export const REAL_HOST: Host = {
  print: (line) => printNow(`${line}\n`),
  open(path) {
    const descriptor = plainly(() => openSync(path, "a+"));
    const readAll = (): string => {
      const bytes = Buffer.alloc(fstatSync(descriptor).size);
      return bytes.toString("utf8", 0, readSync(descriptor, bytes, 0, bytes.length, 0));
    };
    return {
      append: (text) => plainly(() => appendFileSync(descriptor, text)),
      read: () => plainly(readAll),
      close: () => closeSync(descriptor),
    };
  },
};

export function reportOf({ kind, message, site, related }: RunFailure): Report {
  const absolute = ({ start, end, home }: Site): Span => ({ start: home.start + start, end: home.start + end });
  return {
    severity: "error",
    code: kind === "race" || kind === "expired" ? "monitor" : "run-time",
    span: absolute(site),
    headline: message,
    notes: [],
    related: related.map((each) => ({ span: absolute(each.site), message: each.message })),
  };
}
