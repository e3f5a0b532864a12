/** `match`, and `let` with a pattern. The subject is bound as by `let`, and the arms are typed as the branches of an `if`. */
import type { Match, Arm, Destructuring, Expression, Name, Pattern } from "../../syntax/tree";
import { descendantsOf, valuePart } from "../../syntax/walk";
import type { Qualified, Qualifier, Type } from "../../types/model";
import { EMPTY } from "../../types/qualifier";
import { expose, failed, NOTHING, qualified } from "../../types/type";
import { leaveScope, warnOfUnused } from "../core/blocks";
import type { Checker, Declared } from "../core/checker";
import { Context } from "../core/context";
import type { Demand } from "../core/problem";
import { checkBranches, inferBranches, type Branch } from "./branches";
import { checkBase } from "./control";
import { nameIfFresh, siteAt } from "./enclosure";
import { coverageOf, type Case } from "./exhaustiveness";
import { PatternCheck } from "./patterns";

export function inferMatch(checker: Checker, match: Match, hint: Type | undefined): Qualified {
  checker.derivation?.applying("ti-match");
  return withArms(checker, match, (arms) => inferBranches(checker, arms, hint));
}

export function checkMatch(checker: Checker, match: Match, expected: Type, demand: Demand): Qualifier {
  checker.derivation?.applying("tc-match");
  return withArms(checker, match, (arms) => qualified(expected, checkBranches(checker, arms, expected, demand)))
    .qualifier;
}

/** Gives the arms to `typeArms`, which must enter each of them, with the subject in scope. */
export function withArms(checker: Checker, match: Match, typeArms: (arms: readonly Branch[]) => Qualified): Qualified {
  const mark = checker.mark();
  const subject = bindSubject(
    checker,
    match.subject,
    match.arms.map(({ pattern }) => pattern),
  );
  const cases = new Map<Arm, Case>();
  let isExact = !match.broken;
  const arms = match.arms.map((arm): Branch => ({
    body: arm.body,
    binds: true,
    within(typeBody) {
      const inner = checker.mark();
      const check = new PatternCheck(checker);
      cases.set(arm, { test: check.bind(arm.pattern, subject), isGuarded: arm.guard !== undefined });
      isExact &&= check.isExact;
      if (arm.guard) checkBase(checker, arm.guard, "Bool", "the guard of an arm is a `Bool`");
      const value = typeBody();
      warnOfUnused(checker, check.bindings);
      return leaveScope(checker, inner, value, valuePart(arm.body));
    },
  }));
  const value =
    arms.length > 0 ? typeArms(arms) : match.broken ? failed(checker.syntaxErrorAt(match)) : qualified(NOTHING, EMPTY);
  if (isExact && expose(subject.type).kind !== "nothing") checkCoverage(checker, match, cases);
  return leaveScope(checker, mark, value, match);
}

function checkCoverage(context: Context, match: Match, cases: ReadonlyMap<Arm, Case>): void {
  const { missing, reached } = coverageOf(match.arms.map((arm) => cases.get(arm) as Case));
  context.derivation?.note(
    "covers",
    missing.length === 0,
    missing.length === 0 ? "the arms take every value" : `no arm takes ${missing[0]}`,
  );
  if (missing.length > 0)
    context.report(
      "missing-case",
      { start: match.start, end: match.subject.end },
      { kind: "missingCases", node: match, missing },
    );
  for (const [arm, each] of cases)
    if (!reached.has(each)) context.warn("unreachable", arm.pattern, { kind: "unreachable", node: match, arm });
}

/** The variables stay in the context, as that of a `let` does. */
export function declarePattern(checker: Checker, statement: Destructuring): Declared {
  const { pattern } = statement;
  const { errors } = checker;
  const found = checker.infer(statement.value);
  const error = checker.errorSince(errors);
  const check = new PatternCheck(checker);
  const subject = error ? failed(error) : nameIfFresh(checker, found, siteOfSubject(statement.value, [pattern]));
  const test = check.bind(pattern, subject);
  const missing = check.isExact ? coverageOf([{ test, isGuarded: false }]).missing : [];
  if (missing.length > 0) checker.report("missing-case", pattern, { kind: "missingCases", node: statement, missing });
  return { bindings: check.bindings, value: found };
}

function bindSubject(checker: Checker, subject: Expression, patterns: readonly Pattern[]): Qualified {
  const found = checker.infer(subject);
  return found.qualifier.fresh ? nameIfFresh(checker, found, siteOfSubject(subject, patterns)) : found;
}

function siteOfSubject(subject: Expression, patterns: readonly Pattern[]): Name | undefined {
  for (const node of patterns.flatMap(descendantsOf)) if ("name" in node) return siteAt(subject, node.name);
  return undefined;
}
