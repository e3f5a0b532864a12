/** Guesses a type that all the branches of an `if` or a `match`, or all the elements of a list, have. */
import type { Cons } from "../../syntax/tree";
import { valuePart } from "../../syntax/walk";
import type { Qualified, Type } from "../../types/model";
import { EMPTY, mentions, unionOf } from "../../types/qualifier";
import { listType, occurs, qualified, refType } from "../../types/type";
import type { Joinable } from "../core/checker";
import { partHint } from "../core/references";
import { chooseModel, plainBranch, type Branch } from "../extensions/branches";
import { branchesOf } from "../extensions/control";
import { defiesInference } from "../extensions/expected";
import { elementOf } from "../extensions/lists";
import { withArms } from "../extensions/matching";
import type { Guess, Guessing } from "./guessing";
import { fits, isSubtype, monomorphic, widen } from "./join";

export function guessJoined(guesser: Guessing, expression: Joinable, hint: Type | undefined): Guess {
  if (expression.kind === "cons") return guessList(guesser, expression, hint);
  if (expression.kind === "if") return guessBranches(guesser, branchesOf(guesser, expression), hint);
  let isWidened = false;
  const value = withArms(guesser, expression, (arms) => {
    const guess = guessBranches(guesser, arms, hint);
    ({ isWidened } = guess);
    return guess.value;
  });
  return { value, isWidened };
}

function guessBranches(guesser: Guessing, branches: readonly Branch[], hint: Type | undefined): Guess {
  const model = chooseModel(guesser, branches);
  const values = guessEach(guesser, branches, hint);
  const value = joinAll(guesser, values, branches.every(isNewReference));
  const own = (values[branches.indexOf(model)] as Qualified).type;
  const othersFit = !own.flawed && values.every((other) => fits(guesser, other, own));
  // The rules infer the model with no help from the other branches, and a type that a guess leaves open is `Nothing` there.
  const isAllOpen =
    values.every(({ type }) => type.flawed) && value.type.flawed && defiesInference(guesser, model.body);
  return { value, isWidened: !isAllOpen && (!othersFit || defiesInference(guesser, model.body)) };
}

/** Those that cannot be inferred alone come last, and get the type of another as their hint. */
function guessEach(guesser: Guessing, branches: readonly Branch[], hint: Type | undefined): Qualified[] {
  const values: Qualified[] = [];
  let known: Type | undefined;
  const waiting = branches.map(({ body }) => (!hint || hint.flawed) && defiesInference(guesser, body));
  for (const turn of [false, true]) {
    branches.forEach(({ body, within }, index) => {
      if (waiting[index] !== turn) return;
      const guess = (): Qualified => guesser.inferPart(body, known ?? hint);
      const value = (values[index] = within(known ? () => guesser.withHints(true, guess) : guess));
      if (!value.type.flawed && value.type.kind !== "nothing") known ??= value.type;
    });
  }
  return values;
}

function isNewReference({ body }: Branch): boolean {
  const value = valuePart(body);
  return value.kind === "prefix" && value.operator === "ref";
}

/** One that has another shape is left out, for the rules to report. A new reference can take any wider contents. */
function joinAll(guesser: Guessing, values: readonly Qualified[], areNewReferences: boolean): Qualified {
  let type = values.reduce(
    (joined, value) => widen(guesser, joined, value) ?? monomorphic(joined, value.type) ?? joined,
    guesser.unknown,
  );
  const takesWiderContents = areNewReferences && type.kind === "ref" && !mentions(type.parts[1].qualifier, type.self);
  if (takesWiderContents && type.kind === "ref" && !occurs(type.self, type.parts[1].type))
    type = refType(type.parts[1]);
  return qualified(type, unionOf(values.map((value) => fits(guesser, value, type) ?? value.qualifier)));
}

function guessList(guesser: Guessing, cons: Cons, hint: Type | undefined): Guess {
  const heads = cons.heads.map(plainBranch);
  const values = guessEach(guesser, heads, partHint(hint, "list", 0));
  const joined = joinAll(guesser, values, heads.every(isNewReference));
  const expected = partHint(hint, "list", 0);
  const allFit = (type: Type): boolean => values.every((value) => fits(guesser, value, type));
  const takesExpected = expected && !expected.flawed && !allFit(joined.type) && allFit(expected);
  const ofHeads = takesExpected ? joinAll(guesser, [qualified(expected, EMPTY), ...values], false) : joined;
  const tail = unpacked(guesser.infer(cons.tail, listType(ofHeads.type)));
  const value = joinAll(guesser, [qualified(listType(ofHeads.type), ofHeads.qualifier), tail], false);
  const isAllOpen = value.type.flawed && heads.every(({ body }) => defiesInference(guesser, body));
  // The rules hold each element to the one before it, and the tail to the last.
  const isDescending = [...values.map(({ type }) => listType(type)), tail.type].every(
    (type, index, types) => index === 0 || isSubtype(guesser, type, types[index - 1] as Type),
  );
  const lacksType = values.some(({ type }) => type.flawed) || defiesInference(guesser, cons);
  return { value, isWidened: !isAllOpen && (!isDescending || lacksType) };
}

/** A list with its qualifier in place of its self-reference, which would otherwise come to cover the new elements too. */
function unpacked(list: Qualified): Qualified {
  const { type, qualifier } = list;
  return type.kind === "list" && !qualifier.fresh
    ? qualified(listType(elementOf(type, qualifier).type), qualifier)
    : list;
}
