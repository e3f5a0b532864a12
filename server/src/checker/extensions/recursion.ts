/** `def`s that call themselves or one another. Their names are ordinary variables, with one qualifier that is found by iteration. */
import type { Definition, Expression, Lambda, TypeSyntax } from "../../syntax/tree";
import { isTypeParameter, signatureOf } from "../../syntax/walk";
import type { Qualified, Qualifier, Type } from "../../types/model";
import { EMPTY, FRESH, union, unionOf, without } from "../../types/qualifier";
import { isArrow, qualified, rebuild, unknownType } from "../../types/type";
import { isAnnotated } from "../core/abstraction";
import { readOutermost } from "../core/annotations";
import type { Checker } from "../core/checker";
import type { Demand, Problem } from "../core/problem";
import type { Binding } from "../core/scope";
import { progressOf } from "./recursion-progress";

interface Member {
  readonly definition: Definition;
  /** The signature, read once; the function is then checked against it as if it had no annotations. */
  type: Type;
  readonly bare: Expression;
  readonly demand: Demand;
  /** How many parameters come before the result, while that result may still be given ◆. */
  resultDepth: number | undefined;
  /** Its name, inside the group. */
  binding?: Binding;
}

export interface Recursive {
  readonly value: Qualified;
  readonly isCalled: boolean;
}

/** The type of each of `definitions`, whose values are functions. */
export function inferRecursive(checker: Checker, definitions: readonly Definition[]): Recursive[] {
  const progress = progressOf(checker, definitions[0] as Definition);
  const members = definitions.map((definition) => readMember(checker, definition));
  for (const member of members) if (progress.freshResults.has(member.definition)) allowFreshResult(checker, member);

  for (let assumed = progress.recall(checker); ;) {
    const snapshot = checker.snapshot();
    checker.derivation?.begin("def-rec");
    const reached = checkAssuming(checker, members, assumed);
    const names = checker.derivation && definitions.map(({ name }) => name.text).join(" and ");
    const [verb, outcome] = members.length > 1 ? ["reach", ", they reach "] : ["reaches", ", it reaches "];
    checker.derivation?.end(true, `assuming that ${names} ${verb} `, assumed, outcome, reached);
    const fresh = members.filter((member) => givesFresh(member, checker.problems.slice(snapshot.problems)));
    if (fresh.length === 0 && reached.variables.length === assumed.variables.length)
      return members.map(({ type, binding }) => ({
        value: qualified(type, type.kind === "unknown" ? EMPTY : reached),
        isCalled: binding?.used === true,
      }));
    checker.rewind(snapshot);
    for (const member of fresh) progress.freshResults.add(allowFreshResult(checker, member));
    assumed = progress.remember(checker, reached);
  }
}

function readMember(checker: Checker, definition: Definition): Member {
  const outermost = definition.value as Lambda;
  const { lambdas, result, body } = signatureOf(outermost);
  const name = lambdas.find((lambda) => !isAnnotated(lambda) && !isTypeParameter(lambda.parameter))?.parameter.name;
  if (name || !result) {
    const proof = name
      ? checker.report("needs-annotation", name, { kind: "parameter", lambda: outermost, name, expected: undefined })
      : checker.report("needs-annotation", definition.name, { kind: "recursion", definition });
    const [bare, demand] = [{ ...outermost, self: undefined }, { kind: "construct", rule: "" } as const];
    return { definition, type: unknownType(proof), bare, demand, resultDepth: undefined };
  }

  const written = lambdas.reduceRight<TypeSyntax>(
    (inner, { self, parameter, curried, start }) => ({
      kind: "arrowType",
      self,
      parameter,
      result: inner,
      curried,
      start,
      end: inner.end,
    }),
    result.type,
  );
  const bare = lambdas.reduceRight<Expression>(
    (inner, lambda) => ({
      ...lambda,
      self: undefined,
      parameter: { ...lambda.parameter, type: undefined },
      body: inner,
    }),
    body,
  );
  const mayBeFresh = checker.proposer && !writesOuterQualifier(result.type);
  return {
    definition,
    type: readOutermost(checker, written).type,
    bare,
    demand: { kind: "annotation", type: result.type },
    resultDepth: mayBeFresh ? lambdas.length : undefined,
  };
}

function writesOuterQualifier(syntax: TypeSyntax): boolean {
  return syntax.kind === "qualifiedType" || syntax.kind === "qualifier";
}

/** One round: what the functions reach, if their names are assumed to reach `assumed`. */
function checkAssuming(checker: Checker, members: readonly Member[], assumed: Qualifier): Qualifier {
  const mark = checker.mark();
  const variables = members.map((member) => {
    const { name } = member.definition;
    const itself = checker.introduce("binding", name, qualified(member.type, assumed));
    member.binding = checker.bind("value", name, itself);
    return itself;
  });
  const reached = unionOf(members.map(({ bare, type, demand }) => checker.checkType(bare, type, demand)));
  checker.leave(mark);
  for (const itself of variables) checker.forget(itself);
  return union(assumed, variables.reduce(without, reached));
}

/** Whether one of `problems` is that the result of `member` is fresh, where its default does not allow that. */
function givesFresh({ demand, resultDepth }: Member, problems: readonly Problem[]): boolean {
  const isResult = (other: Demand, depth: number): boolean =>
    other.kind === "result" ? isResult(other.of, depth + 1) : other === demand && depth === resultDepth;
  return problems.some(
    ({ detail }) => detail.kind === "excess" && !detail.excess.variable && isResult(detail.demand, 0),
  );
}

/** The signature is checked again after this, as if the ◆ had been written. */
function allowFreshResult(checker: Checker, member: Member): Definition {
  const withFresh = ({ type, qualifier }: Qualified, depth: number): Qualified =>
    depth > 0 && isArrow(type)
      ? qualified(rebuild(type, [type.parts[0], withFresh(type.parts[1], depth - 1)]), qualifier)
      : qualified(type, union(qualifier, FRESH));
  if (member.resultDepth) member.type = withFresh(qualified(member.type, EMPTY), member.resultDepth).type;
  member.resultDepth = undefined;
  checker.facts?.push({ kind: "freshResult", definition: member.definition, scope: checker.scope });
  return member.definition;
}
