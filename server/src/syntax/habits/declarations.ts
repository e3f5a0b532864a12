/** How other languages spell data types and imports, and what to write here. */
import { isName } from "../tokens";
import { habit, is, type Failure, type Habit } from "./failure";

const DATA = "`data Shape = Dot | Circle(radius: Int)`";
const IMPORT = '`import "./file"` or `import "std/list" { map, filter }`';
const RECORD_TYPE = "`type Point = { x: Int, y: Int }`";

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

export function inDeclaration(at: Failure): Habit | undefined {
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
  const message = `\`${first.text}\` is not a keyword; ${advice}`;
  // The grammar never sees an `export`.
  return advice.endsWith("`export`") ? { token: first, message, meant: "", spelling: "export" } : habit(first, message);
}

export function inData(at: Failure): Habit | undefined {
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

export function inImportedName({ found, index }: Failure): Habit | undefined {
  if (index === 0 && is(found, "*", ".."))
    return habit(found, "list the names to import, or leave out the braces and write `module.name`");
  return index === 1 && is(found, ":", "=>", "=")
    ? habit(found, "a name is renamed with `as`: `filter as keep`", "as")
    : undefined;
}
