// The entry of `KINDS` for every data type. It takes the fields from the checked declaration, without their qualifiers.
import { CELL, data, fun, INT, isPlain, list, pair, record, ref, UNIT } from "./plain-types";

const typeParametersOf = ({ parameters }) => parameters.filter(({ role }) => role === "type");

/** The plain form of the checker's `type`, which stands in a field of `owner`. */
function erase(type, owner) {
  const parts = type.parts?.map((part) => erase(part.type, owner));
  switch (type.kind) {
    case "variable":
      return owner.parts[typeParametersOf(owner.declaration).indexOf(type.variable)];
    case "base":
      return type.name === "Unit" ? UNIT : INT;
    case "ref":
      return ref(parts[1]);
    case "function":
      return fun(...parts);
    case "pair":
      return pair(...parts);
    case "list":
      return list(...parts);
    case "record":
      return record(Object.fromEntries(type.labels.map((label, index) => [label, parts[index]])));
    case "data": {
      const { declaration } = type;
      const isGiven = ({ side, parameter }) => side !== "write" && parameter.role === "type";
      const given = parts.filter((_, index) => isGiven(declaration.slots[index]));
      return data(declaration, given, [...owner.around, owner.declaration]);
    }
    default:
      return UNIT;
  }
}

/** A recursive type is unfolded twice. Inside that, only its constructors without fields are used. */
function isCutOff({ kind, declaration, around }) {
  return kind === "data" && around.filter((each) => each === declaration).length >= 2;
}

function constructorsOf(type) {
  return (type.constructors ??= type.declaration.constructors
    .filter(({ fields }) => fields.length === 0 || !isCutOff(type))
    .map(({ site, fields }) => ({
      name: site.text,
      labels: fields.map(({ label }) => label?.text),
      parts: fields.map((field) => erase(field.type, type)),
      isOnly: type.declaration.constructors.length === 1,
      write: (parts) => site.text + (parts.length > 0 ? `(${parts.join(", ")})` : ""),
    })));
}

function exitThrough({ labels, parts, write, isOnly }, index) {
  const type = parts[index];
  const pattern = (name) => write(parts.map((_, each) => (each === index ? name : "_")));
  const match = (whole, name, body, otherwise) =>
    `(match ${whole} { ${pattern(name)} => ${body}${isOnly ? "" : `, _ => ${otherwise()}`} })`;
  const isField = isOnly && labels[index] !== undefined;
  return {
    type,
    isField,
    read: (whole, maker) =>
      isField && !maker?.random.chance(0.25)
        ? `${whole}.${labels[index]}`
        : match(whole, "found", "found", () => maker.value(type)),
    visit: (whole, name, body, { random }) =>
      isOnly && random.chance(0.5)
        ? `{ let ${pattern(name)} = ${whole}; ${body} }`
        : match(whole, name, body, () => "()"),
  };
}

export const DATA = {
  write({ declaration, parts }, writer) {
    const given = declaration.parameters.map((parameter) => {
      const part = parts[typeParametersOf(declaration).indexOf(parameter)];
      const hasTwoSides = declaration.slots.some((slot) => slot.parameter === parameter && slot.side !== "only");
      if (!part) return writer.qualifierArgument(hasTwoSides);
      return hasTwoSides ? writer.sides(part) : writer.covariant(part, declaration.isContainer ? "none" : "part");
    });
    return given.length > 0 ? `mu ${writer.self}.${declaration.name}[${given.join(", ")}]` : declaration.name;
  },

  build(type, { random, value, typeArguments }) {
    const { name, parts } = random.weighted(
      constructorsOf(type).map((each) => [each.parts.length > 0 && type.around.length === 0 ? 20 : 1, () => each]),
    );
    const isAllTypes = type.parts.length === type.declaration.parameters.length;
    const given = isAllTypes && type.parts.length > 0 ? typeArguments(type.parts) : "";
    const values = parts.map((part) => value(part));
    return name + given + (parts.length > 0 ? `(${values.join(random.chance(0.9) ? ", " : ")(")})` : "");
  },

  exits: (type) =>
    constructorsOf(type).flatMap((constructor) =>
      constructor.parts.flatMap((part, index) =>
        isPlain(part) || isCutOff(part) ? [] : [exitThrough(constructor, index)],
      ),
    ),

  cases: (type) => (isCutOff(type) ? [] : constructorsOf(type)),
};

/** The layers of one data type. Its arguments are often the same, which puts like values in fields that are apart. */
export function layersOfData(declaration) {
  const count = typeParametersOf(declaration).length;
  const around = (first, rest) =>
    data(
      declaration,
      Array.from({ length: count }, (_, at) => (at > 0 ? rest() : first)),
    );
  return (inner, other) => [
    [3, () => around(inner, () => inner)],
    [1, () => around(inner, other)],
    [declaration.slots.some(({ keepsQualifier }) => keepsQualifier) ? 1 : 0, () => around(INT, other)],
    [count > 1 ? 1 : 0, () => around(CELL, () => inner)],
  ];
}
