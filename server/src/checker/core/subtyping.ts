/** Subtype checking, which also infers how far the qualifier must grow (fig:subcheck, fig:subcheckmore). */
import { formatCount, LimitExceeded, LIMITS } from "../../limits";
import { arenaFor, placedIn } from "../../types/arena";
import { sameType } from "../../types/equality";
import type { Arrow, Compound, Qualified, Qualifier, Slot, Type, TypeOf, Variable } from "../../types/model";
import { EMPTY, FRESH, isWildcard, qualifierOf, reaching, union, without } from "../../types/qualifier";
import { renaming, substitute, substituteDomain, substituteParts } from "../../types/substitution";
import {
  counterpart,
  holdsElements,
  isArrow,
  isCompound,
  isContravariant,
  keepsQualifier,
  qualified,
  refusesGrowth,
  sameShape,
  TOP,
} from "../../types/type";
import { mayRelyOnSeparation, noteArena } from "./placement";
import { subqualify } from "./conformance";
import type { Context } from "./context";
import type { Position, SubtypeFailure } from "./problem";
import { unpack, unpackElements } from "./unpacking";

/** What the qualifier must grow by, or why no growth would do. */
type Outcome = Qualifier | SubtypeFailure;

export function isFailure(outcome: Outcome): outcome is SubtypeFailure {
  return "reason" in outcome;
}

/**
 * sa-join: the qualifier with which `found` has the type `wanted`. A failure leaves every hole as it was.
 * `prooflessArity` is that of the function that has the type `found`, if it is known by name.
 */
export function subtype(context: Context, found: Qualified, wanted: Type, prooflessArity = 0): Outcome {
  if (found.type === wanted && !context.derivation) return found.qualifier;
  const { fillingCount } = context;
  context.derivation?.begin("sa-join");
  const compare = (unpacked: Type): Outcome => {
    if (unpacked !== found.type)
      context.derivation?.note(`su-${RULE_SUFFIXES[unpacked.kind]}`, true, found.type, " unpacks to ", unpacked);
    return new Comparison(context, prooflessArity).types(unpacked, wanted, found.qualifier);
  };
  let growth = compare(unpack(found));
  const blamesSelf = isFailure(growth) && typeof growth.reason === "object" && growth.reason.variable?.role === "self";
  const further = blamesSelf && unpackElements(found);
  if (further) {
    context.undoFillings(fillingCount);
    context.derivation?.restart("sa-join");
    growth = compare(further);
  }
  const outcome = isFailure(growth) ? growth : qualified(wanted, union(found.qualifier, growth)).qualifier;
  context.derivation?.end(!isFailure(outcome), found, " ≤ ", isFailure(outcome) ? wanted : qualified(wanted, outcome));
  if (isFailure(outcome)) context.undoFillings(fillingCount);
  return outcome;
}

/** What `subtype` would say. No hole is changed, and nothing is recorded. */
export function trySubtype(context: Context, found: Qualified, wanted: Type): Outcome {
  const { derivation, fillingCount } = context;
  context.derivation = undefined;
  const outcome = subtype(context, found, wanted);
  context.derivation = derivation;
  context.undoFillings(fillingCount);
  return outcome;
}

const RULE_SUFFIXES: Readonly<Record<Type["kind"], string>> = {
  base: "base",
  extern: "base",
  unknown: "base",
  arena: "base",
  nothing: "nothing",
  top: "top",
  variable: "tvar",
  ref: "ref",
  pair: "pair",
  list: "list",
  record: "record",
  data: "data",
  function: "fun",
  forall: "all",
};

class Comparison {
  private steps = 0;
  private parameters: Set<Variable> | undefined = undefined;

  constructor(
    private readonly context: Context,
    private prooflessArity: number,
  ) {}

  /** `found ≤₂^qualifier wanted ↗ growth`. */
  types(found: Type, wanted: Type, qualifier: Qualifier): Outcome {
    if (++this.steps > LIMITS.subtypingSteps) {
      throw new LimitExceeded(`comparing two types here takes more than ${formatCount(LIMITS.subtypingSteps)} steps`);
    }
    const { derivation } = this.context;
    derivation?.begin(`sa-${RULE_SUFFIXES[wanted.kind === "top" ? "top" : found.kind]}`);
    const outcome = this.byForm(found, wanted, qualifier);
    derivation?.end(
      !isFailure(outcome),
      found,
      " ≤ ",
      wanted,
      ...(isFailure(outcome) || outcome.variables.length === 0 ? [] : [" ↗ ", outcome]),
    );
    return outcome;
  }

