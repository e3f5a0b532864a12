import assert from "node:assert/strict";
import { Document } from "../../../server/src/analysis/document";
import { codesOf, diagnose } from "../../support/cases";
import { rounds } from "../../support/mutations";
import { execute } from "../../support/programs";
import { Random } from "../../support/random";
import { cases } from "../../support/rule-cases";

const PAR = (left, right) => `par(fun () => ${left} := 1)(fun () => ${right} := 1)`;

cases(
  "fields that are apart",
  {
    "stay apart through aliases": `match two { Apart(l, r) => { let x = l; let y = r; ${PAR("x", "y")} } }`,
    "are not apart from a value that may be either": `match two { Apart(l, r) => { let x = if true then l else r; ${PAR("x", "r")} } } // error: separation`,
    "need not be named to be apart": `match Apart(Some(ref 0), two) { Apart(Some(x), Apart(y, z)) => { ${PAR("x", "y")}; ${PAR("y", "z")} }, _ => () }`,
    "are apart in a function that takes any argument": `def f(p: Apart[Ref[Int], Ref[Int]]) = match p { Apart(l, r) => ${PAR("l", "r")} }`,
    "but not from what that argument could reach": `def f(p: Apart[Ref[Int], Ref[Int]]) = match p { Apart(l, _) => ${PAR("l", "a")} } // error: separation`,
    "are not apart across two matches": `match two { Apart(l, _) => match two { Apart(_, r) => ${PAR("l", "r")} } } // error: separation`,
    "are not apart once they have left": `let p = match two { Apart(l, r) => Pair(l, r) }\n${PAR("fst(p)", "snd(p)")} // error: separation`,
    "can be put together again": "match two { Apart(l, r) => Apart(r, l) } //: Apart[Ref[Int], Ref[Int]]^two",
    "may be read by name, and are then the whole": `${PAR("two.left", "two.right")} // error: separation`,
    "include one with a qualifier of its own": `data M = M(x: Ref[Int]^{a, b}, y: Ref[Int]^◆)\nmatch M(a, b) { M(x, y) => { ${PAR("x", "y")}; ${PAR("a", "y")} } } // error: separation`,
    "are dropped from a local's write side": `let r = { let Apart(l, _) = two; ref l }\nr := two.right // error: qualifier-mismatch`,
  },
  "let two = Apart(ref 0, ref 0)\n",
);

cases("patterns", {
  "a fresh subject is bound first": "match Some(ref 0) { Some(c) => c, None => a } //: Ref[Int]^{◆, a}",
  "so two names for it collide": `match ref 0 :: nil { x :: y :: _ => ${PAR("x", "y")}, _ => () } // error: separation`,
  "a field with its own qualifier is observed":
    "data M = M(x: Ref[Int]^a)\nfun (m: M^◆) => match m { M(x) => x := 1 } //: (M^◆ -> Unit)^a",
  "an expected type accepts what the names of an arm stand for":
    "(match Pair(a, b) { Pair(x, _) => { let made = ref x; made } } : Ref[Ref[Int]^a])",
  "and no more":
    "(match Pair(a, b) { Pair(x, _) => { let made = ref x; made } } : Ref[Ref[Int]^{a, b}]) // error: qualifier-mismatch",
  "nor what a field that is apart stands for":
    "let two = Apart(a, b)\n(match two { Apart(l, r) => fun (x: Ref[Int]^l) => par(fun () => x := 1)(fun () => r := 1) } : Ref[Int]^two -> Unit) // error: qualifier-mismatch",
  "a guard is a Bool": "match 1 { n if n => 0, _ => 1 } // error: type-mismatch",
  "a literal needs its type": 'match 1 { "s" => 0, _ => 1 } // error: type-mismatch',
  "a name that is no constructor": "let Big = 1\nmatch 1 { Big => 0 } // error: unbound-name",
  "a wrong subject is one mistake": "match gone { Some(x) => !x, Pair(_, _) => 1 } // error: unbound-name",
  "a failed let causes no further error": "let Apart(l, r) = 1 // error: type-mismatch\n!l + r",
  "Nothing matches anything": "fun (x: Nothing) => match x { Some(y) => y } //: Nothing -> Nothing",
  "but does not excuse the rest of a let": "let Err({ x, y }) = Ok(1) // error: missing-case",
  "a handle does not escape through a pattern":
    'withFile("f")(fun f => match Some(f) { Some(g) => g :: nil, None => nil }) // error: qualifier-mismatch',
});

const missingIn = (text) =>
  new Document(text)
    .finish()
    .items.flatMap(({ checked }) => checked.problems.flatMap(({ detail }) => detail.missing ?? []));

