/** Blocks of statements. */
import type { Block, Expression, Span } from "../../syntax/tree";
import { lastExpression, valuePart } from "../../syntax/walk";
import type { Qualified, Variable } from "../../types/model";
import { failed, UNIT_VALUE } from "../../types/type";
import { eliminate, eliminateField } from "./avoidance";
import type { Checker } from "./checker";
import { Context, type Mark } from "./context";
import type { Binding } from "./scope";

/**
 * ti-let, for each statement in turn. A let's own self-reference cannot be written, so it never occurs and is left out.
 * `typeLast` infers or checks the expression that gives the block its value.
 */
export function typeBlock(checker: Checker, block: Block, typeLast: (last: Expression) => Qualified): Qualified {
  checker.derivation?.applying("ti-let");
  const mark = checker.mark();
  const last = lastExpression(block);
  const bindings: Binding[] = [];
  for (const statement of block.statements) {
    if (statement === last) break;
    const declared = checker.declare(statement).bindings;
    if (statement.kind === "definition" || statement.kind === "destructuring" || statement.kind === "mutual")
      for (const binding of declared) bindings.push(binding);
  }

  const final = block.statements.at(-1);
  const value = last ? typeLast(last) : final?.kind === "broken" ? failed(checker.syntaxErrorAt(final)) : UNIT_VALUE;
  warnOfUnused(checker, bindings);
  return leaveScope(checker, mark, value, valuePart(block));
}

/** `value`, with the variables that came after `mark` taken out of it, the last first. They then leave the context. */
export function leaveScope(context: Context, mark: Mark, inside: Qualified, blamed: Span): Qualified {
  let value = inside;
  for (let index = context.variables.length - 1; index >= mark.variables && !value.type.plain; index--) {
    const variable = context.variables[index] as Variable;
    value = variable.field
      ? eliminateField(context, value, variable, blamed)
      : eliminate(context, value, [{ variable, qualifier: variable.qualifier }], blamed);
  }
  context.leave(mark);
  return value;
}

export function warnOfUnused(context: Context, bindings: readonly Binding[]): void {
  for (const { used, site } of bindings)
    if (!used && !site.text.startsWith("_")) context.warn("unused", site, `\`${site.text}\` is never used`);
}
