/** How other languages spell data types, matching, records, lists, loops and imports, and what to write here. */
import type { StartRule } from "../matcher";
import type { Mismatch } from "../shapes";
import { BLOCK_OPENERS, isName, PHRASE_ENDS, type Token } from "../tokens";

export interface Habit {
  readonly token: Token;
  readonly message: string;
  /** The kind of token that `token` stands in for; empty if it is one too many. */
  readonly meant?: string;
}

export const NO_CASE = "an arm has no `case`; write `pattern => result`";

const DATA = "`data Shape = Dot | Circle(radius: Int)`";
const MATCH = "`match value { Some(x) => …, None => … }`";
const IMPORT = '`import "./file"` or `import "std/list" { map, filter }`';
const RECORD_TYPE = "`type Point = { x: Int, y: Int }`";
const LIST_TYPE = "the type of a list is written `List[Int]`";
const BY_POSITION = "arguments go by position, as in `Box(1, 2)`; a record is written in braces, `{ x: 1, y: 2 }`";
const RECORD_UPDATE = "a record cannot be copied with changes; write all its fields, as in `{ x: 1, y: old.y }`";

/** What to write for a foreign keyword that starts a statement. */
const STATEMENT_WORDS: ReadonlyMap<string, string> = new Map(
  Object.entries({
    "enum datatype sealed union newtype": `a type with several cases is written ${DATA}`,
    "struct class interface record trait": `write a record type, as in ${RECORD_TYPE}, or ${DATA}`,
    "from use open include using require": `write ${IMPORT}`,
    "pub public": "write `export`",
    "module mod namespace package": "each file is a module, and `export` marks what other files may import",
  }).flatMap(([words, advice]) => words.split(" ").map((word) => [word, advice] as const)),
);

/** The place at which a phrase failed to match. */
class Failure {
  readonly first: Token;
  readonly before: Token | undefined;
  readonly found: Token | undefined;
  readonly next: Token | undefined;

  constructor(
    readonly tokens: readonly Token[],
    readonly index: number,
    readonly expected: ReadonlySet<string>,
    readonly rule: StartRule,
  ) {
    this.first = tokens[0] as Token;
    [this.before, this.found, this.next] = [tokens[index - 1], tokens[index], tokens[index + 1]];
  }

  get wantsValue(): boolean {
    return this.expected.has("integer");
  }

  get isInPattern(): boolean {
    if (this.rule === "arm") return !this.follows("=>") && !this.follows("if");
    return this.rule === "fieldPattern" || (this.first.kind === "let" && !this.follows("=") && !this.follows(":"));
  }

  follows(kind: string): boolean {
    return this.tokens.some((token, index) => index < this.index && token.kind === kind);
  }

  /** The innermost round bracket that is open here, as an index; or -1. */
  get openBracket(): number {
    let depth = 0;
    return this.tokens
      .slice(0, this.index)
      .findLastIndex(({ kind }) => (depth += kind === ")" ? 1 : kind === "(" ? -1 : 0) < 0);
  }

  precedes(...words: string[]): boolean {
    return this.tokens.some((token, index) => index >= this.index && is(token, ...words));
  }
}

/** Whether a token is one of these words or symbols. */
function is(token: Token | undefined, ...words: string[]): boolean {
  return token !== undefined && words.includes(token.kind === "name" ? token.text : token.kind);
}

function habit(token: Token | undefined, message: string, meant?: string): Habit | undefined {
  return token && (meant === undefined ? { token, message } : { token, message, meant });
}

export function recogniseFormHabit(
  tokens: readonly Token[],
  { failure, expected }: Mismatch,
  rule: StartRule,
): Habit | undefined {
  const at = new Failure(tokens, failure, expected, rule);
  if (rule === "importedName") return inImportedName(at);
  return (
    (rule === "statement" ? (inDeclaration(at) ?? inData(at)) : rule === "arm" ? inArm(at) : inField(at)) ??
    (at.isInPattern ? inPattern(at) : (inMatch(at) ?? inControl(at) ?? inFunction(at) ?? inType(at) ?? inValue(at)))
  );
}

