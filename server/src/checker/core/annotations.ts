/** Reads written types: resolves their names, fills in omitted qualifiers, and checks that they are well formed (fig:closed). */
import type { ArrowType, Name, NamedType, Parameter, QualifierSyntax, Span, TypeSyntax } from "../../syntax/tree";
import { isTypeParameter } from "../../syntax/walk";
import {
  OCCURS,
  type AliasDeclaration,
  type Qualified,
  type Qualifier,
  type Reported,
  type Role,
  type Type,
  type Variable,
} from "../../types/model";
import { EMPTY, isEmpty, mentions, qualifierOf, reaching, union, wildcard, without } from "../../types/qualifier";
import { renaming, substituteParts, substituteType } from "../../types/substitution";
import {
  BUILT_IN_ARITIES,
  BUILT_IN_ATOMS,
  compound,
  externType,
  failed,
  flawIn,
  isCompound,
  listType,
  newVariable,
  occurs,
  ownQualifier,
  qualified,
  reachesNothing,
  rebuild,
  TOP,
  typeVariable,
  UNIT_VALUE,
  unknownType,
  UNUSED_SELF,
} from "../../types/type";
import type { Context } from "./context";
import { variableOf } from "./scope";
import { hasFreshComponent, misplacesSelf } from "./well-formed";

/** A type, with its outer qualifier if one was written. */
interface Written {
  readonly type: Type;
  readonly qualifier: Qualifier | "*" | undefined;
}

function unreadable(proof: Reported): Written {
  return { type: unknownType(proof), qualifier: undefined };
}

/** `omitted` is the default for this position. `*` is allowed only where `wildcardOf` names the function. */
function readQualified(
  context: Context,
  syntax: TypeSyntax,
  omitted: Qualifier,
  wildcardOf?: Variable,
  keepsPlain = false,
): Qualified {
  const { type, qualifier: written } = read(context, syntax);
  let qualifier = written ?? ownQualifier(type) ?? omitted;
  if (qualifier === "*") {
    if (!wildcardOf && (!type.plain || keepsPlain)) misplacedWildcard(context, syntax);
    qualifier = wildcardOf ? wildcard(wildcardOf) : omitted;
  }
  const result = keepsPlain ? { type, qualifier } : qualified(type, qualifier);
  context.facts?.push({
    kind: "written",
    syntax,
    type: result,
    isParameter: wildcardOf !== undefined,
    scope: context.scope,
  });
  return result;
}

function misplacedWildcard(context: Context, syntax: TypeSyntax): void {
  const span = syntax.kind === "qualifiedType" ? syntax.qualifier : syntax;
  context.say("ill-formed-type", span, '`*` means "any argument", so it can stand only on a parameter or a bound');
}

const INFERRED: Qualifier = { variables: [], fresh: false };

/** The type of an ascription or an `extern`. Its qualifier is `undefined` if omitted. */
export function readOutermost(context: Context, syntax: TypeSyntax): { type: Type; qualifier: Qualifier | undefined } {
  const { type, qualifier } = readQualified(context, syntax, INFERRED);
  return { type, qualifier: qualifier === INFERRED ? undefined : qualifier };
}

export function readTypeArgument(context: Context, syntax: TypeSyntax): Qualified {
  // In `f[Counter]`, a capitalised name that is no type may be a variable.
  const bare = syntax.kind === "namedType" && !syntax.self && syntax.arguments.length === 0 ? syntax.name : undefined;
  const isVariable = bare && namesVariable(context, bare);
  const { start, end } = syntax;
  const meant: TypeSyntax = isVariable
    ? { kind: "qualifier", names: [bare], fresh: false, wildcard: false, start, end }
    : syntax;
  return readQualified(context, meant, EMPTY, undefined, true);
}

/** Types that give way to a variable of their name, so that programs older than they are keep their meaning. */
const YIELDING_TYPES = new Set(["Nothing", "Arena"]);

function namesVariable(context: Context, { text }: Name): boolean {
  const isType = context.lookUp("type", text) || (BUILT_IN_ARITIES.has(text) && !YIELDING_TYPES.has(text));
  return !isType && context.lookUp("value", text) !== undefined;
}

/** The annotation of a parameter, or the bound of a type parameter, of the function `self`. */
export function readDomain(context: Context, parameter: Parameter, self: Variable): Qualified {
  if (parameter.sort === "unit") return UNIT_VALUE;
  if (!parameter.type) return { type: TOP, qualifier: wildcard(self) };
  const domain = readQualified(context, parameter.type, wildcard(self), self, isTypeParameter(parameter));
  const misplaced =
    occurs(self, domain.type, OCCURS.covariantly) || (mentions(domain.qualifier, self) && !domain.qualifier.fresh);
  return misplaced ? { type: misplacedSelf(context, parameter.type, self), qualifier: wildcard(self) } : domain;
}

