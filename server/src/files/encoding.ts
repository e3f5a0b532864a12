/** Text as people save it: UTF-8 or UTF-16, with or without a byte-order mark. */
import { isUtf8 } from "node:buffer";
import type { Range } from "vscode-languageserver-textdocument";

export interface Encoding {
  readonly name: "utf-8" | "utf-16le" | "utf-16be";
  readonly byteOrderMark: boolean;
}

export interface Decoded {
  readonly text: string;
  readonly encoding: Encoding;
}

/** A file that is not text in a known encoding. The position, of the first bad byte, counts from zero. */
export class EncodingError extends Error {
  readonly range: Range;

  constructor(message: string, line = 0, character = 0) {
    super(message);
    this.range = { start: { line, character }, end: { line, character } };
  }
}

const BYTE_ORDER_MARK = "\ufeff";

export function decode(bytes: Buffer): Decoded {
  const name = detect(bytes);
  if (name === "utf-8" && !isUtf8(bytes)) throw notUtf8(bytes);
  if (name !== "utf-8" && bytes.length % 2 === 1)
    throw new EncodingError("this file looks like UTF-16 but is cut short; save it again, as UTF-8");
  const raw =
    name === "utf-8"
      ? bytes.toString("utf8")
      : (name === "utf-16be" ? Buffer.from(bytes).swap16() : bytes).toString("utf16le");
  if (name !== "utf-8" && raw.slice(0, 4).includes("\0"))
    throw new EncodingError("this file is UTF-32, or is not text; save it as UTF-8");
  const byteOrderMark = raw.startsWith(BYTE_ORDER_MARK);
  return { text: byteOrderMark ? raw.slice(1) : raw, encoding: { name, byteOrderMark } };
}

export function encode(text: string, { name, byteOrderMark }: Encoding): Buffer {
  const bytes = Buffer.from((byteOrderMark ? BYTE_ORDER_MARK : "") + text, name === "utf-8" ? "utf8" : "utf16le");
  return name === "utf-16be" ? bytes.swap16() : bytes;
}

/** Without a mark, UTF-16 shows in the zero byte of each ASCII character. */
function detect(bytes: Buffer): Encoding["name"] {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  const sample = bytes.subarray(0, 512);
  const zerosAt = (parity: number): number => sample.filter((byte, index) => byte === 0 && index % 2 === parity).length;
  const [even, odd] = [zerosAt(0), zerosAt(1)];
  if (Math.max(even, odd) * 5 <= sample.length) return "utf-8";
  return odd >= even ? "utf-16le" : "utf-16be";
}

function notUtf8(bytes: Buffer): EncodingError {
  // Decoding and encoding again keeps every byte before the first bad one.
  const mended = Buffer.from(bytes.toString("utf8"), "utf8");
  let offset = 0;
  while (offset < bytes.length - 1 && bytes[offset] === mended[offset]) offset++;
  while (offset > 0 && ((mended[offset] ?? 0) & 0xc0) === 0x80) offset--;
  const lines = bytes.toString("utf8", 0, offset).split(/\r\n?|\n/);
  const byte = `0x${(bytes[offset] ?? 0).toString(16).toUpperCase()}`;
  const message = `the byte ${byte} is not UTF-8, so the file is probably in a legacy code page such as Windows-1252; save it as UTF-8`;
  return new EncodingError(message, lines.length - 1, lines.at(-1)?.length);
}
