/** A run of calls: ti-app and ti-tapp for each argument, and ti-let for a function that is applied on the spot. */
import type { Argument, Call, Expression, Span } from "../../syntax/tree";
import { isTypeParameter, valuePart, withoutGroups } from "../../syntax/walk";
import type { Arrow, Qualified, Qualifier, Type, TypeOf } from "../../types/model";
import { EMPTY, FRESH } from "../../types/qualifier";
import { substituteType } from "../../types/substitution";
import { expose, occurs, UNKNOWN, UNKNOWN_VALUE } from "../../types/type";
import { abstraction } from "./abstraction";
import { readTypeArgument } from "./annotations";
import { eliminate } from "./avoidance";
import { conform } from "./conformance";
import type { Checker } from "./context";
import { inferPair, inferProjection } from "../extensions/data";
import { BUILT_IN_FORMS, builtInForm, isAnnotated } from "../extensions/expected";
import { proposeTypeArguments, type Guesses } from "../proposals/instantiation";
import type { Application, Culprit, InferredArgument, SubtypeFailure } from "./problem";
import { requireName } from "./references";
import { exposeAs, reportSubtypeFailure, subsume } from "./subsumption";
import { isFailure, subtype } from "./subtyping";

export function inferCall(checker: Checker, call: Call, hint: Type | undefined): Qualified {
  return new CallRun(checker, call, hint).infer();
}

/** The part of `call` that is applied to its argument number `index`. */
export function calledPart(call: Call, index: number): Span {
  const previous = call.arguments[index - 1];
  if (!previous) return call.callee;
  return {
    start: call.start,
    end: previous.list === call.arguments[index]?.list ? previous.value.end : previous.list.end,
  };
}

class CallRun {
  private index = 0;
  private readonly errorsBefore: number;
  private inferred: readonly InferredArgument[] = [];
  private readonly guesses: Guesses = new Map();
  /** Reports the type arguments that the call does not determine, unless another error explains that. */
  private reportUndetermined: (() => void) | undefined;

  constructor(
    private readonly checker: Checker,
    private readonly call: Call,
    private readonly hint: Type | undefined,
  ) {
    this.errorsBefore = checker.errors;
  }

  infer(): Qualified {
    const { checker, call, errorsBefore: errors } = this;
    const reported = checker.problems.length;
    let value = this.head();
    for (let argument = call.arguments[this.index]; argument; argument = call.arguments[++this.index]) {
      if (this.index > 0 && argument.list !== call.arguments[this.index - 1]?.list) {
        checker.facts?.push({
          kind: "typed",
          span: calledPart(call, this.index),
          node: undefined,
          type: value,
          scope: checker.scope,
        });
      }
      value = this.apply(argument.kind === "value" ? this.instantiate(value) : value, argument);
    }
    if (checker.errors === errors) this.reportUndetermined?.();
    if (checker.errors === errors || checker.guessing) return value;
    // After a wrong argument, what avoidance and substitution made of the result means nothing.
    const kept = checker.problems.splice(reported).filter((problem) => problem.code !== "uncallable");
    for (const problem of kept) checker.problems.push(problem);
    return value.type.plain ? value : UNKNOWN_VALUE;
  }

  /** The callee, or the value of a built-in form or a `let` with the arguments that it takes. */
  private head(): Qualified {
    const { checker, call } = this;
    const form = builtInForm(checker, call.callee);
    if (form) return this.builtIn(form);
    const callee = withoutGroups(call.callee);
    const [first] = call.arguments;
    if (
      callee.kind !== "lambda" ||
      isAnnotated(callee) ||
      isTypeParameter(callee.parameter) ||
      first?.kind !== "value"
    ) {
      return checker.infer(call.callee);
    }
    checker.derivation?.applying("ti-let");
    const argument = checker.infer(first.value);
    const hint = call.arguments.length === 1 ? this.hint : undefined;
    const lambda = abstraction(
      checker,
      callee,
      () => argument,
      () => checker.infer(callee.body, hint),
    );
    checker.facts?.push({ kind: "typed", span: callee, node: callee, type: lambda, scope: checker.scope });
    const value = this.result(lambda.type as Arrow, lambda.qualifier, argument.qualifier);
    this.index = 1;
    return value;
  }