function inDeclaration(at: Failure): Habit | undefined {
  const { first, found, index, tokens } = at;
  if (first.kind !== "name") {
    return first.kind === "import" && index === 2 && (is(found, "(", "*", ".", "exposing", "hiding") || isName(found))
      ? habit(found, 'after the path comes `as name`, or names in braces: `import "std/list" { map, filter }`')
      : undefined;
  }
  if (first.text === "import" && (index === 1 || is(tokens[1], "*")))
    return habit(first, `an import starts with a path in quotes: ${IMPORT}`);
  if (index !== 1) return undefined;
  if (first.text === "export")
    return habit(first, "`export` goes before a declaration: `let`, `def`, `type`, `data` or `extern`");
  if (first.text === "data")
    return habit(found, `expected the type's name, which starts with a capital, as in ${DATA}`);
  if (first.text === "and")
    return habit(first, "`and` is followed by a whole declaration, as in `and def odd(n: Int): Bool = …`");
  const advice = STATEMENT_WORDS.get(first.text === "case" && is(found, "class", "object") ? "enum" : first.text);
  if (!advice || is(found, "=", ":", ",")) return undefined;
  return habit(first, `\`${first.text}\` is not a keyword; ${advice}`, advice.endsWith("`export`") ? "" : undefined);
}

function inData(at: Failure): Habit | undefined {
  const { first, before, found, expected, tokens } = at;
  const body = tokens.slice(tokens.findIndex(({ kind }) => kind === "=") + 1);
  const isConstructor = body[0]?.kind === "Name" && is(body[1], "(") && !found;
  if (first.kind === "type" && at.follows("=") && (at.precedes("|") || is(found, "of") || isConstructor)) {
    return habit(first, `a type with several cases is declared with \`data\`, as in ${DATA}`, "data");
  }
  if (first.kind !== "data" || !found) return undefined;
  if (is(found, "{") && is(before, "="))
    return habit(first, `a record type is named with \`type\`, as in ${RECORD_TYPE}`, "type");
  if (before?.kind === "name" && is(found, ",", ")") && is(tokens[at.index - 2], "(", ","))
    return habit(
      before,
      "a field has a type, whose name starts with a capital, as in `Box(width: Int, height: Int)`",
      "Name",
    );
  if (expected.has("=")) {
    if (is(found, "{", "(")) return habit(found, `the constructors follow a \`=\`, as in ${DATA}`);
    const isParameter = isName(found) || found.kind === "<";
    return isParameter ? habit(found, "type parameters go in square brackets, as in `data Tree[A] = …`") : undefined;
  }
  if (!expected.has("|") || !expected.has("end of input")) return undefined;
  if (is(found, ",", "||")) return habit(found, "constructors are parted by `|`", "|");
  if (is(found, "deriving", "derives")) return habit(found, `there is no \`${found.text}\`; remove it`);
  const isField = before?.kind === "Name" && (isName(found) || found.kind === "{");
  return isField
    ? habit(found, "a constructor's fields go in round brackets, as in `Box(width: Int, height: Int)`")
    : undefined;
}

function inImportedName({ found, index }: Failure): Habit | undefined {
  if (index === 0 && is(found, "*", ".."))
    return habit(found, "list the names to import, or leave out the braces and write `module.name`");
  return index === 1 && is(found, ":", "=>", "=")
    ? habit(found, "a name is renamed with `as`: `filter as keep`", "as")
    : undefined;
}

function inArm(at: Failure): Habit | undefined {
  const { first, found, next, expected, index } = at;
  if (is(first, "case") && index === 1 && found && !is(found, "->")) return habit(first, NO_CASE, "");
  if (is(first, "|")) return habit(first, "an arm has no `|` before it; write `pattern => result`", "");
  if (is(found, "else") && is(next, "=>", "->"))
    return habit(found, "the arm for all other values is written `_ => …`");
  if (is(found, ";"))
    return habit(
      found,
      "arms are parted by a comma or a new line; several statements go in braces or on indented lines",
    );
  if (!expected.has("=>")) {
    const startsArm = is(found, "|", "case") && at.precedes("=>", "->");
    if (startsArm) return habit(found, `arms are parted by a comma or a new line, as in ${MATCH}`);
    const lacksComma = is(found, "=>") && expected.has("end of input");
    return lacksComma
      ? habit(
          found,
          "this arm already has a `=>`; a new arm follows a comma or a new line, and a function starts with `fun`",
        )
      : undefined;
  }
  if (is(found, "when", "where")) return habit(found, "a guard is written with `if`, as in `n if n > 0 => …`", "if");
  const isArrow = is(found, "->", "then") || (is(found, ":", "=") && !at.precedes("=>", "->"));
  return isArrow
    ? habit(found, `an arm is written \`pattern => result\`, with \`=>\` and not \`${found?.kind}\``, "=>")
    : undefined;
}

