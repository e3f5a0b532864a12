/** Whole reads and writes on a file descriptor. The system may do a part of either, or ask to be called again later. */
import { constants } from "node:buffer";
import { readSync, writeSync } from "node:fs";
import { reasonFor } from "./sources";

const CHUNK_SIZE = 65_536;

export function codeOf(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException).code;
}

/** Whoever shares a pipe or a terminal with us may have made it non-blocking. */
function whenReady(transfer: () => number): number {
  for (let pause = 1; ; pause = Math.min(pause * 2, 20)) {
    try {
      return transfer();
    } catch (error) {
      if (codeOf(error) !== "EAGAIN" && codeOf(error) !== "EINTR") throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, pause);
    }
  }
}

/** Writes every byte, or throws. Without a `position`, it writes where the descriptor stands. */
export function writeAll(descriptor: number, bytes: Uint8Array, position?: number): void {
  for (let done = 0; done < bytes.length;) {
    const at = position === undefined ? null : position + done;
    done += whenReady(() => writeSync(descriptor, bytes, done, bytes.length - done, at));
  }
}

/** Reads to the end, whatever size the file claims. Without a `position`, it starts where the descriptor stands. */
export function readAll(descriptor: number, position?: number): Buffer {
  const chunks: Buffer[] = [];
  const buffer = Buffer.allocUnsafe(CHUNK_SIZE);
  for (let done = 0; done <= constants.MAX_STRING_LENGTH;) {
    const count = readSome(descriptor, buffer, position === undefined ? null : position + done);
    if (count === 0) return Buffer.concat(chunks);
    chunks.push(Buffer.from(buffer.subarray(0, count)));
    done += count;
  }
  throw new Error("the file is too large");
}

/** Gives the lines of `descriptor` one at a time, without their line breaks, and then nothing. */
export function lineReader(descriptor: number): () => string | undefined {
  let rest = Buffer.alloc(0);
  return () => {
    const pieces: Buffer[] = [];
    for (;;) {
      const end = rest.indexOf("\n");
      pieces.push(end < 0 ? rest : rest.subarray(0, end));
      if (end >= 0) rest = rest.subarray(end + 1);
      else {
        const buffer = Buffer.allocUnsafe(CHUNK_SIZE);
        rest = buffer.subarray(0, readSome(descriptor, buffer, null));
        if (rest.length > 0) continue;
      }
      const line = Buffer.concat(pieces).toString();
      return end < 0 && line === "" ? undefined : line.replace(/\r$/, "");
    }
  };
}

function readSome(descriptor: number, buffer: Buffer, position: number | null): number {
  try {
    return whenReady(() => readSync(descriptor, buffer, 0, buffer.length, position));
  } catch (error) {
    // Windows reports the end of a pipe as an error.
    if (codeOf(error) === "EOF") return 0;
    throw error;
  }
}

const TRANSFER_REASONS: Readonly<Record<string, string>> = {
  EFBIG: "the limit on a file's size is reached",
  EDQUOT: "the disk quota is used up",
  EIO: "the device reports a fault",
  EPIPE: "the other end of the pipe is closed",
  EBADF: "it is not open for that",
};

export function reasonForTransfer(error: unknown): string {
  return TRANSFER_REASONS[codeOf(error) ?? ""] ?? reasonFor(error);
}
