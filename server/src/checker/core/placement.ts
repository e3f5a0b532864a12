/**
 * The arena rule: a fresh value may be given where an arena is allowed, unless it may rely on being separate from that arena.
 * If its type cannot tell, the expression that makes it can: the value relies only on what is proved there, or comes from a call.
 */
import type { Expression } from "../../syntax/tree";
import { contains, valuePart } from "../../syntax/walk";
import { arenaFor, placedIn } from "../../types/arena";
import type { Qualified, Qualifier, Variable } from "../../types/model";
import { qualifierOf, reaching } from "../../types/qualifier";
import { canKeepProof, mentionsOf } from "../../types/reliance";
import type { Context } from "./context";
import type { Premise } from "./problem";
import { saturate } from "./qualifiers";

/** The qualifier of `value`, which has the type `found` and is held to `allowed`: an arena there replaces its ◆, and is observed. */
export function placeFresh(context: Context, found: Qualified, allowed: Qualifier, value: Expression): Qualifier {
  const arena = arenaFor(found.qualifier, allowed);
  if (!arena) return found.qualifier;
  const premise = mayRelyOnSeparation(found, arena)
    ? context.premises.findLast((each) => (!each.span || contains(value, each.span)) && bearsOn(each, arena))
    : undefined;
  noteArena(context, arena, !premise);
  if (premise)
    context.report("qualifier-mismatch", valuePart(value), {
      kind: "unplaceable",
      value: valuePart(value),
      arena,
      premise,
    });
  context.observe(reaching(arena), value, "annotation");
  return placedIn(arena, found.qualifier);
}

export function noteArena(context: Context, arena: Variable, holds: boolean): void {
  const text = holds ? "the fresh value goes into " : "the fresh value may rely on being separate from ";
  context.derivation?.note("arena", holds, text, arena.implicit ? "a group of its own" : reaching(arena));
}

function bearsOn(premise: Premise, arena: Variable): boolean {
  if (premise.kind === "result") return mayRelyOnSeparation(premise.value, arena);
  return premise.sides.some((side) => mayMeet(side, arena));
}

/** Whether a fresh value of this type can keep a proof, and can come by something that is in the arena. */
export function mayRelyOnSeparation({ type, qualifier }: Qualified, arena: Variable): boolean {
  if (!canKeepProof(type)) return false;
  if (mayMeet(qualifier, arena)) return true;
  const { inQualifiers, asTypes } = mentionsOf(type);
  const named = qualifierOf([...inQualifiers]);
  const hosts = [...saturate(reaching(arena)).keys()];
  // What only a type names is not observed, so no caller has to show that it is separate from an argument.
  const isGivenAfter = (variable: Variable): boolean =>
    hosts.some((host) => host.role !== "binding" && host.order > variable.order);
  // A type variable may stand for a type that names whatever was there before it.
  const mayHide = (variable: Variable): boolean =>
    isGivenAfter(variable) || hosts.some((host) => host.order < variable.order);
  return mayMeet(named, arena) || [...saturate(named).keys()].some(isGivenAfter) || [...asTypes].some(mayHide);
}

/** Overlap, with each hole taken to hold all that it could. The variables may have left the context. */
function mayMeet(qualifier: Qualifier, arena: Variable): boolean {
  const hosts = [...saturate(reaching(arena)).keys()];
  const couldTake = (self: Variable, other: Variable): boolean => self.role === "self" && other.order < self.order;
  return [...saturate(qualifier).keys()].some((variable) =>
    hosts.some((host) => variable === host || couldTake(variable, host) || couldTake(host, variable)),
  );
}
