import assert from "node:assert/strict";
import { Random } from "../../support/random";
import { itFails, itGives, Project } from "../harness";

const BEFORE = 'import "std/cell" { share }\nlet c = ref 1\nlet Apart(x, y) = share(c)';

/** A random nest of `par`s: its text, the kinds of access in it, and whether two sides of one conflict. */
function nest(random, depth) {
  if (depth === 0 || random.chance(0.2)) {
    const text = random.chance(0.8) ? random.pick(["!x", "!y", "()"]) : random.pick(["!c", "c := 2"]);
    return { text, touches: text !== "()", exclusive: text.includes("c"), races: false };
  }
  const [left, right] = [nest(random, depth - 1), nest(random, depth - 1)];
  const forks = random.chance(0.4);
  const conflict = (left.exclusive && right.touches) || (left.touches && right.exclusive);
  return {
    text: forks ? `par(fun () => ${left.text})(fun () => ${right.text})` : `{ ${left.text}; ${right.text} }`,
    touches: left.touches || right.touches,
    exclusive: left.exclusive || right.exclusive,
    races: left.races || right.races || (forks && conflict),
  };
}

describe("std/cell", () => {
  itGives(
    [
      ["c := 2\nboth(fun () => !x)(fun () => !share(y).left)", "Pair(2, 2)"],
      ["x", "ref 1"],
    ],
    BEFORE,
  );
  itFails([["par(fun () => !x)(fun () => { !y; c := 2 })", "race", /one cell/, "c := 2"]], BEFORE);

  it("races exactly when two sides touch the cell, and one does not go through a view", () => {
    const random = new Random(1);
    const project = new Project();
    project.enter(BEFORE);
    const nests = Array.from({ length: 300 }, () => nest(random, 3));
    for (const { text, races } of nests) assert.equal(project.failureOf(text)?.kind, races ? "race" : undefined, text);
    assert.equal(new Set(nests.map(({ races }) => races)).size, 2);
  });
});
