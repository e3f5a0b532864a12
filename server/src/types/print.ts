/** Prints a type so that, read back at the same place, it is the same type. Defaults are left out. */
import { builders, printer } from "prettier/doc";
import { isCapitalised } from "../syntax/tokens";
import { sameQualified } from "./equality";
import {
  OCCURS,
  type Arrow,
  type Compound,
  type Qualified,
  type Qualifier,
  type Type,
  type TypeOf,
  type Variable,
} from "./model";
import { Naming, type Place } from "./naming";
import { EMPTY, reaching, sameSet, wildcard, withoutImplicit } from "./qualifier";
import { isArrow, occurs, ownQualifier } from "./type";

type Doc = builders.Doc;
const { group, indent, join, line, softline } = builders;

export interface PrintOptions {
  /** Lines are broken to fit this many columns. */
  readonly width?: number;
  /** Text to put in front, which counts towards the width. */
  readonly prefix?: string;
  /** Shows `*` for a parameter that takes any argument of this function. */
  readonly wildcardOf?: Variable | undefined;
  /** Writes an outer `∅` too. */
  readonly explicit?: boolean;
  /** Is told of each self-reference in use, with its name unless it is only implied. */
  readonly onSelf?: (self: Variable, name: string | undefined, owner: Compound) => void;
}

export function printQualified(value: Qualified, place: Place, options: PrintOptions = {}): string {
  const types = new TypePrinter(place, [value], options);
  const omitted = options.explicit && !value.type.plain ? undefined : EMPTY;
  return render(types.qualified(value, omitted, options.wildcardOf), options);
}

export function printType(type: Type, place: Place, options: PrintOptions = {}): string {
  return render(new TypePrinter(place, [{ type, qualifier: EMPTY }], options).type(type), options);
}

export function printQualifier(qualifier: Qualifier, place: Place): string {
  return new TypePrinter(place, [], {}).qualifier(qualifier);
}

/** A parameter's type or a result's, as it stands in the function type that has the self-reference `self`. */
export function printPart(part: Qualified, omitted: Qualifier, self: Variable, place: Place): string {
  return render(new TypePrinter(place, [part], {}).qualified(part, omitted, self), {});
}

export function printTypeArgument(argument: Qualified, parameter: Variable, place: Place): string {
  return render(new TypePrinter(place, [argument], {}).argument(argument, parameter), {});
}

function render(doc: Doc, { width = Infinity, prefix = "" }: PrintOptions): string {
  if (width === Infinity) return prefix + onOneLine(doc);
  return printer.printDocToString([prefix, doc], { printWidth: width, tabWidth: 2, useTabs: false }).formatted;
}

/** Completion and hints print hundreds of types at once, and the printer takes several times as long over this. */
function onOneLine(doc: Doc): string {
  if (typeof doc === "string") return doc;
  if (Array.isArray(doc)) return doc.reduce<string>((text, part) => text + onOneLine(part), "");
  if (doc.type === "line") return doc.soft ? "" : " ";
  return onOneLine((doc as builders.Group | builders.Indent).contents);
}

const SELF_NAMES: Readonly<Record<Compound["kind"], readonly string[]>> = {
  function: ["f", "g"],
  forall: ["f", "g"],
  ref: ["h"],
  list: ["h"],
  pair: ["p"],
  record: ["s"],
  data: ["s"],
};

class TypePrinter {
  private readonly naming: Naming;

  constructor(
    place: Place,
    shown: readonly Qualified[],
    private readonly options: PrintOptions,
  ) {
    this.naming = new Naming(
      place,
      shown.flatMap(({ type, qualifier }) => [...type.free.keys(), ...qualifier.variables]),
      shown.map(({ type }) => type),
    );
  }

  /** `omitted` is what this position means when no qualifier is written; `*` may stand for the wildcard of `self`. */
  qualified({ type, qualifier }: Qualified, omitted: Qualifier | undefined, self?: Variable, keepsPlain = false): Doc {
    const printed = this.type(type);
    const written = this.annotation({ type, qualifier }, omitted, self, keepsPlain);
    if (!written) return printed;
    return this.showsArrow(type) ? ["(", printed, ")", written] : [printed, written];
  }

  private annotation(
    { type, qualifier }: Qualified,
    omitted: Qualifier | undefined,
    self?: Variable,
    keepsPlain = false,
  ): string {
    const implied = ownQualifier(type) ?? omitted;
    if ((type.plain && !keepsPlain) || type.kind === "unknown" || (implied && sameSet(qualifier, implied))) return "";
    return self && sameSet(qualifier, wildcard(self)) ? "^*" : `^${this.qualifier(qualifier)}`;
  }

  qualifier(qualifier: Qualifier): string {
    const { variables, fresh } = withoutImplicit(qualifier);
    const names = variables.map((variable) => this.naming.ofVariable(variable));
    if (fresh) names.unshift("◆");
    return names.length > 1 ? `{${names.join(", ")}}` : (names[0] ?? "∅");
  }

  argument(argument: Qualified, parameter: Variable | undefined, omitted: Qualifier | "nothing" = EMPTY): Doc {
    const alone = parameter?.role === "qualifier" && argument.type.kind === "top";
    if (!alone) return this.qualified(argument, omitted === "nothing" ? undefined : omitted, undefined, true);
    const text = this.qualifier(argument.qualifier);
    return isCapitalised(text) ? `{${text}}` : text;
  }