  private byForm(found: Type, wanted: Type, qualifier: Qualifier): Outcome {
    if (wanted.kind === "top" || wanted.kind === "unknown" || found.kind === "unknown") return EMPTY; // sa-top
    if (found.kind === "nothing") return EMPTY; // sa-nothing
    // sa-base and sa-tvar₁. For a reference it is a short cut, without which each level would double the work.
    if ((!isCompound(found) || found.kind === "ref" || found.kind === "data" || found.plain) && sameType(found, wanted))
      return EMPTY;
    if (found.kind === "variable") {
      const outcome = this.types(found.variable.type, wanted, qualifier); // sa-tvar₂
      return isFailure(outcome) && outcome.path.length === 0 ? mismatch(found, wanted) : outcome;
    }
    if (!isCompound(found) || !isCompound(wanted) || !sameShape(found, wanted)) return mismatch(found, wanted);

    const mark = this.context.mark();
    const self = this.context.introduce("self", wanted.self.site ?? found.self.site, { type: TOP, qualifier });
    const growth =
      isArrow(found) && isArrow(wanted) ? this.arrows(found, wanted, self) : this.containers(found, wanted, self);
    this.context.leave(mark);
    if (isFailure(growth)) return growth;
    const taken = self.qualifier.variables.slice(qualifier.variables.length);
    return union(qualifierOf(taken), without(growth, self));
  }

  /** sa-ref, and likewise the other types with parts, each of which is like one side of a reference. */
  private containers(found: Compound, wanted: Compound, self: Variable): Outcome {
    const foundParts = substituteParts(found, [renaming(found.self, self)]);
    const wantedParts = substituteParts(wanted, [renaming(wanted.self, self)]);
    let growth = EMPTY;
    for (const [index, wantedPart] of wantedParts.entries()) {
      const foundPart = foundParts[counterpart(found, wanted, index)];
      if (!foundPart) return { ...mismatch(found, wanted), missingField: (wanted as TypeOf<"record">).labels[index] };
      const flips = isContravariant(wanted, index);
      const [from, to] = flips ? [wantedPart, foundPart] : [foundPart, wantedPart];
      const outcome =
        wanted.kind === "data" && refusesGrowth(wanted)
          ? this.rigidPart(from, to, wanted, index)
          : this.part(from, to, holdsElements(wanted));
      if (isFailure(outcome))
        return positionsOf(found, wanted, index).reduceRight(
          (inner, position, at) => within(position, inner, flips && at === 0),
          outcome,
        );
      growth = union(growth, outcome);
    }
    return growth;
  }

  /** An argument of a type that refuses growth. Filling the hole of the whole is not growth of the argument. */
  private rigidPart(from: Qualified, to: Qualified, owner: TypeOf<"data">, index: number): Outcome {
    const growth = this.types(from.type, to.type, FRESH);
    if (isFailure(growth)) return growth;
    const [variable] = to.type.plain ? [] : growth.variables;
    if (variable) {
      const reason = { variable, found: growth, allowed: EMPTY, exposed: new Set<Variable>() };
      return { path: [], found: from, wanted: to, reason, refusedBy: owner.declaration };
    }
    const isFree = holdsElements(owner) || (to.type.plain && !keepsQualifier(owner, index));
    return isFree ? EMPTY : this.qualifiers(from, to, EMPTY);
  }

  /** sa-fun and sa-all. */
  private arrows(found: Arrow, wanted: Arrow, self: Variable): Outcome {
    // It holds of the function's own results, and not of any function that it takes.
    const { prooflessArity } = this;
    this.prooflessArity = 0;
    const foundSelf = renaming(found.self, self);
    const wantedSelf = renaming(wanted.self, self);
    const foundDomain = substituteDomain(found, [foundSelf]);
    const wantedDomain = substituteDomain(wanted, [wantedSelf]);
    const takesAnything = isWildcard(foundDomain.qualifier, self);
    const domainGrowth =
      found.kind === "forall"
        ? this.bounds(wantedDomain, foundDomain, takesAnything)
        : this.part(wantedDomain, foundDomain, takesAnything);
    if (isFailure(domainGrowth)) return within(found.kind === "forall" ? "bound" : "parameter", domainGrowth, true);

    const parameter = this.context.introduce(
      wanted.parameter.role,
      found.parameter.site ?? wanted.parameter.site,
      wantedDomain,
    );
    if (parameter.qualifier.variables.length > 0) (this.parameters ??= new Set()).add(parameter);
    const theta = { ...renaming(found.parameter, parameter), qualifier: union(reaching(parameter), domainGrowth) };
    const foundResult = substitute(found.parts[1], [foundSelf, theta]);
    const wantedResult = substitute(wanted.parts[1], [wantedSelf, renaming(wanted.parameter, parameter)]);
    this.prooflessArity = found.kind === "function" ? prooflessArity - 1 : prooflessArity;
    const resultGrowth = this.result(foundResult, wantedResult, found.kind === "function", prooflessArity > 0);
    return isFailure(resultGrowth)
      ? within("result", resultGrowth, false)
      : union(domainGrowth, without(resultGrowth, parameter));
  }

