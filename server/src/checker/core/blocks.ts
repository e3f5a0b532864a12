/** Blocks of statements. */
import type { Block, Expression } from "../../syntax/tree";
import { isExpression, lastExpression, valuePart } from "../../syntax/walk";
import type { Qualified } from "../../types/model";
import { failed, UNIT_VALUE } from "../../types/type";
import { eliminate } from "./avoidance";
import type { Checker } from "./checker";
import { variableOf, type Binding } from "./scope";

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
    const { binding } = checker.declare(statement);
    if (binding) bindings.push(binding);
    if (statement.kind !== "definition" && !isExpression(statement) && binding) binding.used = true;
  }

  const final = block.statements.at(-1);
  let value = last ? typeLast(last) : final?.kind === "broken" ? failed(checker.syntaxErrorAt(final)) : UNIT_VALUE;
  const blamed = valuePart(block);
  for (const binding of bindings.toReversed()) {
    const variable = variableOf(binding);
    if (variable && !value.type.plain)
      value = eliminate(checker, value, [{ variable, qualifier: variable.qualifier }], blamed);
    const { site } = binding;
    if (!binding.used && !site.text.startsWith("_")) checker.warn("unused", site, `\`${site.text}\` is never used`);
  }
  checker.leave(mark);
  return value;
}
