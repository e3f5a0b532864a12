/** Turns a laid-out top-level statement into a tree. A syntax error costs the smallest statement, field or arm that holds it. */
import { formatCount, LimitExceeded, limitMessage, LIMITS } from "../limits";
import { buildStatement } from "./build-statements";
import { canJoin, isBlockToken, type BlockToken, type Flaw, type Phrase } from "./phrase";
import type { LaidOut } from "./layout";
import { matchPhrase } from "./matcher";
import { Malformed, Reader, reportRepeats, required, type Entries, type EntryForm, type Parser } from "./reader";
import { bareDeclaration, repair, type Repair } from "./repair";
import { describeMismatch, describeMisplaced } from "./syntax-errors";
import type { Token } from "./tokens";
import type { Broken, Home, Mutual, Span, Statement } from "./tree";
import { declarationsOf } from "./declarations";

export interface ParseError extends Flaw {
  readonly code: "syntax" | "limit";
}

export interface Parsed {
  readonly statement: Statement;
  readonly errors: readonly ParseError[];
}

export function parseItem(laidOut: LaidOut, home: Home): Parsed {
  const { phrase } = laidOut;
  try {
    if (laidOut.depth > LIMITS.openBrackets) {
      throw new LimitExceeded(`this statement has more than ${LIMITS.openBrackets} brackets and blocks open at once`);
    }
    const parser = new ItemParser(home, phrase);
    return { statement: parser.parseTopLevel(membersOf(phrase)), errors: parser.errors };
  } catch (error) {
    const message = limitMessage(error);
    if (!message) throw error;
    return abandonParse(laidOut, home, message);
  }
}

/** The outcome for a statement that could not be parsed at all. Its names stay declared, so that it is the only error. */
export function abandonParse({ phrase }: LaidOut, home: Home, message: string): Parsed {
  const parser = new ItemParser(home, phrase);
  const members = membersOf(phrase);
  const statement = parser.parseNamesOnly(members);
  const { start, end } = parser.spanOf(required(members[0]).tokens.slice(0, 1));
  return { statement, errors: [{ code: "limit", message, start, end }] };
}

function membersOf(phrase: Phrase): readonly Phrase[] {
  const [first] = phrase.tokens;
  return isBlockToken(first) && first.kind === "members" ? first.phrases : [phrase];
}

const STATEMENT: EntryForm<Statement> = { rule: "statement", build: buildStatement };

const isModifier = (token: Token | undefined): boolean => token?.kind === "export" || token?.kind === "and";

function withoutModifiers(tokens: readonly Token[]): readonly Token[] {
  return isModifier(tokens[0]) ? tokens.slice(isModifier(tokens[1]) ? 2 : 1) : tokens;
}

/** The outcome for a phrase with a syntax error. */
class Guess<T> {
  constructor(readonly tree: T | undefined) {}
}

class ItemParser implements Parser {
  readonly errors: ParseError[] = [];
  readonly origin: number;
  depth = 0;

  constructor(
    readonly home: Home,
    { tokens }: Phrase,
  ) {
    this.origin = required(tokens[0]).start;
  }

  parseTopLevel(members: readonly Phrase[]): Statement {
    const statements = members.map((member, index) => this.parseStatement(member, index > 0, true));
    return this.applyExport(this.join(statements), required(members[0]));
  }

  parseNamesOnly(members: readonly Phrase[]): Statement {
    const statements = members.map(({ tokens }) => {
      const bare = bareDeclaration(withoutModifiers(tokens));
      return this.broken(tokens, this.guess(bare, STATEMENT).tree);
    });
    return this.applyExport(this.join(statements), required(members[0]));
  }

  parseBlock({ phrases }: BlockToken): Statement[] {
    const statements: Statement[] = [];
    for (let index = 0; index < phrases.length;) {
      const first = required(phrases[index++]);
      const group = [this.parseStatement(first, false, false)];
      while (canJoin(first) && phrases[index]?.tokens[0]?.kind === "and") {
        group.push(this.parseStatement(required(phrases[index++]), true, false));
      }
      statements.push(this.join(group));
    }
    return statements;
  }

  parseEntries<T>({ phrases }: BlockToken, form: EntryForm<T>): Entries<T> {
    const entries: T[] = [];
    const habits = new Set<string>();
    let broken = false;
    for (const { tokens, flaw } of phrases) {
      const parsed = this.parsePhrase(tokens, flaw, form, habits);
      if (parsed instanceof Guess) {
        broken = true;
        const entry = form.salvage ? form.salvage(parsed.tree, this.spanOf(tokens)) : parsed.tree;
        if (entry) entries.push(entry);
      } else entries.push(parsed);
    }
    return { entries, broken };
  }

  complain({ start, end }: Span, message: string): void {
    this.errors.push({ code: "syntax", message, start, end });
  }