  private builtIn(form: string): Qualified {
    const { checker, call } = this;
    const arity = BUILT_IN_FORMS.get(form) ?? 0;
    const [first, second] = call.arguments
      .slice(0, arity)
      .map((argument) => (argument.kind === "value" ? argument.value : undefined));
    if (!first || (arity === 2 && !second)) {
      checker.say(
        "type-mismatch",
        call,
        `\`${form}\` is a built-in form, written ${arity === 2 ? "`Pair(a, b)`" : `\`${form}(pair)\``}`,
      );
      return UNKNOWN_VALUE;
    }
    this.index = arity;
    if (second) return inferPair(checker, [first, second], call.arguments.length === 2 ? this.hint : undefined);
    return inferProjection(checker, form, first, calledPart(call, 1));
  }

  private apply(callee: Qualified, argument: Argument): Qualified {
    const { checker } = this;
    const called = this.index === 0 ? valuePart(this.call.callee) : calledPart(this.call, this.index);
    checker.derivation?.extend(argument.kind === "value" ? "ti-app" : "ti-tapp", calledPart(this.call, this.index + 1));
    let value = UNKNOWN_VALUE;
    if (argument.kind === "value") {
      const arrow = this.functionOf(callee, called, argument.value);
      if (arrow) value = this.applyToValue(arrow, callee.qualifier, argument.value, called);
      else if (!this.guesses.has(argument.value) || !checker.guessing) checker.infer(argument.value, UNKNOWN);
    } else {
      const arrow = exposeAs(checker, "forall", callee, called, "it takes no type argument here");
      const given = readTypeArgument(checker, argument.value);
      if (arrow) value = this.applyToType(arrow, callee.qualifier, given, argument.value, called);
    }
    checker.derivation?.end(
      checker.errors === this.errorsBefore,
      { source: calledPart(this.call, this.index + 1) },
      " ⇒ ",
      value,
    );
    return value;
  }

  private functionOf(callee: Qualified, called: Span, argument: Expression): TypeOf<"function"> | undefined {
    const { kind } = expose(callee.type);
    if (this.index === 0 || kind === "function" || kind === "ref" || kind === "unknown") {
      return exposeAs(this.checker, "function", callee, called, "only a function can be called");
    }
    this.checker.say(
      "type-mismatch",
      argument,
      "this argument is one too many\nthe call is complete without it, and its result is not a function",
    );
    return undefined;
  }

  /** ti-app. */
  private applyToValue(arrow: TypeOf<"function">, reach: Qualifier, argument: Expression, called: Span): Qualified {
    const { checker } = this;
    const application = this.application(arrow, reach);
    const expected = this.domain(arrow, reach, called);
    // While guessing, an argument that inference has seen is not checked again: nested calls stay linear.
    const seen = checker.guessing ? this.guesses.get(argument) : undefined;
    const qualifier = seen
      ? subsume(checker, argument, seen, expected, application)
      : checker.checkType(argument, expected, application);
    if (!expected.flawed) conform(checker, application, qualifier, valuePart(argument));
    return this.result(arrow, reach, qualifier);
  }

  /** ti-tapp. */
  private applyToType(
    arrow: TypeOf<"forall">,
    reach: Qualifier,
    argument: Qualified,
    culprit: Culprit,
    called: Span,
  ): Qualified {
    const { checker } = this;
    const application = this.application(arrow, reach);
    const bound = this.domain(arrow, reach, called);
    const { errors } = checker;
    const found = { type: argument.type, qualifier: FRESH };
    const outcome = subtype(checker, found, bound);
    // The type must meet its bound as it is: its qualifier is a separate argument, and cannot grow.
    const failure: SubtypeFailure | undefined = isFailure(outcome)
      ? outcome
      : outcome.variables.length > 0
        ? { path: [], found, wanted: { type: bound, qualifier: EMPTY }, reason: "shape" }
        : undefined;
    if (failure) reportSubtypeFailure(checker, culprit, found, bound, failure, application);
    else if (!argument.type.flawed) conform(checker, application, argument.qualifier, culprit);
    checker.observe(argument.qualifier, culprit, "annotation");
    // The rest of the call would be checked against an argument that is already known to be wrong.
    if (checker.errors > errors && !checker.guessing) return UNKNOWN_VALUE;
    return this.result(arrow, reach, argument.qualifier, argument.type);
  }

  private application(arrow: Arrow, reach: Qualifier): Application {
    return { kind: "parameter", call: this.call, index: this.index, arrow, reach, inferred: this.inferred };
  }

  /** `T[q/f]`, under the premise ◆ ∉ q ∨ f ∉ T. */
  private domain(arrow: Arrow, reach: Qualifier, called: Span): Type {
    const { type } = arrow.parts[0];
    if (!occurs(arrow.self, type)) return type;
    return requireName(this.checker, reach, called, "called")
      ? substituteType(type, [{ variable: arrow.self, qualifier: reach }])
      : UNKNOWN;
  }

  /** `Q ≪ₛ/ₓ ≪q/f`, and then `[s/x, q/f]`. What the result reaches is observed. */
  private result(arrow: Arrow, reach: Qualifier, argument: Qualifier, type?: Type): Qualified {
    if (arrow.parts[1].type.plain) return arrow.parts[1];
    const span = calledPart(this.call, this.index + 1);
    const substitution = [
      { variable: arrow.parameter, qualifier: argument, type },
      { variable: arrow.self, qualifier: reach },
    ];
    const value = eliminate(this.checker, arrow.parts[1], substitution, span);
    this.checker.observe(value.qualifier, span, "result");
    return value;
  }

  /** Supplies omitted type arguments. They are only proposed, and then checked by ti-tapp as written ones are. */
  private instantiate(callee: Qualified): Qualified {
    const { checker, call, index } = this;
    const called = calledPart(call, index);
    let value = callee;
    while (expose(value.type).kind === "forall") {
      const { proposals, excused } = proposeTypeArguments(checker, value, call, index, this.hint, this.guesses);
      this.inferred = [...this.inferred, ...proposals];
      checker.facts?.push({ kind: "instantiated", call, index, inferred: proposals, scope: checker.scope });
      if (!excused && proposals.some(({ argument }) => argument.type.flawed)) {
        this.reportUndetermined ??= () =>
          checker.report("needs-annotation", called, { kind: "typeArguments", call, index, proposed: proposals });
      }
      for (const { argument, source } of proposals) {
        const arrow = expose(value.type);
        if (arrow.kind !== "forall") break;
        checker.derivation?.extend("ti-tapp", called);
        value = this.applyToType(arrow, value.qualifier, argument, valuePart(source), called);
        checker.derivation?.end(
          checker.errors === this.errorsBefore,
          { source: called },
          "[",
          argument,
          "] (inferred) ⇒ ",
          value,
        );
      }
    }
    return value;
  }
}
