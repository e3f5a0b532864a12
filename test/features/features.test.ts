import assert from "node:assert/strict";
import { Document, prelude } from "../../server/src/analysis/document";
import { complete } from "../../server/src/features/typing/completion";
import { derivationAt } from "../../server/src/features/views/derivation";
import { applyEdits } from "../../server/src/features/rewriting/edits";
import { DEFAULT_HINT_SETTINGS, inlayHints } from "../../server/src/features/reading/hints";
import { hover } from "../../server/src/features/reading/hover";
import { linesOf, pointAt } from "../../server/src/features/positions";
import { reachabilityAt } from "../../server/src/features/views/reachability";
import { definitionAt, referencesAt } from "../../server/src/features/reading/references";
import { semanticTokens } from "../../server/src/features/reading/semantic-tokens";
import { signatureHelp } from "../../server/src/features/typing/signature";
import { folds, outline, selections } from "../../server/src/features/reading/structure";
import { codesOf, errorsOf, programsIn } from "../support/cases";
import { atCursor } from "../support/cursor";

/** Every feature must work in a file that has errors. */
const BEFORE = "let a = ref 0\nlet broken = (1 +\nlet b = a\nlet n = 1\nmissing\n";
const ask = (feature, marked) => {
  const { document, offset } = atCursor(BEFORE + marked);
  return feature(document, offset);
};
const whole = (text) => ({ start: 0, end: text.length });

