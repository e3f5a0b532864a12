import assert from "node:assert/strict";
import { messageOf } from "../../server/src/explain/diagnostic";
import { errorsOf, programsIn } from "../support/cases";
import { mistakes } from "../support/mistakes";
import { CELLS } from "../support/rule-cases";

describe("explanations", () => {
  const explained = (text) => {
    const [{ headline, notes, related }] = errorsOf(text);
    return {
      headline,
      notes,
      related: related.map(
        ({ span }) => `${text.slice(0, span.start).split("\n").length}: ${text.slice(span.start, span.end)}`,
      ),
    };
  };

  it("name where the routes first meet, and list each link and nothing else", () => {
    const text = `let vault = ref 0
let key = vault
let unrelated = key
let spare = if !vault > 0 then key else ref 1
def both(x: Top, y: Top^◆) = x
both(fun () => !spare, fun () => !key)`;
    const { headline, notes, related } = explained(text);
    assert.equal(headline, "both sides of `both` reach `key`");
    assert.deepEqual(notes.slice(0, 2), ["  the first argument → spare → key", "  the second argument → key"]);
    assert.deepEqual(related, ["6: spare", "4: key", "6: key", "5: y"]);
  });

  it("follow a call's result to where it comes from", () => {
    const { notes, related } = explained(
      `${CELLS}def get() = a\nlet c = get()\npar(fun () => c := 1)(fun () => a := 1)`,
    );
    assert.equal(notes[0], "  the first argument → c → a");
    assert.deepEqual(related, ["5: c", "4: get()", "3: a", "5: a", "5: par"]);
  });

  it("call an escape one", () => {
    for (const text of [
      'withFile("f")(fun handle => handle)',
      'withFile[Top]("f")(fun (handle: File^◆) => handle)',
      'withFile("f")(fun handle => { let alias = handle; fun () => read(alias) })',
      'let later = ref (fun () => "")\nwithFile("f")(fun handle => later := fun () => read(handle))',
    ]) {
      assert.match(explained(text).headline, /^`handle` escapes /);
    }
  });

  it("say where in a type a mismatch is", () => {
    const { headline } = explained("def f(g: (Int -> Int) -> Int) = 1\nf(fun (h: Int -> String) => 1)");
    assert.equal(headline, "expected `Int`, found `String`, in the result of the parameter");
  });

  const notesOf = (text) => explained(CELLS + text).notes.join("\n");

  it("call it an escape when the handle is inside something fresh", () => {
    for (const call of ["withFile", "withFile[Top]"])
      assert.match(explained(`${call}("f")(fun handle => ref handle)`).headline, /^`handle` escapes /);
  });

  it("say that reading counts only if both sides only read", () => {
    const reader = "def peek() = print(show(!a))\n";
    assert.match(notesOf(`${reader}let c = a\npar(peek)(fun () => print(show(!c)))`), /reading counts/);
    assert.doesNotMatch(notesOf(`${reader}par(peek)(fun () => a := !a + 1)`), /reading counts/);
  });

  it("advise binding the parts of a pair only if they are separate", () => {
    const tasks = "par(fun () => fst(p) := 1)(fun () => snd(p) := 2)";
    assert.match(notesOf(`let p = Pair(a, b)\n${tasks}`), /bind the parts/);
    assert.doesNotMatch(notesOf(`let p = Pair(a, a)\n${tasks}`), /bind the parts/);
  });

  it("advise a type argument or an arena only where one would help", () => {
    const box = "def box[A](x: A) = ref x\nlet slot = box(a)\n";
    assert.doesNotMatch(notesOf(`${box}slot := b`), /type argument/);
    assert.doesNotMatch(notesOf(`${box}slot := ref 1`), /arena/);
    const wide = "def box[A](x: A): Ref[A]^◆ = ref x\nlet slot = box(a)\n";
    assert.match(notesOf(`${wide}slot := b`), /write it there: `box\[Ref\[Int\]\^\{a, b\}\]/);
    assert.match(notesOf(`${wide}let late = ref 0\nslot := late`), /only what has a name there/);
  });

  it("show no variable that the program does not bind, no unexplained †, and no route of one word", () => {
    const programs = [...mistakes().flatMap((file) => file.programs), ...programsIn("test/conformance")];
    for (const { text } of programs) {
      for (const error of errorsOf(text)) {
        const words = [messageOf(error), error.label, ...error.related.map(({ message }) => message)].join("\n");
        assert.doesNotMatch(words, /``|(?<!write )`_`|`argument`|^ +\S+$/m);
        if (!text.includes("arena"))
          assert.doesNotMatch(words.replace(/`let heap = arena\(\)`|`home: Arena`/, ""), /arena/i);
        if (words.includes("†")) assert.match(words, /†` (is an earlier|and .* are different)/);
      }
    }
  });
});
