// The moves of a probe that concern patterns, and the shapes of types.
import { matching, pattern } from "../generator/patterns";
import { perhapsAnew } from "../generator/scopes";
import { binding } from "../generator/statements";
import { take, touch } from "../generator/uses";
import { exitsOf, yields } from "../types/kinds";
import { CELL, data, fun, record, TOP, UNIT } from "../types/plain-types";
import { layerAround } from "./layers";

export const fieldsOf = ({ type }) => exitsOf(type).filter(({ isField }) => isField);

/** Reads a field of a value that is made on the spot, and so may have no name. */
export function readAnew({ random }, name, subject) {
  const { type, read } = random.pick(fieldsOf(subject));
  return binding(name, type, read(`(${subject.value})`));
}

/** Puts a layer around what a pattern binds, and so takes that out of the scope of its variables. */
export function leave(generator, name, subject, scope) {
  const { random } = generator;
  const part = random.pick(exitsOf(subject.type)) ?? subject;
  const type = layerAround(generator, part, scope);
  const body = (entries) => generator.introduce(type, entries.length > 0 ? entries : scope, 0);
  return binding(name, type, matching(generator, perhapsAnew(generator, subject), scope, body));
}

/** A function that is safe only if its argument is from one field and not another, and that outlives their names. */
export function relyOnFields(generator, name, subject, scope) {
  const { random } = generator;
  const { text, entries, takesAll } = pattern(generator, subject.type);
  if (entries.length === 0) return leave(generator, name, subject, scope);
  const [allowed, other] = random.shuffled(entries);
  const parameter = { name: generator.fresh(), type: (other ?? allowed).type };
  const [left, right] = [parameter, other ?? allowed].map((entry) => touch(generator, entry, scope, -1));
  const qualifier = random.pick([allowed.name, allowed.name, `{◆, ${allowed.name}}`, "◆"]);
  const header = `${parameter.name}: ${generator.written(parameter.type, scope, "none", "wide")}^${qualifier}`;
  const consumer = `fun (${header}) => par(fun () => ${left})(fun () => ${right})`;
  const value =
    takesAll && random.chance(0.5)
      ? `{ let ${text} = ${subject.name}; ${consumer} }`
      : `match ${subject.name} { ${text} => ${consumer}${takesAll ? "" : ", _ => fun _ => ()"} }`;
  if (random.chance(0.5) || !yields(subject.type, parameter.type))
    return binding(name, fun(parameter.type, UNIT), value);
  return { text: `(${value})(${take(generator, subject, scope, -1, parameter.type).text})` };
}

/** Takes a value for one of a type much like its own. If that is accepted, some route from it gets stuck. */
export function misfit(generator, _, subject, scope, program) {
  const { random } = generator;
  const name = generator.fresh("misfit");
  const { type: own } = subject;
  const part = random.pick(exitsOf(own)) ?? subject;
  const type = random.weighted([
    [own.kind === "record" ? 2 : 0, () => record({ ...own.fields, absent: CELL })],
    [
      own.kind === "data" ? 2 : 0,
      () =>
        data(
          own.declaration,
          own.parts.map(() => TOP),
        ),
    ],
    [own.parts?.length ? 2 : 0, () => data(program.dataType(own.parts.length > 1 ? "Result" : "Option"), own.parts)],
    [1, () => layerAround(generator, part, scope)],
  ]);
  if (random.chance(0.5) || !yields(type, CELL))
    return binding(name, type, subject.name, generator.written(type, scope, "outer", "wide"));
  return binding(name, CELL, take(generator, { name: subject.name, type }, scope, -1, CELL).text);
}
