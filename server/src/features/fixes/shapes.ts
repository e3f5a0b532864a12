/** Plain types with unknowns in them, and their unification. Fixes guess annotations with these; the checker never does. */
import type { Qualified, Qualifier, Type, Variable } from "../../types/model";
import type { Place } from "../../types/naming";
import { printQualifier } from "../../types/print";
import { EMPTY, isEmpty, union, withoutFresh } from "../../types/qualifier";
import { isCompound } from "../../types/type";
import { nameable, writeType } from "../rewriting/writing";

export class Shape {
  /** Set once this shape has been merged into another. */
  private link: Shape | undefined;
  /** All that values of this shape were seen to reach. */
  reach: Qualifier = EMPTY;
  /** Whether `==` is used on it, so that no type parameter will do. */
  isCompared = false;

  /** `exact` is the type of a value that had this shape. */
  constructor(
    readonly form: "open" | "atom" | "ref" | "pair" | "list" | "function" = "open",
    readonly parts: readonly Shape[] = [],
    private exact?: Type,
  ) {}

  static of({ type, qualifier }: Qualified, instances = new Map<Variable, Shape>()): Shape {
    if (type.kind === "forall") return Shape.of(type.parts[1], new Map([[type.parameter, new Shape()], ...instances]));
    if (type.kind === "variable" && instances.has(type.variable)) return instances.get(type.variable) as Shape;
    // `Nothing` is what inference proposes where it knows nothing.
    if (type.kind === "unknown" || type.kind === "nothing" || type.size > 200) return new Shape();
    const parts = isCompound(type) ? (type.kind === "ref" ? [type.parts[1]] : type.parts) : [];
    const isGeneric = type.flawed || [...instances.keys()].some((variable) => type.free.has(variable));
    const form = isCompound(type) ? (type.kind as Shape["form"]) : "atom";
    const shape = new Shape(
      form,
      parts.map((part) => Shape.of(part, instances)),
      isGeneric ? undefined : type,
    );
    shape.reach = { variables: qualifier.variables.filter((variable) => variable.anchors !== undefined), fresh: false };
    return shape;
  }

  get root(): Shape {
    return this.link ? (this.link = this.link.root) : this;
  }

  get isPlain(): boolean {
    const { form, parts, exact } = this.root;
    return form === "atom"
      ? exact?.plain === true
      : (form === "pair" || form === "list") && parts.every((part) => part.isPlain);
  }

  /** Merges the two shapes as far as they agree. Where they do not, the checker will refuse the guess. */
  unify(shape: Shape): void {
    const [left, right] = [this.root, shape.root];
    if (left === right || occursIn(right, left) || occursIn(left, right)) return;
    // `Top` accepts anything, and so says nothing.
    if (left.exact?.kind === "top" || right.exact?.kind === "top") return;
    const [kept, merged] = left.form === "open" ? [right, left] : [left, right];
    if (merged.form !== "open" && (merged.form !== kept.form || kept.form === "atom")) {
      kept.reach = merged.reach = union(kept.reach, merged.reach);
      return;
    }
    merged.link = kept;
    kept.reach = union(kept.reach, merged.reach);
    kept.exact ??= merged.exact;
    kept.isCompared ||= merged.isCompared;
    merged.parts.forEach((part, index) => kept.parts[index]?.unify(part));
  }

  /** `nameOpen` names what is still unknown. `exactly` writes the types that were seen, with their inner qualifiers. */
  write(place: Place, nameOpen: (shape: Shape) => string, exactly: boolean, depth = 0): string {
    const { root } = this;
    const seen = root.exact && (exactly || root.form === "atom") ? writeType(root.exact, place) : undefined;
    if (seen) return seen;
    const [first = "", second = ""] =
      depth > 8 ? [] : root.parts.map((part) => part.write(place, nameOpen, exactly, depth + 1));
    switch (root.form) {
      case "ref":
        return `Ref[${withQualifier(first, root.parts[0]?.writeReach(place))}]`;
      case "pair":
        return `Pair[${first}, ${second}]`;
      case "list":
        return `List[${first}]`;
      case "function":
        return `${isArrowText(first) ? `(${first})` : first} -> ${second}`;
      default:
        return nameOpen(root);
    }
  }

  writeReach(place: Place): string | undefined {
    const { root } = this;
    const reach = withoutFresh(
      nameable(root.form === "list" ? union(root.reach, root.parts[0]?.root.reach ?? EMPTY) : root.reach, place),
    );
    return this.isPlain || root.form === "open" || isEmpty(reach) ? undefined : printQualifier(reach, place);
  }
}

function occursIn(inner: Shape, outer: Shape, seen = new Set<Shape>()): boolean {
  return outer.parts.some(({ root }) => root === inner || (!seen.has(root) && occursIn(inner, root, seen.add(root))));
}

/** Whether a written type has an arrow outside all brackets. */
function isArrowText(type: string): boolean {
  let flat = type;
  for (let before = ""; before !== flat;) [before, flat] = [flat, flat.replace(/\([^()]*\)|\[[^[\]]*\]/g, "")];
  return flat.includes("->") || flat.startsWith("forall");
}

export function withQualifier(type: string, qualifier: string | undefined): string {
  return qualifier === undefined ? type : `${isArrowText(type) ? `(${type})` : type}^${qualifier}`;
}
