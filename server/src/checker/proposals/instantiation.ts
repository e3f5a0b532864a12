/** Proposes omitted type arguments from the whole run of calls that they belong to. `docs/inference.md` has the method. */
import type { Call, Expression } from "../../syntax/tree";
import { valuePart } from "../../syntax/walk";
import { placedIn } from "../../types/arena";
import { sameQualified } from "../../types/equality";
import { OCCURS, type Qualified, type Qualifier, type Type, type Variable } from "../../types/model";
import { EMPTY, FRESH, isWildcard, qualifierOf, union, withoutFresh } from "../../types/qualifier";
import { renaming, substitute, substituteDomain } from "../../types/substitution";
import { expose, isArrow, occurs, qualified, TOP } from "../../types/type";
import { instantiateValue, needsInstantiating } from "../calls";
import { readTypeArgument } from "../core/annotations";
import type { NewArena, ProposedArgument } from "../core/checker";
import { saturate, uncovered } from "../core/qualifiers";
import { defiesInference, makesReference, needsType } from "../extensions/expected";
import { Bounds, type Unknown } from "./bounds";
import type { Guessing } from "./guessing";

/** A value argument, with the parameter that it must fit. */
interface Slot {
  readonly argument: Expression;
  readonly domain: Qualified;
  readonly takesAnything: boolean;
  /** What the function reaches when it takes this argument. */
  readonly reach: Qualifier;
  readonly standIn: Variable;
}

export interface Solution extends ProposedArgument {
  readonly type: Type;
  /** Whether the result of the call takes values of this type in, so that `Nothing` would make it useless. */
  readonly isTakenIn: boolean;
  readonly isPartlyKnown: boolean;
}

const MOST_PASSES = 8;

export class Instantiation {
  private readonly bounds: Bounds;
  private readonly slots: Slot[] = [];
  /** The unknowns that come before the first value argument, and whether each is used as a type. */
  private readonly leading: { unknown: Unknown; standIn: Variable; matters: boolean }[] = [];
  /** What is left of the callee's type, as far as the arguments go. */
  private rest: Type = TOP;
  /** Polymorphic arguments for parameters that are not, which wait to be instantiated. */
  private readonly polymorphic = new Map<Slot, Qualified>();
  private readonly placed = new Map<Slot, Variable>();
  private expected: { result: Qualified; hint: Type } | undefined;

  private readonly guesses: Guessing["guesses"];

  constructor(
    private readonly checker: Guessing,
    private readonly newArena: NewArena,
  ) {
    this.guesses = checker.guesses;
    this.bounds = new Bounds(checker, newArena);
  }

  solve(callee: Qualified, call: Call, index: number, hint: Type | undefined): Solution[] {
    const result = this.outline(callee, call, index);
    this.expected = result && hint && { result, hint };
    this.settle();
    const waiting = this.slots.filter(({ argument }) => !this.guesses.has(argument));
    const deferred = waiting.filter(
      ({ argument }) => needsType(this.checker, argument) || defiesInference(this.checker, argument),
    );
    const ready = waiting.filter((slot) => !deferred.includes(slot));
    this.guessAll(ready, deferred);

    const first = (this.slots[0]?.argument ?? call.arguments[index]?.value ?? call.callee) as Expression;
    return this.leading.map(({ unknown, standIn, matters }) => {
      const { type, qualifier } = this.bounds.solutionOf(unknown);
      const chosen = type.flawed && !matters ? this.bounds.resolveType(unknown.bound.type) : type;
      const isTakenIn = occurs(standIn, this.rest, OCCURS.asContravariantType);
      // With the least qualifier, a value such as `map.empty(compare)` would take none of what `compare` does.
      const waitsForValues = isTakenIn && this.rest.kind === "data" && !unknown.lower;
      const reach = waitsForValues ? union(qualifier, unknown.ceiling ?? EMPTY) : qualifier;
      // Any more would fail at that variable too, and one mistake would give two errors.
      const { exact = reach } = unknown;
      return {
        parameter: unknown.parameter,
        type: chosen,
        qualifier: exact !== reach && uncovered(reach.variables, exact).length > 0 ? exact : reach,
        source: unknown.source ?? first,
        isTakenIn,
        isPartlyKnown: unknown.lower !== undefined,
      };
    });
  }

  /** Walks the callee's type along the arguments, and gives the result if the walk gets to it. */
  private outline(callee: Qualified, call: Call, from: number): Qualified | undefined {
    const { checker, bounds } = this;
    let value = callee;
    let index = from;
    for (;;) {
      const argument = call.arguments[index];
      const arrow = expose(value.type);
      this.rest = value.type;
      if (!argument && (index > from || arrow.kind !== "forall")) return value;
      if (!isArrow(arrow) || (arrow.kind === "function" && argument?.kind === "type")) return undefined;
      const self = { variable: arrow.self, qualifier: withoutFresh(value.qualifier) };
      const domain = substituteDomain(arrow, [self]);
      const takesAnything = isWildcard(arrow.parts[0].qualifier, arrow.self);
      const reach = value.qualifier;
      if (argument?.kind === "type") {
        value = substitute(arrow.parts[1], [
          self,
          { variable: arrow.parameter, ...readTypeArgument(checker, argument.value) },
        ]);
        index++;
        continue;
      }
      const standIn = checker.introduce(arrow.parameter.role, undefined, { type: TOP, qualifier: FRESH });
      value = substitute(arrow.parts[1], [self, renaming(arrow.parameter, standIn)]);
      if (argument && arrow.kind === "function") {
        bounds.setArgument(standIn, withoutFresh(this.guesses.get(argument.value)?.qualifier ?? EMPTY));
        this.slots.push({ argument: argument.value, domain, takesAnything, reach, standIn });
        index++;
        continue;
      }
      const unknown: Unknown = {
        parameter: arrow.parameter,
        bound: domain,
        takesAnything,
        lower: undefined,
        upper: undefined,
        clash: false,
        settled: false,
        reach: EMPTY,
        ceiling: undefined,
        exact: undefined,
        refusesGrowth: false,
        holdsFresh: false,
        arena: undefined,
        source: undefined,
      };
      bounds.unknowns.set(standIn, unknown);
      bounds.revision++;
      if (index === from) this.leading.push({ unknown, standIn, matters: occurs(standIn, value.type, OCCURS.asType) });
    }
  }

