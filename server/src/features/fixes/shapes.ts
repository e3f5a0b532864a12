/** Plain types with unknowns in them, and their unification. Fixes guess annotations with these; the checker never does. */
import { somewhereIn } from "../../checker/core/well-formed";
import type { Compound, DataType, Qualified, Qualifier, Type, Variable } from "../../types/model";
import { nameAt, type Place } from "../../types/naming";
import { printQualifier } from "../../types/print";
import { EMPTY, isEmpty, union, unionOf, withoutFresh } from "../../types/qualifier";
import { isCompound, isContravariant } from "../../types/type";
import { nameable, writeType } from "../rewriting/writing";

export class Shape {
  /** Set once this shape has been merged into another. */
  private link: Shape | undefined;
  /** All that values of this shape were seen to reach. */
  reach: Qualifier = EMPTY;
  /** Whether `==` is used on it, so that no type parameter will do. */
  isCompared = false;
  private readonly labels: string[] = [];
  private readonly declaration: DataType | undefined;

  /** `exact` is the type of a value that had this shape. */
  constructor(
    readonly form: "open" | "atom" | "ref" | "pair" | "list" | "function" | "record" | "data" = "open",
    readonly parts: Shape[] = [],
    private exact?: Type,
  ) {}

  /** A record that has at least these fields. */
  static record(labels: readonly string[], parts: Shape[], exact?: Type): Shape {
    return Object.assign(new Shape("record", parts, exact), { labels: [...labels] });
  }

  /** `parts` has one shape for each parameter of the type. */
  static data(declaration: DataType, parts: Shape[], exact?: Type): Shape {
    return Object.assign(new Shape("data", parts, exact), { declaration });
  }

  static of({ type, qualifier }: Qualified, instances = new Map<Variable, Shape>()): Shape {
    if (type.kind === "forall") return Shape.of(type.parts[1], new Map([[type.parameter, new Shape()], ...instances]));
    if (type.kind === "variable" && instances.has(type.variable)) return instances.get(type.variable) as Shape;
    // `Nothing` is what inference proposes where it knows nothing.
    if (type.kind === "unknown" || type.kind === "nothing" || type.size > 200) return new Shape();
    const isRead = (index: number): boolean => type.kind === "function" || !isContravariant(type as Compound, index);
    const parts = (isCompound(type) ? type.parts : [])
      .filter((_, index) => isRead(index))
      .map((part) => Shape.of(part, instances));
    const isGeneric = type.flawed || [...instances.keys()].some((variable) => type.free.has(variable));
    const exact = isGeneric || leavesOpen(type) ? undefined : type;
    const shape =
      type.kind === "record"
        ? Shape.record(type.labels, parts, exact)
        : type.kind === "data"
          ? Shape.data(type.declaration, parts, exact)
          : new Shape(isCompound(type) ? (type.kind as Shape["form"]) : "atom", parts, exact);
    shape.reach = { variables: qualifier.variables.filter((variable) => variable.anchors !== undefined), fresh: false };
    return shape;
  }

  get root(): Shape {
    return this.link ? (this.link = this.link.root) : this;
  }

  get isPlain(): boolean {
    const { form, parts, exact, declaration } = this.root;
    if (form === "atom") return exact?.plain === true;
    const onlyHolds = form === "pair" || form === "list" || form === "record" || declaration?.isContainer === true;
    return onlyHolds && parts.every((part) => part.isPlain);
  }

