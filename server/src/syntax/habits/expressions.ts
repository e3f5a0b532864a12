/** How other languages spell records, lists, loops, functions and types, and what to write here. */
import { BLOCK_OPENERS, isName } from "../tokens";
import { habit, is, type Failure, type Habit } from "./failure";
import { MATCH } from "./matching";

const LIST_TYPE = "the type of a list is written `List[Int]`";
const BY_POSITION = "arguments go by position, as in `Box(1, 2)`; a record is written in braces, `{ x: 1, y: 2 }`";
const RECORD_UPDATE = "a record cannot be copied with changes; write all its fields, as in `{ x: 1, y: old.y }`";

export function inField(at: Failure): Habit | undefined {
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

export function inControl(at: Failure): Habit | undefined {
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

export function inFunction(at: Failure): Habit | undefined {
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

export function inType(at: Failure): Habit | undefined {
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

export function inValue(at: Failure): Habit | undefined {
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
