/** What to write when a value has the wrong shape, for the mistakes that its place in the program gives away. */
import type { Inspection } from "../../analysis/inspection";
import type { Demand, Detail } from "../../checker/core/problem";
import type { Expression, Node, Operation, Span } from "../../syntax/tree";
import { isExpression, pathTo, valuePart } from "../../syntax/walk";
import { sameType } from "../../types/equality";
import type { Constructor, Type } from "../../types/model";
import { expose } from "../../types/type";
import { constructorsOf, countFields, spell } from "../constructors";
import { fieldGiven, originOf } from "../demands";
import { partReadBy, sameSpan, variableAt, variableIn } from "../parts";
import { code, oneLine, type Wording } from "../wording";

export type WrongShape = Detail & { readonly kind: "shape" };
export type Mismatch = Detail & { readonly kind: "subtype" };

/** The expression at `span`, and the nearest node around it that is more than brackets. */
export function placeOf(
  inspection: Inspection,
  span: Span,
): { node?: Expression | undefined; parent?: Node | undefined } {
  const path = pathTo(inspection.item.statement, span);
  const node = path.at(-1);
  if (!node || !isExpression(node) || !sameSpan(node, span)) return {};
  return { node, parent: path.slice(0, -1).findLast(({ kind }) => kind !== "group") };
}

/** `items == nil` or `found != None`, as the value, the pattern, and whether they are to be equal. */
export interface FormTest {
  readonly operation: Operation;
  readonly subject: Expression;
  readonly pattern: Expression;
  readonly isEqual: boolean;
}

export function formTestAt(inspection: Inspection, operand: Span): FormTest | undefined {
  const { parent: operation } = placeOf(inspection, operand);
  if (operation?.kind !== "operation" || operation.operands.length !== 2) return undefined;
  const [operator] = operation.operators;
  const pattern = operation.operands.findLast((each) => isConstant(inspection, each));
  const subject = operation.operands.find((each) => each !== pattern);
  const isEquality = operator === "==" || operator === "!=";
  return isEquality && pattern && subject ? { operation, subject, pattern, isEqual: operator === "==" } : undefined;
}

/** Whether the text of `expression` is also a pattern that takes just that value. */
function isConstant(inspection: Inspection, expression: Expression): boolean {
  const value = valuePart(expression);
  if (value.kind === "nil" || value.kind === "literal") return true;
  if (value.kind !== "call") return variableIn(inspection, value)?.constructs?.fields.length === 0;
  return (
    variableIn(inspection, value.callee)?.constructs?.fields.length === value.arguments.length &&
    value.arguments.every((each) => each.kind === "value" && isConstant(inspection, each.value))
  );
}

export function writeFormTest({ isEqual }: FormTest, subject: string, pattern: string): string {
  return `match ${subject} { ${pattern} => ${isEqual}, _ => ${!isEqual} }`;
}

export function adviseOnFormTest(wording: Wording, operand: Span): string | undefined {
  const test = formTestAt(wording.inspection, operand);
  const [subject, pattern] = [test?.subject, test?.pattern].map((span) => (span && wording.quotation(span)) ?? "…");
  return test && `ask which form a value has with ${code(writeFormTest(test, subject as string, pattern as string))}`;
}

/** The type arguments of `value`, if they stand on a later line. */
export function bracketStartingLine(inspection: Inspection, value: Span): Span | undefined {
  const { node, parent } = placeOf(inspection, value);
  const bracket = parent?.kind === "call" && parent.callee === node ? parent.arguments[0]?.list : undefined;
  return bracket && /[\r\n]/.test(inspection.source({ start: value.end, end: bracket.start })) ? bracket : undefined;
}

/** For an operand of `==`, of `:=`, of `!` or of a call that is not what the form needs. */
export function adviseOnShape(wording: Wording, { value, found, because }: WrongShape): string | undefined {
  const { inspection } = wording;
  const type = expose(found.type);
  const { node, parent } = placeOf(inspection, value);
  const bracket = parent?.kind === "call" && parent.callee === node ? parent.arguments[0]?.list : undefined;
  if (bracketStartingLine(inspection, value))
    return "a `[` that starts a line goes on from the line before; a list is written `1 :: 2 :: nil`";
  if (bracket && type.kind === "list")
    return "a list has no index; take it apart with `match`, or use `get` of `std/list`";
  if (type.kind === "ref") return "this is a reference; `!` reads its contents";
  if (type.kind === "base" && type.name === "Bool" && because.startsWith("`!`")) return "to negate it, write `not(…)`";
  if (parent?.kind === "operation" && ["list", "data", "pair", "record"].includes(type.kind))
    return adviseOnFormTest(wording, value) ?? "take the two values apart, and compare their parts";
  const step = partReadBy(inspection, node)?.steps.at(-1);
  if (step && parent?.kind === "assignment")
    return step.kind === "record"
      ? `a field cannot be changed, but it can hold a reference: ${code(`{ ${step.label}: ref … }`)}`
      : "a field cannot be changed, but it can hold a reference: declare it as a `Ref[…]`";
  const constant = node && parent?.kind === "call" ? variableIn(inspection, node)?.constructs : undefined;
  return constant && `${code(constant.site.text)} has no fields, so it is written with no brackets`;
}

