/** Explains a value with two sides that was made of fresh values, as a grid from `array.tabulate` is. It can only be read. */
import type { Inspection } from "../../analysis/inspection";
import type { Definition } from "../../syntax/tree";
import { isExpression, valuePart } from "../../syntax/walk";
import type { Qualified, Type, TypeOf, Variable } from "../../types/model";
import { placeWith } from "../../types/naming";
import { printType } from "../../types/print";
import { EMPTY, isEmpty, mentions, reaching } from "../../types/qualifier";
import { renaming, substituteParts } from "../../types/substitution";
import { isCompound, newVariable, NOTHING, qualified, rebuild, UNUSED_SELF } from "../../types/type";
import type { Cause } from "../causes";
import { declarationAt, siteBehind } from "../declarations";
import type { Mismatch } from "./shape-advice";
import { code, type Wording } from "../wording";

/** The side on which `detail` fails, if that is because the value's contents have no name. */
function failingSide({ found: { type }, failure }: Mismatch): "write" | "read" | undefined {
  const hasFreshContents =
    type.kind === "data" &&
    type.parts.some((part, index) => isReadSide(type, index) && mentions(part.qualifier, type.self));
  const side = failure.path.find((position) => position === "write" || position === "read");
  return hasFreshContents && typeof failure.reason !== "string" ? side : undefined;
}

function isReadSide({ declaration }: TypeOf<"data">, index: number): boolean {
  return declaration.slots[index - 1]?.side === "write";
}

type Sides = readonly [write: Qualified, read: Qualified];

/** `type`, where each argument with two sides, at any depth, has those that `change` makes of its own. */
function withSides(type: Type, change: (sides: Sides) => Sides): Type {
  if (type.kind !== "data") return type;
  const parts = [...type.parts];
  type.parts.forEach((read, index) => {
    if (!isReadSide(type, index) || read.type.plain) return;
    const inner = qualified(withSides(read.type, change), read.qualifier);
    parts.splice(index - 1, 2, ...change([parts[index - 1] as Qualified, inner]));
  });
  return rebuild(type, parts);
}

function withSelvesAs(type: Type, arena: Variable): Type {
  if (type.kind !== "data") return type;
  const parts = substituteParts(type, [renaming(type.self, arena)]);
  return rebuild(
    type,
    parts.map((part) => ({ ...part, type: withSelvesAs(part.type, arena) })),
    UNUSED_SELF,
  );
}

/** The type that the place wants, as a view that takes the value. */
export function readOnlyView(detail: Mismatch): Type | undefined {
  if (failingSide(detail) !== "read") return undefined;
  const self = newVariable("self", undefined);
  const view = withSides(detail.wanted, (sides) =>
    isEmpty(sides[1].qualifier) ? [qualified(NOTHING, EMPTY), qualified(sides[1].type, reaching(self))] : sides,
  );
  const isChanged = isCompound(view) && view.free.has(self);
  return isChanged ? rebuild(view, substituteParts(view, [renaming(view.self, self)]), self) : undefined;
}

/** A `let` with no annotation, whose own call put the fresh values in. */
export interface FreshLet {
  readonly inspection: Inspection;
  readonly definition: Definition;
  /** Its type, if those values were in the arena `name`. */
  inArena(name: string): { readonly type: Type; readonly arena: Variable };
}

export function freshLetBehind(from: Inspection, detail: Mismatch): FreshLet | undefined {
  const { value, found } = detail;
  if (failingSide(detail) !== "write" || !isExpression(value)) return undefined;
  const { inspection, node: definition } = declarationAt(from, siteBehind(from, value)) ?? {};
  if (!inspection || definition?.kind !== "definition") return undefined;
  if (!inspection.all("enclosed").some(({ expression }) => expression === valuePart(definition.value)))
    return undefined;
  return {
    inspection,
    definition,
    inArena(name) {
      const arena = newVariable("binding", { ...definition.name, text: name });
      const type = withSides(withSelvesAs(found.type, arena), (sides) =>
        sides[0].type.kind === "nothing" ? sides : [sides[1], sides[1]],
      );
      return { arena, type };
    },
  };
}

export function freshContents(wording: Wording, detail: Mismatch): Cause | undefined {
  const side = failingSide(detail);
  const subject = wording.subject(detail.value);
  const view = readOnlyView(detail);
  if (view)
    return {
      headline: `${subject} holds fresh values, but ${wording.type(detail.wanted)} holds only values that reach nothing`,
      note: `to use those values and store no others, write ${wording.type(view)}; to store others too, write their type with \`^heap\` after \`let heap = arena()\``,
      related: [],
    };
  if (side !== "write") return undefined;
  const headline = `${subject} was made of fresh values, so its type cannot say what may be stored in it`;
  const made = freshLetBehind(wording.inspection, detail);
  if (!made)
    return {
      headline,
      note: "where it is made, give its contents a name, or write their type with `^heap` after `let heap = arena()`",
      related: [],
    };
  const { inspection, definition } = made;
  const { type, arena } = made.inArena("heap");
  const annotated = `let ${definition.name.text}: ${printType(type, placeWith(wording.place, [arena]))} = …`;
  return {
    headline,
    note: `put \`let heap = arena()\` before it, and write ${code(annotated)}`,
    related: [{ span: inspection.item.absolute(definition.value), message: "the values that go in here have no name" }],
  };
}