function inPattern(at: Failure): Habit | undefined {
  const { first, before, found, index, rule } = at;
  if (is(found, "[") && before?.kind !== "Name" && before?.kind !== "name")
    return habit(found, "a list is matched by `nil` and `head :: tail`");
  if (first.kind === "let" && index === 1 && is(found, "("))
    return habit(found, "a pair is taken apart by `let Pair(a, b) = …`");
  if (first.kind === "let" && index === 2) {
    return is(found, ",")
      ? habit(found, "a pair is taken apart by `let Pair(a, b) = …`")
      : is(found, "::")
        ? habit(found, "a list may be empty, so it is taken apart by `match items { nil => …, head :: tail => … }`")
        : undefined;
  }
  if (is(found, ".") && at.next?.kind === "Name" && at.wantsValue)
    return habit(found, "a constructor has no `.` before it", "");
  if (is(found, ".."))
    return habit(found, "a pattern has no `..`; write `_` for each field of a constructor, and a guard for a range");
  if (is(found, "|")) return habit(found, "a pattern has no alternatives; write an arm for each case");
  if (is(found, "as")) return habit(found, "a pattern has no `as`; bind the whole value with `let`, and then match it");
  if (is(found, ",") && at.follows("(") && !at.wantsValue) return habit(found, "a pair is matched by `Pair(a, b)`");
  if (rule === "statement") return undefined;
  if (is(found, ":"))
    return habit(
      found,
      "a pattern has no types or labels; a constructor's fields go by position, and a list is `head :: tail`",
    );
  if (before?.kind === "name" && is(found, "("))
    return habit(before, "the name of a constructor starts with a capital");
  const isField = before?.kind === "Name" && (isName(found) || is(found, "{", "integer", "string"));
  return isField
    ? habit(found, "a constructor's fields go in round brackets, by position, as in `Box(width, height)`")
    : undefined;
}

function inField(at: Failure): Habit | undefined {
  const { found, index, rule } = at;
  if (is(found, ";")) return habit(found, "fields are parted by a comma or a new line");
  if (index === 0 && is(found, "string")) return habit(found, "a field's label has no quotes, as in `{ size: 2 }`");
  if (index === 0 && is(found, "..")) {
    return habit(
      found,
      rule === "fieldValue" ? RECORD_UPDATE : "there is no `..`; a record may always have more fields than are written",
    );
  }
  if (index === 1 && is(found, "=", "::"))
    return habit(found, "a label is followed by `:`, as in `{ size: 2 }` or `{ size: Int }`", ":");
  if (index === 1 && is(found, "as") && rule === "fieldPattern")
    return habit(found, "a field gets another name by `{ label: name }`", ":");
  const isMethod = (index === 1 && is(found, "(")) || (index === 0 && is(found, "def"));
  return isMethod
    ? habit(found, "a method is a field that holds a function, as in `{ up: fun () => … }` or `{ up: Unit -> Unit }`")
    : undefined;
}

