/** The fix for `needs-name`: binds a fresh value with `let`, without changing the order of evaluation. */
import type { Inspection } from "../../analysis/inspection";
import { BUILT_IN_FORMS } from "../../checker/extensions/expected";
import { calledPart } from "../../checker/core/application";
import { code } from "../../explain/wording";
import type { Block, Call, Expression, Node, Span } from "../../syntax/tree";
import { childrenOf, contains, isTypeParameter, pathTo, signatureOf, valuePart } from "../../syntax/walk";
import { applyEdits, replacement, type Edit } from "../rewriting/edits";
import { lineStartAt, newlineOf } from "../positions";
import { unusedName } from "../rewriting/writing";
import type { Candidates, Situation } from "./candidate";
import { declarationAt } from "./qualifier-edits";

const STEMS: Readonly<Record<string, string>> = {
  ref: "cell",
  list: "items",
  pair: "pair",
  function: "action",
  forall: "action",
};

/** Evaluating it has no effect, and gives the same whenever it is done. */
function isInert(node: Node): boolean {
  if (node.kind === "group") return isInert(node.inner);
  return !["call", "fold", "prefix", "assignment", "operation", "cons", "block", "if", "while", "ascription"].includes(
    node.kind,
  );
}

/** A function of several parameters does nothing until it has them all. */
function argumentsBeforeAnyEffect(inspection: Inspection, { callee }: Call): number {
  const occurrence = callee.kind === "name" ? inspection.occurrences().get(callee.name) : undefined;
  if (callee.kind === "name" && !occurrence) return BUILT_IN_FORMS.get(callee.name.text) ?? 1;
  const declared = declarationAt(inspection, occurrence?.binding?.site)?.node;
  if (declared?.kind !== "definition" || declared.value.kind !== "lambda") return 1;
  return Math.max(1, signatureOf(declared.value).lambdas.filter(({ parameter }) => !isTypeParameter(parameter)).length);
}

/** Whether `child` is evaluated exactly once each time that `parent` is, before any effect of `parent`. */
function comesFirstIn(inspection: Inspection, parent: Node, child: Span): boolean {
  const earlier = childrenOf(parent).filter((sibling) => sibling.end <= child.start);
  switch (parent.kind) {
    case "lambda":
    case "while":
    case "block":
      return false;
    case "if":
      return earlier.length === 0;
    case "fold":
      return child.end <= parent.body.start && earlier.every(isInert);
    case "operation":
      return (
        earlier.length === 0 ||
        (earlier.length === 1 && earlier.every(isInert) && !/[&|]/.test(parent.operators[0] ?? ""))
      );
    case "call":
      return earlier.every(isInert) && earlier.length <= argumentsBeforeAnyEffect(inspection, parent);
    default:
      return earlier.every(isInert);
  }
}

/** An error sits on a block's last expression, but it is the whole block that is fresh and must be bound. */
function enclosingValue(statement: Node, blamed: Span): Span {
  const blocks = pathTo(statement, blamed).filter(
    (node): node is Block => node.kind === "block" && valuePart(node) === blamed,
  );
  return blocks[0] ?? blamed;
}

