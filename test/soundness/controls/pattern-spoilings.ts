// Mistakes in the rules for patterns, for fields that are apart, and for missing cases.
//
// One is left out, because no unsafe program is known for it alone: a part that a pattern binds is not observed. The
// subject is, and a pair, a record or a data value reaches all that it was made from.
export const PATTERNS = {
  none: [
    [
      "a list's tail reaches nothing",
      "extensions/patterns.ts",
      "qualified(type, value.qualifier)",
      "qualified(type, EMPTY)",
    ],
    [
      "a list's head reaches nothing",
      "extensions/patterns.ts",
      "elementOf(type, value.qualifier)",
      "elementOf(type, EMPTY)",
    ],
    ["a guard is not checked", "extensions/matching.ts", "if (arm.guard) checkBase", "if (false) checkBase"],
  ],
  records: [
    [
      "a let does not name its fresh subject",
      "extensions/matching.ts",
      "nameIfFresh(checker, found, siteOfSubject(statement.value, [pattern]))",
      "found",
    ],
    [
      "a match does not name its fresh subject",
      "extensions/matching.ts",
      "return found.qualifier.fresh ?",
      "return false ?",
    ],
    [
      "a pattern gives a self-reference nothing",
      "extensions/patterns.ts",
      "extract(this.context, owner, reach,",
      "extract(this.context, owner, EMPTY,",
    ],
  ],
  Twin: [
    [
      "what is nested in a field that is apart reaches nothing",
      "extensions/patterns.ts",
      "reaching(variable))",
      "EMPTY)",
    ],
    [
      "a field that leaves its scope is dropped from covariant places",
      "core/avoidance.ts",
      "field, field.qualifier, true,",
      "field, reaching(), true,",
    ],
    [
      "a field that leaves its scope is dropped from the qualifier",
      "core/avoidance.ts",
      "replace(value.qualifier, field, field.qualifier)",
      "without(value.qualifier, field)",
    ],
    [
      "fields of two values are apart",
      "extensions/apart.ts",
      "left.match !== right.match",
      "left.match.constructor !== right.match.constructor",
    ],
    ["a field is apart from itself", "extensions/apart.ts", "|| left.index === right.index", ""],
    [
      "two sides are apart if any two of their routes are",
      "extensions/apart.ts",
      "const shared = [",
      "if (left.variables.some((one) => right.variables.some((other) => areApart(one, other)))) return { shared: [] }; const shared = [",
    ],
    [
      "routes past fields are followed from the earlier variable",
      "extensions/apart.ts",
      "left.order > right.order",
      "left.order < right.order",
    ],
    ["routes past fields do not stop at a hole", "extensions/apart.ts", '|| later.role === "self"', ""],
  ],
  cases: [
    ["a constructor matches any data type", "extensions/patterns.ts", "&& found.declaration === constructor.owner", ""],
    [
      "a constructor's pattern may have a part too many",
      "extensions/patterns.ts",
      "given.length !== arity",
      "given.length < arity",
    ],
    [
      "a literal matches any base type",
      "extensions/patterns.ts",
      "sameType(found, BASE_TYPES[pattern.type])",
      'found.kind === "base"',
    ],
    ["a guarded arm covers its pattern", "extensions/exhaustiveness.ts", "if (!origin.isGuarded) return;", "return;"],
    ["some literals cover all numbers", "extensions/exhaustiveness.ts", "others?.length === 0", "!others?.length"],
    ["nested patterns cover everything", "extensions/exhaustiveness.ts", "tests[at]?.parts ?? anything", "anything"],
    ["one constructor covers the others", "extensions/exhaustiveness.ts", "others?.length === 0", "others"],
    ["a let may miss a case", "extensions/matching.ts", "const missing = check.isExact ?", "const missing = false ?"],
    [
      "a part of type Nothing excuses every missing case",
      "extensions/patterns.ts",
      'if (fits(type) || type.kind === "nothing")',
      'if (type.kind === "nothing") this.isExact = false; if (fits(type) || type.kind === "nothing")',
    ],
  ],
  Three: [
    [
      "a ◆ field is apart from those after it too",
      "extensions/apart.ts",
      "return left.match.constructor",
      "return left.match.constructor.fields[Math.min(left.index, right.index)].isMarked || left.match.constructor",
    ],
  ],
};
