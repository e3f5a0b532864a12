// Mistakes in the rules for records, data types and groups.
//
// These are left out, because no unsafe program is known for any one of them alone:
// - Reading a data value's field does not observe the value. It cannot change, and what is read is observed.
// - A field with its own qualifier has the whole's, or a written qualifier does not stop a type being a container. The
//   constructor makes the whole reach every field.
// - The elements of a fresh list are unpacked. `unpack` refuses each of them in turn.

/** The restrictions whose need is least plain. Even the short run must catch the lack of each. */
export const RESTRICTIONS = {
  Twin: [
    ["an argument may grow beside a ◆ field", "../types/type.ts", "|| type.declaration.keepsApart", ""],
    [
      "a field that leaves its scope stays in contravariant places",
      "core/blocks.ts",
      "value = variable.field",
      "value = false",
    ],
  ],
  Maker: [["an argument may grow outside containers", "../types/type.ts", "!type.declaration.isContainer ||", ""]],
  Slot: [["no parameter has two sides", "extensions/data-types.ts", "occurs(parameter, field.type, takesIn)", "false"]],
};

export const DATA = {
  records: [
    [
      "a checked record is not held to its fields' qualifiers",
      "extensions/records.ts",
      "subsume(checker, record, found, expected, demand)",
      "found.qualifier",
    ],
    [
      "a checked record does not reach its fields",
      "extensions/records.ts",
      "checker.checkType(value, type, demand))",
      "{ ...checker.checkType(value, type, demand), variables: [] })",
    ],
    [
      "a record may lack a field",
      "core/subtyping.ts",
      "if (!foundPart) return",
      "if (!foundPart) continue; if (false) return",
    ],
    [
      "records are compared by position",
      "../types/type.ts",
      "type.labels[index] === label ?",
      "index < type.labels.length ?",
    ],
    [
      "the end of a path is not observed",
      "extensions/fields.ts",
      "const value = readField(checker, access);",
      "return readField(checker, access); const value = 0;",
    ],
    [
      "a record's self-reference reaches nothing",
      "extensions/fields.ts",
      "qualifier: owner.qualifier }",
      "qualifier: EMPTY }",
    ],
    [
      "a part of an element is unpacked with nothing",
      "core/unpacking.ts",
      "value.qualifier) : part)",
      "value.qualifier) : qualified(part.type, { variables: [], fresh: false }))",
    ],
  ],
  cases: [
    [
      "a label reads a type with several constructors",
      "extensions/fields.ts",
      "constructors.length === 1 ? constructors[0]?.fields",
      "true ? constructors.flatMap(({ fields }) => fields)",
    ],
  ],
  Tagged: [
    [
      "a pair or a record reaches only its first part",
      "extensions/pairs.ts",
      "unionOf(components.map(({ qualifier }) => qualifier))",
      "components[0].qualifier",
    ],
    [
      "a fresh argument loses its ◆, and gets no arena",
      "calls.ts",
      "placeFresh(checker, found, reaching(arena), argument)",
      "{ ...found.qualifier, fresh: false }",
    ],
    [
      "a fresh argument reaches only its arena",
      "calls.ts",
      "placeFresh(checker, found, reaching(arena), argument)",
      "reaching(arena)",
    ],
    [
      "a fresh value's field is read with no name for the whole",
      "extensions/fields.ts",
      "nameIfFresh(checker, owner, siteAt(operand, name))",
      "owner",
    ],
    ["an owned field reaches nothing", "extensions/fields.ts", "read) : whole,", "read) : EMPTY,"],
    [
      "in a container's fields, a parameter reaches nothing",
      "extensions/fields.ts",
      "isContainer ? whole : part.qualifier",
      "part.qualifier",
    ],
    [
      "a constructed value reaches only its last field",
      "extensions/constructors.ts",
      "reaching(self, parameter)",
      "reaching(parameter)",
    ],
    [
      "a constructed value does not reach its last field",
      "extensions/constructors.ts",
      "reaching(self, parameter)",
      "result === value ? reaching(self) : reaching(self, parameter)",
    ],
  ],
  Held: [
    [
      "a field with its own qualifier reaches nothing",
      "extensions/fields.ts",
      "substituteQualifier(field.qualifier, read)",
      "EMPTY",
    ],
    [
      "a data type's self-reference reaches nothing",
      "extensions/fields.ts",
      "variable: type.self, qualifier: whole",
      "variable: type.self, qualifier: EMPTY",
    ],
    ["the qualifiers of arguments are not compared", "core/subtyping.ts", "return isFree ?", "return true ?"],
    [
      "a field with its own qualifier takes any value",
      "extensions/constructors.ts",
      "field.qualifier ?? wildcard(self)",
      "wildcard(self)",
    ],
    [
      "a constructor drops the qualifier of its type argument",
      "extensions/constructors.ts",
      "isContainer ? EMPTY : reaching(variable)",
      "EMPTY",
    ],
  ],
  Slot: [
    [
      "in any type's fields, a parameter reaches the whole",
      "extensions/fields.ts",
      "isContainer ? whole : part.qualifier",
      "whole",
    ],
    [
      "a field takes in what its read side allows",
      "extensions/fields.ts",
      "hasTwoSides ? substituteBySide",
      "false ? substituteBySide",
    ],
    [
      "a data type's write side is covariant",
      "../types/type.ts",
      'form.declaration.slots[index]?.side === "write"',
      "false",
    ],
    ["a container may have fields of any type", "extensions/data-types.ts", "isContainable(field.type) &&", ""],
  ],
  Bush: [
    [
      "any two data types have one shape",
      "../types/type.ts",
      'left.kind !== "data" ||',
      "left.parts?.length === right.parts?.length ||",
    ],
  ],
  Tree: [
    [
      "any data type is plain if its arguments are",
      "../types/type.ts",
      'kind === "record" || holdsElements(form)',
      'kind === "record" || kind === "data" || holdsElements(form)',
    ],
  ],
  Outer: [
    [
      "a container may have a field of any data type",
      "extensions/data-types.ts",
      'if (type.plain || type.kind === "variable"',
      'if (type.plain || type.kind === "data" || type.kind === "variable"',
    ],
  ],
  Link: [
    [
      "a qualifier that is taken in does not make two sides",
      "extensions/data-types.ts",
      "OCCURS.contravariantly |",
      "",
    ],
  ],
  Sink: [
    ["a type that is taken in does not make two sides", "extensions/data-types.ts", "| OCCURS.asContravariantType", ""],
  ],
  arrays: [
    [
      "the write side of an extern type is not compared",
      "core/subtyping.ts",
      "const [from, to] = flips",
      "if (flips && wanted.declaration?.constructors.length === 0) continue; const [from, to] = flips",
    ],
  ],
  Wrap: [
    [
      "an argument may grow in a type that mentions one with a ◆ field",
      "extensions/data-types.ts",
      "|| mentionsApart(field.type)",
      "",
    ],
  ],
  Mark: [
    [
      "a plain argument always loses its qualifier",
      "extensions/data-types.ts",
      "usesQualifierAlone(field, parameter)",
      "false",
    ],
  ],
  Twin: [
    [
      "a ◆ field takes any value",
      "extensions/constructors.ts",
      "field.isMarked ? FRESH",
      "field.isMarked ? wildcard(self)",
    ],
  ],
  none: [
    [
      "a group reaches only what its first function does",
      "extensions/recursion.ts",
      "const reached = unionOf(",
      "const reached = (([first]) => first)(",
    ],
    [
      "an element is unpacked with nothing",
      "core/unpacking.ts",
      "qualified(part.type, value.qualifier)",
      "qualified(part.type, part.qualifier)",
    ],
  ],
  Maker: [
    [
      "unpacking goes on into any data type",
      "core/unpacking.ts",
      "const isImmutable = holdsElements(type)",
      'const isImmutable = type.kind === "data" || holdsElements(type)',
    ],
  ],
};
