// Mistakes in telling whether a fresh value may rely on being separate from the arena that is to take it.
const PLACING = "core/placement.ts";
const TYPES = "../types/reliance.ts";
const PROOFLESS = "core/proofless.ts";

export const PLACEMENT = [
  ["an arena takes any fresh value", PLACING, "mayRelyOnSeparation(found, arena)", "false"],
  ["an arena takes any fresh result in subtyping", "core/subtyping.ts", "mayRelyOnSeparation(from, arena)", "false"],
  ["a result that subtyping has placed is forgotten", "core/subtyping.ts", "this.context.premises.push(", "void ("],
  ["an argument for a ◆ parameter is no premise", "core/conformance.ts", "context.premises.push(", "void ("],
  ["only the argument's side of a separation counts", "core/conformance.ts", "[argument, reach]", "[argument]"],
  ["only the function's side of a separation counts", "core/conformance.ts", "[argument, reach]", "[reach]"],
  ["a call's fresh result is no premise", PROOFLESS, "context.premises.push(", "void ("],
  ["a value's own qualifier does not tie it to the arena", PLACING, "if (mayMeet(qualifier, arena)) return true;", ""],
  ["what a type names does not tie it to the arena", PLACING, "mayMeet(named, arena) ||", ""],
  [
    "a ◆ arena is separate from what only a type names",
    PLACING,
    "[...saturate(named).keys()].some(isGivenAfter) ||",
    "",
  ],
  ["a type variable hides no earlier arena", PLACING, "|| hosts.some((host) => host.order < variable.order)", ""],
  ["a type variable hides no arena that is a parameter", PLACING, "isGivenAfter(variable) ||", ""],
  ["an arena that is any argument meets nothing", PLACING, "|| couldTake(host, variable)", ""],
  ["a value that is any argument is not in the arena", PLACING, "|| couldTake(variable, host)", ""],
  ["what a data type's declaration names is overlooked", TYPES, "note(field.type, parameters);", ""],
  [
    "a function keeps no proof",
    TYPES,
    "|| isArrow(inner)) return true;",
    ") return true; if (isArrow(inner)) return false;",
  ],
  ["a value of a type variable keeps no proof", TYPES, 'inner.kind === "variable" ||', ""],
  ["fields that are apart keep no proof", TYPES, "return canComeByMore(inner);", "return false;"],
  [
    "a cell beside a ◆ field comes by nothing",
    TYPES,
    "(isCell(each) && isCompound(each) && !each.parts.every((part) => part.type.plain))",
    "false",
  ],
  ["a function beside a ◆ field comes by nothing", TYPES, "return isArrow(each) ||", "return"],
  ["a container keeps no proof", TYPES, "parts.some((each) => keeps({ type: each.type, holdsNew }))", "false"],
  ["a data type's fields keep no proof", TYPES, "fieldsOf(inner, parts, whole).map(partOf).some(keeps)", "false"],
  [
    "a function that proves separation counts as proofless",
    PROOFLESS,
    "[...saturate(side).keys()].every(isOwn)",
    "true",
  ],
  [
    "a function that calls an unknown one counts as proofless",
    PROOFLESS,
    "isWithinGroup || !canKeepProof(value.type)",
    "true",
  ],
  [
    "a proofless function vouches for the function that it returns",
    PROOFLESS,
    "given <= callee.prooflessArity",
    "callee.prooflessArity > 0",
  ],
  ["a proof about a parameter counts as the function's own", PROOFLESS, 'role === "binding" &&', ""],
  ["a proof counts as the function's own if one side is", PROOFLESS, "premise.sides.every(", "premise.sides.some("],
  [
    "in subtyping, a proofless function vouches for the function that it returns",
    "core/subtyping.ts",
    "prooflessArity - 1",
    "prooflessArity",
  ],
  [
    "in subtyping, a proofless function vouches for the function that it takes",
    "core/subtyping.ts",
    "this.prooflessArity = 0;",
    "",
  ],
  [
    "a function does not grow by the arena of its result",
    "core/subtyping.ts",
    "union(growth, this.reachOf(arena))",
    "growth",
  ],
  [
    "a function does not grow by what that arena, its parameter, may reach",
    "core/subtyping.ts",
    "this.reachOf(arena)",
    "reaching(arena)",
  ],
  ["a write side keeps no proof", TYPES, "[...new Set(parts)]", 'parts.slice(inner.kind === "ref" ? 1 : 0)'],
];
