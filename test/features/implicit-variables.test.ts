import assert from "node:assert/strict";
import { Document } from "../../server/src/analysis/document";
import { pointAt } from "../../server/src/features/positions";
import { DEFAULT_HINT_SETTINGS, inlayHints } from "../../server/src/features/reading/hints";
import { hover } from "../../server/src/features/reading/hover";
import { applyEdits } from "../../server/src/features/rewriting/edits";
import { complete } from "../../server/src/features/typing/completion";
import { signatureHelp } from "../../server/src/features/typing/signature";
import { derivationAt } from "../../server/src/features/views/derivation";
import { reachabilityAt } from "../../server/src/features/views/reachability";
import { scanAll } from "../../server/src/syntax/scanner";
import { codesOf } from "../support/cases";
import { atCursor, whole } from "../support/cursor";

const LIBRARY = "let a = ref 0\nlet b = ref 1\ndef id[A](x: A) = x\ndef pass[A, B](x: A, f: A -> B) = f(x)\n";
const PROGRAMS = [
  "id(ref 0)",
  "pass(ref 0, fun r => fun () => !id(r))",
  "pass(ref 0, fun r => { let s = r; Pair(s, id(r)) })",
  "(ref 1 :: nil).fold(ref 0) { c, r => let g = fun () => id(r) := !c; g(); r }",
  "(ref 1 :: nil).fold(nil) { c, r => (fun () => c) :: r }",
  "(ref 1 :: nil).fold(nil) { c, r => Pair(c, ref 0) :: r }",
  "(ref 1 :: nil).fold(ref 0) { c, r => let d = c; par(fun () => r := 1)(fun () => d := 2); c }",
];
const nowhere = () => undefined;
const hintsOf = (text) => inlayHints(new Document(text), whole(text), DEFAULT_HINT_SETTINGS);
const rulesOf = ({ rule, judgement, premises }) => [`${rule}: ${judgement}`, ...premises.flatMap(rulesOf)];

function ask(feature, marked) {
  const { document, offset } = atCursor(LIBRARY + marked);
  return feature(document, offset, nowhere);
}

describe("a variable that the program does not bind", () => {
  for (const program of PROGRAMS)
    it(`shows nowhere in ${program}`, () => {
      const text = LIBRARY + program;
      const document = new Document(text);
      const answers = scanAll(program).tokens.flatMap(({ start }) => {
        const offset = LIBRARY.length + start;
        const offered = complete(document, offset).suggestions.filter(({ label }) => !/^arena$/i.test(label));
        const graph = reachabilityAt(document, offset, nowhere);
        assert.ok(graph.nodes.every(({ label }) => !label.includes("◆")));
        return [hover(document, offset), signatureHelp(document, offset), graph, offered];
      });
      answers.push(hintsOf(text), derivationAt(document, pointAt(LIBRARY.length), nowhere));
      const leak = /.{0,60}(arena|\b_\b|``|†|(reach|captures|and) `?◆`?\.).{0,60}/i.exec(JSON.stringify(answers));
      assert.equal(leak?.[0], undefined);
    });

  it("gives a hint no edit, as do missing brackets", () => {
    const text = `${LIBRARY}let r = ref id\nid(ref 0)\n(!r : Int -> Int)\n(id : Int -> Int)`;
    const hints = hintsOf(text).filter(({ label }) => label.startsWith("["));
    assert.deepEqual(
      hints.map(({ label, edit }) => [label, edit !== undefined]),
      [
        ["[Ref[Int]^◆]", false],
        ["[Int]", false],
        ["[Int]", true],
      ],
    );
    assert.deepEqual(codesOf(applyEdits(text, [hints[2].edit])), []);
  });
});

describe("proposals and arenas in the editor", () => {
  it("hover says what an arena and Nothing are", () => {
    for (const marked of ["let ‸pool = arena()", "def f(p: ‸Arena) = 1"])
      assert.match(ask(hover, marked).notes.join(), /An arena is a name for a group of values/);
    assert.match(ask(hover, "def f(p: ‸Nothing) = 1").notes.join(), /has no values/);
    assert.match(ask(hover, "‸both").comment, /gives both results/);
  });

  it("hover shows a join and a start", () => {
    assert.match(ask(hover, "‸if true then Pair(a, 1) else Pair(b, 2)").notes[0], /branches differ in type/);
    for (const marked of ["(a :: nil).‸fold(nil) { c, r => c :: r }", "(a :: nil).fold(‸nil) { c, r => c :: r }"])
      assert.match(ask(hover, marked).notes[0], /start is taken as `List\[Ref\[Int\]\]\^a`/);
  });

  it("completion offers their names", () => {
    const labels = (marked) => ask(complete, marked).suggestions.map(({ label }) => label);
    for (const name of ["arena", "both"]) assert.ok(labels("let x = ‸").includes(name), name);
    for (const name of ["Arena", "Nothing"]) assert.ok(labels("let x: ‸ = 1").includes(name), name);
  });

  it("a derivation says what was proposed", () => {
    const rules = (text) => rulesOf(derivationAt(new Document(LIBRARY + text), pointAt(LIBRARY.length), nowhere));
    assert.equal(
      rules("if true then Pair(a, 1) else Pair(b, 2)")[1],
      "proposal: the parts differ in type, and their join is Pair[Ref[Int]^{a, b}, Int]",
    );
    assert.ok(
      rules("(a :: nil).fold(nil) { c, r => c :: r }").includes(
        "proposal: the accumulator is List[Ref[Int]]^a, which covers the start and a step",
      ),
    );
    assert.ok(rules("id(ref 0)").includes("fresh: the value joins the fresh values of this call or fold"));
  });
});
