/** Explains a type that has `Nothing` in it because nothing said more where the value was made, as in `ref None`. */
import type { Inspection } from "../../analysis/inspection";
import type { Definition } from "../../syntax/tree";
import { isExpression } from "../../syntax/walk";
import type { Qualified, Type } from "../../types/model";
import { declarationsAreNamed, nameAt } from "../../types/naming";
import { printType } from "../../types/print";
import { EMPTY, qualifierOf } from "../../types/qualifier";
import { compound, counterpart, isCompound, qualified, rebuild, sameShape } from "../../types/type";
import { declarationAt, siteBehind } from "../declarations";
import { fieldGiven } from "../demands";
import type { Related } from "../diagnostic";
import { placeOf, type Mismatch } from "./shape-advice";
import { code, type Wording } from "../wording";

/** A `let` with no annotation, and the type that it would need. */
export interface OpenLet {
  readonly inspection: Inspection;
  readonly definition: Definition;
  readonly type: Type;
}

/** `open`, with the parts of `full` where it has `Nothing`. */
function filled(open: Qualified, full: Qualified | undefined): Qualified {
  const [type, other] = [open.type, full?.type];
  if (!full || !other) return open;
  if (type.kind === "nothing") return full;
  if (
    !isCompound(type) ||
    !isCompound(other) ||
    !sameShape(type, other) ||
    type.kind === "function" ||
    type.kind === "forall"
  )
    return open;
  const parts = type.parts.map((part, index) => filled(part, other.parts[counterpart(other, type, index)]));
  if (parts.every((part, index) => part === type.parts[index])) return open;
  // Plain data has no qualifier, so what was plain takes that of the value.
  return qualified(rebuild(type, parts), type.plain ? full.qualifier : open.qualifier);
}

/** In `best := Some(ref 0)`, the reference's type decides that of `Some`, so the error is at the field. This is the one of the whole. */
function ofAssignment(inspection: Inspection, detail: Mismatch): Mismatch {
  const { demand, failure } = detail;
  const given = demand.kind === "parameter" && failure.wanted.type.kind === "nothing" && fieldGiven(inspection, demand);
  const { parent } = given ? placeOf(inspection, demand.call) : {};
  const reference = parent?.kind === "assignment" ? inspection.typeOf(parent.target) : undefined;
  const wanted = reference?.type.kind === "ref" ? reference.type.parts[0].type : undefined;
  if (!given || !reference || parent?.kind !== "assignment" || wanted?.kind !== "data") return detail;
  const field = given.constructor.fields[given.position]?.type;
  const parts = wanted.declaration.slots.map(({ parameter }, index) =>
    field?.kind === "variable" && field.variable === parameter
      ? qualified(detail.found.type, EMPTY)
      : (wanted.parts[index] as Qualified),
  );
  const found = qualified(rebuild(wanted, parts), detail.found.qualifier);
  return {
    ...detail,
    found,
    wanted,
    demand: { kind: "assignment", target: parent.target, reach: reference.qualifier },
  };
}

export function openLetBehind(from: Inspection, detail: Mismatch): OpenLet | undefined {
  const { value, found, wanted, failure, demand } = ofAssignment(from, detail);
  const isAssigned = demand.kind === "assignment";
  const holder = isAssigned ? demand.target : value;
  if ((isAssigned ? failure.wanted : failure.found).type.kind !== "nothing" || !isExpression(holder)) return undefined;
  const declaration = declarationAt(from, siteBehind(from, holder));
  const definition = declaration?.node;
  if (!declaration || definition?.kind !== "definition" || definition.value.kind === "ascription") return undefined;
  const { inspection } = declaration;
  const own = inspection.typeOf(definition.value);
  if (own?.type.kind !== "ref") return undefined;
  if (!isAssigned) return { inspection, definition, type: wanted };
  const place = inspection.place(inspection.typed(definition.value)?.scope);
  const reached = new Set(found.qualifier.variables);
  for (const variable of reached)
    if (!nameAt(variable, place))
      for (const held of variable.qualifier.variables) if (held.role !== "self") reached.add(held);
  const reach = qualifierOf([...reached].filter((variable) => nameAt(variable, place)));
  const contents = filled(own.type.parts[1], qualified(found.type, reach));
  return { inspection, definition, type: compound({ kind: "ref", self: own.type.self, parts: [contents, contents] }) };
}

export function explainOpenType(wording: Wording, detail: Mismatch): { notes: string[]; related: Related[] } {
  const open = openLetBehind(wording.inspection, detail);
  const why = "a type is fixed where its value is made, and later uses do not count";
  const isOpen = detail.failure.wanted.type.kind === "nothing" && detail.demand.kind === "assignment";
  if ((open || isOpen) && !declarationsAreNamed(open?.type ?? detail.found.type, wording.place))
    return {
      notes: [`${why}; the type that it needs has no name here, so make it with a value of that type`],
      related: [],
    };
  if (!open) {
    const contents = printType(
      filled(qualified(detail.wanted, detail.found.qualifier), detail.found).type,
      wording.place,
    );
    return { notes: isOpen ? [`${why}; give the first contents the type ${code(contents)} there`] : [], related: [] };
  }
  const { inspection, definition, type } = open;
  const annotated = `let ${definition.name.text}: ${wording.type(type).slice(1, -1)} = …`;
  return {
    notes: [`${why}; write it there: ${code(annotated)}`],
    related: [
      {
        span: inspection.item.absolute(definition.value),
        message: "this leaves a part of its type open, so that part is `Nothing`",
      },
    ],
  };
}
