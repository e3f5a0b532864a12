/** Declaring data types: reading their fields, and settling what kind of type each is. */
import type { ConstructorField, DataDeclaration, ExternType, Name, Parameter, TypeSyntax } from "../../syntax/tree";
import { descendantsOf } from "../../syntax/walk";
import {
  OCCURS,
  type Constructor,
  type DataField,
  type DataType,
  type Qualified,
  type Slot,
  type Type,
  type Variable,
} from "../../types/model";
import { EMPTY, FRESH, mentions, reaching, sameSet, union } from "../../types/qualifier";
import { substitute } from "../../types/substitution";
import { BASE_TYPES, holdsElements, isCompound, occurs, ownQualifier, qualified, unknownType } from "../../types/type";
import { bindParameter, read, readUnbounded } from "../core/annotations";
import { Context } from "../core/context";
import type { Binding } from "../core/scope";
import { somewhereIn } from "../core/well-formed";
import { misplacedWildcard } from "../core/written";
import { constructorType } from "./constructors";

/** Binds the types, which may mention one another, and then their constructors. */
export function declareDataTypes(context: Context, group: readonly DataDeclaration[]): Binding[] {
  const types = group.map(({ name, parameters }) => newDataType(context, name, parameters, "a data type"));
  const bindings = group.map(({ name }, index) => context.bind("type", name, types[index] as DataType));
  // What a field means depends on the kinds of the types in it. All start as covariant containers, and only ever lose that.
  for (;;) {
    const snapshot = context.snapshot();
    types.forEach(
      (type, index) => (type.constructors = readConstructors(context, type, group[index] as DataDeclaration)),
    );
    const demoted = types.filter(
      (type, index) => type.isContainer && !isContainer(type, group[index] as DataDeclaration),
    );
    for (const type of demoted) type.isContainer = false;
    // Types that were read with other slots cannot be looked into, so all traits are worked out before any is changed.
    const traits = demoted.length > 0 ? [] : types.map(traitsOf);
    if (demoted.length === 0 && traits.every((each, index) => hasTraits(types[index] as DataType, each))) break;
    traits.forEach((each, index) => Object.assign(types[index] as DataType, each));
    context.rewind(snapshot);
  }
  for (const constructor of types.flatMap((type) => type.constructors)) {
    const variable = context.introduce("binding", constructor.site, qualified(constructorType(constructor), EMPTY));
    variable.constructs = constructor;
    constructor.variable = variable;
    bindings.push(context.bind("value", constructor.site, variable));
  }
  return bindings;
}

/** Nothing is known of what an `extern type` does with its parameters, so each has two sides. */
export function externDataType(context: Context, { name, parameters }: ExternType): DataType {
  const type = newDataType(context, name, parameters, "an `extern type`");
  return {
    ...type,
    isContainer: false,
    slots: type.parameters.flatMap((parameter) => slotsOf(parameter, true, false)),
  };
}

function newDataType(context: Context, name: Name, written: readonly Parameter[], owner: string): DataType {
  const parameters = readUnbounded(context, written, owner);
  const slots = parameters.flatMap((parameter) => slotsOf(parameter, false, false));
  return {
    kind: "data",
    name: name.text,
    site: name,
    parameters,
    constructors: [],
    isContainer: true,
    keepsApart: false,
    slots,
  };
}

function slotsOf(parameter: Variable, hasTwoSides: boolean, keepsQualifier: boolean): Slot[] {
  const sides: Slot["side"][] = hasTwoSides ? ["write", "read"] : ["only"];
  return sides.map((side) => ({ parameter, side, keepsQualifier }));
}

function readConstructors(context: Context, owner: DataType, syntax: DataDeclaration): Constructor[] {
  const mark = context.mark();
  syntax.parameters.forEach((parameter, index) =>
    bindParameter(context, parameter, owner.parameters[index] as Variable),
  );
  const constructors = syntax.constructors.map(({ name, fields }) => ({
    site: name,
    owner,
    fields: fields.map((field) => readDataField(context, owner, field)),
  }));
  context.leave(mark);
  return constructors;
}

const MIXED_MARK =
  "a field is marked `◆` alone, or has a qualifier without it\n`◆` says that it shares nothing with the fields before it; what it reaches is then the whole's";

