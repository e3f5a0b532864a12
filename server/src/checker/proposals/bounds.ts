/**
 * Gathers bounds on omitted type arguments by laying the types that a call has beside the types that it wants.
 * Nothing here needs to be sound: the outcome is a proposal, which the ordinary rules then check.
 */
import type { Expression } from "../../syntax/tree";
import { isArena } from "../../types/arena";
import { sameQualified, sameType } from "../../types/equality";
import { OCCURS, type Compound, type Qualified, type Qualifier, type Type, type Variable } from "../../types/model";
import { EMPTY, FRESH, mentions, qualifierOf, reaching, union } from "../../types/qualifier";
import {
  renaming,
  substitute,
  substitutePart,
  substituteQualifier,
  substituteType,
  type Replacement,
  type Substitution,
} from "../../types/substitution";
import {
  counterpart,
  expose,
  holdsElements,
  isArrow,
  isCompound,
  isContravariant,
  occurs,
  qualified,
  refusesGrowth,
  sameShape,
  TOP,
} from "../../types/type";
import { polarize } from "../core/avoidance";
import type { NewArena } from "../core/checker";
import { uncovered } from "../core/qualifiers";
import { variableNamedBy } from "../core/variables";
import type { Guessing } from "./guessing";
import { fits, isSubtype, readOnly, widen } from "./join";
import { promote } from "./promotion";

/** What is known about one omitted argument. */
export interface Unknown {
  /** The type parameter as declared, and its bound. */
  readonly parameter: Variable;
  readonly bound: Qualified;
  readonly takesAnything: boolean;
  lower: Type | undefined;
  upper: Type | undefined;
  /** Whether two lower bounds have different shapes. */
  clash: boolean;
  /** Whether `lower` has been raised to an upper bound, and is to stay there. */
  settled: boolean;
  /** Whether it is an argument of a type that may not grow to meet the expected one. */
  refusesGrowth: boolean;
  reach: Qualifier;
  /** What its values may reach wherever they have to go, if anything limits that. */
  ceiling: Qualifier | undefined;
  /** The qualifier that it has on both sides of a variable's type, so that no other could do. */
  exact: Qualifier | undefined;
  /** Whether a fresh value is given for it, and the arena that it has been given for that. */
  holdsFresh: boolean;
  arena: Variable | undefined;
  /** The argument that last told something about it. */
  source: Expression | undefined;
}

/** Whether part number `index` is a write side, and the same as its read side. */
function isInvariant(type: Compound, index: number): boolean {
  const [write, read] = [type.parts[index], type.parts[index + 1]];
  return !isArrow(type) && isContravariant(type, index) && !!write && !!read && sameQualified(write, read);
}

export class Bounds {
  /** Keyed by the variable that stands for the argument in the callee's type. */
  readonly unknowns = new Map<Variable, Unknown>();
  /** Variables that stand for value arguments, with the qualifiers of those arguments so far. */
  private readonly arguments = new Map<Variable, Qualifier>();
  /** Counts changes, so that a caller can repeat until there are none. */
  revision = 0;
  /** A qualifier such as `{p, q}` is served last, when the others have had their say. */
  servesAmbiguous = false;
  hasAmbiguous = false;
  source: Expression | undefined;
  /** Set when a qualifier would have to name what a fresh value hides behind its self-reference. */
  lacksName = false;
  private readonly outerVariables: number;
  private solved: { readonly revision: number; readonly substitution: Substitution } | undefined;

  constructor(
    private readonly context: Guessing,
    private readonly newArena: NewArena,
  ) {
    this.outerVariables = context.variables.length;
  }

  solutionOf(unknown: Unknown): Qualified {
    const { parameter, bound, lower, upper, clash } = unknown;
    const needsArena = unknown.holdsFresh && !unknown.reach.variables.some(isArena);
    const reach = needsArena ? union(unknown.reach, reaching((unknown.arena ??= this.newArena()))) : unknown.reach;
    if (parameter.role === "qualifier") return { type: TOP, qualifier: reach };
    const widest = (): Type => (bound.type.free.size === 0 ? bound.type : (lower ?? this.context.unknown));
    const known = (lower?.flawed ? undefined : lower) ?? upper ?? lower ?? this.context.unknown;
    return { type: clash ? (upper ?? widest()) : known, qualifier: reach };
  }

  /** The solutions so far; a type that nothing is known about is the unknown type. */
  substitution(): Substitution {
    if (this.solved?.revision !== this.revision) {
      const substitution: Replacement[] = [];
      this.unknowns.forEach((unknown, variable) => {
        const { type, qualifier } = this.solutionOf(unknown);
        substitution.push({ variable, qualifier, type });
      });
      this.arguments.forEach((qualifier, variable) => substitution.push({ variable, qualifier }));
      this.solved = { revision: this.revision, substitution };
    }
    return this.solved.substitution;
  }

  /** Notes what the value argument that `standIn` stands for reaches. */
  setArgument(standIn: Variable, qualifier: Qualifier): void {
    this.arguments.set(standIn, qualifier);
    this.revision++;
  }

