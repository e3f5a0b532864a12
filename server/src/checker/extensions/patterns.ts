/** Checks a pattern against the type of a value, and binds its names as `let` would. */
import type { ConsPattern, ConstructorPattern, Pattern, RecordPattern } from "../../syntax/tree";
import { sameType } from "../../types/equality";
import type {
  Compound,
  Constructor,
  DataField,
  Qualified,
  Qualifier,
  Reported,
  Type,
  TypeOf,
  Variable,
} from "../../types/model";
import { EMPTY, isEmpty, reaching } from "../../types/qualifier";
import { substitute } from "../../types/substitution";
import { BASE_TYPES, expose, isCompound, qualified, unknownType } from "../../types/type";
import { Context } from "../core/context";
import { extract } from "../core/references";
import { variableOf, type Binding } from "../core/scope";
import { siteAt } from "./enclosure";
import type { Test } from "./exhaustiveness";
import { fieldOf } from "./fields";
import { constructorHead, literalHead, recordHead, NIL, CONS, PAIR } from "./heads";
import { elementOf } from "./lists";

const RULES: Readonly<Record<Pattern["kind"], string>> = {
  namePattern: "pt-var",
  literalPattern: "pt-cst",
  nilPattern: "pt-nil",
  consPattern: "pt-cons",
  recordPattern: "pt-record",
  constructorPattern: "pt-data",
  missing: "",
};

export class PatternCheck {
  readonly bindings: Binding[] = [];
  /** Whether every part had a known type and fitted it, so that the tests say which values the pattern takes. */
  isExact = true;

  constructor(private readonly context: Context) {}

  /** `value` is not fresh. `variable` is given if the value has one of its own already. */
  bind(pattern: Pattern, value: Qualified, field?: DataField, variable?: Variable): Test {
    const { context } = this;
    const { derivation, errors } = context;
    context.facts?.push({ kind: "matched", pattern, type: value, field, scope: context.scope });
    derivation?.begin(RULES[pattern.kind], pattern);
    const test = this.byForm(pattern, value, variable);
    derivation?.end(context.errors === errors, { source: pattern }, " takes ", value);
    return test;
  }

  private byForm(pattern: Pattern, value: Qualified, variable: Variable | undefined): Test {
    const { context } = this;
    switch (pattern.kind) {
      case "namePattern":
        if (!isWildcardPattern(pattern))
          this.bindings.push(
            context.bind("value", pattern.name, variable ?? context.introduce("binding", pattern.name, value)),
          );
        return undefined;
      case "literalPattern": {
        const type = this.shapeOf(pattern, value, `\`${pattern.type}\``, (found) =>
          sameType(found, BASE_TYPES[pattern.type]),
        );
        return type.kind === "base" ? { head: literalHead(pattern), parts: [] } : undefined;
      }
      case "nilPattern": {
        const type = this.shapeOf(pattern, value, "a list", ({ kind }) => kind === "list");
        return type.kind === "list" ? { head: NIL, parts: [] } : undefined;
      }
      case "consPattern":
        return this.list(pattern, value);
      case "recordPattern":
        return this.record(pattern, value);
      case "constructorPattern":
        return this.constructed(pattern, value);
      case "missing":
        return this.giveUp([], context.syntaxErrorAt(pattern));
    }
  }

  /** The exposed type of `value` if it fits; otherwise `Nothing` or the unknown type, which every part then has. */
  private shapeOf(pattern: Pattern, found: Qualified, wanted: string, fits: (type: Type) => boolean): Type {
    const type = expose(found.type);
    // Any pattern takes all the values of `Nothing`. The rest of the pattern must still be covered.
    if (fits(type) || type.kind === "nothing") return type;
    this.isExact = false;
    if (type.kind === "unknown") return type;
    return unknownType(this.context.report("type-mismatch", pattern, { kind: "pattern", pattern, found, wanted }));
  }

  private bindAll(patterns: readonly Pattern[], type: Type): undefined {
    for (const pattern of patterns) this.bind(pattern, qualified(type, EMPTY));
    return undefined;
  }

  private giveUp(patterns: readonly Pattern[], proof: Reported): undefined {
    this.isExact = false;
    return this.bindAll(patterns, unknownType(proof));
  }

  private list(pattern: ConsPattern, value: Qualified): Test {
    const type = this.shapeOf(pattern, value, "a list", ({ kind }) => kind === "list");
    if (type.kind !== "list") return this.bindAll([...pattern.heads, pattern.tail], type);
    const element = elementOf(type, value.qualifier);
    const heads = pattern.heads.map((head) => this.bind(head, element));
    const tail = this.bind(pattern.tail, qualified(type, value.qualifier));
    return heads.reduceRight<Test>((rest, head) => ({ head: CONS, parts: [head, rest] }), tail);
  }

