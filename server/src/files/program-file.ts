/** A file as a running program sees it. It is opened before anyone knows whether it will be read, written or both. */
import { closeSync, fstatSync, openSync, readFileSync, realpathSync, rmSync, statSync, type Stats } from "node:fs";
import { readAll, writeAll } from "./descriptors";
import { replaceContents } from "./replace";

export interface ProgramFile {
  append(bytes: Buffer): void;
  /** All of the contents, each time. */
  read(): Buffer;
  close(): void;
}

const isStream = (stats: Stats): boolean => stats.isFIFO() || stats.isSocket() || stats.isCharacterDevice();

export function readWhole(path: string): Buffer {
  const stats = statSync(path);
  return isStream(stats) ? openStream(path, stats).read() : readFileSync(path);
}

/** A stored file gets all of `bytes`, or stays as it was. A pipe, a device and the program's own output are just written to. */
export function writeWhole(path: string, bytes: Buffer): void {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (stats?.isFile() && inherited(stats, [1, 2]) === undefined) return replaceContents(path, bytes);
  const file = stats ? openStream(path, stats) : storedFile(openSync(path, "a"));
  try {
    file.append(bytes);
  } catch (error) {
    if (!stats) rmSync(realpathSync(path));
    throw error;
  } finally {
    file.close();
  }
}

export function openProgramFile(path: string): ProgramFile {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (stats && isStream(stats)) return openStream(path, stats);
  try {
    return storedFile(openSync(path, "a+"));
  } catch (refusal) {
    if (!stats?.isFile()) throw refusal;
    return openOneWay(path, refusal);
  }
}

function storedFile(descriptor: number): ProgramFile {
  return {
    append: (bytes) => writeAll(descriptor, bytes),
    read: () => readAll(descriptor, 0),
    close: () => closeSync(descriptor),
  };
}

/** For a file that allows only reading or only writing. The other fails when it is tried. */
function openOneWay(path: string, refusal: unknown): ProgramFile {
  const refuse = (): never => {
    throw refusal;
  };
  try {
    return { ...storedFile(openSync(path, "r")), append: refuse };
  } catch {
    return { ...storedFile(openSync(path, "a")), read: refuse };
  }
}

/** A pipe never ends for a reader who also holds it open for writing, so each direction is opened when it is needed. */
function openStream(path: string, stats: Stats): ProgramFile {
  const [input, output] = [inherited(stats, [0]), inherited(stats, [1, 2])];
  let received = Buffer.alloc(0);
  let hasEnded = false;
  let writer: number | undefined;
  const close = (): void => {
    if (writer !== undefined) closeSync(writer);
    writer = undefined;
  };
  return {
    append(bytes) {
      writeAll(output ?? (writer ??= openSync(path, "a")), bytes);
      // What is written may be a question, with an answer to come.
      hasEnded = false;
    },
    read() {
      if (hasEnded) return received;
      close();
      const reader = input ?? openSync(path, "r");
      try {
        received = Buffer.concat([received, readAll(reader)]);
      } finally {
        if (input === undefined) closeSync(reader);
      }
      hasEnded = true;
      return received;
    },
    close,
  };
}

/** `/dev/stdin` and its like cannot be opened again if they are sockets, or another user's pipes. */
function inherited(stats: Stats, descriptors: readonly number[]): number | undefined {
  if (stats.isCharacterDevice()) return undefined;
  return descriptors.find((descriptor) => {
    const { dev, ino } = fstatSync(descriptor);
    return dev === stats.dev && ino === stats.ino;
  });
}