  type(type: Type): Doc {
    const { alias } = type;
    if (alias && this.naming.isVisible(alias.declaration)) {
      const { parameters } = alias.declaration;
      return applied(
        this.naming.ofDeclaration(alias.declaration),
        alias.arguments.map((argument, index) => this.argument(argument, parameters[index])),
      );
    }
    switch (type.kind) {
      case "base":
        return this.naming.ofBuiltIn(type.name);
      case "top":
        return this.naming.ofBuiltIn("Top");
      case "nothing":
        return this.naming.ofBuiltIn("Nothing");
      case "arena":
        return this.naming.ofBuiltIn("Arena");
      case "unknown":
        return "_";
      case "extern":
        return this.naming.ofDeclaration(type.declaration);
      case "variable":
        return this.naming.ofVariable(type.variable, true);
      case "function":
      case "forall":
        return this.arrow(type);
      default: {
        const { printed, name } = this.underSelf(type, () => this.container(type));
        return name ? [`mu ${name}.`, printed] : printed;
      }
    }
  }

  private showsArrow(type: Type): boolean {
    return isArrow(type) && !(type.alias && this.naming.isVisible(type.alias.declaration));
  }

  private container(type: Exclude<Compound, Arrow>): Doc {
    if (type.kind === "data") return applied(this.naming.ofDeclaration(type.declaration), this.dataArguments(type));
    if (type.kind === "record") {
      const fields = type.parts.map((part, index) => [
        `${type.labels[index]}: `,
        this.qualified(part, reaching(type.self)),
      ]);
      return group(["{", indent([line, join([",", line], fields)]), line, "}"]);
    }
    const [first, second = first] = type.parts;
    if (type.kind === "list") return applied(this.naming.ofBuiltIn("List"), [this.type(first.type)]);
    if (type.kind === "pair") {
      return applied(
        this.naming.ofBuiltIn("Pair"),
        type.parts.map((part) => this.qualified(part, reaching(type.self))),
      );
    }
    const name = this.naming.ofBuiltIn("Ref");
    if (sameQualified(first, second)) return applied(name, [this.qualified(first, EMPTY)]);
    const write = first.type.plain ? this.type(first.type) : this.qualified(first, undefined);
    return applied(name, [[write, " ..", line, this.qualified(second, EMPTY)]]);
  }

  private dataArguments({ declaration, parts, self }: TypeOf<"data">): Doc[] {
    return declaration.slots.flatMap(({ parameter, side }, index): Doc[] => {
      const part = parts[index] as Qualified;
      if (declaration.isContainer) return [this.type(part.type)];
      if (side === "only") return [this.argument(part, parameter, part.type.plain ? EMPTY : reaching(self))];
      if (side === "write") return [];
      const write = parts[index - 1] as Qualified;
      if (sameQualified(write, part)) return [this.argument(part, parameter)];
      const written = this.argument(write, parameter, write.type.plain ? EMPTY : "nothing");
      return [[written, " ..", line, this.argument(part, parameter)]];
    });
  }

  private arrow(arrow: Arrow): Doc {
    const { self, parameter, parts } = arrow;
    const { printed, name: selfName = "" } = this.underSelf(arrow, () => {
      const domain = arrow.kind === "forall" ? this.bound(arrow) : this.qualified(parts[0], wildcard(self), self);
      const { printed: result, name } = this.naming.under(parameter, parameterNames(arrow), () => {
        if (arrow.kind === "forall") this.naming.ofVariable(parameter);
        return this.qualified(parts[1], reaching(self, parameter));
      });
      return { domain, result, name };
    });
    const { domain, result, name } = printed;
    if (arrow.kind === "forall") return group([`forall ${selfName}[${name}`, domain, "].", indent([line, result])]);
    const bare =
      !selfName && !name && (!this.showsArrow(parts[0].type) || this.annotation(parts[0], wildcard(self), self) !== "");
    const head = bare ? domain : [selfName, "(", name ? `${name}: ` : "", domain, ")"];
    return group([head, " ->", indent([line, result])]);
  }

  private bound(forall: Arrow): Doc {
    const [bound] = forall.parts;
    const anything = wildcard(forall.self);
    if (bound.type.kind === "top" && sameSet(bound.qualifier, anything)) return "";
    return [
      " <: ",
      rangesOverQualifiers(forall)
        ? this.qualifier(bound.qualifier)
        : this.qualified(bound, anything, forall.self, true),
    ];
  }

  private underSelf<T>(type: Compound, print: () => T): { printed: T; name: string | undefined } {
    const { self } = type;
    const outcome = this.naming.under(self, self.name ? [self.name] : SELF_NAMES[type.kind], print);
    const implied =
      !isArrow(type) && type.kind !== "ref" && type.parts.some((part) => part.qualifier.variables.includes(self));
    if (outcome.name || implied) this.options.onSelf?.(self, outcome.name, type);
    return outcome;
  }
}

function applied(name: string, parts: readonly Doc[]): Doc {
  return parts.length === 0
    ? name
    : group([name, "[", indent([softline, join([",", line], [...parts])]), softline, "]"]);
}

function rangesOverQualifiers({ parameter, parts: [bound, result] }: Arrow): boolean {
  return parameter.role === "qualifier" && bound.type.kind === "top" && !occurs(parameter, result.type, OCCURS.asType);
}

function parameterNames(arrow: Arrow): readonly string[] {
  const { name } = arrow.parameter;
  if (arrow.kind === "function") return name ? [name] : ["x", "y", "z"];
  if (rangesOverQualifiers(arrow)) return [name || "q"];
  return isCapitalised(name) ? [name] : ["A", "B", "C"];
}
