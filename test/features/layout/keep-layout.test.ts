import assert from "node:assert/strict";
import { Document } from "../../../server/src/analysis/document";
import { formatting } from "../../../server/src/features/formatting/format";
import { keepLayout, keepLayoutInPart } from "../../../server/src/features/layout/keep-layout";
import { pointAt } from "../../../server/src/features/positions";
import { DEFAULT_HINT_SETTINGS, inlayHints } from "../../../server/src/features/reading/hints";
import { annotate } from "../../../server/src/features/elaboration/elaborate";
import { quickFixes, refactorings } from "../../../server/src/features/rewriting/code-actions";
import { applyEdits, insertion, replacement } from "../../../server/src/features/rewriting/edits";
import { rename } from "../../../server/src/features/rewriting/rename";
import { complete } from "../../../server/src/features/typing/completion";
import { scanAll } from "../../../server/src/syntax/scanner";
import { isPattern, pathTo } from "../../../server/src/syntax/walk";
import { errorsOf } from "../../support/cases";
import { atCursor, whole } from "../../support/cursor";
import { rounds } from "../../support/mutations";
import { execute } from "../../support/programs";
import { raggedProgram, treeOf, withoutAnnotations } from "../../support/ragged";
import { Random } from "../../support/random";

describe("keeping the layout", () => {
  /** Replaces what stands between « and ». */
  const edited = (marked, written) => {
    const text = marked.replace(/[«»]/g, "");
    const kept = keepLayout(new Document(text), [
      replacement({ start: marked.indexOf("«"), end: marked.indexOf("»") - 1 }, written),
    ]);
    return kept.edits && applyEdits(text, kept.edits);
  };

  for (const [title, marked, written, expected] of [
    [
      "moves a hanging block right, with its comments",
      "let «a» = { 10\n          // less\n            - 3\n          x }",
      "total",
      "let total = { 10\n              // less\n                - 3\n              x }",
    ],
    ["moves it left", "let «total» = { f\n              (x) }", "a", "let a = { f\n          (x) }"],
    ["keeps tabs and line ends", "let «a» = { 10\r\n\t\t\t- 3 }", "total", "let total = { 10\r\n\t\t\t    - 3 }"],
    ["moves nothing that need not move", "let «a» = { 10\n          x }", "total", "let total = { 10\n          x }"],
    [
      "looks past a semicolon",
      "let «a» = 1; f\n            (x)\ng",
      "total",
      "let total = 1; f\n                (x)\ng",
    ],
    ["keeps a new bracket from continuing the line above", "a\n  «f»(1)\n    - 2", "(!f)", "a\n(!f)(1)\n    - 2"],
    [
      "moves earlier lines to make room",
      "«a»; if b then\n     c\n    - 3",
      "total",
      "total; if b then\n         c\n        - 3",
    ],
    ["indents lines that leave their brackets", "«g(f\n(x))»", "let v = f\n(x)\ng(v)", "let v = f\n  (x)\ng(v)"],
    ["refuses to let a statement run into the next", "extern let a: T^«b»\nc", "*", undefined],
  ]) {
    it(title, () => assert.equal(edited(marked, written), expected));
  }

  it("can drop only the edits that it must refuse", () => {
    const text = "a\nb\nc\nd\n";
    const [harmless, joining] = [insertion(1, "(1)"), insertion(5, " +")];
    assert.deepEqual(keepLayoutInPart(new Document(text), [harmless, joining]), {
      edits: [harmless],
      dropped: [joining],
    });
  });

  it("holds for each edit of a block that hangs", () => {
    const { document, offset, text } = atCursor(
      "def id[A](x: A) = x\nlet ‸a = id({ let x = 10\n               - 3\n             x })\nprint(show(a))",
    );
    const hints = inlayHints(document, whole(text), DEFAULT_HINT_SETTINGS).map(({ edit }) => [edit]);
    const offers = [
      rename(document, offset, "total"),
      annotate(document).edits,
      refactorings(document, pointAt(offset))[0].edits,
      ...hints,
    ];
    for (const edits of offers) assert.deepEqual(execute(applyEdits(text, edits)).output, ["7"]);
  });
});