export function roleOf(parameter: Parameter): Role {
  return parameter.sort === "type" || parameter.sort === "qualifier" ? parameter.sort : "parameter";
}

export function bindParameter(context: Context, { sort, name, qualifierName }: Parameter, variable: Variable): void {
  if (name && sort === "type") context.bind("type", name, variable);
  if (name) context.bind("value", name, variable);
  if (qualifierName) context.bind("value", qualifierName, variable);
}

function read(context: Context, syntax: TypeSyntax): Written {
  switch (syntax.kind) {
    case "missing":
      return unreadable(context.syntaxErrorAt(syntax));
    case "qualifier":
      return readQualifier(context, syntax, TOP);
    case "arrowType":
      return { type: readArrow(context, syntax), qualifier: undefined };
    case "namedType": {
      const mark = context.mark();
      const written = readNamed(context, syntax);
      context.leave(mark);
      return written;
    }
    case "qualifiedType": {
      const inner = read(context, syntax.type);
      const { type, qualifier } = readQualifier(context, syntax.qualifier, inner.type);
      if (!inner.qualifier || !qualifier) return { type, qualifier: qualifier ?? inner.qualifier };
      return {
        type,
        qualifier: qualifier === "*" || inner.qualifier === "*" ? "*" : union(inner.qualifier, qualifier),
      };
    }
  }
}

function readQualifier(context: Context, syntax: QualifierSyntax, type: Type): Written {
  if (syntax.wildcard) return { type, qualifier: "*" };
  const variables: Variable[] = [];
  let gap: Reported | undefined;
  for (const name of syntax.names) {
    const variable = variableOf(context.resolve(name, "qualifier"));
    if (!variable) gap = context.report("unbound-name", name, { kind: "unbound", name, wanted: "qualifier" });
    else if (variable.type.kind === "unknown") gap = variable.type.proof;
    else if (!variable.inContext || !reachesNothing(variable)) variables.push(variable);
  }
  // A qualifier with a gap in it would reject what its author meant to allow.
  return gap && !type.plain ? unreadable(gap) : { type, qualifier: qualifierOf(variables, syntax.fresh) };
}

function bindSelf(context: Context, name: Name | undefined): Variable {
  const self = newVariable("self", name);
  if (name) context.bind("value", name, self);
  return self;
}

/** c-fun and c-all. */
function readArrow(context: Context, syntax: ArrowType): Type {
  const mark = context.mark();
  const self = bindSelf(context, syntax.self);
  const domain = readDomain(context, syntax.parameter, self);
  const parameter = newVariable(roleOf(syntax.parameter), syntax.parameter.name, domain);
  bindParameter(context, syntax.parameter, parameter);
  let result = readQualified(context, syntax.result, reaching(self, parameter));
  if (occurs(self, result.type, OCCURS.contravariantly))
    result = qualified(misplacedSelf(context, syntax.result, self), EMPTY);
  context.leave(mark);
  return compound({
    kind: isTypeParameter(syntax.parameter) ? "forall" : "function",
    self,
    parameter,
    parts: [domain, result],
  });
}

function misplacedSelf(context: Context, span: Span, self: Variable): Type {
  const headline = `the self-reference \`${self.name}\` cannot describe what goes into its own value`;
  const reason = "it may describe only what comes out: a result, or the read side of `Ref[… .. …]`";
  return unknownType(context.say("ill-formed-type", span, `${headline}\n${reason}`));
}

function readNamed(context: Context, syntax: NamedType): Written {
  const { name } = syntax;
  const meaning = context.resolve(name, "type")?.meaning;
  const alias = meaning && "kind" in meaning && meaning.kind === "alias" ? meaning : undefined;
  const arity = meaning ? (alias?.parameters.length ?? 0) : syntax.twoSided ? 2 : BUILT_IN_ARITIES.get(name.text);
  const self = syntax.self || name.text === "Pair" ? bindSelf(context, syntax.self) : UNUSED_SELF;

  if (arity !== syntax.arguments.length || alias?.body.kind === "unknown") {
    const proof =
      arity === undefined
        ? context.report("unbound-name", name, { kind: "unbound", name, wanted: "type" })
        : (flawIn(alias?.body) ??
          context.say("ill-formed-type", syntax, describeArity(name.text, arity, syntax.arguments.length)));
    for (const argument of syntax.arguments) readTypeArgument(context, argument);
    return unreadable(proof);
  }
  if (!meaning && name.text === "List") return readList(context, syntax, self);

  let type: Type;
  if (alias) type = expandAlias(context, syntax, alias, self);
  else if (meaning)
    type = "role" in meaning ? typeVariable(meaning) : externType(meaning as typeof meaning & { kind: "extern" });
  else type = BUILT_IN_ATOMS.get(name.text) ?? readContainer(context, syntax, self);
  return { type: syntax.self ? checkSelf(context, syntax, type, self) : type, qualifier: undefined };
}