  private component(pattern: Pattern, owner: Compound, reach: Qualifier, part: Qualified): Test {
    // What is not bound is not read, and so not observed.
    return this.bind(
      pattern,
      isWildcardPattern(pattern)
        ? substitute(part, [{ variable: owner.self, qualifier: reach }])
        : extract(this.context, owner, reach, part, pattern),
    );
  }

  private record(pattern: RecordPattern, value: Qualified): Test {
    const { context } = this;
    const type = this.shapeOf(pattern, value, "a record", ({ kind }) => kind === "record");
    if (type.kind !== "record")
      return this.bindAll(
        pattern.fields.map((field) => field.pattern),
        type,
      );
    if (pattern.broken) this.isExact = false;
    const parts = Array.from<Test>({ length: type.labels.length });
    for (const { name, pattern: inner } of pattern.fields) {
      context.facts?.push({ kind: "member", name, owner: value, field: undefined, scope: context.scope });
      const index = type.labels.indexOf(name.text);
      const part = type.parts[index];
      if (part) parts[index] = this.component(inner, type, value.qualifier, part);
      else
        this.giveUp(
          [inner],
          context.report("type-mismatch", name, { kind: "noField", name, found: value, operand: undefined }),
        );
    }
    return { head: recordHead(type.labels), parts };
  }

  private constructed(pattern: ConstructorPattern, value: Qualified): Test {
    const { context } = this;
    const { name, arguments: given } = pattern;
    const isPair = name.text === "Pair" && !name.module && !context.lookUp("value", "Pair");
    const variable = isPair ? undefined : variableOf(context.resolve(name, "value"));
    const constructor = variable?.constructs;
    if (isPair) context.derivation?.applying("pt-pair");
    // The repair of `stack. => …` supplies a name with no text, along with its syntax error.
    if (name.text === "") return this.giveUp(given, context.syntaxErrorAt({ broken: true }));
    if (!isPair && !constructor) {
      const excuse = variable?.type.kind === "unknown" ? variable.type.proof : undefined;
      return this.giveUp(given, excuse ?? context.report("unbound-name", name, context.unbound(name, "constructor")));
    }

    const type = constructor
      ? this.shapeOf(
          pattern,
          value,
          `\`${constructor.owner.name}\``,
          (found) => found.kind === "data" && found.declaration === constructor.owner,
        )
      : this.shapeOf(pattern, value, "a pair", ({ kind }) => kind === "pair");
    if (!isCompound(type)) return this.bindAll(given, type);
    const arity = constructor?.fields.length ?? 2;
    if (given.length !== arity)
      return this.giveUp(given, context.report("type-mismatch", pattern, { kind: "arity", pattern, arity }));
    if (constructor && type.kind === "data")
      return {
        head: constructorHead(constructor, name.module),
        parts: this.fields(pattern, type, value.qualifier, constructor),
      };
    return {
      head: PAIR,
      parts: given.map((inner, index) => this.component(inner, type, value.qualifier, type.parts[index] as Qualified)),
    };
  }

  private fields(
    { name, arguments: given }: ConstructorPattern,
    type: TypeOf<"data">,
    whole: Qualifier,
    constructor: Constructor,
  ): Test[] {
    const { context } = this;
    const values = constructor.fields.map((field) => fieldOf(type, whole, field));
    const match = constructor.fields.some((field) => field.isMarked) ? { constructor } : undefined;
    if (match)
      context.derivation?.note("pt-apart", true, `each field of ${constructor.site.text} gets a variable of its own`);
    // The fields enter the context together, before any nested pattern: overlap relies on that.
    const variables = given.map((pattern, index) => {
      const value = values[index] as Qualified;
      if (isWildcardPattern(pattern)) return undefined;
      if (constructor.fields[index]?.qualifier) context.observe(value.qualifier, pattern, "component");
      if (!match || isEmpty(value.qualifier)) return undefined;
      const isNamed = pattern.kind === "namePattern";
      const variable = context.introduce("binding", isNamed ? pattern.name : siteAt(pattern, name), value);
      return Object.assign(variable, {
        field: { match, index },
        passesField: true,
        implicit: isNamed ? undefined : "value",
      });
    });
    return given.map((pattern, index) => {
      const [value, variable] = [values[index] as Qualified, variables[index]];
      const inner = variable && pattern.kind !== "namePattern" ? qualified(value.type, reaching(variable)) : value;
      return this.bind(pattern, inner, constructor.fields[index], variable);
    });
  }
}

function isWildcardPattern(pattern: Pattern): boolean {
  return pattern.kind === "namePattern" && pattern.name.text === "_";
}
