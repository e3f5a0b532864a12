/** Turns a laid-out top-level statement into a tree. A syntax error costs the smallest statement that holds it. */
import { formatCount, LimitExceeded, limitMessage, LIMITS } from "../limits";
import { buildStatement } from "./build-terms";
import type { BlockToken, Flaw, LaidOut, Phrase } from "./layout";
import { matchStatement } from "./matcher";
import { Malformed, Reader, required, type Parser } from "./reader";
import { bareDeclaration, repair, type Repair } from "./repair";
import { describeMismatch } from "./syntax-errors";
import type { Broken, Home, Span, Statement } from "./tree";

export interface ParseError extends Span {
  readonly code: "syntax" | "limit";
  readonly message: string;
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
    return { statement: parser.parse(phrase), errors: parser.errors };
  } catch (error) {
    const message = limitMessage(error);
    if (!message) throw error;
    return abandonParse(laidOut, home, message);
  }
}

/** The outcome for a statement that could not be parsed at all. Its name stays declared, so that it is the only error. */
export function abandonParse({ phrase }: LaidOut, home: Home, message: string): Parsed {
  const parser = new ItemParser(home, phrase);
  parser.report("limit", { ...required(phrase.tokens[0]), message });
  return { statement: parser.broken(phrase, bareDeclaration(phrase.tokens)), errors: parser.errors };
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

  parseBlock(block: BlockToken): Statement[] {
    return block.phrases.map((phrase) => this.parse(phrase));
  }

  parse(phrase: Phrase): Statement {
    const { tokens, flaw } = phrase;
    if (tokens.length > LIMITS.statementTokens) {
      throw new LimitExceeded(`this statement has more than ${formatCount(LIMITS.statementTokens)} words and symbols`);
    }
    if (flaw) this.report("syntax", flaw);
    else {
      const match = matchStatement(tokens);
      const built = "rule" in match ? this.build({ tokens, shape: match }) : describeMismatch(tokens, match);
      if ("kind" in built) return built;
      this.report("syntax", built);
      if ("rule" in match) return this.broken(phrase, bareDeclaration(tokens));
    }
    return this.broken(phrase, this.errors.length > LIMITS.errors ? undefined : repair(tokens));
  }

  broken({ tokens }: Phrase, repaired: Repair | undefined): Broken {
    const reported = this.errors.length;
    const guess = repaired && this.build(repaired);
    // What is wrong inside a guess may only follow from the error that is already reported.
    this.errors.length = reported;
    const start = required(tokens[0]).start - this.origin;
    const end = required(tokens.at(-1)).end - this.origin;
    return { kind: "broken", guess: guess && "kind" in guess ? guess : undefined, start, end };
  }

  report(code: ParseError["code"], { start, end, message }: Flaw): void {
    this.errors.push({ code, message, start: start - this.origin, end: end - this.origin });
  }

  private build({ tokens, shape }: Repair): Statement | Flaw {
    const { depth } = this;
    try {
      return buildStatement(new Reader(tokens, this), shape);
    } catch (error) {
      if (!(error instanceof Malformed)) throw error;
      this.depth = depth;
      return { start: error.token.start, end: error.token.end, message: error.message };
    }
  }
}
