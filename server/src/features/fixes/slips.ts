/** Fixes for small slips: a misspelt name, and a reference where its contents are wanted. */
import type { Detail } from "../../checker/core/problem";
import { nearestNames } from "../../explain/unbound";
import { code } from "../../explain/wording";
import type { Span } from "../../syntax/tree";
import { pathTo } from "../../syntax/walk";
import type { Qualified } from "../../types/model";
import { expose } from "../../types/type";
import { insertion, replacement, type Edit } from "../rewriting/edits";
import type { Candidates, Situation } from "./candidate";

const MOST_NAMES = 3;

export function correctName({ inspection, problem }: Situation, detail: Detail & { kind: "unbound" }): Candidates[] {
  const span = inspection.item.absolute(detail.name);
  const names = nearestNames(inspection.place(problem.scope), detail).slice(0, MOST_NAMES);
  return names.map((name) => [{ title: `Change to ${code(name)}`, edits: [replacement(span, name)] }]);
}

export function readReference({ inspection }: Situation, value: Span, found: Qualified): Candidates[] {
  if (expose(found.type).kind !== "ref") return [];
  const { item } = inspection;
  const [parent, node] = pathTo(item.statement, value).slice(-2);
  const { start, end } = item.absolute(value);
  const isTight = node?.kind === "name" || node?.kind === "call" || node?.kind === "prefix";
  // `!` binds less tightly than a call or a fold that follows.
  const isFollowed =
    (parent?.kind === "call" && parent.callee === node) ||
    (parent?.kind === "fold" && parent.list === node) ||
    (node?.end ?? 0) > value.end;
  const [before, after] = [
    `${isFollowed ? "(" : ""}!${isTight ? "" : "("}`,
    `${isTight ? "" : ")"}${isFollowed ? ")" : ""}`,
  ];
  const edits: Edit[] = [insertion(start, before), ...(after ? [insertion(end, after)] : [])];
  const other = parent?.kind === "operation" && parent.operands[0] === node ? parent.operands[1] : undefined;
  if (parent && other && node?.kind === "prefix" && node.operator === "ref") {
    const brackets = [insertion(item.start + node.operand.start, "("), insertion(item.start + parent.end, ")")];
    return [[{ title: "Put the whole value in the reference", edits: brackets }]];
  }
  const both = other
    ? [{ title: "Read both references with `!`", edits: [...edits, insertion(item.start + other.start, "!")] }]
    : [];
  return [[{ title: "Read the reference with `!`", edits }, ...both]];
}
