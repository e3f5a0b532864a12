/** Compiles patterns into tests. */
import type { ConsPattern, ConstructorPattern, Name, Pattern, RecordPattern, Span } from "../syntax/tree";
import { asList, asPair, mismatch } from "./expect";
import { valueOfLiteral } from "./literals";
import { haveOneBaseType } from "./operators";
import { fieldReader } from "./primitives";
import { DataValue, type Frame, type Value, type Variant } from "./values";
import { RunFailure, type Site } from "./failure";

/** Says whether `value` matches, and puts its parts in the slots of the pattern's names. A value of another type is stuck. */
export type Test = (value: Value, frame: Frame) => boolean;

export interface PatternContext {
  /** Binds `name` to a new slot. */
  declare(name: Name): number;
  variant(name: Name): Variant | undefined;
  site(span: Span): Site;
}

export function compilePattern(pattern: Pattern, context: PatternContext): Test {
  const site = context.site(pattern);
  switch (pattern.kind) {
    case "namePattern": {
      if (pattern.name.text === "_") return () => true;
      const slot = context.declare(pattern.name);
      return (value, frame) => {
        frame[slot] = value;
        return true;
      };
    }
    case "literalPattern": {
      const literal = valueOfLiteral(pattern);
      const wanted = `${pattern.type === "Int" ? "an" : "a"} \`${pattern.type}\``;
      return (value) => {
        if (!haveOneBaseType(value, literal)) throw mismatch(value, wanted, site);
        return value === literal;
      };
    }
    case "nilPattern":
      return (value) => !asList(value, site).tail;
    case "consPattern":
      return consPattern(pattern, context);
    case "constructorPattern":
      return constructorPattern(pattern, context);
    case "recordPattern":
      return recordPattern(pattern, context);
    case "missing":
      return stuck("a pattern is missing here", site);
  }
}

function consPattern(pattern: ConsPattern, context: PatternContext): Test {
  const site = context.site(pattern);
  const heads = pattern.heads.map((head) => compilePattern(head, context));
  const tail = compilePattern(pattern.tail, context);
  return (value, frame) => {
    let list = asList(value, site);
    for (const head of heads) {
      if (!list.tail || !head(list.head, frame)) return false;
      list = list.tail;
    }
    return tail(list, frame);
  };
}

function constructorPattern(pattern: ConstructorPattern, context: PatternContext): Test {
  const site = context.site(pattern);
  const { module, text } = pattern.name;
  const written = module ? `${module.text}.${text}` : text;
  // Most parts are names, and those are stored without a call.
  const parts = pattern.arguments.map((part) =>
    part.kind === "namePattern" && written !== "Pair" ? context.declare(part.name) : compilePattern(part, context),
  );
  const variant = context.variant(pattern.name);
  if (!variant && written !== "Pair") return stuck(`there is no constructor named \`${written}\` here`, site);
  const arity = variant?.arity ?? 2;
  if (arity !== parts.length) {
    const fields = arity === 1 ? "1 field" : `${arity} fields`;
    return stuck(`\`${written}\` has ${fields}, but this pattern has ${parts.length}`, site);
  }
  if (!variant) return pairPattern(parts as [Test, Test], site);
  return (value, frame) => {
    if (!(value instanceof DataValue) || value.variant.type !== variant.type) throw otherType(value, variant, site);
    if (value.variant !== variant) return false;
    for (let index = 0; index < parts.length; index++) {
      const part = parts[index] as number | Test;
      if (typeof part === "number") frame[part] = value.fields[index];
      else if (!part(value.fields[index], frame)) return false;
    }
    return true;
  };
}

function otherType(value: Value, { type }: Variant, site: Site): RunFailure {
  const isNamesake = value instanceof DataValue && value.variant.type.name === type.name;
  return mismatch(
    value,
    `a value of the type \`${type.name}\``,
    site,
    isNamesake ? ", of another type with that name" : "",
  );
}

function pairPattern([first, second]: [Test, Test], site: Site): Test {
  return (value, frame) => {
    const pair = asPair(value, site);
    return first(pair.first, frame) && second(pair.second, frame);
  };
}

function recordPattern({ fields }: RecordPattern, context: PatternContext): Test {
  const parts = fields.map(({ name, pattern }) => ({
    read: fieldReader(name.text, context.site(name)),
    test: compilePattern(pattern, context),
  }));
  return (value, frame) => parts.every(({ read, test }) => test(read(value), frame));
}

function stuck(message: string, site: Site): Test {
  return () => {
    throw new RunFailure("stuck", message, site);
  };
}
