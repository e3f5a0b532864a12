// Patterns, and the forms that have them.
import { casesOf } from "../types/kinds";
import { data, isPlain } from "../types/plain-types";
import { perhapsAnew } from "./scopes";
import { touch } from "./uses";

const isTotal = (type) => casesOf(type).length === 1;

export const hasPatterns = ({ type }) => casesOf(type).length > 0;
export const hasTotalPattern = ({ type }) => isTotal(type);

/** A pattern that takes a value of `type` apart, and the entries that it binds. If `mustMatch`, `type` has one case. */
export function pattern(generator, type, mustMatch = false) {
  const { random } = generator;
  const entries = [];
  let takesAll = true;
  const opened = (whole, depth) => {
    const { parts, write } = random.pick(casesOf(whole).filter((each) => each.parts.length > 0));
    takesAll &&= isTotal(whole);
    return write(parts.map((part) => within(part, depth)));
  };
  const within = (part, depth) => {
    const opens = depth < 2 && (mustMatch ? isTotal(part) : hasPatterns({ type: part }));
    if (opens && random.chance(0.5)) return opened(part, depth + 1);
    if (isPlain(part) || random.chance(0.1)) return "_";
    entries.push({ name: generator.fresh(), type: part });
    return entries.at(-1).name;
  };
  return { text: opened(type, 0), entries, takesAll };
}

export function destructuring(generator, subject) {
  const { text, entries } = pattern(generator, subject.type, true);
  return { text: `let ${text} = ${perhapsAnew(generator, subject).name}`, entries };
}

/** A `match` on `subject`. `body` gives an arm's expression from the entries that its pattern binds, and may get none. */
export function matching(generator, subject, scope, body) {
  const { random } = generator;
  const arm = (isGuarded) => {
    const { text, entries, takesAll } = pattern(generator, subject.type);
    const effect = () => (entries.length > 0 ? touch(generator, random.pick(entries), scope, -1) : "()");
    const guard = isGuarded ? ` if { ${effect()}; ${random.pick(["true", "false"])} }` : "";
    return { text: `${text}${guard} => ${body(entries)}`, takesAll };
  };
  const arms = [...(random.chance(0.2) ? [arm(true)] : []), arm(false)];
  const rest = arms.at(-1).takesAll ? [] : [`_ => ${body([])}`];
  return `(match ${subject.name} { ${[...arms.map(({ text }) => text), ...rest].join(", ")} })`;
}

export const hasViews = ({ type }, generator) => generator.apart && ["ref", "array"].includes(type.kind);

/** The expression that gives two views of a cell or an array, as an entry. */
export function views(generator, { name, type }) {
  const call =
    type.kind === "ref"
      ? `cells.share(${name})`
      : generator.random.pick([`array.share(${name})`, `array.split(${name}, array.length(${name}) / 2)`]);
  return { name: call, type: data(generator.apart, [type, type]), isCall: true };
}
