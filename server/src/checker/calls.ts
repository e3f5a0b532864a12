/** A run of calls such as `f[A](a, b)(c)`: which rule each argument takes, and the type arguments that are left out. */
import type { Argument, Call, Expression, Span, TypeSyntax } from "../syntax/tree";
import { isTypeParameter, valuePart, withoutGroups } from "../syntax/walk";
import type { Arrow, Qualified, Qualifier, Reported, Type } from "../types/model";
import { EMPTY, reaching } from "../types/qualifier";
import { expose, failed, flawIn, isArrow, isCompound, qualified, unknownType } from "../types/type";
import { isAnnotated } from "./core/abstraction";
import { readTypeArgument } from "./core/annotations";
import { applyOnTheSpot, applyToType, applyToValue, calledPart } from "./core/application";
import type { Checker, ProposedArgument } from "./core/checker";
import { placeFresh } from "./core/placement";
import type { LedgerMark } from "./core/ledger";
import type { Application, Detail, InferredArgument } from "./core/problem";
import { exposeAs, leastOfShape } from "./core/subsumption";
import { Enclosure } from "./extensions/enclosure";
import { BUILT_IN_FORMS, builtInForm } from "./extensions/expected";
import { inferPair, inferProjection } from "./extensions/pairs";

export function inferCall(checker: Checker, call: Call, hint: Type | undefined): Qualified {
  return new CallRun(checker, call, hint).infer();
}

/** `value`, the polymorphic type of `expression`, with type arguments that are proposed from `hint`. */
export function instantiateValue(
  checker: Checker,
  expression: Expression,
  value: Qualified,
  hint: Type | undefined,
): Qualified {
  const { start, end } = expression;
  return new CallRun(checker, { kind: "call", callee: expression, arguments: [], start, end }, hint).specialise(value);
}

/** Whether a value of the type `found` has to be instantiated to have the type `wanted`. */
export function needsInstantiating(found: Type, wanted: Type): boolean {
  return found.kind === "forall" && isCompound(wanted) && wanted.kind !== "forall";
}

class CallRun {
  private index = 0;
  private readonly start: LedgerMark;
  private enclosure: Enclosure | undefined;
  /** An argument that is to say for itself which annotation it lacks. */
  private lacking: Expression | undefined;
  private inferred: readonly InferredArgument[] = [];
  /** The error for type arguments that the call does not determine. Another error may yet explain that. */
  private undetermined: { readonly proof: Reported; readonly detail: Detail } | undefined;

  constructor(
    private readonly checker: Checker,
    private readonly call: Call,
    private readonly hint: Type | undefined,
  ) {
    this.start = checker.ledgerMark();
  }

  infer(): Qualified {
    const { checker, call } = this;
    let value = this.head();
    for (let argument = call.arguments[this.index]; argument; argument = call.arguments[++this.index]) {
      if (checker.facts && this.index > 0 && argument.list !== call.arguments[this.index - 1]?.list) {
        const span = calledPart(call, this.index);
        checker.facts.push({ kind: "typed", span, node: undefined, type: value, scope: checker.scope });
      }
      value = this.apply(argument.kind === "value" ? this.instantiate(value) : value, argument);
    }
    return this.finish(value);
  }

  specialise(value: Qualified): Qualified {
    this.checker.instantiated.push(this.call.callee);
    return this.finish(this.instantiate(value));
  }

  private finish(result: Qualified): Qualified {
    const { checker, start, undetermined } = this;
    const value = this.enclosure?.close(result) ?? result;
    if (undetermined) checker.withdrawIfExplained(undetermined.proof, undetermined.detail, start);
    // What is proposed from a value of unknown type means nothing either.
    const error = this.inferred.length > 0 ? checker.flawSince(start) : checker.errorSince(start.errors);
    if (!error) return value;
    // After a wrong argument, what avoidance and substitution made of the result means nothing.
    checker.dropWarningsSince(start, "uncallable");
    return value.type.plain && (value.type.kind === "base" || this.inferred.length === 0) ? value : failed(error);
  }

  /** The callee, or the value of a built-in form or a `let` with the arguments that it takes. */
  private head(): Qualified {
    const { checker, call } = this;
    const form = builtInForm(checker, call.callee);
    if (form) return this.builtIn(form);
    const callee = withoutGroups(call.callee);
    const [first] = call.arguments;
    const isLet = callee.kind === "lambda" && !isAnnotated(callee) && !isTypeParameter(callee.parameter);
    // A polymorphic hint keeps a constructor such as `None` from being instantiated before its type argument comes.
    if (first?.kind !== "value") return checker.infer(call.callee, callee.kind === "lambda" ? undefined : POLYMORPHIC);
    if (!isLet) return checker.infer(call.callee);
    this.index = 1;
    return applyOnTheSpot(checker, call, callee, first.value, call.arguments.length === 1 ? this.hint : undefined);
  }

  private builtIn(form: string): Qualified {
    const { checker, call } = this;
    const arity = BUILT_IN_FORMS.get(form) ?? 0;
    const [first, second] = call.arguments
      .slice(0, arity)
      .map((argument) => (argument.kind === "value" ? argument.value : undefined));
    if (!first || (arity === 2 && !second)) {
      const spelling = arity === 2 ? "`Pair(a, b)`" : `\`${form}(pair)\``;
      return failed(checker.say("type-mismatch", call, `\`${form}\` is a built-in form, written ${spelling}`));
    }
    this.index = arity;
    if (second) return inferPair(checker, [first, second], call.arguments.length === 2 ? this.hint : undefined);
    return inferProjection(checker, form, first, calledPart(call, 1));
  }