  /** Guesses each argument, and then again each function whose parameters have got other types since. */
  private guessAll(ready: readonly Slot[], deferred: readonly Slot[]): void {
    const assumed = new Map<Slot, Qualified[]>();
    const guessDeferred = (slot: Slot): void => {
      assumed.set(slot, this.parametersOf(slot));
      this.guess(slot);
    };
    let outdated: Slot[] | undefined;
    this.checker.repeat(() => {
      if (!outdated) for (const slot of ready) this.guess(slot);
      // The functions whose parameter types are known by now go first.
      for (const waiting = outdated ?? [...deferred, ...this.polymorphic.keys()]; waiting.length > 0;) {
        const next = waiting.findIndex((slot) => this.parametersOf(slot).every(({ type }) => !type.flawed));
        waiting.splice(Math.max(next, 0), 1).forEach(guessDeferred);
      }
      // This comes before the search for outdated functions, since it may widen their parameters.
      this.bounds.servesAmbiguous = true;
      if (this.bounds.hasAmbiguous) this.settle();
      outdated = [...assumed.keys()].filter((slot) => {
        const now = this.parametersOf(slot);
        return assumed.get(slot)?.some((before, index) => !now[index] || !sameQualified(before, now[index]));
      });
      return outdated.length === 0;
    });
  }

  /** The parameter types that a function passed here would get from the solutions so far. */
  private parametersOf({ domain }: Slot): Qualified[] {
    const parameters: Qualified[] = [];
    const substitution = this.bounds.substitution();
    for (let { type } = domain; isArrow(type); type = type.parts[1].type)
      parameters.push(substitute(type.parts[0], substitution));
    return parameters;
  }

  private guess(slot: Slot): void {
    this.guesses.delete(slot.argument);
    const { checker, polymorphic } = this;
    const hint = this.bounds.resolveType(slot.domain.type);
    const waiting = polymorphic.get(slot);
    const isLoose = this.isLoose(slot);
    const found = checker.withHints(isLoose, () =>
      waiting ? instantiateValue(checker, slot.argument, waiting, hint) : checker.infer(slot.argument, hint),
    );
    if (!waiting && needsInstantiating(found.type, isLoose ? slot.domain.type : hint))
      return void polymorphic.set(slot, found);
    this.guesses.set(slot.argument, found);
    // Plain data for a plain parameter tells nothing.
    if (slot.domain.type.plain) return;
    this.bounds.setArgument(slot.standIn, withoutFresh(found.qualifier));
    this.settle();
  }

  /** Whether a part of the parameter's type is known only from another argument, and could yet be widened. */
  private isLoose({ domain }: Slot): boolean {
    return [...domain.type.free.keys()].some((variable) => {
      const unknown = this.bounds.unknowns.get(variable);
      return unknown?.upper ? this.checker.isHintLoose : unknown?.lower !== undefined;
    });
  }

  /** Gathers bounds from all that is known, until they stop changing. */
  private settle(): void {
    const { bounds, expected } = this;
    for (let pass = 0, before = -1; pass < MOST_PASSES && before !== bounds.revision; pass++) {
      before = bounds.revision;
      for (const slot of this.slots) this.learnFrom(slot);
      bounds.source = undefined;
      if (expected) bounds.relateTypes(expected.result, expected.hint);
      for (const unknown of bounds.unknowns.values()) {
        const source = unknown.source && valuePart(unknown.source);
        bounds.reconcile(
          unknown,
          source !== undefined && source.kind !== "lambda" && makesReference(this.checker, source),
        );
      }
    }
  }

  /** A fresh argument goes into an arena if a type argument has to stand for a part of it, as in `swap(Pair(ref 0, 1))`. */
  private learnFrom(slot: Slot): void {
    const { bounds, placed } = this;
    const found = this.guesses.get(slot.argument);
    if (!found) return;
    const arena = placed.get(slot);
    bounds.source = slot.argument;
    bounds.lacksName = false;
    this.relate(slot, arena ? qualified(found.type, placedIn(arena, found.qualifier)) : found);
    if (arena || !bounds.lacksName || !found.qualifier.fresh) return;
    placed.set(slot, this.newArena(slot.argument));
    bounds.revision++;
  }

  private relate({ domain, takesAnything, reach }: Slot, found: Qualified): void {
    const { bounds } = this;
    if (!domain.qualifier.fresh) return bounds.relate(found, domain, true);
    bounds.relateTypes(found, domain.type);
    if (takesAnything || !domain.qualifier.variables.some((variable) => bounds.unknowns.has(variable))) return;
    // Beside ◆, a qualifier parameter needs to cover only what the argument shares with the function.
    const reachedByFunction = saturate(bounds.resolve(reach));
    const shared = [...saturate(found.qualifier).keys()].filter((variable) => reachedByFunction.has(variable));
    const nameable = shared.some((variable) => variable.role === "self") ? found.qualifier : qualifierOf(shared);
    bounds.relateQualifiers(nameable, domain);
  }
}
