// Checks parsed statements in order, with no caching, and with a choice of qualifier operations.
import { prelude } from "../../server/src/analysis/document";
import { variableOf } from "../../server/src/checker/core/scope";
import { checkItem } from "../../server/src/checker/check-item";

/** Those that came after `order`. A pattern may leave some that have no name, such as the one for a fresh subject. */
function variablesOf(bindings, order) {
  const found = new Set(bindings.flatMap((binding) => variableOf(binding) ?? []));
  for (const { qualifier } of found) for (const held of qualifier.variables) if (held.order > order) found.add(held);
  return [...found].toSorted((left, right) => left.order - right.order);
}

/** `operationsFor` gets the list of top-level variables, which grows as checking goes on. */
export function checkStatements(statements, operationsFor = () => undefined, proposals = true) {
  const tables = { value: new Map(), type: new Map() };
  const outer = prelude().environmentAt(Infinity);
  const environment = {
    ...outer,
    lookUp: (namespace, name) => tables[namespace].get(name) ?? outer.lookUp(namespace, name),
  };
  const topLevel = [];
  const qualifiers = operationsFor(topLevel);
  return statements.map((statement) => {
    const checked = checkItem(statement, environment, { qualifiers, proposals });
    for (const binding of checked.bindings) tables[binding.namespace].set(binding.site.text, binding);
    for (const variable of variablesOf(checked.bindings, topLevel.at(-1)?.order ?? 0)) topLevel.push(variable);
    return checked;
  });
}
