/**
 * Which values no arm takes, and which arms no value gets to; after Maranget, "Warnings for pattern matching" (2007).
 * The arms are the rows of a table. Splitting it on one column, head by head, ends in tables that are empty, whose values are
 * missing, or whose first row takes anything, and so is reached.
 */
import { formatCount, LimitExceeded, LIMITS } from "../../limits";

/** A constructor, a literal, or the one form of a pair or a record. */
export interface Head {
  /** Tells it from the other heads of its type. */
  readonly key: string;
  readonly arity: number;
  /** Every head of its type, unless they are without end. */
  readonly family: readonly Head[] | undefined;
  write(parts: readonly string[]): string;
}

/** A pattern without its names. One that takes anything is `undefined`. */
export type Test = { readonly head: Head; readonly parts: readonly Test[] } | undefined;

export interface Case {
  readonly test: Test;
  readonly isGuarded: boolean;
}

export interface Coverage {
  /** Patterns for values that no arm takes: all of them, or the first `MOST_MISSING`. */
  readonly missing: readonly string[];
  readonly reached: ReadonlySet<Case>;
}

export const MOST_MISSING = 1_000;

interface Row {
  readonly tests: readonly Test[];
  readonly origin: Case;
}

/** What is assumed of the value in one column: it has one of `heads`, with its parts in the columns `parts`. */
interface Assumption {
  readonly column: number;
  readonly heads: readonly Head[];
  readonly parts: readonly number[];
  readonly previous: Assumption | undefined;
}

export function coverageOf(cases: readonly Case[]): Coverage {
  const splitter = new Splitter();
  splitter.split(
    cases.map((origin) => ({ tests: [origin.test], origin })),
    [0],
    undefined,
  );
  return { missing: splitter.missing.slice(0, MOST_MISSING), reached: splitter.reached };
}

class Splitter {
  readonly missing: string[] = [];
  readonly reached = new Set<Case>();
  private columnsMade = 1;
  private steps = 0;

  split(table: readonly Row[], columns: readonly number[], assumed: Assumption | undefined): void {
    if (this.isSettled(table)) return;
    for (const [index, { tests, origin }] of table.entries()) {
      // A column that the first row tests brings that row nearer to an end, which keeps wide tables from doubling.
      const at = tests.findIndex((test) => test !== undefined);
      if (at >= 0) return this.splitAt(at, table.slice(index), columns, assumed);
      this.reached.add(origin);
      if (!origin.isGuarded) return;
    }
    if (this.missing.length < MOST_MISSING) for (const pattern of describe(0, assumed)) this.missing.push(pattern);
  }

  /** Whether splitting could find nothing more: no row that is not known to be reached, and no missing value to list. */
  private isSettled(table: readonly Row[]): boolean {
    for (const { tests, origin } of table) {
      if (!this.reached.has(origin)) return false;
      if (!origin.isGuarded && tests.every((test) => test === undefined)) return true;
    }
    return this.missing.length >= MOST_MISSING;
  }

  private splitAt(
    at: number,
    table: readonly Row[],
    columns: readonly number[],
    previous: Assumption | undefined,
  ): void {
    const column = columns[at] as number;
    const groups = new Map<string, { head: Head; rows: Row[] }>();
    const anything: Row[] = [];
    for (const row of table) {
      const head = row.tests[at]?.head;
      if (head && !groups.has(head.key)) groups.set(head.key, { head, rows: [...anything] });
      for (const { rows } of head ? [groups.get(head.key) as { rows: Row[] }] : groups.values()) rows.push(row);
      if (!head) anything.push(row);
    }

    for (const { head, rows } of groups.values()) {
      const parts = Array.from({ length: head.arity }, () => this.columnsMade++);
      const assumed = { column, heads: [head], parts, previous };
      this.split(this.opened(rows, at, head.arity), columns.toSpliced(at, 1, ...parts), assumed);
    }
    const others = table[0]?.tests[at]?.head.family?.filter(({ key }) => !groups.has(key));
    if (others?.length === 0) return;
    const assumed = others ? { column, heads: others, parts: [], previous } : previous;
    this.split(this.opened(anything, at, 0), columns.toSpliced(at, 1), assumed);
  }

  /** The rows, with the parts of the test at `at` in its place. */
  private opened(rows: readonly Row[], at: number, arity: number): Row[] {
    this.steps += 1 + rows.length * ((rows[0]?.tests.length ?? 0) + arity);
    if (this.steps > LIMITS.coverageSteps) {
      const steps = formatCount(LIMITS.coverageSteps);
      throw new LimitExceeded(`finding whether these patterns cover every value takes more than ${steps} steps`);
    }
    const anything = Array.from<Test>({ length: arity });
    return rows.map(({ tests, origin }) => ({
      tests: tests.toSpliced(at, 1, ...(tests[at]?.parts ?? anything)),
      origin,
    }));
  }
}

/** The patterns for the value in `column`, given what is assumed. */
function describe(column: number | undefined, assumed: Assumption | undefined): string[] {
  let own = assumed;
  while (own && own.column !== column) own = own.previous;
  if (!own) return ["_"];
  const { heads, parts } = own;
  return heads.flatMap((head) => {
    let choices: string[][] = [[]];
    for (let index = 0; index < head.arity; index++) {
      const options = describe(parts[index], assumed);
      choices = choices.flatMap((before) => options.map((option) => [...before, option])).slice(0, MOST_MISSING);
    }
    return choices.map((choice) => head.write(choice));
  });
}
