/** Binds a fresh value with `let`, without changing the order of evaluation. */
import type { Inspection } from "../../analysis/inspection";
import { calledPart } from "../../checker/core/application";
import { code } from "../../explain/wording";
import type { Call, Node, Span } from "../../syntax/tree";
import { contains, pathTo, valuePart } from "../../syntax/walk";
import { replacement, type Edit } from "../rewriting/edits";
import type { Candidates, Situation } from "./candidate";
import { outermostHost } from "./evaluation-order";
import { bindBefore, freeName } from "./placement";

const STEMS: Readonly<Record<string, string>> = {
  ref: "cell",
  list: "items",
  pair: "pair",
  function: "action",
  forall: "action",
};

/** A part that is taken out of an expression: its `let`, and the edit that leaves the name in its place. */
interface Extraction {
  readonly name: string;
  readonly binding: string;
  readonly use: Edit;
}

export function bindValue(situation: Situation, blamed: Span): Candidates[] {
  const { inspection } = situation;
  const span = enclosingValue(inspection.item.statement, blamed);
  const path = pathTo(inspection.item.statement, span);
  const whole = path.at(-1) as Node;
  if (whole.kind === "call" && whole.end > span.end) {
    const index = whole.arguments.findIndex(({ value }) => value.start >= span.end);
    const callee = extractCallee(inspection, whole, index, freeName(situation, "action"));
    return bound(situation, outermostHost(inspection, path.slice(0, -1), whole), [callee]);
  }

  // The brackets around the value go with it.
  const depth = path.findLastIndex((node) => node !== whole && node.kind !== "group") + 1;
  const [replaced, parent] = [path[depth] as Node, path[depth - 1]];
  const name = freeName(situation, STEMS[inspection.typedAround(span)?.type.type.kind ?? ""] ?? "value");
  const value = extractValue(inspection, span, replaced, name);
  // The further out the binding goes, the longer its name lasts.
  const host = outermostHost(inspection, path.slice(0, depth), replaced);
  if (host !== replaced || parent?.kind !== "call") return bound(situation, host, [value]);
  // The call has an effect before it gets to this argument, so that part of it is bound too.
  const index = parent.arguments.findIndex((argument) => contains(argument.value, replaced));
  return bound(situation, parent, [extractCallee(inspection, parent, index, freeName(situation, "partial")), value]);
}

/** An error sits on a block's last expression, but it is the whole block that is fresh and must be bound. */
function enclosingValue(statement: Node, blamed: Span): Span {
  return pathTo(statement, blamed).find((node) => node.kind === "block" && valuePart(node) === blamed) ?? blamed;
}

function extractValue(inspection: Inspection, value: Span, replaced: Span, name: string): Extraction {
  const before = inspection.source({ start: Math.max(0, replaced.start - 1), end: replaced.start });
  return {
    name,
    binding: `let ${name} = ${inspection.source(value)}`,
    use: replacement(inspection.item.absolute(replaced), /[\p{L}\p{Nd}_]/u.test(before) ? ` ${name}` : name),
  };
}

/** Takes out what is applied to argument number `index`, which splits `f(a, b)` into `f(a)` and `name(b)`. */
function extractCallee(inspection: Inspection, call: Call, index: number, name: string): Extraction {
  const called = calledPart(call, index);
  const argument = call.arguments[index];
  const splitsList = argument !== undefined && argument.list === call.arguments[index - 1]?.list;
  const replaced = { start: called.start, end: splitsList ? argument.value.start : called.end };
  return {
    name,
    binding: `let ${name} = ${inspection.source(called)}${splitsList ? ")" : ""}`,
    use: replacement(inspection.item.absolute(replaced), splitsList ? `${name}(` : name),
  };
}

function bound(situation: Situation, host: Span, extractions: readonly Extraction[]): Candidates[] {
  const [bindings, uses] = [extractions.map(({ binding }) => binding), extractions.map(({ use }) => use)];
  const title = `Bind the value first: ${code(`let ${extractions.at(-1)?.name} = …`)}`;
  return [[{ title, edits: [bindBefore(situation, host, bindings, uses)] }]];
}
