/** Takes out of a guess the variables that will not be in scope where it is used. */
import { OCCURS, type Qualified, type Variable } from "../../types/model";
import { FRESH, latest, qualifierOf, without, withoutFresh } from "../../types/qualifier";
import { substitute } from "../../types/substitution";
import { occurs, reachesNothing } from "../../types/type";
import { avoid } from "../core/avoidance";

/**
 * A supertype that mentions no inner variable. Each is replaced by what it reaches, or avoided. What cannot be named is
 * left out, so that the ordinary check finds the escape.
 */
export function promote(found: Qualified, isInner: (variable: Variable) => boolean): Qualified | undefined {
  for (let value = found; ;) {
    const { variables, fresh } = value.qualifier;
    const variable = latest([...value.type.free.keys(), ...variables].filter(isInner));
    if (!variable)
      return {
        type: value.type,
        qualifier: qualifierOf(
          variables.filter((each) => !reachesNothing(each)),
          fresh,
        ),
      };
    if (occurs(variable, value.type, OCCURS.asType)) return undefined;
    const reach = variable.inContext ? variable.qualifier : FRESH;
    if (reach.fresh) value = avoid(value, variable);
    value = substitute(value, [{ variable, qualifier: without(withoutFresh(reach), variable) }]);
  }
}