export function bindValue(situation: Situation, blamed: Span): Candidates[] {
  const { document, inspection, problem } = situation;
  const { item } = inspection;
  const span = enclosingValue(item.statement, blamed);
  const path = pathTo(item.statement, span);
  const whole = path.at(-1) as Node;
  const isPartOfCall = whole.kind === "call" && whole.end > span.end;
  // The brackets around the value go with it.
  let depth = path.length - 1;
  if (!isPartOfCall) while (path[depth - 1]?.kind === "group") depth--;
  const replaced = isPartOfCall ? span : (path[depth] as Node);
  const ancestors = isPartOfCall ? path : path.slice(0, depth);

  const place = inspection.place(problem.scope);
  const kind = isPartOfCall ? "function" : (inspection.typedAround(span)?.type.type.kind ?? "");
  const source = inspection.source(item.statement);
  const fresh = (stem: string): string =>
    unusedName(
      [stem],
      (name) => !!place.variableNamed(name) || new RegExp(`\\b${name}\\b`).test(source) || isUsedLater(name),
    );
  const isUsedLater = (name: string): boolean => document.namesDeclared("value").includes(name);
  const name = fresh(STEMS[kind] ?? "value");
  const splitsList =
    isPartOfCall && (whole as Call).arguments.some(({ list }) => list.start < span.end && span.end < list.end);
  const comma = splitsList
    ? (/^\s*,\s*/.exec(inspection.source({ start: span.end, end: whole.end }))?.[0].length ?? 0)
    : 0;
  const binding = `let ${name} = ${inspection.source(span)}${splitsList ? ")" : ""}`;
  const use = replacement(
    item.absolute({ start: replaced.start, end: replaced.end + comma }),
    splitsList
      ? `${name}(`
      : spaced(inspection.source({ start: Math.max(0, replaced.start - 1), end: replaced.start }), name),
  );
  const title = `Bind the value first: ${code(`let ${name} = …`)}`;

  // The further out the binding goes, the longer its name lasts; it stops where the order of evaluation would change.
  let host: Span = replaced;
  let index = ancestors.length - 1;
  for (
    ;
    index >= 0 && (ancestors[index] === whole || comesFirstIn(inspection, ancestors[index] as Node, host));
    index--
  )
    host = ancestors[index] as Node;
  const parent = ancestors[index];
  const bindings = [binding];
  const uses = [use];
  if (host === replaced && parent && (parent.kind === "fold" || parent.kind === "call")) {
    // Something with an effect comes first, so that is bound too.
    const before = precedingPart(parent, replaced);
    const earlier = fresh(parent.kind === "fold" ? "list" : "partial");
    bindings.unshift(`let ${earlier} = ${inspection.source(before.span)}${before.splitsList ? ")" : ""}`);
    uses.unshift(
      replacement(
        item.absolute({ start: before.span.start, end: before.splitsList ? replaced.start : before.span.end }),
        before.splitsList ? `${earlier}(` : earlier,
      ),
    );
    host = parent;
  }
  const isStatement =
    host === item.statement ||
    ancestors.some((node) => node.kind === "block" && node.statements.includes(host as Expression));
  const target = isStatement ? host : valueOfDeclaration(host as Node);
  return [
    [
      {
        title,
        edits: [
          isStatement ? bindBefore(situation, target, bindings, uses) : bindInBlock(situation, target, bindings, uses),
        ],
      },
    ],
  ];
}

function valueOfDeclaration(node: Node): Span {
  return node.kind === "ascription" ? node.value : node;
}

function spaced(before: string, name: string): string {
  return /[\p{L}\p{Nd}_]/u.test(before) ? ` ${name}` : name;
}

/** What a fold or a call evaluates before it gets to `part`. */
function precedingPart(parent: Node & { kind: "fold" | "call" }, part: Span): { span: Span; splitsList: boolean } {
  if (parent.kind === "fold") return { span: parent.list, splitsList: false };
  const index = parent.arguments.findIndex(({ value }) => contains(value, part));
  return {
    span: calledPart(parent, index),
    splitsList: parent.arguments[index]?.list === parent.arguments[index - 1]?.list,
  };
}

function rewritten({ inspection }: Situation, host: Span, uses: readonly Edit[]): string {
  const { start } = inspection.item.absolute(host);
  return applyEdits(
    inspection.source(host),
    uses.map((use) => ({ ...use, start: use.start - start, end: use.end - start })),
  );
}

function bindBefore(situation: Situation, statement: Span, bindings: readonly string[], uses: readonly Edit[]): Edit {
  const { text } = situation.document;
  const span = situation.inspection.item.absolute(statement);
  const margin = text.slice(lineStartAt(text, span.start), span.start);
  const separator = margin.trim() === "" ? newlineOf(text) + margin : "; ";
  return replacement(span, [...bindings, rewritten(situation, statement, uses)].join(separator));
}

function bindInBlock(situation: Situation, expression: Span, bindings: readonly string[], uses: readonly Edit[]): Edit {
  return replacement(
    situation.inspection.item.absolute(expression),
    `{ ${[...bindings, rewritten(situation, expression, uses)].join("; ")} }`,
  );
}