  /** Holds a solution to its declared bound. `isFlexible` says that the argument behind it could take a wider type. */
  reconcile(unknown: Unknown, isFlexible: boolean): void {
    const { context } = this;
    if (unknown.takesAnything && unknown.bound.type.kind === "top" && !isFlexible && !unknown.refusesGrowth) return;
    const solution = this.solutionOf(unknown);
    if (unknown.takesAnything) this.relateTypes(solution, unknown.bound.type);
    else this.relate(solution, unknown.bound);
    const bound = this.resolveType(unknown.bound.type);
    if (bound.kind !== "top") this.addUpper(unknown, bound);
    const { lower, upper } = unknown;
    if (!lower || lower.flawed || !upper || unknown.settled) return;
    // A type argument may not grow to meet its bound, but a value may grow to have the bound as its type.
    const growsTo = (type: Type): boolean =>
      !type.flawed && !!fits(context, { type: lower, qualifier: FRESH }, type)?.variables.length;
    if (growsTo(bound)) this.update(unknown, { lower: bound, settled: true });
    else if (unknown.refusesGrowth && growsTo(upper)) this.update(unknown, { lower: upper, settled: true });
    // A new cell can be made to take in more, but not to hold less.
    else if (isFlexible && !isSubtype(context, lower, upper) && isSubtype(context, lower, readOnly(upper)))
      this.update(unknown, { lower: upper, settled: true });
  }

  /** Learns from `sub ≤ sup`, where one side mentions unknowns. `takesFresh` says that an arena would help here. */
  relate(sub: Qualified, sup: Qualified, takesFresh = false): void {
    this.lowerCeiling(sub.type, sup.qualifier);
    this.relateQualifiers(union(sub.qualifier, this.relateTypes(sub, sup.type)), sup);
    if (!takesFresh || !sub.qualifier.fresh || sup.qualifier.fresh || sup.qualifier.variables.some(isArena)) return;
    const candidates = sup.qualifier.variables.flatMap((variable) => this.unknowns.get(variable) ?? []);
    const own = this.unknownOf(sup.type);
    const target = own && candidates.includes(own) ? own : candidates.at(-1);
    if (target && !target.holdsFresh) this.update(target, { holdsFresh: true });
  }

  /** Gives what the qualifier of `sub` must grow by. */
  relateTypes(sub: Qualified, sup: Type): Qualifier {
    const above = this.unknownOf(sup);
    if (above) return this.addLower(above, sub);
    const below = this.unknownOf(sub.type);
    if (below) this.addUpper(below, sup);
    const exposed = expose(sub.type);
    if (!below && isCompound(exposed) && isCompound(sup) && sameShape(exposed, sup))
      this.relateParts(exposed, sub.qualifier, sup);
    return EMPTY;
  }

  private relateParts(sub: Compound, reach: Qualifier, sup: Compound): void {
    if (!this.mentionsUnknown(sub) && !this.mentionsUnknown(sup)) return;
    const { context } = this;
    const mark = context.mark();
    const self = context.introduce("self", undefined, { type: TOP, qualifier: this.resolve(reach) });
    const subSubstitution: Replacement[] = [renaming(sub.self, self)];
    const supSubstitution: Replacement[] = [renaming(sup.self, self)];
    // A reference with one type for both sides relates its contents twice; deeper than this, once is enough.
    const isRepeated = (index: number): boolean =>
      sub.depth > 8 &&
      isContravariant(sub, index) &&
      [sub, sup].every(({ parts }) => parts[index] === parts[index + 1]);
    for (let index = 0; index < sup.parts.length; index++) {
      const own = counterpart(sub, sup, index);
      if (own < 0 || isRepeated(index)) continue;
      let subPart = substitutePart(sub, own, subSubstitution);
      const supPart = substitutePart(sup, index, supSubstitution);
      if (holdsElements(sub)) subPart = qualified(subPart.type, reach);
      const rigid = refusesGrowth(sub) ? this.unknownOf(subPart.type) : undefined;
      if (rigid) rigid.refusesGrowth = true;
      if (isInvariant(sub, own) && isInvariant(sup, index)) this.noteExact(subPart, supPart.qualifier);
      if (!isContravariant(sub, index)) this.relate(subPart, supPart, sub.kind === "function");
      // To want only a read-only view is no reason to choose `Nothing` for what can be written.
      else if (supPart.type.kind !== "nothing") this.relate(supPart, subPart);
      if (index === 0 && isArrow(sub) && isArrow(sup)) {
        const parameter = context.introduce(sup.parameter.role, undefined, substitute(supPart, this.substitution()));
        subSubstitution.push(renaming(sub.parameter, parameter));
        supSubstitution.push(renaming(sup.parameter, parameter));
      }
    }
    context.leave(mark);
  }

