import assert from "node:assert/strict";
import { Document } from "../../server/src/analysis/document";
import { diagnosticsOf } from "../../server/src/explain/diagnostics";
import { hover } from "../../server/src/features/reading/hover";
import { referencesAt } from "../../server/src/features/reading/references";
import { reportTypes } from "../../server/src/features/report";
import { linesOf } from "../../server/src/features/positions";
import { ChunkedText } from "../../server/src/lsp/workspace/chunked-text";
import { Layout } from "../../server/src/syntax/layout";
import { combine } from "../../server/src/syntax/text-change";
import { mutate, rounds, SAMPLES } from "../support/mutations";
import { Random } from "../support/random";

const group = (index) =>
  `let cell${index} = ref ${index}\ndef bump${index}(by: Int) =\n  cell${index} := !cell${index} + by\nbump${index}(1)\n`;
const PROGRAM = Array.from({ length: 300 }, (_, index) => group(index)).join("");

/** The items that are parsed and checked for an edit. */
function workFor(from, to, text = PROGRAM) {
  assert.ok(text.includes(from));
  const document = new Document(text).finish();
  const before = { ...document.work };
  document.update(text.replace(from, to));
  document.finish();
  return { parsed: document.work.parsed - before.parsed, checked: document.work.checked - before.checked };
}

describe("the work for an edit", () => {
  it("inside a body is one item", () =>
    assert.deepEqual(workFor("!cell7 + by", "!cell7 + 2 * by"), { parsed: 1, checked: 1 }));
  it("that changes a type is the items that use it", () =>
    assert.deepEqual(workFor("bump7(by: Int)", "bump7(by: Top)"), { parsed: 1, checked: 2 }));
  it("that inserts a line at the top is that line", () =>
    assert.deepEqual(workFor("", "let first = 1\n"), { parsed: 1, checked: 1 }));
  it("in a comment or in white space is nothing", () =>
    assert.deepEqual(workFor("let cell9 ", "// note\n\nlet cell9 "), { parsed: 0, checked: 0 }));
  it("that shadows a name is its later uses", () =>
    assert.deepEqual(workFor("bump7(1)", "let bump7 = show\nbump7(1)"), { parsed: 1, checked: 2 }));

  for (const bracket of ["(", "{", "[", '"']) {
    it(`that opens ${bracket} is that item and its users`, () =>
      assert.deepEqual(workFor("!cell7 + by", `!cell7 + ${bracket}by`), { parsed: 1, checked: 2 }));
  }

  it("stops where a type comes out the same", () => {
    const chain = "def f(n: Int) = n\nlet g = f\nlet x = f(1) > 0\nlet y = x\nlet z = g(1)\n";
    assert.deepEqual(workFor("= n\n", "= 1 + n\n", chain), { parsed: 1, checked: 1 });
    assert.deepEqual(workFor("(n: Int) = n", "(m: Int) = m", chain), { parsed: 1, checked: 4 });
  });

  it("that makes a function prove separation is the users of what it makes", () => {
    const text = `let h = arena()
def make() = { let y = ref 0; fun (z: Ref[Int]^h) => { y := 1; z := 2 } }
let placed: (Ref[Int]^h -> Unit)^h = make()`;
    const document = new Document(text);
    assert.deepEqual(diagnosticsOf(document), []);
    document.update(text.replace("{ y := 1; z := 2 }", "par(fun () => y := 1)(fun () => z := 2)"));
    assert.deepEqual(
      diagnosticsOf(document).map(({ code }) => code),
      ["qualifier-mismatch"],
    );
  });

  it("for a hover is only the items up to it", () => {
    const document = new Document(PROGRAM);
    assert.equal(hover(document, PROGRAM.indexOf("cell2 ")).signature, "cell2: Ref[Int]^◆");
    assert.deepEqual(document.work, { parsed: 7, checked: 7 });
  });
});