describe("hover", () => {
  for (const [marked, signature, note] of [
    ["let ‸c = ref 1", "c: Ref[Int]^◆", /fresh/],
    ["!‸b", "b: Ref[Int]^b", /may in turn reach `a`/],
    ["fun (‸r: Ref[Int]) => r", "r: Ref[Int]^*", /any argument/],
    ["fun (‸r: Ref[Int]^◆) => r", "r: Ref[Int]^◆", /shares nothing/],
    ["(b : Ref[Int]^‸a)", "a: Ref[Int]^◆", /fresh/],
    ["‸fun () => b", "(Unit -> Ref[Int]^b)^b"],
    ["1 ‸+ 2 < 3", "Int"],
    ["write‸(ref 0)", undefined],
    ["par(fun () => b := 1‸)(fun () => ())", "((Unit -> Unit)^◆ -> Unit)^b", /must share nothing/],
    [
      "let ‸get = { let secret = ref 0; fun () => secret }",
      "get: (f(Unit) -> Ref[Int]^f)^◆",
      /`f` is a self-reference.*`secret`/,
    ],
    ["let ‸p = { let c = ref 0; Pair(c, c) }", "p: Pair[Ref[Int], Ref[Int]]^◆", /pair's self-reference.*`c`/],
    ["extern let g: f(Unit) -> Ref[Int]^‸f", "f", /self-reference/],
    ["def f[A <: Top^◆](x: ‸A) = x", "A <: Top^◆", /type parameter/],
    ["type Get[A] = Unit -> A\nextern let g: ‸Get[Int]", "type Get[A] = Unit -> A"],
    ["type Cell = Ref[Int]\ndef ‸f(c: Cell) = !c", "f: Cell -> Int"],
    ['‸withFile("f")(fun _ => b)', "withFile: forall [A]. String -> (File^◆ -> A) -> A", /`A = Ref\[Int\]\^b`/],
    ["‸broken", "broken", /not known/],
    ["let c = show(‸n + )", "n: Int"],
    ["1 + // ‸note\n  2", undefined],
  ]) {
    it(marked, () => {
      const found = ask(hover, marked);
      assert.equal(found?.signature, signature);
      if (note) assert.match(found.notes.join("\n"), note);
    });
  }

  it("shows the comment above the definition", () => {
    assert.equal(ask(hover, "// Far away.\n\n// The count,\n// so far.\nlet c = 1\n‸c").comment, "The count,\nso far.");
    assert.equal(ask(hover, "/* A block\n * of text. */\ndef f() = 1\n‸f").comment, "A block\nof text.");
    assert.equal(ask(hover, "let d = 1 // About d.\nlet ‸c = 1").comment, undefined);
    assert.match(ask(hover, "‸par").comment, /share nothing/);
  });

  it("breaks a long type over lines", () => {
    const { signature } = ask(
      hover,
      "def ‸f(first: Ref[Int]^◆, second: Ref[Int]^◆, third: Ref[Int]^◆) = Pair(first, Pair(second, third))",
    );
    assert.ok(signature.includes("\n") && signature.split("\n").every((line) => line.length <= 72), signature);
  });
});

describe("navigation", () => {
  it("goes to a definition, from a qualifier and into the prelude", () => {
    assert.deepEqual(ask(definitionAt, "(b : Ref[Int]^a‸)"), { span: { start: 4, end: 5 }, inPrelude: false });
    const { span, inPrelude } = ask(definitionAt, "fun (f: ‸File) => 1");
    assert.deepEqual([prelude().text.slice(span.start - 5, span.end), inPrelude], ["type File", true]);
  });

  it("finds the references to a binding, and not those to its namesakes", () => {
    const { document, offset, text } = atCursor(
      "def ‸f(n: Int): Ref[Int]^f = f(n)\nf(1); { let f = 1; f }\n(1 : Top^f)\nlet f = 2\nf",
    );
    const found = referencesAt(document, offset).map(({ span, isDeclaration }) => [span.start, isDeclaration]);
    assert.deepEqual(found, [[4, true], ...["f =", "f(n)\n", "f(1)", "f)"].map((part) => [text.indexOf(part), false])]);
  });

  it("outlines, folds and widens the selection", () => {
    const text = "// One\n// two\ntype T = Int\ndef f(x: T) = {\n  let y = x + 1 * 2\n  y\n}\nlet z = (";
    const document = new Document(text);
    const names = (entries) => entries.map(({ name, sort, children }) => [name, sort, ...names(children)]);
    assert.deepEqual(names(outline(document)), [
      ["T", "type"],
      ["f", "function", ["y", "value"]],
      ["z", "value"],
    ]);
    assert.deepEqual(folds(document, linesOf(text)), [
      { startLine: 0, endLine: 1, isComment: true },
      { startLine: 3, endLine: 5, isComment: false },
    ]);
    const chain = selections(document, text.indexOf("1 *")).map(({ start, end }) => text.slice(start, end));
    assert.deepEqual(chain.slice(0, 4), ["1", "1 * 2", "x + 1 * 2", "let y = x + 1 * 2"]);
  });
});

describe("completion", () => {
  const labels = (marked) => ask(complete, marked).suggestions.map(({ label }) => label);

  it("offers values with their types, innermost first", () => {
    const { suggestions } = ask(complete, "def f[A](x: A) = { let y = 1; show(‸ }\nlet later = 1");
    assert.deepEqual(
      suggestions.slice(0, 2).map(({ label, detail }) => [label, detail]),
      [
        ["y", "Int"],
        ["x", "A"],
      ],
    );
    const all = suggestions.map(({ label }) => label);
    assert.deepEqual(
      ["par", "b", "later", "A", "Int"].map((label) => all.includes(label)),
      [true, true, false, false, false],
    );
  });

  it("keeps the locals while a fold or an if is unfinished", () => {
    for (const marked of [
      "def f(xs: List[Int]) =\n  let k = 1\n  xs.fold(‸",
      "def f() =\n  let k = 1\n  if true then 1 e‸",
    ])
      assert.equal(labels(marked)[0], "k", marked);
  });

  it("offers types after a colon", () => {
    for (const marked of [
      "type T = Int\nlet x: ‸",
      "type T = Int\ndef f(x: Ref[‸",
      "type T = Int\nfun (x: Int -> I‸) => 1",
    ]) {
      assert.deepEqual(
        ["T", "File", "Int", "a"].map((label) => labels(marked).includes(label)),
        [true, true, true, false],
        marked,
      );
    }
  });

  it("offers after ^ only what may stand in a qualifier", () => {
    assert.deepEqual(labels("fun f[q](x: Ref[Int]^‸"), ["q", "f", "a", "broken", "b", "◆", "∅", "*"]);
    assert.deepEqual(labels("let c: Ref[Int]^{a, ‸} = a"), ["a", "broken", "b", "◆"]);
  });

  it("offers fold after a dot, symbols after a backslash, and nothing in text or for a new name", () => {
    assert.deepEqual(labels("(1 :: nil).‸"), ["fold"]);
    assert.deepEqual(
      ask(complete, "(a : Ref[Int]^\\fr‸").suggestions.map(({ insert }) => insert),
      ["◆", "∅"],
    );
    for (const marked of ["// a‸", 'print("a‸")', "let ‸", "def f(x‸"]) assert.deepEqual(labels(marked), [], marked);
  });
});

describe("signature help", () => {
  const active = (marked) => {
    const help = ask(signatureHelp, `def move(from: Ref[Int]^◆, to: Ref[Int]^◆, amount: Int) = from\n${marked}`);
    return help && help.label.slice(help.parameters[help.active].start, help.parameters[help.active].end);
  };

  it("follows a run of calls", () => {
    assert.deepEqual(["move(‸)", "move(a, ‸", "move(a)(‸", "move(a, b)(1‸)", "move(a‸, b)"].map(active), [
      "from: Ref[Int]^◆",
      "to: Ref[Int]^◆",
      "to: Ref[Int]^◆",
      "amount: Int",
      "from: Ref[Int]^◆",
    ]);
    assert.equal(active("move(a, b)‸"), undefined);
    assert.equal(active("move(a, b, show(‸"), "Int");
  });

  it("passes over type parameters that are inferred", () => {
    assert.equal(ask(signatureHelp, 'withFile("f")(‸').label, "withFile[A](path: String)(body: File^◆ -> A): A");
    assert.deepEqual(['withFile("f")(‸', "withFile[‸", "withFile[Int](‸"].map(active), [
      "body: File^◆ -> A",
      "A",
      "path: String",
    ]);
  });
});

describe("inlay hints", () => {
  const text = 'let a = ref 0\ndef get() = a\nlet s = withFile("f")(fun f => show(!a))\nlet n: Int = gone';
  const shown = (settings) => {
    const hints = inlayHints(new Document(text), whole(text), { ...DEFAULT_HINT_SETTINGS, ...settings });
    return applyEdits(
      text,
      hints.map(({ offset, label }) => ({ ...pointAt(offset), text: `‹${label}›` })),
    );
  };

  it("show types, captures and type arguments, each by its setting", () => {
    assert.equal(
      shown({}),
      'let a‹: Ref[Int]^◆› = ref 0\ndef get‹^a›()‹: Ref[Int]^a› = a\nlet s‹: String› = withFile‹[String]›("f")(fun‹^a› f => show(!a))\nlet n: Int = gone',
    );
    assert.equal(shown({ types: false, captures: false, typeArguments: false }), text);
    assert.match(shown({ maxLength: 8 }), /^let a‹: Ref\[I…›/);
  });

  it("insert text that checks", () => {
    for (const example of programsIn("examples").filter((each) => errorsOf(each.text).length === 0)) {
      const hints = inlayHints(new Document(example.text), whole(example.text), {
        ...DEFAULT_HINT_SETTINGS,
        maxLength: 8,
      });
      assert.deepEqual(
        codesOf(
          applyEdits(
            example.text,
            hints.flatMap(({ edit }) => edit ?? []),
          ),
        ),
        [],
        example.name,
      );
    }
  });
});

describe("semantic tokens", () => {
  it("tell tracked variables, self-references and qualifiers apart", () => {
    const text = "let a = ref 0; let n = 1; fun f[A](): Top^{f, a} => show(gone + n)";
    const tokens = semanticTokens(new Document(text), whole(text)).map(({ span, type, modifiers }) =>
      [text.slice(span.start, span.end), type, ...modifiers].join(" "),
    );
    assert.deepEqual(tokens, [
      "a variable declaration tracked",
      "n variable declaration",
      "f selfReference declaration",
      "A typeParameter declaration",
      "f selfReference qualifier",
      "a variable tracked qualifier",
      "show function defaultLibrary",
      "n variable",
    ]);
  });
});

describe("the reachability graph", () => {
  const graph = (marked) => {
    const { nodes, edges, ...rest } = ask(
      (document, offset) => reachabilityAt(document, offset, (span) => span),
      marked,
    );
    const label = (id) => nodes.find((node) => node.id === id).label;
    return {
      ...rest,
      nodes: nodes.map((node) => `${node.label}${node.fresh ? "◆" : ""} ${node.state}`),
      edges: edges.map(({ from, to, state }) => `${label(from)}→${label(to)} ${state}`),
    };
  };

  it("highlights what the expression reaches among the variables in scope", () => {
    const { nodes, edges } = graph("let c = ref 1\n‸fun () => !b");
    assert.deepEqual(nodes, ["fun () => !b reached", "b reached", "a◆ reached", "c◆ plain"]);
    assert.deepEqual(edges, ["fun () => !b→b reached", "b→a reached"]);
  });

  it("draws both routes of a separation error", () => {
    const { isError, nodes, edges } = graph("let t = fun () => b := 1\npar(t)(‸fun () => a := 1)");
    assert.ok(isError && nodes.includes("a◆ shared"));
    assert.deepEqual(edges, ["t→b firstRoute", "b→a firstRoute", "fun () => a := 1→a secondRoute"]);
  });

  it("shows only what is related in a large file", () => {
    const cells = Array.from({ length: 2_000 }, (_, index) => `let c${index} = ref 0\n`).join("");
    const { nodes, omitted } = graph(`${cells}‸b`);
    assert.deepEqual([nodes, omitted], [["b reached", "a◆ reached"], 2_000]);
  });
});

describe("the derivation", () => {
  const lines = (step, depth = 0) => [
    `${" ".repeat(depth)}${step.failed ? "✗ " : ""}${step.rule}`,
    ...step.premises.flatMap((each) => lines(each, depth + 1)),
  ];
  const steps = (step) => [step, ...step.premises.flatMap(steps)];
  const derive = (marked, length = 0) =>
    ask((document, start) => derivationAt(document, { start, end: start + length }, (span) => span), marked);

  it("nests each application over the one before, and marks the premise that fails", () => {
    assert.deepEqual(lines(derive("def f(x: Top, y: Top^◆) = x\n‸f(a, b)")), [
      "✗ ti-app",
      " ti-app",
      "  ti-var",
      "  tc-sub",
      "   ti-var",
      "   sa-join",
      "    sa-top",
      "  f-wild",
      " tc-sub",
      "  ti-var",
      "  sa-join",
      "   sa-top",
      " ✗ fa-fresh",
      "  overlap",
      "  ✗ qinfer",
    ]);
  });

  it("shows holes being filled, and avoidance", () => {
    const judgement = (marked, rule) => steps(derive(marked)).find((step) => step.rule === rule).judgement;
    assert.equal(judgement("‸(fun _ => a : f(Int) -> Ref[Int]^f)", "qu-unify"), "the hole of self takes a");
    assert.equal(
      judgement("‸{ let c = ref 0; fun () => c }", "av-fun"),
      "(Unit -> Ref[Int]^c)^c ≪ (f(Unit) -> Ref[Int]^f)^c, avoiding c",
    );
  });

  it("is of the selected expression", () =>
    assert.deepEqual(lines(derive("let c = fun () => ‸!b", 2)), ["ti-get", " ti-var"]));

  it("is not recorded by ordinary checking", () => {
    const { facts, derivation } = new Document("1").finish().items[0].checked;
    assert.deepEqual([facts, derivation], [undefined, undefined]);
  });
});
