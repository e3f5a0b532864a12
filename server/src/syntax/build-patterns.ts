/** Builds the trees of patterns and literals. */
import { NO_CASE } from "./habits/matching";
import type { Shape } from "./shapes";
import { childAt, childNamed, Malformed, reportRepeats, required, type EntryForm, type Reader } from "./reader";
import type { BaseName, FieldPattern, Literal, Nil, Pattern } from "./tree";
import { namesBoundBy } from "./declarations";

const LITERAL_TYPES: Readonly<Record<string, BaseName>> = {
  integer: "Int",
  string: "String",
  true: "Bool",
  false: "Bool",
};

export function buildLiteral(reader: Reader, shape: Shape): Literal | Nil {
  const start = reader.start(shape);
  const end = reader.end(shape);
  const { kind, text } = reader.token(shape.from);
  if (kind === "nil") return { kind, start, end };
  return { kind: "literal", type: LITERAL_TYPES[kind] ?? "Unit", text: text || kind, start, end };
}

/** The pattern of an arm or a `let`. */
export function buildWholePattern(reader: Reader, shape: Shape): Pattern {
  const pattern = buildPattern(reader, shape);
  reportRepeats(
    reader.parser,
    namesBoundBy(pattern),
    (name) => `\`${name}\` is bound twice in this pattern; give one another name, or write \`_\``,
  );
  return pattern;
}

function buildPattern(reader: Reader, shape: Shape): Pattern {
  const span = reader.span(shape);
  return reader.nested(1, (): Pattern => {
    switch (shape.rule) {
      case "name":
        return { kind: "namePattern", name: reader.name(shape), ...span };
      case "literal": {
        const literal = buildLiteral(reader, shape);
        return literal.kind === "nil" ? { kind: "nilPattern", ...span } : { ...literal, kind: "literalPattern" };
      }
      case "negative": {
        const digits = reader.token(shape.from + 1);
        if (digits.kind !== "integer") throw new Malformed(digits, "expected a number after `-`");
        return { kind: "literalPattern", type: "Int", text: `-${digits.text}`, ...span };
      }
      case "pattern":
        return buildCons(reader, shape);
      case "constructorPattern":
      case "fullConstructor": {
        const name = reader.nameInModule(shape, required(childNamed(shape, "typeName")));
        const parts = childNamed(shape, "subpatterns")?.children.map((child) => buildPattern(reader, child)) ?? [];
        return { kind: "constructorPattern", name, arguments: parts, ...span };
      }
      case "recordPattern":
        return { kind: "recordPattern", ...reader.fields(childAt(shape, 0), FIELD_PATTERN), ...span };
      default:
        return { kind: "missing", ...span };
    }
  });
}

function buildCons(reader: Reader, shape: Shape): Pattern {
  const parts: Pattern[] = [];
  for (const child of shape.children) {
    const token = reader.token(child.from);
    if (child.rule !== "operator") parts.push(buildPattern(reader, child));
    else if (token.kind !== "::") {
      const before = reader.token(child.from - 1);
      if (token.kind === "-" && before.text === "case") throw new Malformed(before, NO_CASE);
      const advice =
        token.kind === "||" ? "write an arm for each case" : "a test goes in a guard, as in `n if n > 0 => …`";
      throw new Malformed(token, `\`${token.kind}\` cannot stand in a pattern; ${advice}`);
    }
  }
  return { kind: "consPattern", heads: parts.slice(0, -1), tail: required(parts.at(-1)), ...reader.span(shape) };
}

const FIELD_PATTERN: EntryForm<FieldPattern> = {
  rule: "fieldPattern",
  build: (reader, shape) => ({
    name: reader.name(childAt(shape, 0)),
    pattern: buildPattern(reader, childAt(shape, -1)),
    punned: shape.children.length === 1,
  }),
};
