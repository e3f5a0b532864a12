import assert from "node:assert/strict";
import { Document } from "../../../server/src/analysis/document";
import { isWarning } from "../../../server/src/checker/core/problem";
import { annotate } from "../../../server/src/features/elaboration/elaborate";
import { referencesAt } from "../../../server/src/features/reading/references";
import { applyEdits, insertion } from "../../../server/src/features/rewriting/edits";
import { renamingEdit } from "../../../server/src/features/rewriting/rename";
import { signatureOf } from "../../../server/src/syntax/walk";
import { RUN } from "../../soundness/program";
import { growProgram } from "../../soundness/trial";
import { codesOf, lineOf, printedType, programsIn } from "../../support/cases";
import { rounds } from "../../support/mutations";
import { nestOf, NESTINGS } from "../../support/nestings";
import { omitAnnotations } from "../../support/omissions";
import { checkStatements } from "../../support/plain-check";
import { execute } from "../../support/programs";
import { Random } from "../../support/random";

/** The lines of the statements that the rules reject when nothing is proposed. */
function rejectedByRules(text) {
  const items = new Document(text).parsedItems();
  const checked = checkStatements(
    items.map(({ statement }) => statement),
    undefined,
    false,
  );
  return items
    .filter((item, index) => [...item.parseErrors, ...checked[index].problems].some(({ code }) => !isWarning(code)))
    .map((item) => `${lineOf(text, item.start)}: ${text.slice(item.start, item.end)}`);
}

const renamingOf = (text, { offset, to }) =>
  referencesAt(new Document(text), offset).map((reference) => renamingEdit(reference, to));

const ascribes = (before, from, to) =>
  codesOf(`${before}\nextern let make_: Unit -> (${from})\n(make_() : ${to})`).length === 0;

/** Only a `def`'s first parameter has a self-reference with a name. After a later one, what can be written is more precise. */
const narrowsResult = (inspection) =>
  inspection.all("freshResult").some(({ definition }) => signatureOf(definition.value).lambdas.length > 1);

function assertEquivalentTypes(text, result) {
  const [before, after] = [text, result].map((program) => new Document(program).finish());
  assert.equal(after.items.length, before.items.length);
  let mayNarrow = false;
  for (const [index, item] of after.items.entries()) {
    const [was, is] = [printedType(before, before.items[index]), printedType(after, item)];
    const source = result.slice(item.start, item.end);
    const above = result.slice(0, item.start);
    mayNarrow ||= narrowsResult(before.inspect(before.items[index]));
    assert.ok(
      was === is || (ascribes(above, is, was) && (mayNarrow || ascribes(above, was, is))),
      `${source}\nhas ${is}\nnot ${was}`,
    );
  }
}

/** Annotates a program that checks, and holds the result to all that `rt annotate` promises. */
function elaborated(text) {
  const { edits, renamed, unwritable, disturbing } = annotate(new Document(text));
  const result = applyEdits(text, edits);
  const around = (offset) =>
    `${text.slice(text.lastIndexOf("\n", offset) + 1, offset)}‸${text.slice(offset, offset + 80)}`;
  assert.deepEqual([...unwritable, ...disturbing].map(around), []);
  assert.deepEqual(rejectedByRules(result), []);
  assertEquivalentTypes(
    applyEdits(
      text,
      renamed.flatMap((each) => renamingOf(text, each)),
    ),
    result,
  );
  const [before, after] = [text, result].map((program) => execute(program, RUN));
  if (!before.failure?.message.includes("more steps"))
    assert.deepEqual([after.output, after.failure?.kind], [before.output, before.failure?.kind]);
  return result;
}

/** Takes out the statements that have errors, until none is left. */
function acceptedPart(text) {
  for (;;) {
    const wrong = new Document(text)
      .finish()
      .items.filter((item) => [...item.parseErrors, ...item.checked.problems].some(({ code }) => !isWarning(code)));
    if (wrong.length === 0) return text;
    text = applyEdits(
      text,
      wrong.map(({ start, end }) => ({ start, end, text: "()" })),
    );
  }
}

const LIBRARY = "let a = ref 0\nlet b = ref 1\ndef id[A](x: A) = x\ndef apply(f: Int -> Int) = f(1)\n";