function inMatch(at: Failure): Habit | undefined {
  const { before, found, next, tokens, index } = at;
  if (is(found, "match") && is(next, "{") && PHRASE_ENDS.has(before?.kind ?? ""))
    return habit(found, `\`match\` comes before its value: ${MATCH}`);
  if (is(found, "arms")) return habit(tokens[index - 2], `expected the value to match after \`match\`, as in ${MATCH}`);
  const hasMatch = tokens.slice(0, index).some((token) => is(token, "match"));
  if (hasMatch && is(found, "with", ":") && at.expected.has("+"))
    return habit(found, `the arms of a \`match\` go in braces, with no \`${found?.text || ":"}\`: ${MATCH}`);
  if (hasMatch && is(found, "statements") && at.expected.has("{") && at.expected.has("+"))
    return habit(before, `the arms of a \`match\` go in braces: ${MATCH}`);
  if (hasMatch && is(found, ",") && at.expected.has("{") && at.openBracket < 0)
    return habit(found, "a `match` takes one value; put two in a pair: `match Pair(a, b) { Pair(0, _) => …, _ => … }`");
  if (is(found, "is", "instanceof") && at.expected.has("+"))
    return habit(found, `there is no \`${found?.text}\`; ask which form a value has with ${MATCH}`);
  const isCall = is(found, "{", "of") && before?.kind === ")";
  const word = isCall ? tokens.slice(0, index).findLast((token) => is(token, "case", "switch", "when")) : before;
  const isForeign = (is(word, "case", "switch") || (is(word, "when") && at.precedes("{"))) && !is(found, "=", ":", ",");
  return isForeign && found ? habit(word, `\`${word?.text}\` is not a keyword; write ${MATCH}`) : undefined;
}

function inControl(at: Failure): Habit | undefined {
  const { before, found, tokens, index } = at;
  const loop = tokens.slice(0, index).findLast((token) => is(token, "for", "foreach"));
  if (
    loop &&
    (at.precedes("in", "of", "<", ";") || loop === before || (before?.kind === ")" && at.follows("<"))) &&
    found &&
    !is(found, "=")
  ) {
    const isCounting = at.precedes("..", "to", "until", ";", "range");
    const items = isCounting ? "list.range(0, 10)" : "items";
    return habit(
      loop,
      `there is no \`${loop.text}\`; write \`list.each(${items}, fun item => …)\` after \`import "std/list"\`, or \`while condition do …\``,
    );
  }
  const letIn = "there is no `let … in`; put the rest on the next line, or write `{ let x = 1; x + 1 }`";
  if (is(found, "in") && at.follows("let")) return habit(found, letIn);
  if (index === 1 && is(before, "in") && found && !is(found, "=", ":", ",")) return habit(before, letIn, "");
  if (is(found, "where") && at.precedes("=") && at.expected.has("+"))
    return habit(found, "there is no `where`; put a `let` before the use, as in `{ let x = 1; x + 1 }`");
  if (is(found, "let") && is(before, "if", "while"))
    return habit(found, `there is no \`${before?.kind} let\`; write ${MATCH}`);
  if (is(found, "let") && at.precedes("in")) return habit(found, letIn);
  if (is(found, "let", "def") && BLOCK_OPENERS.has(before?.kind ?? "") && at.wantsValue)
    return habit(
      found,
      `a \`${found?.kind}\` needs a block; start it on an indented line of its own, or put the statements in braces`,
    );
  if (!is(found, "and", "or") || !at.expected.has("+")) return undefined;
  return habit(
    found,
    `"${found?.text}" is written \`${found?.text === "or" ? "||" : "&&"}\``,
    found?.text === "or" ? "||" : "&&",
  );
}

function inFunction(at: Failure): Habit | undefined {
  const { first, before, found, next, tokens, index, expected, openBracket } = at;
  const inParameters = is(tokens[openBracket - 1], "fun") || (first.kind === "def" && !at.follows("="));
  if (inParameters && is(found, "(", "{") && is(before, "(", ",") && expected.has("name"))
    return habit(
      found,
      "a parameter is a name, and not a pattern; take it apart in the body, as in `let { x, y } = point`",
    );
  if (
    is(found, "{") &&
    before?.kind === "name" &&
    before.text !== "fold" &&
    is(tokens[index - 2], ".") &&
    is(next, "statements") &&
    !at.follows("if") &&
    !at.follows("while")
  )
    return habit(
      found,
      "only `fold` takes braces; a function is passed in round brackets, as in `list.map(items, fun x => …)`",
    );
  if (openBracket < 0 || inParameters) return undefined;
  const closer = tokens.findIndex(({ kind }, place) => place > index && kind === ")");
  if (is(found, ",") && is(tokens[closer + 1], "=>") && at.rule === "statement")
    return habit(tokens[openBracket], "a function starts with `fun`, as in `fun (a, b) => a + b`");
  const isLabel = (place: number): boolean => tokens[place]?.kind === "name" && is(tokens[place - 1], "(", ",");
  const isCall = isName(tokens[openBracket - 1]) && first.kind !== "data" && first.kind !== "type";
  if (is(found, "=") && isLabel(index - 1) && isCall) return habit(found, BY_POSITION);
  const isValue = is(found, "integer", "string", "true", "false", "nil", "ref", "fun");
  return is(before, ":") && isLabel(index - 2) && isValue ? habit(before, BY_POSITION) : undefined;
}