  /** Merges the two shapes as far as they agree. Where they do not, the checker will refuse the guess. */
  unify(shape: Shape): void {
    const [left, right] = [this.root, shape.root];
    if (left === right || occursIn(right, left) || occursIn(left, right)) return;
    // `Top` accepts anything, and so says nothing.
    if (left.exact?.kind === "top" || right.exact?.kind === "top") return;
    // `.` reads a data value too, so what looked like a record may turn out to be one.
    const isLeftVaguer = left.form === "open" || (left.form === "record" && right.form === "data");
    const [kept, merged] = isLeftVaguer ? [right, left] : [left, right];
    const isAlike = merged.form === kept.form && merged.declaration === kept.declaration && kept.form !== "atom";
    if (merged.form !== "open" && !isAlike && !(merged.form === "record" && kept.form === "data")) {
      kept.reach = merged.reach = union(kept.reach, merged.reach);
      return;
    }
    merged.link = kept;
    kept.reach = union(kept.reach, merged.reach);
    if (isAlike) kept.exact ??= merged.exact;
    kept.isCompared ||= merged.isCompared;
    merged.parts.forEach((part, index) => {
      const label = merged.labels[index];
      (label === undefined ? kept.parts[index] : kept.field(label))?.unify(part);
    });
  }

  /** A record gains the field if it has none of that label. */
  field(label: string): Shape | undefined {
    if (this.declaration) {
      const [only] = this.declaration.constructors;
      const field = only?.fields.find((each) => each.label?.text === label);
      const instances = new Map(this.declaration.parameters.map((each, index) => [each, this.parts[index] as Shape]));
      return field && Shape.of({ type: field.type, qualifier: EMPTY }, instances);
    }
    if (!this.labels.includes(label)) {
      this.labels.push(label);
      this.parts.push(new Shape());
    }
    return this.parts[this.labels.indexOf(label)];
  }

  /** `nameOpen` names what is still unknown. `exactly` writes the types that were seen, with their inner qualifiers. */
  write(place: Place, nameOpen: (shape: Shape) => string, exactly: boolean, depth = 0): string {
    const { root } = this;
    const seen =
      root.exact &&
      (exactly || root.form === "atom" || (root.exact.alias?.arguments.length === 0 && root.form === "record"))
        ? writeType(root.exact, place)
        : undefined;
    if (seen) return seen;
    const parts = depth > 8 ? [] : root.parts.map((part) => part.write(place, nameOpen, exactly, depth + 1));
    const [first = "", second = ""] = parts;
    switch (root.form) {
      case "ref":
        return `Ref[${withQualifier(first, root.parts[0]?.writeReach(place))}]`;
      case "pair":
        return `Pair[${first}, ${second}]`;
      case "list":
        return `List[${first}]`;
      case "record":
        return `{ ${parts.map((part, index) => `${root.labels[index]}: ${part}`).join(", ")} }`;
      case "data": {
        const name = nameAt(root.declaration as DataType, place);
        return name === undefined ? nameOpen(root) : parts.length > 0 ? `${name}[${parts.join(", ")}]` : name;
      }
      case "function":
        return `${isArrowText(first) ? `(${first})` : first} -> ${second}`;
      default:
        return nameOpen(root);
    }
  }

  writeReach(place: Place): string | undefined {
    const { root } = this;
    const held = root.form === "list" || root.declaration?.isContainer ? root.parts : [];
    const reach = withoutFresh(nameable(unionOf([root.reach, ...held.map((part) => part.root.reach)]), place));
    return this.isPlain || root.form === "open" || isEmpty(reach) ? undefined : printQualifier(reach, place);
  }
}

/** As `Option[Nothing]` does, which is the type of `None`. */
function leavesOpen(type: Type): boolean {
  return somewhereIn(
    type,
    (part) => part.kind === "data" && part.parts.every((each) => each.type.kind === "nothing") && part.parts.length > 0,
  );
}

function occursIn(inner: Shape, outer: Shape, seen = new Set<Shape>()): boolean {
  return outer.parts.some(({ root }) => root === inner || (!seen.has(root) && occursIn(inner, root, seen.add(root))));
}

/** Whether a written type has an arrow outside all brackets. */
function isArrowText(type: string): boolean {
  let flat = type;
  for (let before = ""; before !== flat;)
    [before, flat] = [flat, flat.replace(/\([^()]*\)|\[[^[\]]*\]|\{[^{}]*\}/g, "")];
  return flat.includes("->") || flat.startsWith("forall");
}

export function withQualifier(type: string, qualifier: string | undefined): string {
  return qualifier === undefined ? type : `${isArrowText(type) ? `(${type})` : type}^${qualifier}`;
}
