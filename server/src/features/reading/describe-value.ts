/** A type as a hover shows it, and what its symbols mean in plain words. */
import { code, listOf, shorten } from "../../explain/wording";
import type { Compound, Qualified, Qualifier, Type, Variable } from "../../types/model";
import { SHADOW_MARK, type Place } from "../../types/naming";
import { printQualified } from "../../types/print";
import { isWildcard, withoutFresh, withoutImplicit } from "../../types/qualifier";
import { isArrow } from "../../types/type";
import { describeApartIn } from "./describe-data";

export interface Description {
  /** rt code. */
  readonly signature: string;
  /** Sentences, with code between backticks. */
  readonly notes: readonly string[];
}

export const WIDTH = 72;
export const LONGEST_SIGNATURE = 4_000;

/** The function's self-reference, if the qualifier is that of a parameter that takes any argument. */
export function wildcardOwner({ qualifier }: Qualified): Variable | undefined {
  const [self] = qualifier.variables;
  return self?.role === "self" && qualifier.fresh && qualifier.variables.length === 1 ? self : undefined;
}

const OWNERS: Readonly<Record<Compound["kind"], string>> = {
  function: "function",
  forall: "function",
  ref: "reference",
  pair: "pair",
  record: "record",
  data: "value",
  list: "list",
};

const PARTS: Readonly<Partial<Record<Compound["kind"], string>>> = { record: "A field", data: "A type argument" };

const TYPE_NOTES: Readonly<Partial<Record<Type["kind"], readonly string[]>>> = {
  nothing: ["`Nothing` has no values, and is a subtype of every type."],
  arena: [
    "An arena is a name for a group of values, and does nothing at run time. A fresh value may be given wherever a qualifier names the arena, and then belongs to it.",
  ],
};

export function describeValue(
  value: Qualified,
  place: Place,
  prefix = "",
  isParameter = false,
): Description | undefined {
  if (value.type.kind === "unknown") return undefined;
  const selves = new Set<string>();
  const onSelf = (self: Variable, name: string | undefined, owner: Compound): void => {
    const subject = name
      ? `${code(name)} is a self-reference: it stands for`
      : `${PARTS[owner.kind] ?? "A component"} with no qualifier has the ${OWNERS[owner.kind]}'s self-reference, which stands for`;
    const locals =
      self.standsFor.length > 0 ? `, here ${listOf(self.standsFor.map(code))}, which went out of scope` : "";
    selves.add(`${subject} what the ${OWNERS[owner.kind]} itself reaches${locals}.`);
  };
  const wildcardOf = isParameter ? wildcardOwner(value) : undefined;
  const signature = shorten(
    printQualified(value, place, { prefix, width: WIDTH, wildcardOf, onSelf }),
    LONGEST_SIGNATURE,
  );
  const notes = [
    ...(TYPE_NOTES[value.type.kind] ?? []),
    ...describeQualifier(value, isParameter, wildcardOf !== undefined),
    ...describeParameters(value.type),
    ...(value.type.kind === "data" ? describeApartIn(value.type.declaration) : []),
    ...[...selves].slice(0, 4),
  ];
  if (signature.includes(SHADOW_MARK)) notes.push(`\`${SHADOW_MARK}\` marks a name that a later binding shadows here.`);
  return { signature, notes };
}

/** What the variables of `qualifier` that the program does not bind stand for. */
export function describeUnnamed({ variables }: Qualifier): string {
  return variables.some(({ implicit }) => implicit === "arena")
    ? "fresh values of the call or fold around it"
    : "the fresh value that it was taken from";
}

function describeQualifier({ qualifier }: Qualified, isParameter: boolean, isAnything: boolean): string[] {
  if (isAnything) return ["`*` means that it takes any argument, which may share with anything."];
  if (!qualifier.fresh)
    return withoutImplicit(qualifier).fresh
      ? [`\`◆\` here stands for ${describeUnnamed(qualifier)}, which other values may share.`]
      : [];
  const apart = withoutFresh(qualifier).variables.length > 0 ? ", apart from what the qualifier names" : "";
  return [
    isParameter
      ? `\`◆\` means separate: the argument shares nothing with the function${apart}.`
      : `\`◆\` means fresh: the value shares nothing with the variables declared before it${apart}.`,
  ];
}

function describeParameters(type: Type): string[] {
  const separate: string[] = [];
  let permitsSome = false;
  let result: Qualifier | undefined;
  for (let rest = type; isArrow(rest); rest = rest.parts[1].type) {
    const [{ qualifier }, returned] = rest.parts;
    if (returned.qualifier.fresh) result ??= returned.qualifier;
    if (!qualifier.fresh || isWildcard(qualifier, rest.self)) continue;
    separate.push(rest.parameter.name ? code(rest.parameter.name) : "its argument");
    permitsSome ||= qualifier.variables.length > 0;
  }
  const demand = `must share nothing with the function or the earlier arguments that it uses${permitsSome ? ", apart from what is named beside the `◆`" : ""}`;
  const promise = result?.variables.length
    ? "it may reach something new, as well as what is named beside the `◆`"
    : "each call gives a fresh value";
  return [
    ...(separate.length > 0 ? [`\`◆\` on a parameter: ${listOf([...new Set(separate)])} ${demand}.`] : []),
    ...(result ? [`\`◆\` on a result: ${promise}.`] : []),
  ];
}
