/** Reads written types: resolves their names, fills in omitted qualifiers, and checks that they are well formed (fig:closed). */
import type { ArrowType, Name, NamedType, Parameter, QualifierSyntax, TypeSyntax } from "../../syntax/tree";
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
import { EMPTY, mentions, qualifierOf, reaching, union, wildcard } from "../../types/qualifier";
import { renaming, substituteParts, substituteType } from "../../types/substitution";
import {
  BUILT_IN_ARITIES,
  BUILT_IN_ATOMS,
  compound,
  externType,
  flawIn,
  isCompound,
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
  spelledAs,
} from "../../types/type";
import type { Context } from "./context";
import { variableOf } from "./scope";
import { hasFreshComponent } from "./well-formed";
import {
  bare,
  bindSelf,
  checkSelf,
  freshPart,
  misplacedSelf,
  misplacedWildcard,
  sidesOf,
  unreadable,
  type PartReader,
  type Written,
} from "./written";
import { readData, readList, readRecord, readRefOrPair } from "./written-parts";

/** `omitted` is the default for this position. `*` is allowed only where `wildcardOf` names the function. */
function readQualified(
  context: Context,
  syntax: TypeSyntax,
  omitted: Qualifier,
  wildcardOf?: Variable,
  keepsPlain = false,
): Qualified {
  const { type, qualifier: written, implied } = read(context, syntax);
  let qualifier = written ?? ownQualifier(type) ?? (type.plain && keepsPlain && !wildcardOf ? EMPTY : omitted);
  if (implied && qualifier !== "*")
    qualifier =
      implied !== "default" ? union(qualifier, implied) : omitted === INFERRED ? omitted : union(qualifier, omitted);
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

const INFERRED: Qualifier = { variables: [], fresh: false };

/** The type of an ascription or an `extern`. Its qualifier is `undefined` if omitted. */
export function readOutermost(context: Context, syntax: TypeSyntax): { type: Type; qualifier: Qualifier | undefined } {
  const { type, qualifier } = readQualified(context, syntax, INFERRED);
  return { type, qualifier: qualifier === INFERRED ? undefined : qualifier };
}

export function readTypeArgument(context: Context, syntax: TypeSyntax, omitted = EMPTY): Qualified {
  // In `f[Counter]`, a capitalised name that is no type may be a variable.
  const bare = syntax.kind === "namedType" && !syntax.self && syntax.arguments.length === 0 ? syntax.name : undefined;
  const isVariable = bare && namesVariable(context, bare);
  const { start, end } = syntax;
  const meant: TypeSyntax = isVariable
    ? { kind: "qualifier", names: [bare], fresh: false, wildcard: false, start, end }
    : syntax;
  return readQualified(context, meant, omitted, undefined, true);
}

/** Types that give way to a variable of their name, so that programs older than they are keep their meaning. */
const YIELDING_TYPES = new Set(["Nothing", "Arena"]);

function namesVariable(context: Context, { text, module }: Name): boolean {
  const type = context.lookUp("type", text);
  const isPreludeData = type?.site.home.inPrelude && "kind" in type.meaning && type.meaning.kind === "data";
  if (module || (type ? !isPreludeData : BUILT_IN_ARITIES.has(text) && !YIELDING_TYPES.has(text))) return false;
  const variable = variableOf(context.lookUp("value", text));
  return variable !== undefined && !variable.constructs;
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

export function read(context: Context, syntax: TypeSyntax): Written {
  switch (syntax.kind) {
    case "missing":
      return unreadable(context.syntaxErrorAt(syntax));
    case "qualifier":
      return readQualifier(context, syntax, TOP);
    case "arrowType":
      return { type: readArrow(context, syntax), qualifier: undefined };
    case "sides":
      for (const side of [syntax.write, syntax.read]) readTypeArgument(context, side);
      return unreadable(context.say("ill-formed-type", syntax, ONE_SIDED));
    case "recordType":
    case "namedType": {
      const mark = context.mark();
      const written = syntax.kind === "namedType" ? readNamed(context, syntax) : readRecord(context, READER, syntax);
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
    if (!variable) gap = context.report("unbound-name", name, context.unbound(name, "qualifier"));
    else if (variable.type.kind === "unknown") gap = variable.type.proof;
    else if (!variable.inContext || !reachesNothing(variable)) variables.push(variable);
  }
  // A qualifier with a gap in it would reject what its author meant to allow.
  return gap && !type.plain ? unreadable(gap) : { type, qualifier: qualifierOf(variables, syntax.fresh) };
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

const READER: PartReader = { read, qualified: readQualified, argument: readTypeArgument };

const ONE_SIDED =
  "this argument has one side only\n`W .. R` is for `Ref`, and for a parameter that its type takes in as well as gives out";

function readNamed(context: Context, syntax: NamedType): Written {
  const { name } = syntax;
  const meaning = context.resolve(name, "type")?.meaning;
  const declaration = meaning && "kind" in meaning && meaning.kind !== "module" ? meaning : undefined;
  const alias = declaration?.kind === "alias" ? declaration : undefined;
  const parameters = declaration && "parameters" in declaration ? declaration.parameters : [];
  const arity = meaning ? parameters.length : name.module ? undefined : BUILT_IN_ARITIES.get(name.text);
  const needsSelf = syntax.self || name.text === "Pair" || (declaration?.kind === "data" && parameters.length > 0);
  const self = needsSelf ? bindSelf(context, syntax.self) : UNUSED_SELF;

  if (arity !== syntax.arguments.length || alias?.body.kind === "unknown") {
    const proof =
      arity === undefined
        ? context.report("unbound-name", name, context.unbound(name, "type"))
        : (flawIn(alias?.body) ??
          context.say("ill-formed-type", syntax, describeArity(name.text, arity, syntax.arguments.length)));
    for (const argument of syntax.arguments.flatMap(sidesOf)) readTypeArgument(context, argument);
    return unreadable(proof);
  }

  let written: Written;
  if (declaration?.kind === "data") written = readData(context, READER, syntax, declaration, self);
  else if (alias) written = bare(expandAlias(context, syntax, alias, self));
  else if (declaration?.kind === "extern") written = bare(externType(declaration));
  else if (meaning && "role" in meaning) written = bare(typeVariable(meaning));
  else if (name.text === "List") written = readList(context, READER, syntax, self);
  else written = bare(BUILT_IN_ATOMS.get(name.text) ?? readRefOrPair(context, READER, syntax, self));
  return syntax.self ? { ...written, type: checkSelf(context, syntax, written.type, self) } : written;
}

function describeArity(name: string, wanted: number, given: number): string {
  const takes = wanted === 0 ? "no type arguments" : wanted === 1 ? "1 type argument" : `${wanted} type arguments`;
  return `\`${name}\` takes ${takes}, but has ${given === 0 ? "none" : given} here`;
}

function expandAlias(context: Context, syntax: NamedType, declaration: AliasDeclaration, self: Variable): Type {
  const given = syntax.arguments.map((argument) => readTypeArgument(context, argument));
  const body = substituteType(
    declaration.body,
    declaration.parameters.map((variable, index) => ({ variable, ...(given[index] as Qualified) })),
  );
  if (given.some((argument) => argument.qualifier.fresh) && hasFreshComponent(body))
    return unknownType(freshPart(context, syntax));
  if (syntax.self && isCompound(body)) return rebuild(body, substituteParts(body, [renaming(body.self, self)]), self);
  // The spelling is kept only if substituting in the type reaches every variable of its arguments.
  const mentioned = given.flatMap(({ type, qualifier }) => [...type.free.keys(), ...qualifier.variables]);
  const keepsSpelling =
    body.kind !== "variable" && !body.flawed && mentioned.every((variable) => body.free.has(variable));
  return keepsSpelling ? spelledAs(body, { declaration, arguments: given }) : body;
}

/** The parameters of a declared type, which is described as `owner`. */
export function readUnbounded(context: Context, written: readonly Parameter[], owner: string): Variable[] {
  return written.map((parameter) => {
    if (parameter.type) context.say("ill-formed-type", parameter.type, `the parameter of ${owner} cannot have a bound`);
    return newVariable(roleOf(parameter), parameter.name);
  });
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
  const parameters = readUnbounded(context, written, "a type alias");
  written.forEach((parameter, index) => bindParameter(context, parameter, parameters[index] as Variable));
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
  return { kind: "alias", name: name.text, site: name, parameters, body: flaw ? unknownType(flaw) : type };
}
