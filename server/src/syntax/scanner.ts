/** Splits text into tokens, and notes the line breaks and indentation that layout needs. */
import { describeStrayCharacter } from "./habits/words";
import { isCapitalised, KEYWORDS, NAME_PATTERN, OTHER_SPELLINGS, type Token } from "./tokens";
import type { Span } from "./tree";

/** A place at which scanning can resume. */
export interface Cursor {
  readonly offset: number;
  readonly column: number;
  readonly indent: number;
}

const TAB_WIDTH = 4;
const [TAB, LINE_FEED, RETURN, SPACE, QUOTE, STAR, SLASH, BACKSLASH] = [9, 10, 13, 32, 34, 42, 47, 92];
const BYTE_ORDER_MARK = 0xfeff;

const SYMBOL =
  /:=|::|\|\||&&|[=!<>]=|\+\+|=>|->|\.\.|<:|<>|[-+*/%<>=!:;,.^|()[\]{}◆∅→⇒∀\u03bc\u00b5]|[♦✦][\ufe0e\ufe0f]?/y;
const LONE_SYMBOLS = "()[]{},;^";
const ESCAPE = /\\(?:["\\/bfnrt]|u[0-9a-fA-F]{4})/y;
const LINE_END = /[\r\n]|$/g;
const NEXT_DECLARATION = /[\r\n][ \t]*(?:let|def|type|extern|data|import|export) |$/g;
const CURLY_STRING = /[“„”][^“”"\r\n]*[“”"]|[‘’'][^‘’'\r\n]*[‘’']/y;

const isDigit = (code: number): boolean => code >= 48 && code <= 57;
const isAsciiLetter = (code: number): boolean =>
  (code >= 97 && code <= 122) || (code >= 65 && code <= 90) || code === 95;
const isLineBreak = (code: number): boolean => code === LINE_FEED || code === RETURN;

function isBlank(code: number): boolean {
  if (code < 128) return code === SPACE || code === TAB || code === 12;
  return code === BYTE_ORDER_MARK || /\p{Zs}/u.test(String.fromCharCode(code));
}

/** A text, with what all its scanners can share. */
export class Source {
  private lastCommentEnd: number | undefined;

  constructor(readonly text: string) {}

  /** The offset after the next end of a block comment, or -1. Many unclosed comments cost one search. */
  commentEnd(from: number): number {
    if (from > (this.lastCommentEnd ?? Infinity)) return -1;
    const found = this.text.indexOf("*/", from);
    if (found < 0) this.lastCommentEnd = this.text.lastIndexOf("*/");
    return found < 0 ? -1 : found + 2;
  }
}

export class Scanner {
  private readonly text: string;
  private offset: number;
  private indent: number;
  private startsLine = false;
  /** A place on the current line whose column is known. */
  private knownOffset: number;
  private knownColumn: number;
  /** Whether a token so far depends on the rest of the text, as an unclosed comment does. */
  sawWholeText = false;

  constructor(
    private readonly source: Source,
    from?: Cursor,
    private readonly onComment?: (comment: Span) => void,
  ) {
    this.text = source.text;
    this.offset = this.knownOffset = from?.offset ?? 0;
    this.knownColumn = from?.column ?? 0;
    this.indent = from?.indent ?? 0;
    if (!from) this.startLine(0);
  }

  next(): Token {
    this.skipTrivia();
    const { text, offset } = this;
    if (offset >= text.length) return this.token("end", offset);
    const code = text.charCodeAt(offset);
    if (isAsciiLetter(code)) return this.word();
    if (isDigit(code)) return this.integer();
    if (code === QUOTE) return this.string();
    const character = text.charAt(offset);
    if (LONE_SYMBOLS.includes(character)) return this.token(character, offset + 1);
    if (code === SLASH && text.charCodeAt(offset + 1) === STAR) return this.unclosedComment();
    const symbolEnd = this.endOf(SYMBOL, offset);
    if (symbolEnd > offset) {
      const symbol = text.slice(offset, code > 127 ? offset + 1 : symbolEnd);
      return this.token(OTHER_SPELLINGS.get(symbol) ?? symbol, symbolEnd);
    }
    return this.endOf(NAME_PATTERN, offset) > offset ? this.word() : this.strayCharacter();
  }

  /** Where the token that `next` has just returned stands. */
  cursorAt(token: Token): Cursor {
    const column = token.startsLine ? token.indent : this.advanceColumn(token.start);
    this.knownOffset = token.start;
    this.knownColumn = column;
    return { offset: token.start, column, indent: token.indent };
  }

  private advanceColumn(to: number): number {
    let column = this.knownColumn;
    for (let offset = this.knownOffset; offset < to; offset++) {
      const code = this.text.charCodeAt(offset);
      if (code === TAB) column += TAB_WIDTH - (column % TAB_WIDTH);
      else if (code < 128 || !/[\p{M}\ufeff\udc00-\udfff]/u.test(this.text.charAt(offset))) column++;
    }
    return column;
  }

  private startLine(offset: number): void {
    let end = offset;
    while (isBlank(this.text.charCodeAt(end))) end++;
    this.knownOffset = offset;
    this.knownColumn = 0;
    this.knownColumn = this.indent = this.advanceColumn(end);
    this.knownOffset = this.offset = end;
    this.startsLine = true;
  }

  private skipTrivia(): void {
    const { text } = this;
    while (this.offset < text.length) {
      const code = text.charCodeAt(this.offset);
      if (isBlank(code)) this.offset++;
      else if (isLineBreak(code)) this.startLine(this.offset + 1);
      else if (code !== SLASH || !this.skipComment()) return;
    }
  }

  private skipComment(): boolean {
    const start = this.offset;
    const second = this.text.charCodeAt(start + 1);
    const end = second === SLASH ? this.search(LINE_END) : second === STAR ? this.source.commentEnd(start + 2) : -1;
    if (end < 0) return false;
    this.onComment?.({ start, end });
    if (second === STAR) {
      let lastLine = end;
      while (lastLine > start && !isLineBreak(this.text.charCodeAt(lastLine - 1))) lastLine--;
      if (lastLine > start) this.startLine(lastLine);
    }
    this.offset = end;
    return true;
  }

  private word(): Token {
    const { text, offset } = this;
    let end = offset;
    let code = text.charCodeAt(end);
    while (isAsciiLetter(code) || isDigit(code) || code === 39) code = text.charCodeAt(++end);
    const ascii = !(code > 127);
    if (!ascii) end = this.endOf(NAME_PATTERN, offset);
    const word = ascii ? text.slice(offset, end) : text.slice(offset, end).normalize("NFC");
    if (KEYWORDS.has(word)) return this.token(OTHER_SPELLINGS.get(word) ?? word, end);
    return this.token(isCapitalised(word) ? "Name" : "name", end, word);
  }

  private integer(): Token {
    let end = this.offset;
    while (isDigit(this.text.charCodeAt(end))) end++;
    return this.token("integer", end, this.text.slice(this.offset, end));
  }

  private string(): Token {
    const { text } = this;
    let flaw: string | undefined;
    let end = this.offset + 1;
    for (; end < text.length && !isLineBreak(text.charCodeAt(end)); end++) {
      const code = text.charCodeAt(end);
      if (code === QUOTE)
        return this.token(flaw ? "flaw" : "string", end + 1, flaw ?? text.slice(this.offset, end + 1));
      if (code !== BACKSLASH) continue;
      if (this.endOf(ESCAPE, end) > end) end++;
      else
        flaw ??=
          'this string has an unknown escape; the escapes are `\\n` `\\t` `\\r` `\\b` `\\f` `\\"` `\\\\` `\\/` and `\\uXXXX`';
    }
    const curly = /[“”]/.test(text.slice(this.offset, end));
    const advice = curly
      ? 'a curly quote does not end it, so write a straight `"`'
      : 'expected a `"` before the end of the line';
    return this.token("flaw", end, `this string is never closed: ${advice}`);
  }

  /** Ends at the next declaration, so that the bindings after it are still checked. */
  private unclosedComment(): Token {
    this.sawWholeText = true;
    return this.token("flaw", this.search(NEXT_DECLARATION), "this comment is never closed: expected `*/`");
  }

  private strayCharacter(): Token {
    const character = String.fromCodePoint(this.text.codePointAt(this.offset) ?? 0);
    let end = Math.max(this.offset + character.length, this.endOf(CURLY_STRING, this.offset));
    if (character === "#") end = this.search(LINE_END);
    // A quote looks for its partner beyond the end of the statement.
    this.sawWholeText ||= "“„”‘’'".includes(character);
    return this.token("flaw", end, describeStrayCharacter(character));
  }

  private endOf(stickyPattern: RegExp, offset: number): number {
    stickyPattern.lastIndex = offset;
    return stickyPattern.test(this.text) ? stickyPattern.lastIndex : offset;
  }

  private search(pattern: RegExp): number {
    pattern.lastIndex = this.offset;
    return pattern.exec(this.text)?.index ?? this.text.length;
  }

  private token(kind: string, end: number, text = ""): Token {
    // A long slice of a string keeps the whole string alive, and trees outlive the text that they came from.
    const own = text.length > 12 ? ` ${text}`.slice(1) : text;
    const token = { kind, start: this.offset, end, text: own, startsLine: this.startsLine, indent: this.indent };
    this.offset = end;
    this.startsLine = false;
    return token;
  }
}

/** All the tokens and comments of a text. */
export function scanAll(text: string): { tokens: Token[]; comments: Span[] } {
  const tokens: Token[] = [];
  const comments: Span[] = [];
  const scanner = new Scanner(new Source(text), undefined, (comment) => comments.push(comment));
  for (let token = scanner.next(); token.kind !== "end"; token = scanner.next()) tokens.push(token);
  return { tokens, comments };
}