function describeArity(name: string, wanted: number, given: number): string {
  const takes = wanted === 0 ? "no type arguments" : wanted === 1 ? "1 type argument" : `${wanted} type arguments`;
  return `\`${name}\` takes ${takes}, but has ${given === 0 ? "none" : given} here`;
}

/** c-ref, and likewise for the other types that `mu` can name. */
function checkSelf(context: Context, syntax: NamedType, type: Type, self: Variable): Type {
  if (type.flawed) return type;
  if (isCompound(type)) return misplacesSelf(type, self) ? misplacedSelf(context, syntax, self) : type;
  const text = `\`${syntax.name.text}\` has no parts, so it has no self-reference for \`mu\` to name`;
  return unknownType(context.say("ill-formed-type", syntax, text));
}

const FRESH_COMPONENT =
  "`◆` cannot stand on the contents of a `Ref` or a component of a `Pair`\nevery read would give the same value, so it is not fresh";

function readContainer(context: Context, syntax: NamedType, self: Variable): Type {
  const kind = syntax.name.text === "Pair" ? "pair" : "ref";
  const parts = syntax.arguments.map((argument) => {
    const part = readQualified(context, argument, kind === "pair" ? reaching(self) : EMPTY);
    if (!part.qualifier.fresh) return part;
    return failed(context.say("ill-formed-type", argument, FRESH_COMPONENT));
  });
  const [first, second = first] = parts as [Qualified, Qualified?];
  return compound({ kind, self, parts: [first, second] });
}

/** An element reaches what its list reaches, so a qualifier written on the element joins the list's. */
function readList(context: Context, syntax: NamedType, self: Variable): Written {
  const argument = syntax.arguments[0] as TypeSyntax;
  const element = read(context, argument);
  const type = checkSelf(context, syntax, listType(element.type, self), self);
  if (element.qualifier === "*" && !element.type.plain) misplacedWildcard(context, argument);
  if (!element.qualifier || element.qualifier === "*") return { type, qualifier: undefined };
  const joined = without(element.qualifier, self);
  return { type, qualifier: isEmpty(joined) && joined !== element.qualifier ? undefined : joined };
}

function expandAlias(context: Context, syntax: NamedType, declaration: AliasDeclaration, self: Variable): Type {
  const given = syntax.arguments.map((argument) => readTypeArgument(context, argument));
  const body = substituteType(
    declaration.body,
    declaration.parameters.map((variable, index) => ({ variable, ...(given[index] as Qualified) })),
  );
  if (given.some((argument) => argument.qualifier.fresh) && hasFreshComponent(body))
    return unknownType(context.say("ill-formed-type", syntax, FRESH_COMPONENT));
  if (syntax.self && isCompound(body)) return rebuild(body, substituteParts(body, [renaming(body.self, self)]), self);
  // The spelling is kept only if substituting in the type reaches every variable of its arguments.
  const mentioned = given.flatMap(({ type, qualifier }) => [...type.free.keys(), ...qualifier.variables]);
  const keepsSpelling =
    body.kind !== "variable" && !body.flawed && mentioned.every((variable) => body.free.has(variable));
  return keepsSpelling ? { ...body, alias: { declaration, arguments: given } } : body;
}

/** The declaration `type Name[parameters] = body`. */
export function readAlias(
  context: Context,
  name: Name,
  written: readonly Parameter[],
  syntax: TypeSyntax,
): AliasDeclaration {
  const mark = context.mark();
  const { errors } = context;
  const parameters = written.map((parameter) => {
    if (parameter.type)
      context.say("ill-formed-type", parameter.type, "the parameter of a type alias cannot have a bound");
    const variable = newVariable(roleOf(parameter), parameter.name);
    bindParameter(context, parameter, variable);
    return variable;
  });
  const { type, qualifier } = read(context, syntax);
  if (qualifier && !type.plain) {
    context.say(
      "ill-formed-type",
      syntax,
      `a type alias has no outer qualifier of its own\nwrite it where the alias is used, as in \`${name.text}^◆\``,
    );
  }
  context.leave(mark);
  const flaw = flawIn(type) ?? context.errorSince(errors);
  return { kind: "alias", name: name.text, parameters, body: flaw ? unknownType(flaw) : type };
}
