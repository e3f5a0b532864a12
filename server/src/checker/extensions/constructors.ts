/** The type of a constructor: an ordinary curried function, polymorphic in the parameters of its data type. */
import type { Expression } from "../../syntax/tree";
import type { Constructor, DataType, Qualified, Type, Variable } from "../../types/model";
import { EMPTY, FRESH, reaching, wildcard } from "../../types/qualifier";
import { compound, newVariable, qualified, TOP, typeVariable, UNUSED_SELF } from "../../types/type";
import { Context } from "../core/context";
import { variableNamedBy } from "../core/variables";

/** Each partial result reaches the value arguments so far, and the value reaches them all. A type argument adds nothing. */
export function constructorType({ owner, fields }: Constructor): Type {
  const given = new Map(owner.parameters.map((variable) => [variable, ownArgument(owner, variable)]));
  const parts = owner.slots.map(({ parameter }) => given.get(parameter) as Qualified);
  const value = compound({ kind: "data", self: UNUSED_SELF, declaration: owner, parts });

  const curried = fields.reduceRight((result, field, index): Type => {
    const self = newVariable("self", undefined);
    // The ordinary rule for a ◆ parameter is what keeps a marked field apart from those before it.
    const domain = qualified(field.type, field.isMarked ? FRESH : (field.qualifier ?? wildcard(self)));
    const parameter = newVariable("parameter", field.label, domain);
    const reach = index === 0 && result === value ? reaching(parameter) : reaching(self, parameter);
    return compound({ kind: "function", self, parameter, parts: [domain, qualified(result, reach)] });
  }, value);

  return owner.parameters.reduceRight((result, parameter): Type => {
    const self = newVariable("self", undefined);
    const bound = qualified(TOP, wildcard(self));
    return compound({ kind: "forall", self, parameter, parts: [bound, qualified(result, EMPTY)] });
  }, curried);
}

function ownArgument({ isContainer }: DataType, variable: Variable): Qualified {
  return {
    type: variable.role === "type" ? typeVariable(variable) : TOP,
    qualifier: isContainer ? EMPTY : reaching(variable),
  };
}

/** Whether `expression` names a polymorphic constructor with no fields, such as `None`. */
export function isOpenConstant(context: Context, expression: Expression): boolean {
  const variable = variableNamedBy(context, expression);
  return variable?.constructs?.fields.length === 0 && variable.type.kind === "forall";
}
