/** References: ti-ref, ti-get and ti-put. */
import type { Assignment, Expression, Prefix, Span } from "../../syntax/tree";
import { valuePart } from "../../syntax/walk";
import type { Compound, Qualified, Qualifier, Reported, Type, TypeOf } from "../../types/model";
import { FRESH } from "../../types/qualifier";
import { substitute } from "../../types/substitution";
import { failed, occurs, qualified, refType, UNIT_VALUE } from "../../types/type";
import { eliminate } from "./avoidance";
import type { Checker } from "./checker";
import { placeFresh } from "./placement";
import type { Context } from "./context";
import type { Demand, Detail } from "./problem";
import { bound, exposeAs } from "./subsumption";

/** The premise ◆ ∉ q: a fresh value has no name by which a type could mention it. Gives the error, if it fails. */
export function requireName(
  context: Context,
  qualifier: Qualifier,
  value: Span,
  use: (Detail & { kind: "unnamed" })["use"],
): Reported | undefined {
  if (!qualifier.fresh) return undefined;
  context.derivation?.note("◆ ∉ q", false, { source: value }, " is fresh");
  return context.report("needs-name", value, { kind: "unnamed", value, use });
}

/** The hint for a part of a value that has the hint `whole`. The unknown type excuses every part. */
export function partHint(whole: Type | undefined, kind: Compound["kind"], index: number): Type | undefined {
  if (whole?.kind === "unknown") return whole;
  return whole?.kind === kind ? (whole as Compound).parts[index]?.type : undefined;
}

/** ti-ref. */
export function inferRef(checker: Checker, { operand }: Prefix, hint: Type | undefined): Qualified {
  checker.derivation?.applying("ti-ref");
  const contents = checker.inferPart(operand, partHint(hint, "ref", 1));
  const unnamed = requireName(checker, contents.qualifier, valuePart(operand), "stored");
  if (unnamed) return failed(unnamed);
  return contents.type.kind === "unknown" ? failed(contents.type.proof) : qualified(refType(contents), FRESH);
}

/** `ref e` against a reference whose two sides are the same. */
export function checkRef(checker: Checker, { operand }: Prefix, expected: TypeOf<"ref">, demand: Demand): Qualifier {
  checker.derivation?.applying("tc-ref");
  const [contents] = expected.parts;
  const reach = checker.checkType(operand, contents.type, demand);
  const found = placeFresh(checker, { type: contents.type, qualifier: reach }, contents.qualifier, operand);
  if (!requireName(checker, found, valuePart(operand), "stored")) bound(checker, operand, found, contents, demand);
  return FRESH;
}

/** Takes a part out of its container, whose qualifier then stands for the self-reference. The part is observed. */
export function extract(
  context: Context,
  container: Compound,
  reach: Qualifier,
  part: Qualified,
  whole: Span,
): Qualified {
  if (part.type.plain) return part;
  const value = eliminate(context, part, [{ variable: container.self, qualifier: reach }], whole);
  context.observe(value.qualifier, whole, container.kind === "ref" ? "contents" : "component");
  return value;
}

/** ti-get. */
export function inferGet(checker: Checker, get: Prefix): Qualified {
  checker.derivation?.applying("ti-get");
  const found = checker.infer(get.operand);
  const reference = exposeAs(checker, "ref", found, valuePart(get.operand), "`!` reads a reference");
  if (reference.kind === "unknown") return failed(reference.proof);
  return extract(checker, reference, found.qualifier, reference.parts[1], get);
}

/** ti-put. */
export function inferPut(checker: Checker, { target, value }: Assignment): Qualified {
  checker.derivation?.applying("ti-put");
  const { accepted, reach } = writeSide(checker, target);
  checker.check(value, accepted, { kind: "assignment", target, reach });
  return UNIT_VALUE;
}

function writeSide(checker: Checker, target: Expression): { accepted: Qualified; reach: Qualifier } {
  const found = checker.infer(target);
  const reach = found.qualifier;
  const reference = exposeAs(checker, "ref", found, valuePart(target), "`:=` assigns to a reference");
  if (reference.kind === "unknown") return { accepted: failed(reference.proof), reach };
  const [write] = reference.parts;
  if (write.type.plain) return { accepted: write, reach };
  const unnamed = occurs(reference.self, write.type) && requireName(checker, reach, valuePart(target), "assigned");
  return {
    accepted: unnamed ? failed(unnamed) : substitute(write, [{ variable: reference.self, qualifier: reach }]),
    reach,
  };
}
