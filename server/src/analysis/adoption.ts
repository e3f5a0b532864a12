/** Keeps a top-level binding across a recheck that gives the same type, so that nothing after it is checked again. */
import { moduleIn, variableOf, type Binding } from "../checker/core/scope";
import type { Name } from "../syntax/tree";
import type { Qualified, Qualifier, Type, Variable } from "../types/model";
import { isArrow, isCompound, sameShape } from "../types/type";
import { currentSite, Item } from "./item";

/** The new bindings of `item`, with each old one that would do in its place. */
export function adoptAll(item: Item, fresh: readonly Binding[]): Binding[] {
  // What is apart from what is a fact about several variables, which their types do not show.
  if ([...item.bindings, ...fresh].some((binding) => !binding.origin && variableOf(binding)?.field)) return [...fresh];
  const previous = fresh.map(({ namespace, site }) => item.bindingOf(namespace, site.text));
  return fresh.map((binding, index) => adopt(previous[index], binding));
}

/** `previous`, moved to the new tree, if no later item or message could tell it from `fresh`; otherwise `fresh`. */
function adopt(previous: Binding | undefined, fresh: Binding): Binding {
  if (!previous) return fresh;
  // What an import binds is another file's, which keeps it or not.
  if (previous.origin || fresh.origin || moduleIn(fresh)) {
    if (previous.meaning !== fresh.meaning || !previous.origin !== !fresh.origin) return fresh;
    previous.site = fresh.site;
    return previous;
  }
  const before = variableOf(previous);
  const after = variableOf(fresh);
  const likeness = new Likeness(previous.site);
  if (!before || !after || before.constructs || after.constructs || !likeness.qualified(before, after)) return fresh;
  if (before.prooflessArity !== after.prooflessArity) return fresh;
  for (const [site, moved] of likeness.moves) if (site !== moved) site.movedTo = moved;
  previous.site = before.site = fresh.site;
  return previous;
}

/** Stricter than equality of types: the names, aliases and order that printing shows must agree too. */
class Likeness {
  readonly moves = new Map<Name, Name>();
  private readonly binders = new Map<Variable, Variable>();

  constructor(private readonly oldSite: Name) {}

  qualified(before: Qualified, after: Qualified): boolean {
    return this.qualifiers(before.qualifier, after.qualifier) && this.types(before.type, after.type);
  }

  private qualifiers(before: Qualifier, after: Qualifier): boolean {
    return (
      before.fresh === after.fresh &&
      allPairs(before.variables, after.variables, (old, now) => this.variables(old, now))
    );
  }

  private variables(before: Variable, after: Variable): boolean {
    return (this.binders.get(before) ?? before) === after;
  }

  private types(before: Type, after: Type): boolean {
    if (before.kind !== after.kind || before.alias?.declaration !== after.alias?.declaration) return false;
    if (!allPairs(before.alias?.arguments ?? [], after.alias?.arguments ?? [], (old, now) => this.qualified(old, now)))
      return false;
    if (before.kind === "base") return after.kind === "base" && before.name === after.name;
    if (before.kind === "extern") return after.kind === "extern" && before.declaration === after.declaration;
    if (before.kind === "variable") return after.kind === "variable" && this.variables(before.variable, after.variable);
    if (!isCompound(before) || !isCompound(after)) return true;
    if (!sameShape(before, after) || !this.pair(before.self, after.self)) return false;
    if (before.kind === "record" && after.kind === "record" && !allPairs(before.labels, after.labels, Object.is))
      return false;
    if (isArrow(before) && isArrow(after) && !this.pair(before.parameter, after.parameter)) return false;
    const isRepeat = (index: number): boolean =>
      index > 0 && [before, after].every(({ parts }) => parts[index] === parts[index - 1]);
    return before.parts.every(
      (part, index) => isRepeat(index) || this.qualified(part, after.parts[index] as Qualified),
    );
  }

  private pair(before: Variable, after: Variable): boolean {
    this.binders.set(before, after);
    const alike =
      before.role === after.role && before.name === after.name && before.standsFor.join() === after.standsFor.join();
    if (!alike || !before.site || !after.site) return alike && before.site === after.site;
    const moved = currentSite(after.site);
    // A site in another item must be the same one. A site in this item has moved with the edit.
    if (currentSite(before.site).home !== this.oldSite.home) return currentSite(before.site) === moved;
    if (moved.home === this.oldSite.home && moved !== currentSite(before.site)) return false;
    if ((this.moves.get(before.site) ?? moved) !== moved) return false;
    this.moves.set(before.site, moved);
    return true;
  }
}

function allPairs<T>(left: readonly T[], right: readonly T[], agree: (left: T, right: T) => boolean): boolean {
  return left.length === right.length && left.every((each, index) => agree(each, right[index] as T));
}
