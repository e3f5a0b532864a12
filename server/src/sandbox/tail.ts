/** The end of an output that may be endless. */
import type { Printed } from "./messages";

const MOST_LINES = 2_000;
const MOST_CHARACTERS = 200_000;

export class Tail {
  private text = "";
  private skippedLines = 0;

  add({ text, skippedLines }: Printed): void {
    // What is kept has no gap in it.
    if (skippedLines > 0) this.skip(this.text.length);
    this.skippedLines += skippedLines;
    this.text += text;
    if (this.text.length > 2 * MOST_CHARACTERS) this.trim();
  }

  get kept(): Printed {
    this.trim();
    return { text: this.text, skippedLines: this.skippedLines };
  }

  private trim(): void {
    const { text } = this;
    let start = text.length;
    for (let lines = 0; lines < MOST_LINES && start > 0; lines++) {
      const previous = start < 2 ? 0 : text.lastIndexOf("\n", start - 2) + 1;
      if (text.length - previous > MOST_CHARACTERS) break;
      start = previous;
    }
    if (start < text.length || text === "") return this.skip(start);
    // One line is longer than all that is kept.
    this.skip(text.lastIndexOf("\n", start - 2) + 1);
    this.text = `…${this.text.slice(1 - MOST_CHARACTERS)}`;
  }

  private skip(length: number): void {
    const { text } = this;
    for (let at = text.indexOf("\n"); at >= 0 && at < length; at = text.indexOf("\n", at + 1)) this.skippedLines++;
    this.text = text.slice(length);
  }
}