describe("writing out proposals", () => {
  const writes = (title, text, expected) =>
    it(title, () => {
      assert.deepEqual(codesOf(LIBRARY + text), []);
      assert.equal(elaborated(LIBRARY + text).slice(LIBRARY.length), expected);
    });

  writes("an arena", "id(ref 0)", "{ let arena1 = arena(); id[Ref[Int]^arena1](ref 0) }");
  writes(
    "an arena whose name captures nothing",
    "let arena1 = 1\nid(ref arena1)",
    "let arena1 = 1\n{ let arena2 = arena(); id[Ref[Int]^arena2](ref arena1) }",
  );
  writes("a value that is not called", "apply(id)", "apply(id[Int])");
  writes("one that needs brackets", "let r = ref id\napply(!r)", "let r = ref id\napply((!r)[Int])");
  writes(
    "one at the end of an indented block",
    'let f: Int -> Int =\n  print("x")\n  id',
    'let f: Int -> Int =\n  print("x")\n  id[Int]',
  );
  writes(
    "a join that ends in an indented block",
    "let p = if true then\n  Pair(a, 1)\nelse\n  Pair(b, 2)",
    "let p = ((if true then\n  Pair(a, 1)\nelse\n  Pair(b, 2)) : Pair[Ref[Int]^{a, b}, Int])",
  );
  writes(
    "a fold's list, still before its start",
    '{ print("list"); ref 1 :: nil }.fold({ print("start"); 0 }) { cell, sum => sum + !cell }',
    '{ let items1 = { print("list"); ref 1 :: nil }; items1.fold({ print("start"); 0 }) { cell, sum => sum + !cell } }',
  );
  writes(
    "a start whose type has a default qualifier",
    "def copy[A](items: List[A]) = items.fold(nil) { item, rest => item :: rest }",
    "def copy[A](items: List[A]) = items.fold(nil : List[A]^items) { item, rest => item :: rest }",
  );
  writes(
    "a fresh result",
    "def make(n: Int): Ref[Int] = if n == 0 then ref 0 else make(n - 1)",
    "def make(n: Int): Ref[Int]^{◆, make} = if n == 0 then ref 0 else make(n - 1)",
  );
  writes(
    "a fresh result that is a function, after several parameters",
    "def make(r: Ref[Int], n: Int): Int -> (Unit -> Int) = if n == 0 then { let c = ref 0; fun m => fun () => !c + !r } else make(r, n - 1)",
    "def make(r: Ref[Int], n: Int): (Int -> (Unit -> Int))^{◆, make, r} = if n == 0 then { let c = ref 0; fun m => fun () => !c + !r } else make(r, n - 1)",
  );
  writes(
    "a shadowed variable",
    "let p = Pair(a, 1)\ndef f(a: Int) = fst(id(p)) := a",
    "let p = Pair(a, 1)\ndef f(a_1: Int) = fst(id[Pair[Ref[Int]^a, Int]^p](p)) := a_1",
  );
  writes(
    "a shadowed `arena`",
    "def f(arena: Int) = id(ref arena)",
    "def f(arena_1: Int) = { let arena1 = arena(); id[Ref[Int]^arena1](ref arena_1) }",
  );
  writes(
    "a shadowed type parameter",
    "def f[A](x: A) = fun [A](y: A) => id(x)",
    "def f[A_1](x: A_1) = fun [A](y: A) => id[A_1^x](x)",
  );
  writes("a shadowed type", "type Int = Bool\nid(1)", "type Int_1 = Bool\nid[Int](1)");

  writes("a constructor with no fields", "Some(None)", "Some[Option[Nothing]](None[Nothing])");
  writes("a field that is not called", "let r = { id, }\napply(r.id)", "let r = { id, }\napply(r.id[Int])");
  writes("a punned field", "{ None, a }", "{ None: None[Nothing], a }");
  writes(
    "the join of a match",
    "let p = match 1 {\n  0 => Pair(a, 1)\n  _ =>\n    Pair(b, 2)\n}",
    "let p = (match 1 {\n  0 => Pair(a, 1)\n  _ =>\n    Pair(b, 2)\n} : Pair[Ref[Int]^{a, b}, Int])",
  );
  writes(
    "the fresh results of a group",
    "def f(n: Int): Ref[Int] = if n == 0 then ref 0 else g(n)\nand def g(n: Int): Ref[Int] = f(n - 1)",
    "def f(n: Int): Ref[Int]^{◆, f} = if n == 0 then ref 0 else g(n)\nand def g(n: Int): Ref[Int]^{◆, g} = f(n - 1)",
  );
  writes(
    "a variable that a punned field shadows",
    "let p = Pair(a, 1)\ndef f(r: { a: Int }) = { let { a } = r; fst(id(p)) := a; { a, } }",
    "let p = Pair(a, 1)\ndef f(r: { a: Int }) = { let { a: a_1 } = r; fst(id[Pair[Ref[Int]^a, Int]^p](p)) := a_1; { a: a_1, } }",
  );
  writes("a shadowed data type", "data Option = X\nid(Some(1))", "data Option_1 = X\nid[Option[Int]](Some[Int](1))");

  const MAKE = "def make() = { let c = ref 0; { get: fun () => c } }\n";
  writes(
    "the fresh subject of a match",
    `${MAKE}match make() {\n  { get } => !id(get)()\n}`,
    `${MAKE}{ let subject1 = make(); match subject1 {\n  { get } => !id[(Unit -> Ref[Int]^subject1)^get](get)()\n} }`,
  );
  writes(
    "the fresh subject of a `let`",
    `${MAKE}def f() =\n  let { get } =\n    make()\n  !id(get)()`,
    `${MAKE}def f() =\n  let subject1 =\n    make()\n  let { get } = subject1\n  !id[(Unit -> Ref[Int]^subject1)^get](get)()`,
  );

  it("names the subject of a top-level `let` for the statements below it", () => {
    const text = `${LIBRARY}${MAKE}export let { get } = make()\nid(get)`;
    const result = applyEdits(text, annotate(new Document(text)).edits);
    assert.equal(
      result.slice(LIBRARY.length + MAKE.length),
      "let subject1 = make()\nexport let { get } = subject1\nid[(Unit -> Ref[Int]^subject1)^get](get)",
    );
    assert.deepEqual(rejectedByRules(result), []);
  });

  it("leaves out what mentions a field that is apart and that a nested pattern takes apart", () => {
    const text = `${LIBRARY}${MAKE}let two = Apart(make(), 1)\nmatch two { Apart({ get }, _) => !id(get)() }`;
    const { edits, unwritable } = annotate(new Document(text));
    assert.deepEqual(codesOf(applyEdits(text, edits)), []);
    assert.deepEqual(unwritable, [text.lastIndexOf("(get)")]);
  });

  it("leaves out what cannot be named, with its arena", () => {
    const text = `${LIBRARY}extern let arena: Int\nid(ref id(1))`;
    const { edits, unwritable } = annotate(new Document(text));
    assert.ok(applyEdits(text, edits).endsWith("\nid(ref id[Int](1))"));
    assert.deepEqual(unwritable, [text.indexOf("id(ref")]);
  });

  for (const folder of ["test/conformance", "test/programs", "examples"])
    it(`in ${folder}`, () => {
      for (const { text } of programsIn(folder)) elaborated(acceptedPart(text));
    });

  it("in values that hold a polymorphic one", () => {
    elaborated(`def id[A](x: A) = x
let record: { id: Int -> Int, later: Unit -> Int -> Int } = { id, later: fun () => id }
let nested: Pair[Option[List[Int -> Int]], Int] = Pair(Some(id :: id :: nil), 1)
let joined = Some(id) :: Some(record.id) :: nil
`);
  });

  it("in each nesting, and each inside each other", () => {
    for (const outer of Object.keys(NESTINGS))
      for (const inner of Object.keys(NESTINGS)) elaborated(nestOf([outer, inner], 4));
  });

  it("in nestings that are broken over lines at random", () => {
    let accepted = 0;
    for (let seed = 1; seed <= rounds(100); seed++) {
      const random = new Random(seed);
      const mix = [1, 2, 3].map(() => random.pick(Object.keys(NESTINGS)));
      let indent = 0;
      const text = nestOf(mix, 3).replace(/(?<==>|then|else|nest =|::|,) | (?=else|})/g, (space) =>
        random.chance(0.25) ? `\n${" ".repeat((indent += random.below(3)) + 1)}` : space,
      );
      if (codesOf(text).length > 0) continue;
      accepted++;
      elaborated(text);
    }
    assert.ok(accepted > 30, `only ${accepted} layouts check`);
  });

  it("in generated programs whose variables are shadowed", () => {
    for (let seed = 1; seed <= rounds(6); seed++) {
      const random = new Random(seed);
      const text = growProgram(seed);
      const { items } = new Document(text).finish();
      const shadows = items.flatMap(({ declared, end }, index) => {
        const name = random.pick([...items.slice(0, index + 1).map((item) => item.declared[0]?.name.text), "arena"]);
        return declared.length > 0 && /^[a-z]+\d|^arena$/.test(name ?? "")
          ? [insertion(end, `\nlet ${name} = ${name}`)]
          : [];
      });
      elaborated(acceptedPart(applyEdits(text, shadows)));
    }
  });

  it("in generated programs, with and without their annotations", () => {
    for (let seed = 1; seed <= rounds(15); seed++) {
      const text = growProgram(seed);
      let count = seed;
      elaborated(text);
      elaborated(acceptedPart(omitAnnotations(text, () => count++ % 3 === 0)));
    }
  });
});