describe("exhaustiveness", () => {
  for (const [arms, subject, missing] of [
    ["Some(Some(true)) => 0, None => 0", "Some(Some(true))", ["Some(Some(false))", "Some(None)"]],
    ["nil => 0, (_ :: nil) :: _ => 0", "(1 :: nil) :: nil", ["(_ :: _ :: _) :: _", "nil :: _"]],
    ["{ y: true } => 0", "{ x: 1, y: true }", ["{ y: false }"]],
    ['Pair(0, _) => 0, Pair(_, "s") => 0', 'Pair(1, "s")', ["Pair(_, _)"]],
    ["() => 0", "()", []],
    ["Some(true) => 0", "None", ["None"]],
    ["Err(Pair(_, nil)) => 0", "Ok(1)", ["Ok(_)"]],
    ["Ok(_) => 0, Err(nil) => 0", "Ok(1)", []],
    ["Ok(_) => 0", "Ok(1)", ["Err(_)"]],
  ]) {
    it(`${arms} lacks ${missing.join(", ") || "nothing"}`, () =>
      assert.deepEqual(missingIn(`match (${subject}) { ${arms} }`), missing));
  }

  it("takes 500 constructors", () => {
    const names = Array.from({ length: 500 }, (_, index) => `C${index}`);
    const arms = names.slice(1).map((name) => `Pair(${name}, ${name}) => 0, Pair(${name}, _) => 1`);
    assert.deepEqual(missingIn(`data T = ${names.join(" | ")}\nmatch Pair(C0, C0) { ${arms.join(", ")} }`), [
      "Pair(C0, _)",
    ]);
  });

  it("gives no count of more missing cases than it lists", () => {
    const names = Array.from({ length: 50 }, (_, index) => `C${index}`);
    const arms = names.map((name) => `Pair(${name}, ${name}) => 0`);
    const [{ headline }] = diagnose(`data T = ${names.join(" | ")}\nmatch Pair(C0, C0) { ${arms.join(", ")} }`);
    assert.match(headline, /` or many more$/);
  });

  const wide = (rows) =>
    `data W = W(${Array(30).fill("Bool")})\nfun (w: W) => match w {\n${rows.map((row) => `W(${row}) => 0`).join("\n")}\n}`;
  const row = (tests) => Array.from({ length: 30 }, (_, index) => tests[index] ?? "_");

  it("takes 30 Bools, in either order", () => {
    const rows = Array.from({ length: 30 }, (_, index) => row({ [index]: true }));
    for (const order of [rows, rows.toReversed()])
      assert.deepEqual(missingIn(wide(order)), [`W(${Array(30).fill(false).join(", ")})`]);
  });

  it("takes arms that each test other Bools, above one that takes the rest", () => {
    const pairs = Array.from({ length: 15 }, (_, index) => row({ [index]: true, [index + 15]: true }));
    assert.deepEqual(diagnose(wide([...pairs, row({})])), []);
    assert.deepEqual(codesOf(wide(pairs)), ["missing-case"]);
  });

  it("takes 30 arms with guards, above one that takes the rest", () => {
    const rows = Array.from({ length: 30 }, (_, index) => row({ [index]: true }));
    const guarded = wide(rows).replaceAll(" => 0", " if true => 0").replace(/}$/, "_ => 1 }");
    assert.deepEqual(diagnose(guarded), []);
  });

  it("gives `limit` where it is as hard as satisfiability", () => {
    const random = new Random(1);
    const clause = () => row(Object.fromEntries([0, 1, 2, 3, 4].map(() => [random.below(30), random.chance(0.5)])));
    assert.deepEqual(codesOf(wide(Array.from({ length: 600 }, clause))), ["limit"]);
  });

  it("agrees with running every value", () => {
    const options = ["None", "Some(true)", "Some(false)"];
    const lists = ["nil", "true :: nil", "false :: nil", "true :: true :: nil", "false :: true :: nil"];
    const values = options.flatMap((first) => lists.map((second) => `Pair(${first}, ${second})`));
    for (let seed = 0; seed < rounds(120); seed++) {
      const random = new Random(seed);
      const truth = () => random.pick(["_", "true", "false"]);
      const pattern = () =>
        `Pair(${random.pick(["_", "None", `Some(${truth()})`])}, ${random.pick(["_", "_", "nil", `${truth()} :: _`, `${truth()} :: nil`])})`;
      const patterns = Array.from({ length: 1 + random.below(7) }, pattern);
      const define = (more) =>
        `def f(v: Pair[Option[Bool], List[Bool]]) = match v {\n${[...patterns, ...more].map((each, index) => `${each} => ${index}`).join("\n")}\n}\n`;
      const taken = new Set(
        execute(define(["_"]) + values.map((value) => `print(show(f(${value})))`).join("\n")).output,
      );
      const text = define([]);
      const said = diagnose(text).map(({ code, span }) =>
        code === "unreachable" ? text.slice(0, span.start).split("\n").length - 2 : code,
      );
      const expected = [
        ...(taken.has(`${patterns.length}`) ? ["missing-case"] : []),
        ...patterns.flatMap((_, index) => (taken.has(`${index}`) ? [] : [index])),
      ];
      assert.deepEqual(said, expected, text);
      assert.deepEqual(codesOf(define(missingIn(text))), [], text);
    }
  });
});
