/** Draws a diagnostic for the terminal: a headline, a labelled code frame, and notes. */
import type { Colors } from "picocolors/types";
import type { Related } from "../explain/diagnostic";
import { linesOf, type Lines } from "../features/positions";
import { partitionPoint } from "../search";
import type { FileSpan, SourceFile, Span } from "../syntax/tree";

export interface Report {
  readonly severity: "error" | "warning";
  readonly code: string;
  readonly span: FileSpan;
  readonly headline: string;
  readonly label?: string;
  readonly notes: readonly string[];
  readonly related: readonly Related[];
}

interface Mark {
  readonly offset: number;
  readonly line: number;
  readonly from: number;
  readonly to: number;
  readonly label: string;
  readonly primary: boolean;
}

/** Of a longer line, only the part around a mark is shown. */
const LONGEST_LINE = 160;

/** Keeps the program's text from acting on the terminal. */
export function printable(text: string): string {
  return text.replaceAll("\t", "    ").replace(/[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu, "\ufffd");
}

function widthOf(text: string): number {
  const shown = printable(text);
  if (/^[ -~]*$/.test(shown)) return shown.length;
  // Loading its tables takes longer than checking a small file.
  return (require("string-width") as typeof import("string-width")).default(shown);
}

export class Renderer {
  private readonly lines: Lines;
  /** The offsets of the units that are no character of their own. */
  private readonly secondHalves: readonly number[];
  private readonly colors: Colors;
  private readonly others = new Map<SourceFile, Renderer>();

  constructor(
    private readonly path: string,
    private readonly text: string,
    private readonly colored: boolean,
  ) {
    this.lines = linesOf(text);
    this.secondHalves = [...text.matchAll(/[\udc00-\udfff]/g)].map(({ index }) => index);
    // As it loads, this library opens standard output as a stream.
    this.colors = (require("picocolors") as typeof import("picocolors")).createColors(colored);
  }

  /** `file:line:column`, from one. The column counts characters. */
  locate(offset: number): string {
    const { line, character } = this.lines.positionAt(offset);
    const before = (limit: number): number => partitionPoint(this.secondHalves, (each) => each < limit);
    const pairs = before(offset) - before(offset - character);
    return `${printable(this.path)}:${line + 1}:${character - pairs + 1}`;
  }

  /** `report` lies in this file. Its related places in other files get frames of their own. */
  render({ severity, code, span, headline, label = "", notes, related }: Report): string {
    const { bold, blue, red, yellow } = this.colors;
    const accent = severity === "error" ? red : yellow;
    const frames = new Map<Renderer, Mark[]>([[this, [this.mark(span, label, true)]]]);
    for (const each of related) {
      const renderer = each.span.file && each.span.file !== span.file ? this.rendererOf(each.span.file) : this;
      frames.set(renderer, [...(frames.get(renderer) ?? []), renderer.mark(each.span, each.message, false)]);
    }
    const marks = [...frames.values()].flat();
    const width = String(Math.max(...marks.map(({ line }) => line)) + 1).length;

    const output = [`${bold(accent(`${severity}[${code}]`))}${bold(`: ${printable(headline)}`)}`];
    for (const [renderer, own] of frames) {
      const place = renderer.locate((own[0] as Mark).offset);
      output.push(
        `${" ".repeat(width)}${blue(renderer === this ? "-->" : ":::")} ${place}`,
        ...renderer.frame(own, width, accent),
      );
    }
    for (const note of notes.filter((each) => marks.every((mark) => mark.label !== each))) {
      output.push(`${" ".repeat(width)} ${blue("=")} ${printable(note.trimStart())}`);
    }
    return output.join("\n");
  }

  private rendererOf(file: SourceFile): Renderer {
    const renderer = this.others.get(file) ?? new Renderer(file.path, file.text(), this.colored);
    this.others.set(file, renderer);
    return renderer;
  }

  frame(marks: readonly Mark[], width: number, accent: (text: string) => string): string[] {
    const { blue } = this.colors;
    const numbers = [...new Set(marks.map((mark) => mark.line))].toSorted((left, right) => left - right);
    const gutter = (number: string, rest: string): string =>
      `${blue(`${number.padStart(width)} |`)}${rest && ` ${rest}`}`;
    const output = [gutter("", "")];
    for (const [index, line] of numbers.entries()) {
      if (index > 0 && line > (numbers[index - 1] ?? 0) + 1) output.push(blue("..."));
      const source = this.lineText(line);
      let window: Span | undefined;
      for (const mark of marks.filter((each) => each.line === line).toSorted((left, right) => left.from - right.from)) {
        if (!window || (mark.from >= window.end && window.end < source.length)) {
          const start = source.length > LONGEST_LINE ? Math.max(0, mark.from - LONGEST_LINE / 4) : 0;
          window = { start, end: Math.min(source.length, start + LONGEST_LINE) };
          const shown = `${start > 0 ? "…" : ""}${source.slice(start, window.end)}${window.end < source.length ? "…" : ""}`;
          output.push(gutter(String(line + 1), printable(shown)));
        }
        const indent = widthOf(source.slice(window.start, mark.from)) + (window.start > 0 ? 1 : 0);
        const underline = (mark.primary ? "^" : "-").repeat(
          Math.max(1, widthOf(source.slice(mark.from, Math.min(mark.to, window.end)))),
        );
        output.push(
          gutter(
            "",
            " ".repeat(indent) + (mark.primary ? accent : blue)(`${underline} ${printable(mark.label)}`.trimEnd()),
          ),
        );
      }
    }
    return output;
  }

  /** A span of several lines is marked on its first. */
  private mark(span: Span, label: string, primary: boolean): Mark {
    const { line, character } = this.lines.positionAt(span.start);
    return { offset: span.start, line, from: character, to: character + span.end - span.start, label, primary };
  }

  private lineText(line: number): string {
    const start = this.lines.offsetAt({ line, character: 0 });
    return this.text.slice(start, this.lines.offsetAt({ line, character: Number.MAX_SAFE_INTEGER }));
  }
}