function inType(at: Failure): Habit | undefined {
  const { before, found, next, tokens, index, expected } = at;
  const endsType = expected.has("->") && expected.has("^");
  const isArray =
    is(found, "]") && is(before, "[") && tokens[index - 2]?.kind === "Name" && at.follows(":") && !at.follows("=");
  if (isArray || (endsType && is(found, "list"))) return habit(isArray ? before : found, LIST_TYPE);
  if (endsType && is(found, "option")) return habit(found, "a value that may be absent has a type like `Option[Int]`");
  return endsType && is(found, "*") && isName(next)
    ? habit(found, "the type of a pair is written `Pair[A, B]`")
    : undefined;
}

function inValue(at: Failure): Habit | undefined {
  const { first, before, found, next, tokens, index, expected, rule } = at;
  const list = "a list is written `1 :: 2 :: nil`, and the empty one `nil`";
  if (is(found, "[") && at.wantsValue) return habit(found, list);
  if (is(found, "[") && expected.has("forall")) return habit(found, LIST_TYPE);
  if (is(before, "[") && is(found, "integer", "string", "true", "false", "]") && expected.has("forall")) {
    // A `[` that starts a line goes on from the line before.
    if (before?.startsLine) return habit(before, list);
    if (is(found, "string")) return habit(before, "square brackets hold types; a field is read by `record.label`");
    if (is(found, "integer"))
      return habit(
        before,
        "square brackets hold types, not an index; a list is taken apart by `match`, and an array is read by `get`",
      );
  }
  if (is(before, ")") && expected.has("->") && expected.size === 1 && at.follows(",")) {
    return habit(before, "expected `->` after these parameters; the type of a pair is written `Pair[A, B]`");
  }
  if (is(found, "integer") && is(before, ".") && tokens[index - 2]?.kind !== "integer")
    return habit(found, "the parts of a pair are `fst(p)` and `snd(p)`");
  if (is(found, "{") && before?.kind === "Name" && is(next, "fields")) {
    return habit(
      found,
      "a record has no name before it, and a constructor takes round brackets: `{ x: 1 }` or `Point(1, 2)`",
    );
  }
  if (is(found, "|") && is(next, ">") && next?.start === found?.end)
    return habit(found, "there is no `|>`; write the call as `f(value)`");
  if (
    is(found, "->") &&
    before?.kind === "name" &&
    next?.kind === "name" &&
    next.start === found?.end &&
    expected.has("+")
  )
    return habit(found, "a field is read by `record.label`, and through a reference by `(!record).label`");
  if (is(found, "=") && is(tokens[index - 2], ".") && expected.has("+") && !at.follows("if") && !at.follows("while"))
    return habit(
      found,
      "`=` does not assign, and a field cannot be changed; if it holds a reference, write `:=`",
      ":=",
    );
  if (rule !== "statement") return undefined;
  if (is(first, "..") || (index === 1 && is(found, "with"))) return habit(found, RECORD_UPDATE);
  const isRecord =
    index === 1 && is(found, "=") && tokens.some((token, place) => is(token, ",") && is(tokens[place + 2], "="));
  if (isRecord) return habit(found, "a label is followed by `:`, as in `{ x: 1, y: 2 }`");
  // Inside a block, `x = 1` may be meant as a field or as an assignment.
  const isInside = !first.startsLine || first.indent > 0;
  return index === 1 && is(found, "=") && first.kind === "name" && isInside
    ? habit(
        found,
        `\`=\` does not assign; write \`:=\` to change a reference, \`let\` to bind a new name, or \`{ ${first.text}: … }\` for a record`,
      )
    : undefined;
}
