/**
 * Searches for an indentation under which each line has the role that it had. It knows none of the rules of layout:
 * it proposes, and lays the text out to see.
 */
import { applyEdits, type Edit } from "../rewriting/edits";
import { linesIn, type Line } from "./lines";
import { lineStartsIn, moveLine } from "./margins";
import type { Version } from "./origins";

/** The search gives up when it has laid out this many characters. */
const EFFORT = 4_000_000;
/** How many lines before one that is out of place may move with it. */
const MOST_COMPANIONS = 40;

/** How far each line moves, and what layout then makes of the text. */
interface Trial {
  readonly shifts: readonly number[];
  readonly lines: readonly Line[];
  /** The index of the first line that has the wrong role, or else Infinity. */
  readonly fault: number;
}

export class Reindenter {
  private effort = EFFORT;

  /** A line for which no role is `wanted` may take any. */
  constructor(
    private readonly edited: Version,
    private readonly wanted: readonly (string | undefined)[],
  ) {}

  get isNeeded(): boolean {
    return this.faultIn(this.edited.lines) < Infinity;
  }

  /** The changes of margins that put every line in its role, starting from `shifts`. */
  search(shifts: readonly number[]): Edit[] | undefined {
    let trial: Trial | undefined = this.attempt(shifts);
    while (trial && trial.fault < Infinity) trial = this.mendFirstFault(trial);
    return trial && this.margins(trial.shifts);
  }

  private mendFirstFault({ shifts, lines, fault }: Trial): Trial | undefined {
    const indent = lines[fault]?.indent ?? 0;
    let end = fault + 1;
    while ((lines[end]?.indent ?? 0) > indent) end++;
    for (const { first, move } of proposals(lines, fault)) {
      if (this.effort < 0) break;
      const moved = (shift: number, index: number): number =>
        first <= index && index < end ? shift + Math.max(move, -(lines[index]?.indent ?? 0)) : shift;
      const trial = this.attempt(shifts.map(moved));
      if (trial.fault > fault) return trial;
    }
    return undefined;
  }

  private attempt(shifts: readonly number[]): Trial {
    const text = applyEdits(this.edited.text, this.margins(shifts));
    this.effort -= text.length;
    const lines = linesIn(text);
    return { shifts, lines, fault: this.faultIn(lines) };
  }

  private faultIn(lines: readonly Line[]): number {
    const index = this.wanted.findIndex((role, each) => role !== undefined && role !== lines[each]?.role);
    return index < 0 ? Infinity : index;
  }

  /** The comments above a line move with it. */
  private margins(shifts: readonly number[]): Edit[] {
    const { text, lines } = this.edited;
    return lines.flatMap(({ after, start }, index) => {
      const shift = shifts[index];
      return shift ? lineStartsIn(text, { start: after, end: start }).map((each) => moveLine(text, each, shift)) : [];
    });
  }
}

/** Moves that bring the line at `fault` to an earlier column, or near one. The lines from `first` on go with it. */
function* proposals(lines: readonly Line[], fault: number): Generator<{ first: number; move: number }> {
  const indent = lines[fault]?.indent ?? 0;
  const columns = lines.slice(0, fault).flatMap((line) => [line.indent, ...line.anchors.map(({ column }) => column)]);
  const movesBy = (steps: readonly number[]): number[] =>
    [...new Set(columns.flatMap((column) => steps.map((step) => Math.max(0, column + step) - indent)))]
      .filter((move) => move !== 0)
      .toSorted((left, right) => Math.abs(left) - Math.abs(right));
  const [tidy, tight] = [movesBy([0, 2]), movesBy([1, -1])];
  for (let first = fault; first >= Math.max(1, fault - MOST_COMPANIONS); first--)
    for (const move of [...tidy, ...tight]) yield { first, move };
}

/** How far each line must move to stay aligned under the statement, in the middle of an earlier line, that it hangs from. */
export function alignedShifts(lines: readonly Line[], origins: readonly (Line | undefined)[]): number[] {
  let hangers: { column: number; shift: number }[] = [];
  return lines.map((line, index) => {
    hangers = hangers.filter(({ column }) => column <= line.indent);
    const shift = hangers.at(-1)?.shift ?? 0;
    const before = origins[index]?.anchors ?? [];
    if (before.length === line.anchors.length) {
      for (const [number, { column }] of before.entries())
        hangers.push({ column, shift: shift + (line.anchors[number]?.column ?? column) - column });
    }
    return shift;
  });
}
