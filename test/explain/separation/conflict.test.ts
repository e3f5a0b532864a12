import assert from "node:assert/strict";
import { Document } from "../../../server/src/analysis/document";
import { areApart } from "../../../server/src/checker/extensions/apart";
import { conflictOf } from "../../../server/src/explain/separation/conflict";
import { errorsOf } from "../../support/cases";
import { rounds } from "../../support/mutations";
import { Random } from "../../support/random";

const TREE = `data Tree = Leaf(Ref[Int]) | Node(left: Tree, middle: Tree, right: Tree^◆)
extern let use: Tree -> Unit
extern let oak: Tree
`;

/** A function that takes trees apart, gives the parts other names, and runs two tasks on some of them. */
function program(random) {
  const names = ["oak", "given", "any"];
  const fresh = () => names[names.push(`t${names.length}`) - 1];
  const pattern = (depth) =>
    `Node(${[0, 1, 2].map(() => (depth > 0 && random.chance(0.3) ? pattern(depth - 1) : fresh())).join(", ")})`;
  const recent = () => random.pick(names.slice(-7));
  const task = () => `fun () => { use(${recent()}); use(${recent()}) }`;
  const body = (steps) => {
    if (steps === 0) return `par(${task()})(${task()})`;
    const [one, other] = [random.pick(names), recent()];
    return random.chance(0.6)
      ? `match ${one} { ${pattern(1)} => ${body(steps - 1)}, _ => () }`
      : `{ let ${fresh()} = if true then ${one} else ${other}; ${body(steps - 1)} }`;
  };
  return `${TREE}def walk(given: Tree^◆, any: Tree) = ${body(1 + random.below(4))}`;
}

function overlapsIn(text) {
  const document = new Document(text).finish();
  const { problems } = document.inspect(document.items.at(-1));
  return problems.map(({ detail }) => detail).filter(({ kind }) => kind === "overlap");
}

describe("the routes of a conflict", () => {
  it("are made of real links, and never pass through two fields that are apart", () => {
    const random = new Random(13);
    let throughFields = 0;
    for (let round = 0; round < rounds(400); round++) {
      const text = program(random);
      for (const overlap of overlapsIn(text)) {
        const { fromFunction, fromArgument, unknown } = conflictOf(overlap);
        for (const [route, start] of [
          [fromFunction, overlap.application.reach],
          [fromArgument, overlap.qualifier],
        ]) {
          assert.ok(route.length > 0, text);
          route.forEach((link, at) => assert.ok((route[at - 1]?.qualifier ?? start).variables.includes(link), text));
        }
        if (!unknown) assert.equal(fromFunction.at(-1), fromArgument.at(-1), text);
        assert.ok(!fromFunction.some((one) => fromArgument.some((other) => areApart(one, other))), text);
        if ([fromFunction, fromArgument].every((route) => route.some(({ field }) => field))) throughFields++;
      }
    }
    assert.ok(throughFields > 100, `${throughFields}`);
  });

  it("take the longer way if the rule excuses the shorter", () => {
    const [{ notes }] = errorsOf(`${TREE}let alias = oak
let far = alias
match oak { Node(l, _, r) => par(fun () => { use(l); use(far) })(fun () => use(r)), _ => () }`);
    assert.deepEqual(notes.slice(0, 2), [
      "  the first argument → far → alias → oak",
      "  the second argument → r → oak",
    ]);
  });

  it("blame a parameter that takes any argument, and not the value whose fields are apart", () => {
    const [{ headline }] = errorsOf(`${TREE}def walk(any: Tree) =
  match oak { Node(l, _, r) => par(fun () => { use(l); use(any) })(fun () => use(r)), _ => () }`);
    assert.equal(headline, "the arguments of `par` may overlap, because `any` could reach `oak`");
  });
});
