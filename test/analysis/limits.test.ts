import assert from "node:assert/strict";
import { Document } from "../../server/src/analysis/document";
import { diagnosticsOf } from "../../server/src/explain/diagnostics";
import { hover } from "../../server/src/features/reading/hover";
import { rt } from "../support/command";
import { PAST_LIMITS, WITHIN_LIMITS } from "../support/extremes";

function check(input) {
  const { status, stdout, stderr } = rt(["check", "--types", "--format", "json", "-"], {
    input,
    node: ["--max-old-space-size=1024"],
  });
  assert.equal(stderr, "");
  return { status, codes: JSON.parse(stdout).files[0].diagnostics.map(({ code }) => code) };
}

function hoverAround(text) {
  const document = new Document(text);
  return [4, text.length >> 1, text.lastIndexOf("\n") + 5, text.length - 1].map(
    (offset) => hover(document, offset)?.signature.length ?? 0,
  );
}

describe("past a limit, a limit diagnostic comes", () => {
  for (const [name, generate] of Object.entries(PAST_LIMITS)) {
    it(name, () => {
      const { status, codes } = check(generate());
      assert.deepEqual([status, codes.filter((code) => code !== "syntax").at(-1)], [1, "limit"]);
      assert.ok(Math.max(...hoverAround(generate())) <= 4_000);
    });
  }
});

describe("within the limits, a program checks", () => {
  for (const [name, generate] of Object.entries(WITHIN_LIMITS)) {
    it(name, () => {
      assert.deepEqual(check(generate()), { status: 0, codes: [] });
      if (name === "5 MB") return;
      assert.ok(Math.max(...hoverAround(generate())) > 0);
      assert.equal(rt(["fmt", "-"], { input: generate() }).status, 0);
      assert.doesNotMatch(rt(["run", "-"], { input: generate() }).stderr, /RangeError/);
    });
  }
});

describe("an internal failure", () => {
  it("costs one binding, and is logged", () => {
    const logged = [];
    const document = new Document("let a = 1\nlet b = 2\nlet c = b + a\ngone", {
      onInternalError: (error) => logged.push(error.message),
    });
    Object.defineProperty(document.parsedItems()[1].statement, "value", { get: () => assert.fail("a bug") });
    assert.deepEqual(
      diagnosticsOf(document).map(({ code, span }) => [code, span.start]),
      [
        ["limit", 14],
        ["unbound-name", 34],
      ],
    );
    assert.deepEqual(logged, ["a bug"]);
  });
});