describe("on ragged layouts, the tree is kept by", () => {
  /** `check` returns the edited texts. Enough of them must have been indented anew, or the layouts are too tame to tell. */
  const property = (title, check, slip = false) =>
    it(title, () => {
      const margins = (text) => new Set(text.match(/^[ \t]*[-(]/gm));
      let reindented = 0;
      for (let seed = 0; seed < rounds(100); seed++) {
        const text = raggedProgram(seed, slip);
        try {
          const results = check(text, new Document(text), new Random(seed));
          if (results.some((result) => [...margins(result)].some((each) => !margins(text).has(each)))) reindented++;
        } catch (error) {
          error.message = `seed ${seed}: ${error.message}`;
          throw error;
        }
      }
      assert.ok(reindented >= 5, `only ${reindented} programs were indented anew`);
    });
  const applied = (text, edits, view) => {
    const result = applyEdits(text, edits);
    assert.ok(treeOf(result, view) === treeOf(text, view), `the tree has changed\n${text}\n${result}`);
    return result;
  };
  const someNames = (text, random) => {
    const names = scanAll(text).tokens.filter(
      (token, index, tokens) =>
        token.kind === "name" && /\d$|^(id|add)$/.test(token.text) && tokens[index + 1]?.kind !== ":",
    );
    return Array.from({ length: 4 }, () => random.pick(names));
  };
  const isInPattern = (document, offset) => {
    const item = document.itemAt(offset);
    return pathTo(item.statement, item.relative(pointAt(offset))).some(isPattern);
  };
  const alike =
    (...names) =>
    (node) =>
      names.includes(node.text) ? { ...node, text: names[0] } : node;

  property("rename", (text, document, random) =>
    someNames(text, random).map((token) => {
      const name = random.pick(["q", "𝑞", "a_much_longer_name"]);
      const edits = rename(document, token.start, name);
      assert.equal(edits.reason, undefined);
      return applied(text, edits, alike(token.text, name));
    }),
  );

  property("accepting a hint", (text, document) =>
    inlayHints(document, whole(text), { ...DEFAULT_HINT_SETTINGS, captures: false })
      .filter(({ offset }) => !isInPattern(document, offset))
      .map(({ edit }) => applied(text, [edit], withoutAnnotations)),
  );

  property("refactorings", (text, document, random) =>
    someNames(text, random)
      .flatMap(({ start }) => refactorings(document, pointAt(start)))
      .map(({ edits }) => applied(text, edits, withoutAnnotations)),
  );

  property("annotate", (text, document) => {
    const { edits, disturbing } = annotate(document);
    assert.deepEqual(disturbing, []);
    return [applied(text, edits, withoutAnnotations)];
  });

  property("completion", (text, document, random) =>
    someNames(text, random).flatMap((token) => {
      const { span, suggestions } = complete(document, token.end);
      return suggestions
        .filter(({ label }) => ["a", "par", "tryCatch"].includes(label))
        .map(({ label, reindentation = [] }) =>
          applied(text, [replacement(span, label), ...reindentation], alike(token.text, label)),
        );
    }),
  );

  property("formatting", (text, document) => {
    const { edits, skipped } = formatting(document);
    assert.deepEqual(skipped, []);
    const result = applied(text, edits);
    assert.equal(applyEdits(result, formatting(new Document(result)).edits), result);
    return [result];
  });

  // A fix may add a statement and move code. A lost continuation turns a subtraction or a call into two statements.
  const countsOf = (text) =>
    [/"operators":\["-"/g, /"operator":"-"/g, /"kind":"call"/g].map((part) => treeOf(text).match(part)?.length);
  property(
    "quick fixes",
    (text, document) => {
      const fixes = quickFixes(document, errorsOf(text)[0].span);
      const tidy = applyEdits(text, formatting(document).edits);
      const titles = (actions) => actions.map(({ title }) => title);
      assert.deepEqual(titles(fixes), titles(quickFixes(new Document(tidy), errorsOf(tidy)[0].span)));
      return fixes.map(({ title, edits }) => {
        const result = applyEdits(text, edits);
        assert.deepEqual(countsOf(result), countsOf(text), `${text}\n${result}`);
        if (/^(Bind|Annotate)/.test(title)) assert.deepEqual(execute(result).output, execute(text).output);
        return result;
      });
    },
    true,
  );
});
