/**
 * The text of an open document, in chunks of whole lines. An edit copies one chunk; copying the whole text would make
 * each keystroke cost in proportion to the file.
 */
import { TextDocument, type Position } from "vscode-languageserver-textdocument";
import { partitionPoint } from "../../search";
import type { Text } from "../../syntax/text-change";

const CHUNK_LENGTH = 4_096;

interface Chunk {
  readonly content: TextDocument;
  readonly offset: number;
  readonly line: number;
}

function split(text: string): TextDocument[] {
  const lineEnd = /\r\n?|\n|$/g;
  const pieces: TextDocument[] = [];
  for (let start = 0; start < text.length || pieces.length === 0;) {
    lineEnd.lastIndex = text.length - start < 2 * CHUNK_LENGTH ? text.length : start + CHUNK_LENGTH;
    lineEnd.test(text);
    pieces.push(TextDocument.create("", "rt", 0, text.slice(start, lineEnd.lastIndex)));
    start = lineEnd.lastIndex;
  }
  return pieces;
}

/** It never changes: `replace` gives a new text, which shares the other chunks. */
export class ChunkedText implements Text {
  readonly length: number;
  readonly lineCount: number;
  private readonly chunks: readonly Chunk[];

  private constructor(contents: readonly TextDocument[]) {
    let [offset, line] = [0, 0];
    this.chunks = contents.map((content) => {
      const chunk = { content, offset, line };
      offset += content.getText().length;
      line += content.lineCount - 1;
      return chunk;
    });
    this.length = offset;
    this.lineCount = line + 1;
  }

  static of(text: string): ChunkedText {
    return new ChunkedText(split(text));
  }

  slice(start: number, end: number): string {
    const chunks = this.chunks.slice(this.indexAt(start), this.indexAt(end) + 1);
    return chunks
      .map(({ content, offset }) => content.getText().slice(Math.max(0, start - offset), end - offset))
      .join("");
  }

  replace(start: number, end: number, text: string): ChunkedText {
    // The chunk before is taken too where the edit could join its last CR to an LF.
    const [first, last] = [this.indexAt(start - 1), this.indexAt(end)];
    const from = this.chunks[first]?.offset ?? 0;
    const to = this.chunks[last + 1]?.offset ?? this.length;
    const contents = this.chunks.map(({ content }) => content);
    const middle = split(this.slice(from, start) + text + this.slice(end, to));
    return new ChunkedText(contents.slice(0, first).concat(middle, contents.slice(last + 1)));
  }

  positionAt(offset: number): Position {
    const chunk = this.chunks[this.indexAt(offset)] as Chunk;
    const { line, character } = chunk.content.positionAt(offset - chunk.offset);
    return { line: chunk.line + line, character };
  }

  offsetAt({ line, character }: Position): number {
    const chunk = this.chunks[Math.max(0, partitionPoint(this.chunks, (each) => each.line <= line) - 1)] as Chunk;
    return chunk.offset + chunk.content.offsetAt({ line: line - chunk.line, character });
  }

  private indexAt(offset: number): number {
    return Math.max(0, partitionPoint(this.chunks, (chunk) => chunk.offset <= offset) - 1);
  }
}