  /** A function's fresh result may go into an arena, which the function then reaches. */
  private result(from: Qualified, to: Qualified, ofFunction: boolean, isProofless = false): Outcome {
    const arena = ofFunction && arenaFor(from.qualifier, to.qualifier);
    if (!arena) return this.part(from, to, false);
    const isRefused = !isProofless && mayRelyOnSeparation(from, arena);
    noteArena(this.context, arena, !isRefused);
    if (isRefused) {
      const failure = this.part(from, to, false) as SubtypeFailure;
      return failure.path.length === 0 && typeof failure.reason === "object"
        ? { ...failure, refusingArena: arena }
        : failure;
    }
    if (!isProofless) this.context.premises.push({ kind: "result", span: undefined, value: from });
    const growth = this.part(qualified(from.type, placedIn(arena, from.qualifier)), to, false);
    return isFailure(growth) ? growth : union(growth, this.reachOf(arena));
  }

  /** A parameter of this comparison leaves the growth with its function, so what it may reach must be there too, as ti-abs has it. */
  private reachOf(arena: Variable): Qualifier {
    const reached = new Set([arena]);
    for (const variable of reached)
      if (this.parameters?.has(variable)) for (const held of variable.qualifier.variables) reached.add(held);
    return qualifierOf([...reached]);
  }

  /** Kernel F<: asks for equal type bounds; the qualifier bounds may differ. */
  private bounds(from: Qualified, to: Qualified, anyQualifier: boolean): Outcome {
    const equal = sameType(from.type, to.type) || from.type.flawed || to.type.flawed;
    const reason = equal ? !anyQualifier && subqualify(this.context, from.qualifier, to.qualifier) : "bounds";
    return reason ? { path: [], found: from, wanted: to, reason } : EMPTY;
  }

  /** The pair of premises that each rule has for a part: its type, and then its qualifier with the growth. */
  private part(from: Qualified, to: Qualified, anyQualifier: boolean): Outcome {
    const growth = this.types(from.type, to.type, FRESH);
    return isFailure(growth) || anyQualifier || to.type.plain ? growth : this.qualifiers(from, to, growth);
  }

  private qualifiers(from: Qualified, to: Qualified, growth: Qualifier): Outcome {
    if (to.type.flawed || from.type.kind === "unknown") return growth;
    const excess = subqualify(this.context, union(from.qualifier, growth), to.qualifier);
    return excess ? { path: [], found: from, wanted: to, reason: excess } : growth;
  }
}

function mismatch(found: Type, wanted: Type): SubtypeFailure {
  return { path: [], found: qualified(found, EMPTY), wanted: qualified(wanted, EMPTY), reason: "shape" };
}

/** Adds a step to the path. `found` stays the side that comes from the expression, so a contravariant step swaps back. */
function within(position: Position, failure: SubtypeFailure, swapped: boolean): SubtypeFailure {
  const { path, found, wanted } = failure;
  return { ...failure, path: [position, ...path], found: swapped ? wanted : found, wanted: swapped ? found : wanted };
}

/** The steps into the part at `index` of `wanted`, for a message. */
function positionsOf(found: Compound, wanted: Compound, index: number): Position[] {
  const side = (write: number): Position => {
    const isOneSided = [found, wanted].every(({ parts }) => parts[write] === parts[write + 1]);
    return isOneSided ? "contents" : index === write ? "write" : "read";
  };
  switch (wanted.kind) {
    case "record":
      return [`field ${wanted.labels[index]}`];
    case "data": {
      const slot = wanted.declaration.slots[index] as Slot;
      const argument: Position = `argument ${slot.parameter.name}`;
      return slot.side === "only" ? [argument] : [argument, side(slot.side === "write" ? index : index - 1)];
    }
    case "pair":
      return [index === 0 ? "first" : "second"];
    default:
      return [wanted.kind === "ref" ? side(0) : "element"];
  }
}
