/** Reading a field of a record or of a data value. */
import type { Expression, Field, NameUse } from "../../syntax/tree";
import type { DataField, Qualified, Qualifier, Slot, TypeOf } from "../../types/model";
import { EMPTY } from "../../types/qualifier";
import {
  substituteBySide,
  substituteParts,
  substituteQualifier,
  substituteType,
  type Substitution,
} from "../../types/substitution";
import { expose, failed, qualified } from "../../types/type";
import { eliminate } from "../core/avoidance";
import { leaveScope } from "../core/blocks";
import type { Checker } from "../core/checker";
import { referenceIn, typeOfName } from "../core/variables";
import { nameIfFresh, siteAt } from "./enclosure";
import { fieldNamed } from "./records";

export function inferField(checker: Checker, access: Field): Qualified {
  const value = readField(checker, access);
  checker.observe(value.qualifier, access, "component");
  return value;
}

/** The field, which the caller is to observe. */
function readField(checker: Checker, access: Field): Qualified {
  const { operand, name } = access;
  const isOnPath = isPath(operand);
  const owner = isOnPath ? follow(checker, operand) : checker.infer(operand);
  checker.derivation?.applying("ti-field");
  const type = expose(owner.type);
  const field = type.kind === "data" ? declaredField(type, name.text) : undefined;
  checker.facts?.push({ kind: "member", name, owner, field, scope: checker.scope });

  const part = type.kind === "record" ? fieldNamed(type, name.text) : undefined;
  if (type.kind === "record" && part)
    return eliminate(checker, part, [{ variable: type.self, qualifier: owner.qualifier }], access);
  // Only a record's field stands for itself; reading any other uses the value that holds it.
  if (isOnPath) checker.observe(owner.qualifier, operand, referenceIn(checker, operand) ? "use" : "component");
  if (type.kind === "unknown" || type.kind === "nothing") return qualified(type, EMPTY);
  if (type.kind !== "data" || !field)
    return failed(checker.report("type-mismatch", name, { kind: "noField", name, found: owner, operand }));

  const mark = checker.mark();
  const whole = nameIfFresh(checker, owner, siteAt(operand, name));
  const value = leaveScope(checker, mark, fieldOf(type, whole.qualifier, field), access);
  checker.observe(value.qualifier, access, "component");
  return value;
}

/** A variable and some fields. Following it runs no code, so it uses nothing but what it arrives at. */
function isPath(expression: Expression): expression is NameUse | Field {
  let root = expression;
  while (root.kind === "field") root = root.operand;
  return root.kind === "name";
}

function follow(checker: Checker, path: NameUse | Field): Qualified {
  const { errors } = checker;
  checker.derivation?.begin("", path);
  const reference = referenceIn(checker, path);
  const type = reference ? typeOfName(checker, reference) : readField(checker, path as Field);
  checker.derivation?.end(checker.errors === errors, { source: path }, " ⇒ ", type);
  checker.facts?.push({ kind: "typed", span: path, node: path, type, scope: checker.scope });
  return type;
}

function declaredField({ declaration: { constructors } }: TypeOf<"data">, label: string): DataField | undefined {
  return constructors.length === 1 ? constructors[0]?.fields.find((field) => field.label?.text === label) : undefined;
}

/** The type of `field` in a value of `type` that reaches `whole`, which is not fresh. */
export function fieldOf(type: TypeOf<"data">, whole: Qualifier, field: DataField): Qualified {
  if (field.type.plain) return qualified(field.type, EMPTY);
  const { slots, isContainer } = type.declaration;
  const parts = substituteParts(type, [{ variable: type.self, qualifier: whole }]);
  const substitutionWithout = (side: Slot["side"]): Substitution =>
    slots.flatMap((slot, index) => {
      const part = parts[index] as Qualified;
      return slot.side === side
        ? []
        : [{ variable: slot.parameter, type: part.type, qualifier: isContainer ? whole : part.qualifier }];
    });
  const read = substitutionWithout("write");
  const hasTwoSides = slots.some(({ side }, index) => side === "read" && parts[index] !== parts[index - 1]);
  return qualified(
    hasTwoSides ? substituteBySide(field.type, read, substitutionWithout("read")) : substituteType(field.type, read),
    field.qualifier ? substituteQualifier(field.qualifier, read) : whole,
  );
}
