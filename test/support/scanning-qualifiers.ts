// The qualifier operations as the paper states them, each a scan of the whole context. They are the reference for ours.

function expose(qualifier, context) {
  const exposed = new Set(qualifier.variables);
  // qe-self, in one pass backwards.
  for (let index = context.length - 1; index >= 0; index--) {
    const entry = context[index];
    if (entry.role === "self" && exposed.has(entry)) for (const held of entry.qualifier.variables) exposed.add(held);
  }
  // qe-var, in one pass forwards.
  for (const entry of context) {
    if (entry.role !== "self" && !entry.qualifier.fresh && entry.qualifier.variables.every((held) => exposed.has(held)))
      exposed.add(entry);
  }
  return exposed;
}

function saturate(qualifier, context) {
  const reached = new Set(qualifier.variables);
  for (let index = context.length - 1; index >= 0; index--) {
    if (reached.has(context[index])) for (const held of context[index].qualifier.variables) reached.add(held);
  }
  return reached;
}

/** `topLevel` is the part of the context before the statement that is being checked. */
export function scanningQualifiers(topLevel) {
  return {
    unify(left, right, locals) {
      const context = topLevel.concat(locals);
      const exposed = expose(right, context);
      const failure = (variable) => ({ variable, found: left, allowed: right, exposed });
      if (left.fresh && !right.fresh) return failure(undefined);
      const outstanding = new Set(left.variables);
      const fillings = new Map();
      let earliestLaterHole;
      for (let index = context.length - 1; index >= 0; index--) {
        const entry = context[index];
        if (exposed.has(entry)) earliestLaterHole = entry.role === "self" ? entry : earliestLaterHole;
        else if (!outstanding.has(entry)) continue;
        else if (earliestLaterHole)
          fillings.set(earliestLaterHole, [...(fillings.get(earliestLaterHole) ?? []), entry]);
        else if (entry.role === "self" || entry.qualifier.fresh) return failure(entry);
        else for (const held of entry.qualifier.variables) outstanding.add(held);
      }
      return fillings;
    },

    overlap(left, right, locals) {
      const context = topLevel.concat(locals);
      const [fromLeft, fromRight] = [saturate(left, context), saturate(right, context)];
      const threatens = (own, other) =>
        [...own].find((hole) => hole.role === "self" && [...other].some((each) => each.order <= hole.order));
      const hole = threatens(fromLeft, fromRight) ?? threatens(fromRight, fromLeft);
      return hole ? { hole } : { shared: [...fromLeft].filter((variable) => fromRight.has(variable)) };
    },
  };
}
