/** What a match comes to, read from Ohm's own nodes. */
import type { MatchResult } from "ohm-js";
import { kindSpelt } from "./spelling";

/** How a rule matched the tokens `from` to `to`. It holds no names, so statements of one form share it. */
export interface Shape {
  readonly rule: string;
  readonly from: number;
  readonly to: number;
  readonly children: readonly Shape[];
}

export interface Mismatch {
  /** The index of the first token that cannot be part of a statement. */
  readonly failure: number;
  /** The kinds of token that could stand there. */
  readonly expected: ReadonlySet<string>;
}

export type Match = Shape | Mismatch;

/** Rules that only choose between other rules, or that mean their child when they have just one. */
const TRANSPARENT_RULES = new Set([
  "statement",
  "parameters",
  "anyParameter",
  "primary",
  "suffix",
  "type",
  "typeArgument",
  "element",
  "expression",
  "operand",
  "ascribed",
  "pattern",
  "simplePattern",
  "patternGroup",
  "sides",
]);

/** Rules that exist because Ohm wants the same number of parts in each alternative. Their children join their parent's. */
const INLINED_RULES = new Set([
  "postfix",
  "braces",
  "signature",
  "typeGroup",
  "elements",
  "group_written",
  "arguments_written",
  "valueParameters_written",
  "subpatterns_written",
]);

/** Ohm's own nodes. Walking them is several times faster than `Semantics`; the pinned version fixes their form. */
interface CstNode {
  readonly ruleName?: string;
  readonly matchLength: number;
  readonly children?: readonly CstNode[];
  readonly childOffsets?: readonly number[];
}

const NO_CHILDREN: readonly CstNode[] = [];

interface RawResult {
  readonly _cst: CstNode | undefined;
  getRightmostFailurePosition(): number;
  getRightmostFailures(): { getText(): string }[];
}

export const isDeferred = ({ children }: Shape): boolean => children[0]?.rule === "deferred";

/** `indexAt` gives the token at an offset of the input. The shapes of deferred brackets are added to `pending`. */
export function readShape(
  result: MatchResult,
  indexAt: (offset: number) => number,
  pending?: Shape[],
): Shape | undefined {
  const shapeOf = (node: CstNode, offset: number): Shape => {
    const children: Shape[] = [];
    collect(node, offset, children);
    const rule = node.ruleName ?? "";
    if (children[0] && children.length === 1 && TRANSPARENT_RULES.has(rule)) return children[0];
    children.sort((left, right) => left.from - right.from);
    const shape = { rule, from: indexAt(offset), to: indexAt(offset + node.matchLength), children };
    if (isDeferred(shape)) pending?.push(shape);
    return shape;
  };
  // The children of an iteration have offsets from the enclosing rule, and come column by column.
  const collect = (parent: CstNode, ruleOffset: number, into: Shape[]): void => {
    const { children = NO_CHILDREN } = parent;
    for (let index = 0; index < children.length; index++) {
      const child = children[index] as CstNode;
      const offset = ruleOffset + (parent.childOffsets?.[index] ?? 0);
      if (!child.ruleName) collect(child, ruleOffset, into);
      else if (INLINED_RULES.has(child.ruleName)) collect(child, offset, into);
      else into.push(shapeOf(child, offset));
    }
  };

  const { _cst: root } = result as unknown as RawResult;
  return root && shapeOf(root, 0);
}

export function readMatch(result: MatchResult, tokenAt: readonly number[], pending?: Shape[]): Match {
  const indexAt = (offset: number): number => tokenAt[offset] as number;
  const shape = readShape(result, indexAt, pending);
  if (shape) return shape;
  const raw = result as unknown as RawResult;
  const expected = raw.getRightmostFailures().map((failure) => kindSpelt(failure.getText()));
  return { failure: indexAt(raw.getRightmostFailurePosition()), expected: new Set(expected) };
}