/** The constructors of `owner` that have one field, of the type `held`: `Some`, for `Option[Int]` and `Int`. */
export function wrappers(owner: Type, held: Type): Constructor[] {
  const type = expose(owner);
  if (type.kind !== "data") return [];
  return constructorsOf(type).filter(({ fields: [field, other] }) => {
    const parameter = field?.type.kind === "variable" ? field.type.variable : undefined;
    const argument = type.parts[type.declaration.slots.findIndex((slot) => slot.parameter === parameter)];
    return field && !other && sameType(argument?.type ?? field.type, held);
  });
}

/** `{ size }`, where a record is wanted. */
export function blockForRecord(inspection: Inspection, { value, wanted }: Mismatch): Expression | undefined {
  const { parent } = placeOf(inspection, value);
  const isBraced =
    parent?.kind === "block" && parent.statements.length === 1 && inspection.source(parent).startsWith("{");
  return isBraced && value.kind === "name" && wanted.kind === "record" ? value : undefined;
}

/** `cell <- 1`, which reads as `cell < -1`: the span of the two symbols. */
export function arrowAfter(inspection: Inspection, value: Span): Span | undefined {
  const { parent } = placeOf(inspection, value);
  const right = parent?.kind === "operation" && parent.operands[0]?.end === value.end ? parent.operands[1] : undefined;
  const arrow = right && { start: right.start - 1, end: right.start + 1 };
  return arrow && inspection.source(arrow) === "<-" ? arrow : undefined;
}

/** For an error in `fun (a, b) => …` or `fun Pair(a, b) => …`, where a function of one pair is wanted. */
export function adviseOnPatternParameter({ inspection }: Wording, value: Span): string | undefined {
  for (const node of pathTo(inspection.item.statement, value)) {
    if (node.kind !== "lambda" || node.body.kind !== "lambda" || !node.body.curried || node.parameter.type) continue;
    const [first, second] = [node, node.body].map(({ parameter }) => variableAt(inspection, parameter.name)?.type.kind);
    if (first !== "pair" || second !== "unknown") continue;
    const pattern = `Pair${oneLine(inspection.source(node.header))}`;
    return `a parameter cannot be a pattern, so this function has two, and the first is the whole pair; write ${code(`fun pair => match pair { ${pattern} => … }`)}`;
  }
  return undefined;
}

function isInferredFromPolymorphic(demand: Demand): boolean {
  const origin = originOf(demand);
  return origin.kind === "parameter" && origin.inferred.some(({ argument }) => argument.type.kind === "forall");
}

/** For a value whose outermost form is not the one that its place wants. */
export function adviseOnMismatch(wording: Wording, detail: Mismatch): string | undefined {
  const { inspection, place } = wording;
  const { value, found, wanted, demand } = detail;
  const type = expose(found.type);
  if (type.kind === "ref" && arrowAfter(inspection, value)) return "`<-` does not assign; write `:=`";
  if (type.kind === "ref" && type.parts[1].type.kind === wanted.kind)
    return "this is a reference; `!` reads its contents";
  const { parent } = placeOf(inspection, value);
  if (type.kind === "list" && parent?.kind === "operation" && parent.operators.includes("++"))
    return "lists are joined by `append` of `std/list`";
  if (type.kind === "function" && wanted.kind === "forall" && isInferredFromPolymorphic(demand))
    return "a polymorphic value gave this place its type; write that value's type arguments, as in `id[Int]`";
  if (!isExpression(value)) return undefined;
  const subject = wording.quotation(value) ?? "…";
  if (blockForRecord(inspection, detail))
    return `${code(`{ ${subject} }`)} is a block; the record is written ${code(`{ ${subject}, }`)}`;

  const partial = type.kind === "function" || type.kind === "forall";
  const constructor = partial
    ? variableIn(inspection, value.kind === "call" ? value.callee : value)?.constructs
    : undefined;
  if (constructor) {
    const given = value.kind === "call" ? value.arguments.filter(({ kind }) => kind === "value").length : 0;
    return `${code(spell(constructor, place))} has ${countFields(constructor.fields.length)}, but is given ${given || "none"} here`;
  }
  const field = demand.kind === "parameter" ? fieldGiven(inspection, demand) : undefined;
  const [made] = field && wanted.kind !== "record" ? [field.constructor] : constructorsOf(wanted);
  if (
    value.kind === "record" &&
    made &&
    value.fields.some(({ name }) => made.fields.some(({ label }) => label?.text === name.text))
  )
    return `a constructor takes its fields by position, and a record does not stand for it: ${code(spell(made, place))}`;

  const [wrapper] = wrappers(wanted, found.type);
  if (wrapper) return `put it in a constructor: ${code(spell(wrapper, place, () => subject))}`;
  const [holder] = wrappers(found.type, wanted);
  if (type.kind === "data" && wanted.kind === "record")
    return `a \`data\` value is not a record, whatever its fields; make one from them: ${code(`{ ${wanted.labels.map((label) => `${label}: …`).join(", ")} }`)}`;
  const isMadeHere = value.kind === "call" && variableIn(inspection, value.callee)?.constructs;
  if (!holder || isMadeHere) return undefined;
  const pattern = spell(holder, place, (label) => label ?? "value");
  return constructorsOf(type).length > 1
    ? `take out what it holds, and say what happens otherwise: ${code(`match ${subject} { ${pattern} => …, _ => … }`)}`
    : `take out what it holds: ${code(`let ${pattern} = ${subject}`)}`;
}