  private apply(callee: Qualified, argument: Argument): Qualified {
    const { checker, call, index } = this;
    checker.derivation?.extend(argument.kind === "value" ? "ti-app" : "ti-tapp", calledPart(call, index + 1));
    const called = index === 0 ? valuePart(call.callee) : calledPart(call, index);
    const value =
      argument.kind === "value"
        ? this.takeValue(callee, called, argument.value)
        : this.takeType(callee, called, argument.value);
    checker.derivation?.end(
      checker.errors === this.start.errors,
      { source: calledPart(call, index + 1) },
      " ⇒ ",
      value,
    );
    return value;
  }

  private takeValue(callee: Qualified, called: Span, argument: Expression): Qualified {
    const { checker } = this;
    const { kind } = expose(callee.type);
    const isSurplus = this.index > 0 && !["function", "ref", "nothing", "unknown"].includes(kind);
    const arrow = isSurplus
      ? unknownType(checker.say("type-mismatch", argument, SURPLUS_ARGUMENT))
      : exposeAs(checker, "function", callee, called, "only a function can be called");
    if (isArrow(arrow)) {
      const domain = arrow.parts[0].type;
      if (argument !== this.lacking || domain.kind !== "unknown")
        return applyToValue(checker, this.application(arrow, callee.qualifier), argument, this.placed(argument));
      checker.infer(argument);
      return failed(domain.proof);
    }
    checker.infer(argument, arrow);
    return qualified(arrow, EMPTY);
  }

  /** The type of an argument that is proposed to go into an arena: as if it were ascribed its own type, with that for ◆. */
  private placed(argument: Expression): Qualified | undefined {
    const { checker } = this;
    const arena = this.enclosure?.arenaOf(argument);
    if (!arena) return undefined;
    const found = checker.infer(argument);
    const type = qualified(found.type, placeFresh(checker, found, reaching(arena), argument));
    checker.facts?.push({ kind: "proposed", sort: "argument", expression: argument, type, scope: checker.scope });
    return type;
  }

  private takeType(callee: Qualified, called: Span, argument: TypeSyntax): Qualified {
    const { checker } = this;
    const arrow = exposeAs(checker, "forall", callee, called, "it takes no type argument here");
    const given = readTypeArgument(checker, argument);
    if (arrow.kind === "unknown") return failed(arrow.proof);
    return applyToType(checker, this.application(arrow, callee.qualifier), given, argument);
  }

  private application(arrow: Arrow, reach: Qualifier): Application {
    return { kind: "parameter", call: this.call, index: this.index, arrow, reach, inferred: this.inferred };
  }

  /** Supplies omitted type arguments. They are only proposed, and then checked by ti-tapp as written ones are. */
  private instantiate(callee: Qualified): Qualified {
    const { checker, call, index } = this;
    let value = callee;
    for (let first = expose(value.type); first.kind === "forall"; first = expose(value.type)) {
      const called = calledPart(call, index);
      const enclosure = (this.enclosure ??= new Enclosure(checker, call));
      const proposed = checker.proposer?.typeArguments(value, call, index, this.hint, enclosure.newArena) ?? [
        { parameter: first.parameter, type: undefined, qualifier: EMPTY, source: call },
      ];
      enclosure.enter();
      const admitted = this.admit(proposed, value);
      this.inferred = [...this.inferred, ...admitted];
      checker.facts?.push({ kind: "instantiated", call, index, inferred: admitted, scope: checker.scope });
      for (const [position, { argument }] of admitted.entries()) {
        const arrow = expose(value.type);
        if (arrow.kind !== "forall") break;
        checker.derivation?.extend("ti-tapp", called);
        const culprit = valuePart(proposed[position]?.source ?? call);
        value = applyToType(checker, this.application(arrow, value.qualifier), argument, culprit);
        const holds = checker.errors === this.start.errors;
        checker.derivation?.end(holds, { source: called }, "[", argument, "] (inferred) ⇒ ", value);
      }
    }
    return value;
  }

  /** Each proposal that could have been written stays. Any other is an error, and so may have the unknown type. */
  private admit(proposed: readonly ProposedArgument[], callee: Qualified): InferredArgument[] {
    const { checker, call, index, hint } = this;
    const admitted: InferredArgument[] = [];
    const giveUp = (): Reported => {
      const excuse = hint?.kind === "unknown" ? hint.proof : flawIn(callee.type);
      if (excuse) return excuse;
      const detail: Detail = { kind: "typeArguments", call, index, proposed: admitted };
      this.undetermined ??= { proof: checker.report("needs-annotation", calledPart(call, index), detail), detail };
      return this.undetermined.proof;
    };
    for (const { parameter, type, qualifier, source, sourceLacksAnnotation } of proposed) {
      const argument = type && checker.admits({ type, qualifier }) ? { type, qualifier } : failed(giveUp());
      admitted.push({ parameter, argument });
      if (sourceLacksAnnotation && this.undetermined) this.lacking ??= source;
    }
    return admitted;
  }
}

const POLYMORPHIC = leastOfShape("forall");

const SURPLUS_ARGUMENT =
  "this argument is one too many\nthe call is complete without it, and its result is not a function";