  relateQualifiers(lower: Qualifier, sup: Qualified): void {
    const { variables } = sup.qualifier;
    if (lower.variables.length === 0) return;
    const candidates = variables.flatMap((variable) => this.unknowns.get(variable) ?? []);
    // A hole takes whatever is left over, so the least solution needs nothing.
    const hasHole = variables.some((variable) => variable.role === "self" && this.isInner(variable));
    if (candidates.length === 0 || hasHole || sup.type.plain) return;
    this.hasAmbiguous ||= candidates.length > 1;
    if (candidates.length > 1 && !this.servesAmbiguous) return;
    const own = this.unknownOf(sup.type);
    const allowed = this.resolve(sup.qualifier);
    const excess = qualifierOf(uncovered(this.resolve(lower).variables, allowed));
    this.lacksName ||= [...this.innerReach(excess)].some((each) => each.role === "self" && each.qualifier.fresh);
    const missing = uncovered(this.promote({ type: TOP, qualifier: excess })?.qualifier.variables ?? [], allowed);
    const admits = ({ bound, takesAnything }: Unknown, variable: Variable): boolean =>
      takesAnything || bound.qualifier.fresh || uncovered([variable], this.resolve(bound.qualifier)).length === 0;
    const preferred = own && candidates.includes(own) ? [own, ...candidates] : candidates.toReversed();
    for (const variable of missing) {
      const target = preferred.find((candidate) => admits(candidate, variable)) ?? (preferred[0] as Unknown);
      this.update(target, { reach: union(target.reach, reaching(variable)) });
    }
  }

  private noteExact({ type, qualifier }: Qualified, { variables }: Qualifier): void {
    const unknown = variables.length === 1 ? this.unknowns.get(variables[0] as Variable) : undefined;
    const variable = unknown && this.source && variableNamedBy(this.context, this.source);
    if (!variable || variable.type.kind === "forall" || type.plain || type.flawed) return;
    if (qualifier.variables.every((each) => each.role !== "self" && !this.isInner(each))) unknown.exact ??= qualifier;
  }

  private lowerCeiling(type: Type, { variables, fresh }: Qualifier): void {
    const unknown = this.unknownOf(type);
    if (!unknown || fresh || variables.some((variable) => this.isInner(variable))) return;
    const { ceiling } = unknown;
    unknown.ceiling = qualifierOf(ceiling ? variables.filter((each) => mentions(ceiling, each)) : variables);
  }

  /** The inner variables that `qualifier` reaches. */
  private innerReach(qualifier: Qualifier): Set<Variable> {
    const reached = new Set(qualifier.variables.filter((each) => this.isInner(each)));
    for (const variable of reached)
      for (const held of variable.qualifier.variables) if (this.isInner(held)) reached.add(held);
    return reached;
  }

  private addLower(unknown: Unknown, found: Qualified): Qualifier {
    const tellsNothing = found.type.kind === "unknown" || this.mentionsUnknown(found.type);
    const promoted = tellsNothing ? undefined : this.promote(found);
    if (!promoted) return EMPTY;
    const { context } = this;
    const { lower } = unknown;
    if (!lower) this.update(unknown, { lower: promoted.type });
    else if (!unknown.settled) {
      const joined = widen(context, lower, promoted);
      if (joined && !sameType(joined, lower)) this.update(unknown, { lower: joined });
      else if (!joined && !unknown.clash) this.update(unknown, { clash: true });
    }
    return fits(context, promoted, unknown.lower ?? TOP) ?? promoted.qualifier;
  }

  private addUpper(unknown: Unknown, wanted: Type): void {
    if (wanted.flawed || this.mentionsUnknown(wanted)) return;
    let upper = wanted;
    for (const variable of wanted.free.keys()) {
      if (!this.isInner(variable)) continue;
      if (occurs(variable, wanted, OCCURS.asType)) return;
      upper = polarize(upper, variable, EMPTY, false);
    }
    const old = unknown.upper;
    if (!old || (!isSubtype(this.context, old, upper) && isSubtype(this.context, upper, old))) {
      this.update(unknown, { upper });
    }
  }

  private update(unknown: Unknown, change: Partial<Unknown>): void {
    Object.assign(unknown, change, { source: this.source ?? unknown.source });
    this.revision++;
  }

  private promote(found: Qualified): Qualified | undefined {
    return promote(found, (variable) => this.isInner(variable));
  }

  /** Whether `variable` belongs to a type that is being taken apart, and so cannot appear in a proposal. */
  private isInner(variable: Variable): boolean {
    if (variable.implicit === "arena") return !variable.inContext;
    const firstInner = this.context.variables[this.outerVariables];
    return !variable.inContext || (firstInner !== undefined && variable.order >= firstInner.order);
  }

  private unknownOf(type: Type): Unknown | undefined {
    return type.kind === "variable" ? this.unknowns.get(type.variable) : undefined;
  }

  mentionsUnknown(type: Type): boolean {
    for (const variable of type.free.keys()) if (this.unknowns.has(variable)) return true;
    return false;
  }

  resolve(qualifier: Qualifier): Qualifier {
    return substituteQualifier(qualifier, this.substitution());
  }

  resolveType(type: Type): Type {
    return substituteType(type, this.substitution());
  }
}