describe("any run of edits", () => {
  it("gives the diagnostics, types, hovers and references of a fresh analysis", () => {
    for (let seed = 0; seed < rounds(120); seed++) {
      const random = new Random(seed);
      const original = random.pick(SAMPLES);
      const document = new Document(original);
      const history = [original];
      for (let step = 0; step < 14; step++) {
        // Going back to an earlier text mends the code, so that not every state is broken.
        history.push(random.chance(0.25) ? random.pick(history) : mutate(random, history.at(-1)));
        const text = history.at(-1);
        document.update(text);
        if (random.chance(0.3)) {
          // An edit may come while the last is only partly checked.
          for (let count = random.below(12); count > 0; count--) document.step();
          continue;
        }
        const offsets = Array.from({ length: 6 }, () => random.below(text.length + 1));
        const view = (analysis) => ({
          hovers: offsets.map((offset) => hover(analysis, offset)),
          diagnostics: diagnosticsOf(analysis),
          types: reportTypes(analysis),
          references: offsets.map((offset) => referencesAt(analysis, offset)),
        });
        assert.deepEqual(view(document), view(new Document(text)), `seed ${seed}, step ${step}`);
      }
    }
  });

  it("keeps an explanation pointing at a parameter that has moved", () => {
    const text = "let a = ref 0\nlet make = { 1; fun (r: Ref[Int]^◆) => a := 1 }\nlet use = make\nuse(a)\n";
    const document = new Document(text).finish();
    for (const edited of [text.replace("{ 1;", "{ 1 + 1;"), text.replace("{ 1;", "{ 1 + 22;")]) {
      document.update(edited);
      assert.deepEqual(diagnosticsOf(document), diagnosticsOf(new Document(edited)));
    }
    assert.equal(document.work.checked, 6);
  });
});

describe("the text of an open document", () => {
  it("follows any edits as one whole string does, and so does its analysis", () => {
    for (let seed = 0; seed < rounds(12); seed++) {
      const random = new Random(seed);
      let plain = SAMPLES.slice(seed % 20, (seed % 20) + 30)
        .join("")
        .replaceAll("\n", () => random.pick(["\n", "\n", "\r\n", "\r"]));
      let chunked = ChunkedText.of(plain);
      const document = new Document(plain).finish();
      let pending;
      for (let step = 0; step < 30; step++) {
        // Chunks meet at line ends, which is where the edits go half of the time.
        const anywhere = random.below(plain.length + 1);
        const start = random.chance(0.5) ? anywhere : random.pick(chunked.chunks).offset;
        const end = Math.min(plain.length, start + random.pick([0, 0, 1, 2, 40, 5_000]));
        const text = random.pick(["", "\n", "\r", "\r\n", "x", "{", "/*", "*/", random.pick(SAMPLES)]);
        plain = plain.slice(0, start) + text + plain.slice(end);
        chunked = chunked.replace(start, end, text);
        const range = { start, oldEnd: end, newEnd: start + text.length };
        pending = pending ? combine(pending, range) : range;

        const reference = linesOf(plain);
        const position = { line: random.below(reference.lineCount + 2), character: random.below(90) };
        assert.deepEqual(
          [
            chunked.slice(0, chunked.length),
            chunked.lineCount,
            chunked.positionAt(start),
            chunked.positionAt(anywhere),
            chunked.offsetAt(position),
          ],
          [
            plain,
            reference.lineCount,
            reference.positionAt(start),
            reference.positionAt(anywhere),
            reference.offsetAt(position),
          ],
          `seed ${seed}, step ${step}`,
        );
        if (random.chance(0.8)) continue;
        document.edit(chunked, pending);
        pending = undefined;
        assert.deepEqual(diagnosticsOf(document), diagnosticsOf(new Document(plain)), `seed ${seed}, step ${step}`);
        const whole = new Layout(plain);
        const starts = [];
        for (let cursor = whole.firstStatement(); cursor; cursor = whole.statementAt(cursor).next)
          starts.push(cursor.offset);
        assert.deepEqual(
          document.items.map((item) => item.start),
          starts,
        );
      }
    }
  });
});
