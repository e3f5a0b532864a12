/** What reading a written type gives, and the ways in which one can be ill formed. */
import type { Name, NamedType, RecordType, Span, TypeSyntax } from "../../syntax/tree";
import type { Qualified, Qualifier, Reported, Type, Variable } from "../../types/model";
import { isCompound, newVariable, unknownType } from "../../types/type";
import { Context } from "./context";
import { misplacesSelf } from "./well-formed";

/** A type, with its outer qualifier if one was written. */
export interface Written {
  readonly type: Type;
  readonly qualifier: Qualifier | "*" | undefined;
  /** What the arguments of a container add that have no written qualifier, where another argument has one. */
  readonly implied?: Qualifier | "default" | undefined;
}

/** How the parts of a type are read; see `annotations.ts`. */
export interface PartReader {
  read(context: Context, syntax: TypeSyntax): Written;
  qualified(context: Context, syntax: TypeSyntax, omitted: Qualifier): Qualified;
  argument(context: Context, syntax: TypeSyntax, omitted: Qualifier): Qualified;
}

export function bare(type: Type): Written {
  return { type, qualifier: undefined };
}

export function unreadable(proof: Reported): Written {
  return bare(unknownType(proof));
}

export function sidesOf(syntax: TypeSyntax): TypeSyntax[] {
  return syntax.kind === "sides" ? [syntax.write, syntax.read] : [syntax];
}

export function bindSelf(context: Context, name: Name | undefined): Variable {
  const self = newVariable("self", name);
  if (name) context.bind("value", name, self);
  return self;
}

/** c-ref, and likewise for the other types that `mu` can name. */
export function checkSelf(context: Context, syntax: NamedType | RecordType, type: Type, self: Variable): Type {
  if (type.flawed) return type;
  if (isCompound(type)) return misplacesSelf(type, self) ? misplacedSelf(context, syntax, self) : type;
  const text = `\`${(syntax as NamedType).name.text}\` has no parts, so it has no self-reference for \`mu\` to name`;
  return unknownType(context.say("ill-formed-type", syntax, text));
}

export function misplacedSelf(context: Context, span: Span, self: Variable): Type {
  const headline = `the self-reference \`${self.name}\` cannot describe what goes into its own value`;
  const reason = "it may describe only what comes out: a result, or the read side of `Ref[… .. …]`";
  return unknownType(context.say("ill-formed-type", span, `${headline}\n${reason}`));
}

export function misplacedWildcard(context: Context, syntax: TypeSyntax): Reported {
  const span = syntax.kind === "qualifiedType" ? syntax.qualifier : syntax;
  return context.say(
    "ill-formed-type",
    span,
    '`*` means "any argument", so it can stand only on a parameter or a bound',
  );
}

/** `where` names the part that has ◆. */
export function freshPart(
  context: Context,
  span: Span,
  where = "the contents of a `Ref` or a component of a `Pair`",
): Reported {
  const reason = "every read would give the same value, so it is not fresh";
  return context.say("ill-formed-type", span, `\`◆\` cannot stand on ${where}\n${reason}`);
}
