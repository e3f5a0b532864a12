import { itGivesOneError } from "./one-error";
import { itParses } from "./trees";

describe("patterns", () => {
  itParses([
    [
      'match x { -1 => 1, "s" => 2, () => 3, true => 4, nil => 5 }',
      'match(x [(-1 1) ("s" 2) (() 3) (true 4) (nilPattern 5)])',
    ],
    ["match x { a :: (b :: _) :: (c) => 1 }", "match(x [(consPattern([a consPattern([b] _)] c) 1)])"],
    [
      "match x { m.Some(Pair(a, None)) => 1 }",
      "match(x [(constructorPattern(m.Some [constructorPattern(Pair [a constructorPattern(None)])]) 1)])",
    ],
    [
      "match x { { a, b: { c } } => 1 }",
      "match(x [(recordPattern([(a a punned) (b recordPattern([(c c punned)]))]) 1)])",
    ],
    ["let m.Box(w, _) = b", "destructuring(constructorPattern(m.Box [w _]) b)"],
    ["let { a } = r", "destructuring(recordPattern([(a a punned)]) r)"],
    ["let X = 1", "definition(X 1)"],
  ]);

  itGivesOneError([
    ["match x { P(a, { b: _ :: a }, _) => 1 }", "a", /bound twice/],
    ["let { a: b, a: c } = r", "a", /written twice/],
    ["match x { n + 1 => 1 }", "+", /goes in a guard/],
    ["match x { -true => 1 }", "true", /expected a number/],
  ]);
});