function readDataField(context: Context, owner: DataType, { name: label, type: syntax }: ConstructorField): DataField {
  const { type, qualifier: written, implied } = read(context, syntax);
  const isMarked = written !== undefined && written !== "*" && written.fresh;
  const flaw =
    written === "*" && !type.plain
      ? misplacedWildcard(context, syntax)
      : isMarked && written.variables.length > 0 && !type.plain && context.say("ill-formed-type", syntax, MIXED_MARK);
  if (flaw) return { label, type: unknownType(flaw), qualifier: undefined, isMarked: false };

  const isOwned = owner.isContainer || isMarked || type.plain || written === "*" || implied === "default";
  const qualifier = isOwned ? undefined : written ? union(written, implied ?? EMPTY) : ownQualifier(type);
  const shown = qualified(type, isMarked ? FRESH : (qualifier ?? EMPTY));
  context.facts?.push({ kind: "written", syntax, type: shown, isParameter: false, scope: context.scope });
  return { label, type, qualifier, isMarked };
}

function fieldsOf(type: DataType): DataField[] {
  return type.constructors.flatMap((constructor) => constructor.fields);
}

function isContainer(type: DataType, syntax: DataDeclaration): boolean {
  const written = syntax.constructors.flatMap(({ fields }) => fields.map((field) => field.type));
  return fieldsOf(type).every(
    (field, index) => isContainable(field.type) && !writesQualifier(written[index] as TypeSyntax),
  );
}

function isContainable(type: Type): boolean {
  if (type.plain || type.kind === "variable" || type.kind === "unknown") return true;
  if (!isCompound(type) || !(holdsElements(type) || type.kind === "pair" || type.kind === "record")) return false;
  // An alias may have written a qualifier.
  const isDefault = ({ type: inner, qualifier }: Qualified): boolean =>
    holdsElements(type) ||
    inner.plain ||
    inner.flawed ||
    sameSet(qualifier, ownQualifier(inner) ?? reaching(type.self));
  return type.parts.every((part) => isContainable(part.type) && isDefault(part));
}

/** Any qualifier but the field's own ◆. */
function writesQualifier(field: TypeSyntax): boolean {
  const isMark = field.kind === "qualifiedType" && field.qualifier.fresh && field.qualifier.names.length === 0;
  return descendantsOf(isMark ? field.type : field).some(({ kind }) => kind === "qualifier");
}

type Traits = Pick<DataType, "keepsApart" | "slots">;

/** The traits that `type` has so far, with what its fields add to them. */
function traitsOf(type: DataType): Traits {
  const fields = fieldsOf(type);
  const keepsApart = type.keepsApart || fields.some((field) => field.isMarked || mentionsApart(field.type));
  if (type.isContainer) return { keepsApart, slots: type.slots };
  const slots = type.parameters.flatMap((parameter) => {
    const old = type.slots.find((slot) => slot.parameter === parameter) as Slot;
    const takesIn = OCCURS.contravariantly | OCCURS.asContravariantType;
    const hasTwoSides = old.side !== "only" || fields.some((field) => occurs(parameter, field.type, takesIn));
    return slotsOf(
      parameter,
      hasTwoSides,
      old.keepsQualifier || fields.some((field) => usesQualifierAlone(field, parameter)),
    );
  });
  return { keepsApart, slots };
}

function hasTraits(type: DataType, { keepsApart, slots }: Traits): boolean {
  const isSame = (slot: Slot, index: number): boolean =>
    slot.side === type.slots[index]?.side && slot.keepsQualifier === type.slots[index].keepsQualifier;
  return type.keepsApart === keepsApart && slots.every(isSame);
}

function mentionsApart(type: Type): boolean {
  return somewhereIn(type, (part) => part.kind === "data" && part.declaration.keepsApart);
}

/** Whether the parameter's qualifier is still there when its type is plain, as in `Ref[Int]^A`. */
function usesQualifierAlone({ type, qualifier = EMPTY }: DataField, variable: Variable): boolean {
  const rest = substitute({ type, qualifier }, [{ variable, type: BASE_TYPES.Unit, qualifier: reaching(variable) }]);
  return mentions(rest.qualifier, variable) || occurs(variable, rest.type);
}
