// Mistakes that could be made in the checker's rules. The soundness test must catch each.
// An entry is a name, a file of `server/src/checker`, a piece of it that occurs once, and what to put in its place.
// Any white space in the piece stands for any other.
//
// These are left out, because no unsafe program is known for any one of them alone:
// - A function does not grow by what its result grew by, or by its result's arena. Each call still observes the result.
// - A call's result is not observed. What it reaches, the callee or the argument reaches too.
// - An arena that takes a value is not observed. The value is new, and any other use of the arena is observed.
const TABLE = [
  [
    "overlap does not saturate",
    "core/qualifiers.ts",
    "const [leftSummary, rightSummary] =",
    "return { shared: left.variables.filter((each) => right.variables.includes(each)) }; const [leftSummary, rightSummary] =",
  ],
  ["holes never refuse a separation", "core/qualifiers.ts", "if (hole) return { hole };", ""],
  ["a fresh value fits any qualifier", "core/qualifiers.ts", "if (left.fresh && !right.fresh)", "if (false)"],
  [
    "a variable that was bound to a fresh value is covered by anything",
    "core/qualifiers.ts",
    "if (!isTransparent(variable)) return false;",
    "if (!isTransparent(variable)) return variable.role === 'binding';",
  ],
  ["a hole is never filled", "core/conformance.ts", "context.fillHole(self, contents);", ""],
  ["any overlap is permitted", "core/conformance.ts", "!hole && !subqualify(context, shared, allowed)", "!hole"],
  ["subtyping's growth is dropped", "core/subtyping.ts", "union(found.qualifier, growth)", "found.qualifier"],
  [
    "subtyping does not check a parameter's qualifier",
    "core/subtyping.ts",
    "this.part(wantedDomain, foundDomain, takesAnything",
    "this.part(wantedDomain, foundDomain, true",
  ],
  [
    "subtyping takes the write side of a reference as covariant",
    "core/subtyping.ts",
    "const flips = isContravariant(wanted, index);",
    "const flips = false;",
  ],
  ["subtyping drops the growth of a container's part", "core/subtyping.ts", "growth = union(growth, outcome);", ""],
  [
    "a fresh value is unpacked",
    "core/unpacking.ts",
    "if (qualifier.fresh || !isCompound(type))",
    "if (!isCompound(type))",
  ],
  [
    "no avoidance",
    "core/avoidance.ts",
    "if (!qualifier.fresh || !occurs(variable, avoided.type)) continue;",
    "continue;",
  ],
  ["avoidance ignores polarity", "core/avoidance.ts", "const qualifier = keeps ?", "const qualifier = true ?"],
  ["avoidance drops covariant uses", "core/avoidance.ts", "const qualifier = keeps ?", "const qualifier = false ?"],
  [
    "avoidance does not grow the qualifier",
    "core/avoidance.ts",
    "union(value.qualifier, reaching(variable))",
    "value.qualifier",
  ],
  [
    "what is read is not observed",
    "core/references.ts",
    "context.observe(value.qualifier, whole,",
    "void (value.qualifier, whole,",
  ],
  [
    "`ref` takes a fresh value",
    "core/references.ts",
    'requireName(checker, contents.qualifier, valuePart(operand), "stored")',
    "undefined",
  ],
  [
    "an assignment's qualifier is not checked",
    "core/references.ts",
    "checker.check(value, accepted,",
    "checker.checkType(value, accepted.type,",
  ],
  ["a variable's use is not observed", "core/variables.ts", 'checker.observe(value.qualifier, use.name, "use");', ""],
  ["a capture is not passed to the function around", "core/context.ts", "outer?.add(variable);", ""],
  [
    "a function's body is not held to the expected result",
    "core/abstraction.ts",
    "checker.check(lambda.body, result,",
    "checker.checkType(lambda.body, result.type,",
  ],
  [
    "a type argument's qualifier is not held to its bound",
    "core/application.ts",
    "conform(checker, application, argument.qualifier, culprit);",
    ";",
  ],
  [
    "recursion assumes the empty qualifier",
    "extensions/recursion.ts",
    "reached.variables.length === assumed.variables.length",
    "true",
  ],
  [
    "a pair reaches only its first part",
    "extensions/pairs.ts",
    "unionOf(components.map(({ qualifier }) => qualifier))",
    "components[0].qualifier",
  ],
  ["a list does not reach its heads", "extensions/lists.ts", "unionOf([...run.qualifiers, rest])", "rest"],
  [
    "a checked `if` reaches only its first branch",
    "extensions/control.ts",
    "return checkBranches(checker, branchesOf(checker, conditional), expected, demand);",
    "return branchesOf(checker, conditional).map((each) => checkBranches(checker, [each], expected, demand))[0];",
  ],
  [
    "an inferred `if` reaches only one branch",
    "extensions/branches.ts",
    "union(qualifier, checkBranches(",
    "((first) => first)(qualifier, checkBranches(",
  ],
  ["a join is taken on trust", "extensions/branches.ts", "checker.checkType(expression, type, demand)", "EMPTY"],
  [
    "a list that is checked element by element does not reach them",
    "extensions/lists.ts",
    "unionOf([...heads,",
    "unionOf([",
  ],
  [
    "`Nothing` fits the wrong way round too",
    "core/subtyping.ts",
    'if (found.kind === "nothing")',
    'if (found.kind === "nothing" || wanted.kind === "nothing")',
  ],
  [
    "◆ is dropped, and the arena not put in its place",
    "../types/arena.ts",
    "union(withoutFresh(found), reaching(arena))",
    "withoutFresh(found)",
  ],
  [
    "an arena replaces all that a fresh value reaches",
    "../types/arena.ts",
    "union(withoutFresh(found), reaching(arena))",
    "reaching(arena)",
  ],
  ["any value counts as an arena", "../types/arena.ts", 'expose(variable.type).kind === "arena"', "true"],
  ["a type variable that is bounded by `Arena` counts as an arena", "../types/arena.ts", "return isValue &&", "return"],
  [
    "a variable that was bound to a fresh value joins an arena",
    "core/qualifiers.ts",
    "return this.exposed.has(variable) ||",
    "return (variable.role === 'binding' && variable.qualifier.fresh && [...this.exposed].some(({ type }) => type.kind === 'arena')) || this.exposed.has(variable) ||",
  ],
  [
    "an arena takes a fresh parameter in subtyping",
    "core/subtyping.ts",
    ": this.part(wantedDomain, foundDomain,",
    ": arenaFor(wantedDomain.qualifier, foundDomain.qualifier) ? this.result(wantedDomain, foundDomain, true) : this.part(wantedDomain, foundDomain,",
  ],
  [
    "an arena that is left out does not leave as a fresh value",
    "extensions/enclosure.ts",
    "return leaveScope(",
    "for (const each of variables) each.qualifier = { ...each.qualifier, fresh: false }; return leaveScope(",
  ],
  [
    "a fold's step is not held to its start",
    "extensions/fold.ts",
    "checker.check(fold.body, accumulator, demand)",
    "checker.checkType(fold.body, accumulator.type, demand)",
  ],
  [
    "a fold's element reaches nothing",
    "extensions/lists.ts",
    "qualifier: reach }]), reach);",
    "qualifier: reach }]), { variables: [], fresh: false });",
  ],
  ["the tasks of `both` may share", "../analysis/prelude.rt", "(right: (Unit -> B)^◆)", "(right: Unit -> B)"],
];

export const SPOILINGS = TABLE.map(([name, file, piece, replacement]) => ({ name, file, piece, replacement }));
