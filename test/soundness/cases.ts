// Offers random arms for a small type, and runs each accepted `match` and `let` on its values. A missing case gets stuck.
const MOST_VALUES = 24;
const MOST_ARMS = 7;

/** A form is a way to `write` a value or a pattern from those of its `parts`. A type is its text and its forms. */
const form = (name, ...parts) => ({ parts, write: (texts) => name + (parts.length ? `(${texts.join(", ")})` : "") });
const literals = (text, ...names) => ({ text, forms: names.map((name) => form(name)) });

const BOOL = literals("Bool", "true", "false");
const NOTHING = literals("Nothing");
const LIGHT = { text: "Light", forms: [form("Off"), form("Dim"), form("On", BOOL)] };
const LEAVES = [
  BOOL,
  BOOL,
  LIGHT,
  NOTHING,
  literals("Unit", "()"),
  literals("Int", "0", "1"),
  literals("String", '"s"'),
];

function listOf(element, length = 3) {
  const cons = () => ({ parts: [element, listOf(element, length - 1)], write: (texts) => `(${texts.join(" :: ")})` });
  return { text: `List[${element.text}]`, forms: [form("nil"), ...(length > 0 ? [cons()] : [])] };
}

const COMPOUNDS = [
  (one) => listOf(one),
  (one) => ({ text: `Option[${one.text}]`, forms: [form("None"), form("Some", one)] }),
  (one, two) => ({ text: `Result[${one.text}, ${two.text}]`, forms: [form("Ok", one), form("Err", two)] }),
  (one, two) => ({ text: `Pair[${one.text}, ${two.text}]`, forms: [form("Pair", one, two)] }),
  (one, two) => ({
    text: `{ x: ${one.text}, y: ${two.text} }`,
    forms: [{ parts: [one, two], write: ([x, y]) => `{ y: ${y}, x: ${x} }` }],
  }),
];

function randomType(random, depth) {
  const part = () => (depth > 0 && random.chance(0.5) ? randomType(random, depth - 1) : random.pick(LEAVES));
  return random.pick(COMPOUNDS)(part(), part());
}

/** No pattern names the last number or the last text. */
function valuesOf(random, { text, forms }) {
  const unnamed = { Int: ["2"], String: ['"t"'] }[text] ?? [];
  const values = forms.flatMap(({ parts, write }) =>
    parts
      .map((part) => valuesOf(random, part))
      .reduce((rows, options) => rows.flatMap((row) => options.map((option) => [...row, option])), [[]])
      .map(write),
  );
  return [...random.some(values, MOST_VALUES), ...unnamed];
}

/** Now and then a part is for another type, or has a part too many. Any pattern suits `Nothing`. */
function patternOf(random, type, isOutermost = false) {
  if (!isOutermost && random.chance(0.4)) return "_";
  const isAlien = type.forms.length === 0 || random.chance(0.03);
  const { parts, write } = random.pick(
    (isAlien ? random.pick([...LEAVES.slice(-3), LIGHT, LIGHT, listOf(BOOL)]) : type).forms,
  );
  return write([...parts.map((part) => patternOf(random, part)), ...(random.chance(0.02) ? ["_"] : [])]);
}

export function tryCases({ random }, program) {
  const type = randomType(random, 1);
  const values = [...valuesOf(random, type), "nil"].join(" :: ");
  program.offer({ text: "data Light = Off | Dim | On(isBright: Bool)" });
  program.offer({ text: `let values: List[${type.text}] = ${values}` });
  const forEach = (body) => program.offer({ text: `values.fold(()) { value, _ => ${body} }` });

  const arms = [];
  while (arms.length < MOST_ARMS) {
    arms.push(`${patternOf(random, type, true)}${random.chance(0.15) ? " if false" : ""} => ()`);
    if (forEach(`match value { ${arms.join(", ")} }`)) break;
  }
  const pattern = patternOf(random, type, true);
  if (/^(\{|[A-Z]\w*\()/.test(pattern)) forEach(`{ let ${pattern} = value; () }`);
  forEach(`{ value.${random.pick(["x", "value", "error"])}; () }`);
}
