/** Avoidance: removing a variable from inside a type, by way of a self-reference (fig:avoidalg, fig:avoidmore). */
import type { Span } from "../../syntax/tree";
import type { Compound, Qualified, Qualifier, Type, Variable } from "../../types/model";
import { isEmpty, reaching, replace, union, without } from "../../types/qualifier";
import { renaming, substitute, substituteParts, type Substitution } from "../../types/substitution";
import { isCompound, isContravariant, newVariable, occurs, qualified, rebuild } from "../../types/type";
import type { Context } from "./context";

type OnEmptied = (owner: Compound) => void;

/**
 * Polarized substitution (ps⁺ and ps⁻): `replacement` for the covariant occurrences of `variable`, and nothing for
 * the contravariant ones. `onEmptied` hears of each parameter or write side that is left with ∅.
 */
export function polarize(
  type: Type,
  variable: Variable,
  replacement: Qualifier,
  positive = true,
  onEmptied?: OnEmptied,
): Type {
  // The two sides of a reference are often one type; without this table each level would double the work.
  const done = [new Map<Type, Type>(), new Map<Type, Type>()] as const;
  const visit = (inner: Type, covariant: boolean): Type => {
    if (!isCompound(inner) || !occurs(variable, inner)) return inner;
    const table = done[covariant ? 1 : 0];
    const known = table.get(inner);
    if (known) return known;
    const parts = inner.parts.map((part, index): Qualified => {
      const flips = isContravariant(inner, index);
      const keeps = covariant !== flips;
      const qualifier = keeps ? replace(part.qualifier, variable, replacement) : without(part.qualifier, variable);
      if (flips && covariant && isEmpty(qualifier) && !isEmpty(part.qualifier)) onEmptied?.(inner);
      return { type: visit(part.type, keeps), qualifier };
    });
    table.set(inner, rebuild(inner, parts));
    return table.get(inner) as Type;
  };
  return visit(type, positive);
}

/** av-ref, av-fun, av-all: the outermost self-reference stands for `variable`, and the qualifier grows to cover it. */
export function avoid(value: Qualified, variable: Variable, onEmptied?: OnEmptied): Qualified {
  const { type } = value;
  if (!isCompound(type) || !occurs(variable, type)) return value;
  // A new binder cannot be captured by a copy of the old one deeper inside.
  const self = newVariable("self", type.self.site);
  const replaced = variable.role === "self" ? variable.standsFor : [variable.name].filter(Boolean);
  self.standsFor = [...new Set([...replaced, ...type.self.standsFor])];
  const renamed = rebuild(type, substituteParts(type, [renaming(type.self, self)]), self);
  return qualified(
    polarize(renamed, variable, reaching(self), true, onEmptied),
    union(value.qualifier, reaching(variable)),
  );
}

/**
 * Takes variables out of scope: ac-skip or ac-avoid for each, and then the substitution.
 * ◆ may replace a variable only in the outer qualifier; inside the type it would mean "new each time".
 */
export function eliminate(context: Context, value: Qualified, substitution: Substitution, span: Span): Qualified {
  let avoided = value;
  for (const { variable, qualifier } of substitution) {
    if (!qualifier.fresh || !occurs(variable, avoided.type)) continue;
    const before = avoided;
    let emptied: Compound | undefined;
    avoided = avoid(before, variable, (owner) => (emptied ??= owner));
    context.derivation?.note(
      AVOIDANCE_RULES[before.type.kind] ?? "av",
      true,
      before,
      " ≪ ",
      avoided,
      ", avoiding ",
      reaching(variable),
    );
    if (emptied) warnUncallable(context, emptied, variable, span);
  }
  return substitute(avoided, substitution);
}

/**
 * Takes a field that may be apart from others out of scope. Its qualifier replaces it only where it describes an output:
 * code that took it in may have relied on its being apart, which is not true of all that the whole reaches.
 */
export function eliminateField(context: Context, value: Qualified, field: Variable, span: Span): Qualified {
  let emptied: Compound | undefined;
  const type = polarize(value.type, field, field.qualifier, true, (owner) => (emptied ??= owner));
  const outside = qualified(type, replace(value.qualifier, field, field.qualifier));
  if (type !== value.type)
    context.derivation?.note("av-field", true, value, " ≪ ", outside, ", avoiding ", reaching(field));
  if (emptied) warnUncallable(context, emptied, field, span);
  return outside;
}

const AVOIDANCE_RULES: Readonly<Record<string, string>> = {
  ref: "av-ref",
  function: "av-fun",
  forall: "av-all",
  pair: "av-pair",
  list: "av-list",
  record: "av-record",
  data: "av-data",
};

function warnUncallable(context: Context, owner: Compound, variable: Variable, span: Span): void {
  // An array of fresh values, such as the rows of a grid, is seldom meant to take others.
  if (owner.kind === "data" && variable.implicit === "arena") return;
  const name = variable.name && variable.role !== "self" ? `\`${variable.name}\`` : "a fresh value";
  const [what, use] =
    owner.kind === "data"
      ? [`a value of the type \`${owner.declaration.name}\``, "given"]
      : owner.kind === "ref"
        ? ["a reference", "assigned"]
        : ["a function", "called with"];
  const subject = `${what} here can now be ${use} only values that reach nothing`;
  context.warn("uncallable", span, `${subject}\nit accepted only ${name}, which has no name outside this expression`);
}
