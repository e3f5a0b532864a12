/** Makes types and variables, and answers what a type mentions. */
import { formatCount, LimitExceeded, LIMITS } from "../limits";
import type { BaseName, Name } from "../syntax/tree";
import {
  OCCURS,
  type AliasUse,
  type Arrow,
  type Compound,
  type CompoundForm,
  type ExternDeclaration,
  type Form,
  type Qualified,
  type Qualifier,
  type Reported,
  type Role,
  type Type,
  type Variable,
} from "./model";
import { EMPTY, isEmpty, reaching, unionOf } from "./qualifier";

const NO_VARIABLES: ReadonlyMap<Variable, number> = new Map();

/** All atoms have the same properties, and so have all compounds, which lets V8 read them quickly. */
function atom(form: Form, free = NO_VARIABLES): Type {
  const { kind, name, variable, declaration, proof } = form as Form & Record<string, unknown>;
  const plain = kind === "base" || kind === "nothing";
  const flawed = kind === "unknown";
  return {
    kind,
    name,
    variable,
    declaration,
    proof,
    plain,
    flawed,
    size: 1,
    depth: 1,
    free,
    alias: undefined,
    spelledSize: 1,
  } as Type;
}

export const BASE_TYPES: Readonly<Record<BaseName, Type>> = {
  Unit: atom({ kind: "base", name: "Unit" }),
  Int: atom({ kind: "base", name: "Int" }),
  Bool: atom({ kind: "base", name: "Bool" }),
  String: atom({ kind: "base", name: "String" }),
};
export const TOP = atom({ kind: "top" });
export const NOTHING = atom({ kind: "nothing" });
export const ARENA = atom({ kind: "arena" });
/** The built-in types that take no arguments. */
export const BUILT_IN_ATOMS: ReadonlyMap<string, Type> = new Map(
  Object.entries({ ...BASE_TYPES, Top: TOP, Nothing: NOTHING, Arena: ARENA }),
);
export const BUILT_IN_ARITIES: ReadonlyMap<string, number> = new Map([
  ...[...BUILT_IN_ATOMS.keys()].map((name) => [name, 0] as const),
  ...Object.entries({ Ref: 1, Pair: 2, List: 1 }),
]);
export const BUILT_IN_TYPE_NAMES: readonly string[] = [...BUILT_IN_ARITIES.keys()];
export const BASE_VALUES = Object.fromEntries(
  Object.entries(BASE_TYPES).map(([name, type]) => [name, { type, qualifier: EMPTY }]),
) as Readonly<Record<BaseName, Qualified>>;
export const UNIT_VALUE = BASE_VALUES.Unit;

/** The type of what failed to check. It fits everywhere, so that one mistake gives one error; hence the proof. */
export function unknownType(proof: Reported): Type {
  return atom({ kind: "unknown", proof });
}

export function failed(proof: Reported): Qualified {
  return { type: unknownType(proof), qualifier: EMPTY };
}

/** The error that left a part of `type` unknown. */
export function flawIn(type: Type | undefined): Reported | undefined {
  if (!type?.flawed) return undefined;
  if (type.kind === "unknown") return type.proof;
  return flawIn((type as Compound).parts.find((part) => part.type.flawed)?.type);
}

let variablesMade = 0;
const NO_NAMES: readonly string[] = [];

export function newVariable(
  role: Role,
  site: Name | undefined,
  { type, qualifier }: Qualified = { type: TOP, qualifier: EMPTY },
): Variable {
  const name = site && site.text !== "_" ? site.text : "";
  const order = ++variablesMade;
  return {
    order,
    role,
    name,
    site,
    type,
    qualifier,
    inContext: false,
    implicit: undefined,
    field: undefined,
    passesField: false,
    constructs: undefined,
    prooflessArity: 0,
    standsFor: NO_NAMES,
    anchors: undefined,
    roots: undefined,
    coveredBy: undefined,
    apartFrom: undefined,
  };
}