  spanOf(tokens: readonly Token[]): Span {
    return { start: required(tokens[0]).start - this.origin, end: required(tokens.at(-1)).end - this.origin };
  }

  private parseStatement(phrase: Phrase, isJoined: boolean, atTopLevel: boolean): Statement {
    const tokens = withoutModifiers(phrase.tokens);
    const misplaced = phrase.keyword && describeMisplaced(phrase, isJoined, atTopLevel);
    const parsed = this.parsePhrase(tokens, misplaced || phrase.flaw, STATEMENT);
    if (!(parsed instanceof Guess)) return parsed;
    const guess = parsed.tree;
    const canStand = isJoined ? canJoin(phrase) : atTopLevel || guess?.kind !== "import";
    return this.broken(tokens, canStand ? guess : undefined);
  }

  /** Makes one statement of the members of a group. If one of them is broken, so is the group. */
  private join(statements: readonly Statement[]): Statement {
    const first = required(statements[0]);
    if (statements.length === 1) return first;
    const span = { start: first.start, end: required(statements.at(-1)).end };
    const members = statements
      .map((statement) => (statement.kind === "broken" ? statement.guess : statement))
      .filter((member) => member?.kind === "definition" || member?.kind === "data");
    const group: Mutual = { kind: "mutual", members, exported: false, ...span };
    const declared = declarationsOf(group);
    const repeats = (["type", "value"] as const).map((namespace) => {
      const names = declared.filter((each) => each.namespace === namespace).map(({ name }) => name);
      return reportRepeats(this, names, (name) => `\`${name}\` is declared twice in this group`).size;
    });
    const isSound = repeats.every((count) => count === 0) && statements.every(({ kind }) => kind !== "broken");
    return isSound ? group : { kind: "broken", guess: members.length > 1 ? group : members[0], ...span };
  }

  /** Also widens a broken statement over its `export` or `and`. */
  private applyExport(statement: Statement, { tokens }: Phrase): Statement {
    const [first] = tokens;
    if (!isModifier(first)) return statement;
    if (statement.kind === "broken") {
      const guess = statement.guess && first?.kind === "export" ? asExported(statement.guess) : statement.guess;
      return { ...statement, guess, start: 0 };
    }
    return asExported(statement);
  }

  /** The same habit in many entries of one list is one error: `habits` has those that are reported. */
  private parsePhrase<T>(
    tokens: readonly Token[],
    flaw: Flaw | undefined,
    form: EntryForm<T>,
    habits?: Set<string>,
  ): T | Guess<T> {
    if (tokens.length > LIMITS.statementTokens) {
      throw new LimitExceeded(`this statement has more than ${formatCount(LIMITS.statementTokens)} words and symbols`);
    }
    if (flaw) this.report(flaw);
    else {
      const match = matchPhrase(tokens, form.rule);
      if ("rule" in match) {
        const built = this.build({ tokens, shape: match }, form);
        if (!(built instanceof Malformed)) return built;
        const { token, message } = built;
        if (!habits?.has(message)) this.report({ start: token.start, end: token.end, message });
        return this.guess(form.rule === "statement" ? bareDeclaration(tokens) : undefined, form);
      }
      const mistake = describeMismatch(tokens, match, form.rule);
      if (!habits?.has(mistake.message)) this.report(mistake);
      if (mistake.isHabit) habits?.add(mistake.message);
    }
    return this.guess(this.errors.length > LIMITS.errors ? undefined : repair(tokens, form.rule), form);
  }

  private guess<T>(repaired: Repair | undefined, form: EntryForm<T>): Guess<T> {
    const reported = this.errors.length;
    const built = repaired && this.build(repaired, form);
    // What is wrong inside a guess may only follow from the error that is already reported.
    this.errors.length = reported;
    return new Guess(built instanceof Malformed ? undefined : built);
  }

  private broken(tokens: readonly Token[], guess: Statement | undefined): Broken {
    return { kind: "broken", guess, ...this.spanOf(tokens) };
  }

  private report({ start, end, message, meant }: Flaw): void {
    this.errors.push({ code: "syntax", message, meant, start: start - this.origin, end: end - this.origin });
  }

  private build<T>({ tokens, shape }: Repair, form: EntryForm<T>): T | Malformed {
    const { depth } = this;
    try {
      return form.build(new Reader(tokens, this), shape);
    } catch (error) {
      if (!(error instanceof Malformed)) throw error;
      this.depth = depth;
      return error;
    }
  }
}

/** An exported statement is at top level, so its `export` is at offset 0. */
function asExported(statement: Statement): Statement {
  if (!("exported" in statement)) return statement;
  if (statement.kind !== "mutual") return { ...statement, exported: true, start: 0 };
  const members = statement.members.map((member) => ({ ...member, exported: true }));
  return { ...statement, members, exported: true, start: 0 };
}
