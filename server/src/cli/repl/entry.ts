/** The lines that have not run yet. Where a statement ends is for the layout to say, as it is in a file. */
import { Document } from "../../analysis/document";
import { isBlockToken } from "../../syntax/phrase";
import { Layout, type LaidOut } from "../../syntax/layout";
import { scanAll, type Cursor } from "../../syntax/scanner";
import { CLOSER_OF, CLOSERS } from "../../syntax/tokens";

interface Placed extends LaidOut {
  readonly cursor: Cursor;
}

export class Entry {
  /** Whole lines, each with its line end. */
  private text = "";

  get isEmpty(): boolean {
    return this.text === "";
  }

  add(line: string): void {
    this.text += `${line}\n`;
  }

  /** Takes the statements that no further line could change. */
  takeSettled(): string[] {
    const { text } = this;
    const statements = layOut(text);
    const open = statements.find(({ examined }) => examined >= text.length);
    if (!open || open === statements[0]) return [];
    this.text = inItsColumn(text, open.cursor, text.length);
    return statements.slice(0, statements.indexOf(open)).map(({ cursor, end }) => inItsColumn(text, cursor, end));
  }

  takeAll(): string[] {
    const { text } = this;
    this.text = "";
    return layOut(text).map(({ cursor, end }) => inItsColumn(text, cursor, end));
  }

  get isInComment(): boolean {
    return scanAll(this.text).tokens.some(
      ({ kind, text }) => kind === "flaw" && text.includes("comment is never closed"),
    );
  }

  /** Whether to wait for a line that has not been begun. An empty line ends the wait; inside brackets, it takes two. */
  awaitsMore({ typedByLine }: { typedByLine: boolean }): boolean {
    const { text } = this;
    const statements = layOut(text);
    const last = statements.at(-1);
    const lines = text.split("\n").slice(0, -1);
    if (!last || lines.slice(-2).every(isBlank)) return false;
    // Until a bracket is closed, layout may take the lines after it for statements of their own.
    const open = statements.find(({ examined }) => examined >= text.length) ?? last;
    if (this.isInComment || hasOpenBracket(text.slice(open.cursor.offset))) return true;
    if (isBlank(lines.at(-1))) return false;
    if (isBlockToken(last.phrase.tokens.at(-1)) || !endsBeforeName(text)) return true;
    const statement = inItsColumn(text, last.cursor, last.end);
    return typedByLine && takesAnotherLine(statement);
  }
}

function layOut(text: string): Placed[] {
  const layout = new Layout(text);
  const statements: Placed[] = [];
  for (let cursor = layout.firstStatement(); cursor; cursor = statements.at(-1)?.next)
    statements.push({ ...layout.statementAt(cursor), cursor });
  return statements;
}

/** Layout depends on both the indentation of a statement's line and its own column. */
function inItsColumn(text: string, { offset, column, indent }: Cursor, end: number): string {
  return `${" ".repeat(indent)}${column > indent ? ";" : ""}`.padEnd(column) + text.slice(offset, end);
}

function isBlank(line: string | undefined): boolean {
  return line?.trim() === "";
}

function hasOpenBracket(statement: string): boolean {
  const { tokens } = scanAll(statement);
  // An unclosed string swallows the closers on its line.
  if (tokens.at(-1)?.kind === "flaw") return false;
  return tokens.reduce((depth, { kind }) => depth + (CLOSER_OF.has(kind) ? 1 : CLOSERS.has(kind) ? -1 : 0), 0) > 0;
}

/** Whether a name on the next line would start a statement of its own. */
function endsBeforeName(text: string): boolean {
  return layOut(`${text}name`).at(-1)?.cursor.offset === text.length;
}

/** Whether the last line is one of a series, such as arguments or operands: the statement would take it twice. */
function takesAnotherLine(statement: string): boolean {
  const lastBreak = statement.lastIndexOf("\n");
  if (lastBreak < 0) return false;
  const longer = new Document(statement + statement.slice(lastBreak));
  return longer.parsedItems().length === 1 && longer.parses();
}
