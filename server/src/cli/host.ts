/** The real world for a running program. */
import { lineReader, reasonForTransfer } from "../files/descriptors";
import { decode } from "../files/encoding";
import { openProgramFile, readWhole, writeWhole } from "../files/program-file";
import type { Host } from "../runtime/host";
import { abort, write } from "./output";
import { EXIT } from "./status";

function plainly<T>(action: () => T): T {
  try {
    return action();
  } catch (error) {
    throw new Error(reasonForTransfer(error), { cause: error });
  }
}

/** A program may never end by itself, so it ends when its reader leaves. */
export function printNow(text: string): void {
  if (!write("stdout", text)) process.exit(EXIT.fine);
}

const closers = new Set<() => void>();

/** A run that is cut off does not get to close its own files. */
export function closeOpenFiles(): void {
  for (const close of closers) close();
}

const nextLine = lineReader(0);

export const REAL_HOST: Host = {
  arguments: [],
  readLine: () => plainly(nextLine),
  readFile: (path) => plainly(() => decode(readWhole(path)).text),
  writeFile: (path, text) => plainly(() => writeWhole(path, Buffer.from(text))),
  print: (line) => printNow(`${line}\n`),
  open(path) {
    const file = plainly(() => openProgramFile(path));
    const close = (): void => {
      closers.delete(close);
      try {
        file.close();
      } catch (error) {
        // A network disk may report a failed write only now.
        abort(`cannot finish writing ${path}: ${reasonForTransfer(error)}`);
      }
    };
    closers.add(close);
    return {
      append: (text) => plainly(() => file.append(Buffer.from(text))),
      read: () => plainly(() => file.read().toString()),
      close,
    };
  },
};
