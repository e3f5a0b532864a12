/** A program as the fragment of a link: JSON, deflated with a checksum, in base64url. A fragment goes to no server. */
import { asProgram, type Program } from "./program";

const PREFIX = "#program=";
const LONGEST_FRAGMENT = 100_000;
/** A short link could otherwise unpack to gigabytes. */
const MOST_BYTES = 1_000_000;

const TOO_LARGE_TO_OPEN = "This link holds more than the playground opens: 100,000 characters, or 1 MB once unpacked.";
const DAMAGED = "This link is damaged, so it was not opened. It may have been cut short as it was copied.";

/** Its message is for the user. */
export class LinkError extends Error {}

export async function toFragment(program: Program): Promise<string> {
  const json = new Blob([JSON.stringify(program)]);
  const packed = await new Response(json.stream().pipeThrough(new CompressionStream("deflate"))).arrayBuffer();
  const base64 = btoa(Array.from(new Uint8Array(packed), (byte) => String.fromCharCode(byte)).join(""));
  const fragment = PREFIX + base64.replaceAll("+", "-").replaceAll("/", "_").replace(/=+$/, "");
  if (json.size > MOST_BYTES || fragment.length > LONGEST_FRAGMENT)
    throw new LinkError("This program is too large for a link, which holds at most 100,000 characters.");
  return fragment;
}

export async function fromFragment(fragment: string): Promise<Program> {
  if (fragment.length > LONGEST_FRAGMENT) throw new LinkError(TOO_LARGE_TO_OPEN);
  try {
    const base64 = fragment.slice(PREFIX.length).replaceAll("-", "+").replaceAll("_", "/");
    const packed = new Blob([Uint8Array.from(atob(base64), (character) => character.charCodeAt(0))]);
    const unpacked = packed.stream().pipeThrough(new DecompressionStream("deflate")).pipeThrough(atMost(MOST_BYTES));
    let json = "";
    for (const reader = unpacked.pipeThrough(new TextDecoderStream()).getReader(); ;) {
      const { done, value } = await reader.read();
      if (done) break;
      json += value;
    }
    const program = asProgram(JSON.parse(json));
    if (program && fragment.startsWith(PREFIX)) return program;
  } catch (error) {
    if (error instanceof LinkError) throw error;
  }
  throw new LinkError(DAMAGED);
}

function atMost(bytes: number): TransformStream<BufferSource, BufferSource> {
  return new TransformStream({
    transform(chunk, output) {
      if ((bytes -= chunk.byteLength) < 0) throw new LinkError(TOO_LARGE_TO_OPEN);
      output.enqueue(chunk);
    },
  });
}
