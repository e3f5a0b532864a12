/** How other languages spell a `match`, its arms and its patterns, and what to write here. */
import { isName, PHRASE_ENDS } from "../tokens";
import { habit, is, type Failure, type Habit } from "./failure";

export const NO_CASE = "an arm has no `case`; write `pattern => result`";
export const MATCH = "`match value { Some(x) => …, None => … }`";

export function inMatch(at: Failure): Habit | undefined {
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

export function inArm(at: Failure): Habit | undefined {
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

export function inPattern(at: Failure): Habit | undefined {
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
