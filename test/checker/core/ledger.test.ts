import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { Document, prelude } from "../../../server/src/analysis/document";
import { couldBeWritten } from "../../../server/src/checker/core/well-formed";
import { Typing } from "../../../server/src/checker/typing";
import { errorsOf } from "../../../server/src/explain/diagnostics";
import { EMPTY, FRESH, reaching } from "../../../server/src/types/qualifier";
import { BASE_TYPES, newVariable, refType, TOP, unknownType } from "../../../server/src/types/type";
import { growProgram } from "../../soundness/trial";
import { codesOf, ROOT } from "../../support/cases";
import { omitAnnotations } from "../../support/omissions";
import { rounds } from "../../support/mutations";
import { Random } from "../../support/random";

const GENERIC = `def id[A](x: A) = x
def first[A, B](x: A, y: B) = x
def either[A](x: A, y: A): A = x
def box[A](x: A) = ref x
def call[A, B](f: A -> B, x: A) = f(x)
def count[A](items: List[A]) = 0
let a = ref 0
`;

function nest(random, depth) {
  if (depth === 0) return random.pick(["nil", "fun u => u", "fun u => a := 1", "a", "1", "ref nil", "id"]);
  const inner = () => nest(random, random.below(depth));
  return random.pick([
    () => `${random.pick(["id", "box", "count"])}(${nest(random, depth - 1)})`,
    () => `${random.pick(["first", "either", "call", "Pair"])}(${inner()}, ${inner()})`,
    () => `withFile("f")(fun f => ${inner()})`,
    () => `(1 :: nil).fold(${inner()}) { x, r => ${random.pick(["r", "a :: r", inner()])} }`,
    () => `{ let v = ${inner()}; id(v) }`,
    () => `(if true then ${inner()} else ${inner()})`,
  ])();
}

/** Says whether `text` has no error, in which case every expression and name in it must have a type that is all known. */
function assertKnownIfAccepted(document) {
  if (errorsOf(document).length > 0) return false;
  for (const item of document.items) {
    const inspection = document.inspect(item);
    const types = [
      ...inspection.all("typed").map((fact) => fact.type.type),
      ...inspection.all("name").map((fact) => fact.binding?.meaning.type),
    ];
    assert.ok(!types.some((type) => type?.flawed), document.text.slice(0, item.end));
  }
  return true;
}

describe("the unknown type comes only with an error", () => {
  it("in a task that passes through generic calls", () =>
    assert.deepEqual(codesOf(`${GENERIC}let task = id(id(fun u => a := 1))\npar(task)(task)`), ["needs-annotation"]));

  it("in a fold that would let a handle escape", () =>
    assert.equal(codesOf('withFile("log")(fun (f: File^◆) => ("a" :: nil).fold(nil) { x, r => f :: r })').length, 1));

  it("in random nests of generic calls", () => {
    const [random, document] = [new Random(11), new Document("")];
    let accepted = 0;
    for (let round = 0; round < rounds(1_500); round++) {
      document.update(`${GENERIC}let it = ${nest(random, 1 + (round % 4))}\n`);
      if (assertKnownIfAccepted(document)) accepted++;
    }
    assert.ok(accepted > 100, `${accepted}`);
  });

  it("in generated programs that omit annotations at random", () => {
    const document = new Document("");
    const verdicts = { true: 0, false: 0 };
    for (let seed = 0; seed < rounds(25); seed++) {
      const [random, text] = [new Random(seed), growProgram(seed)];
      for (let round = 0; round < 12; round++) {
        document.update(omitAnnotations(text, () => random.chance(0.02 * (1 + round))));
        verdicts[assertKnownIfAccepted(document)]++;
      }
    }
    assert.ok(verdicts.true > 30 && verdicts.false > 30, JSON.stringify(verdicts));
  });
});

describe("the rules trust no proposal", () => {
  const outOfScope = newVariable("binding", undefined, { type: TOP, qualifier: FRESH });
  const cell = refType({ type: BASE_TYPES.Int, qualifier: EMPTY });
  const BAD = {
    "the unknown type of a guess": { type: unknownType({}), qualifier: EMPTY },
    "a variable that is not in scope": { type: cell, qualifier: reaching(outOfScope) },
    "a variable that is not in scope, inside the type": {
      type: refType({ type: cell, qualifier: reaching(outOfScope) }),
      qualifier: EMPTY,
    },
    "◆ inside a reference": { type: refType({ type: cell, qualifier: FRESH }), qualifier: EMPTY },
  };

  for (const [name, proposal] of Object.entries(BAD)) {
    it(`they refuse ${name}`, () => {
      const [{ statement }] = new Document('withFile("f")(fun f => 1)').parsedItems();
      const checker = new Typing(prelude().environmentAt(Infinity), {});
      checker.proposer = {
        typeArguments: ({ type }, call) => [{ parameter: type.parameter, source: call, ...proposal }],
      };
      checker.declare(statement);
      assert.equal(couldBeWritten(proposal), false);
      assert.deepEqual(
        checker.problems.map(({ code }) => code),
        ["needs-annotation"],
      );
    });
  }

  it("and import none", () => {
    const folder = join(ROOT, "server/src/checker");
    const importers = readdirSync(folder, { recursive: true }).filter(
      (name) => name.endsWith(".ts") && /from "[./]*proposals\//.test(readFileSync(join(folder, name), "utf8")),
    );
    assert.deepEqual(importers, ["check-item.ts"]);
  });
});