/** The self-reference of every type that has no use for one. */
export const UNUSED_SELF = newVariable("self", undefined);

/** `type^qualifier`, where plain data loses its qualifier. */
export function qualified(type: Type, qualifier: Qualifier): Qualified {
  return { type, qualifier: type.plain ? EMPTY : qualifier };
}

export function externType(declaration: ExternDeclaration): Type {
  return atom({ kind: "extern", declaration });
}

export function typeVariable(variable: Variable): Type {
  return atom({ kind: "variable", variable }, new Map<Variable, number>().set(variable, OCCURS.asCovariantType));
}

export function refType(contents: Qualified): Type {
  return compound({ kind: "ref", self: UNUSED_SELF, parts: [contents, contents] });
}

export function listType(element: Type, self = UNUSED_SELF): Type {
  return compound({ kind: "list", self, parts: [{ type: element, qualifier: EMPTY }] });
}

export function compound(form: CompoundForm, alias?: AliasUse): Type {
  const { kind, self, parameter, labels, declaration, parts } = form as CompoundForm & Record<string, unknown>;
  let size = 1;
  let spelledSize = 1;
  let depth = 1;
  let flawed = false;
  let plain = kind === "pair" || kind === "record" || holdsElements(form);
  for (let index = 0; index < parts.length; index++) {
    const part = parts[index] as Qualified;
    if (index > 0 && part === parts[index - 1]) continue;
    size += part.type.size;
    spelledSize += part.type.spelledSize;
    depth = Math.max(depth, part.type.depth + 1);
    plain &&= part.type.plain;
    flawed ||= part.type.flawed;
  }
  if (size > LIMITS.typeSize)
    throw new LimitExceeded(`a type here has more than ${formatCount(LIMITS.typeSize)} parts`);
  if (depth > LIMITS.typeDepth)
    throw new LimitExceeded(`a type here is more than ${formatCount(LIMITS.typeDepth)} levels deep`);
  const free = freeVariables(form, parameter as Variable | undefined);
  const type = {
    kind,
    self,
    parameter,
    labels,
    declaration,
    parts,
    plain,
    flawed,
    size,
    depth,
    free,
    alias: undefined,
    spelledSize,
  } as Type;
  return alias ? spelledAs(type, alias) : type;
}

/** Aliases in one another's arguments double the copies at each level, so a spelling that is too large is dropped. */
export function spelledAs(type: Type, alias: AliasUse): Type {
  const spelledSize = alias.arguments.reduce((sum, each) => sum + each.type.spelledSize, type.spelledSize);
  return alias.arguments.length > 0 && spelledSize > LIMITS.typeSize ? type : { ...type, alias, spelledSize };
}

/** `type` with other parts, and perhaps another self-reference. */
export function rebuild(type: Compound, parts: readonly Qualified[], self = type.self, alias?: AliasUse): Type {
  const { kind, parameter, labels, declaration } = type as Compound & Record<string, unknown>;
  return compound({ kind, self, parameter, labels, declaration, parts } as CompoundForm, alias);
}

function freeVariables(form: CompoundForm, parameter: Variable | undefined): ReadonlyMap<Variable, number> {
  let free: Map<Variable, number> | undefined;
  for (let index = 0; index < form.parts.length; index++) {
    const { type, qualifier } = form.parts[index] as Qualified;
    const flipped = isContravariant(form, index);
    for (const variable of qualifier.variables)
      if (variable !== form.self && variable !== parameter)
        free = noting(free, variable, flipped ? OCCURS.contravariantly : OCCURS.covariantly);
    if (type.free.size === 0) continue;
    for (const variable of type.free.keys()) {
      const ways = type.free.get(variable) as number;
      if (variable !== form.self && variable !== parameter) free = noting(free, variable, flipped ? flip(ways) : ways);
    }
  }
  return free ?? NO_VARIABLES;
}

function noting(free = new Map<Variable, number>(), variable: Variable, ways: number): Map<Variable, number> {
  return free.set(variable, ways | (free.get(variable) ?? 0));
}

function flip(ways: number): number {
  const covariant = OCCURS.covariantly | OCCURS.asCovariantType;
  return ((ways & covariant) << 1) | ((ways >> 1) & covariant);
}

/** Whether the part at `index` is a parameter, a bound or a write side. */
export function isContravariant(form: CompoundForm, index: number): boolean {
  if (form.kind === "data") return form.declaration.slots[index]?.side === "write";
  return index === 0 && (form.kind === "function" || form.kind === "ref" || form.kind === "forall");
}

/** Whether it is a list or a container, whose parts reach what the whole reaches. */
export function holdsElements(form: Form): boolean {
  return form.kind === "list" || (form.kind === "data" && form.declaration.isContainer);
}

/** Whether it is a reference, or an `extern type` with parameters, such as an array. */
export function isCell(form: Form): boolean {
  return form.kind === "ref" || (form.kind === "data" && form.declaration.constructors.length === 0);
}

/** A bound keeps its qualifier even if its type is plain data, and so does a type argument that stands for a qualifier too. */
export function keepsQualifier(form: CompoundForm, index: number): boolean {
  if (form.kind === "data") return form.declaration.slots[index]?.keepsQualifier === true;
  return form.kind === "forall" && index === 0;
}

/** `type^qualifier` as the part of `form` at `index`. */
export function asPart(form: CompoundForm, index: number, type: Type, qualifier: Qualifier): Qualified {
  return keepsQualifier(form, index) ? { type, qualifier } : qualified(type, qualifier);
}

/** Whether subtyping an argument of `type` may not make a qualifier grow: its fields may promise more than the argument says. */
export function refusesGrowth(type: Type): boolean {
  return type.kind === "data" && (!type.declaration.isContainer || type.declaration.keepsApart);
}

export function sameShape(left: Type, right: Type): boolean {
  return left.kind === right.kind && (left.kind !== "data" || left.declaration === (right as typeof left).declaration);
}

/** Where `type` has the part that `other`, of the same shape, has at `index`; or -1, if a record lacks that field. */
export function counterpart(type: Compound, other: Compound, index: number): number {
  if (type.kind !== "record" || other.kind !== "record") return index;
  const label = other.labels[index] as string;
  return type.labels[index] === label ? index : type.labels.indexOf(label);
}

export function isCompound(type: Type): type is Compound {
  return (type as Compound).parts !== undefined;
}

export function isArrow(type: Type): type is Arrow {
  return type.kind === "function" || type.kind === "forall";
}

/** The occurrence predicates of fig:closed. */
export function occurs(variable: Variable, type: Type, ways: number = OCCURS.inQualifier): boolean {
  return ((type.free.get(variable) ?? 0) & ways) !== 0;
}

/** Type exposure (tu-tvar, tu-bot): the first bound that is not a type variable. */
export function expose(type: Type): Type {
  let exposed = type;
  while (exposed.kind === "variable") exposed = exposed.variable.type;
  return exposed;
}

/** A variable recorded with ∅ and no hole is left out of qualifiers and observations. */
export function reachesNothing(variable: Variable): boolean {
  return variable.role !== "self" && isEmpty(variable.qualifier);
}

/** The qualifier that `A`, `List[A]` and `Result[A, B]` have wherever none is written. */
export function ownQualifier(type: Type): Qualifier | undefined {
  if (isCompound(type) && holdsElements(type) && !type.plain) {
    const owns = type.parts.map((part) => (part.type.plain ? EMPTY : ownQualifier(part.type)));
    return owns.every((own) => own !== undefined) ? unionOf(owns) : undefined;
  }
  if (type.kind !== "variable") return undefined;
  return type.variable.inContext && reachesNothing(type.variable) ? EMPTY : reaching(type.variable);
}
