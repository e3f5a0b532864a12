import assert from "node:assert/strict";
import { Document } from "../../../server/src/analysis/document";
import { applyEdits } from "../../../server/src/features/rewriting/edits";
import { descendantsOf } from "../../../server/src/syntax/walk";
import { rounds } from "../../support/mutations";
import { TOPICS } from "../generator/topics";
import { errorCodesOf } from "../program";
import { offeredText } from "../trial";

/** The edits that make `(head :: tail)` of a `Cons(head, tail)`, as an expression or as a pattern. */
function infixed(node, item, text) {
  const name = node.kind === "call" ? node.callee : node.kind === "constructorPattern" && node.name;
  if (!name || text.slice(item.start + name.start, item.start + name.end) !== "Cons") return [];
  const [head, tail] = node.arguments.map((part) => item.absolute(node.kind === "call" ? part.value : part));
  const comma = text.indexOf(",", head.end);
  const between = node.kind === "call" ? { start: head.end, end: tail.start } : { start: comma, end: comma + 1 };
  return [
    { ...item.absolute(name), text: "" },
    { ...between, text: " :: " },
  ];
}

function withList({ items, text }) {
  const edits = items.flatMap((item) => descendantsOf(item.statement).flatMap((node) => infixed(node, item, text)));
  return applyEdits(text, edits)
    .replace(TOPICS.MyList.statements[0], "()")
    .replaceAll("MyList", "List")
    .replaceAll(/\bNil\b/g, "nil");
}

const statementAt = ({ items, text }, index) => text.slice(items[index].start, items[index].end);

describe("a user's own list type", () => {
  it("gets the verdicts that List gets, in generated programs", () => {
    const counts = { accepted: 0, rejected: 0 };
    // Odd seeds write no type arguments, for which `::` has no place.
    for (let seed = 1; seed < rounds(24); seed += 2) {
      const own = new Document(offeredText("probes", seed, "MyList")).finish();
      const builtIn = new Document(withList(own)).finish();
      for (const [index, item] of own.items.entries()) {
        const [codes, expected] = [item, builtIn.items[index]].map(errorCodesOf);
        // Where nothing gives it a type, `Nil` is a list of `Nothing`, while `nil` asks for an annotation.
        // `Cons` also passes the type of its tail to its head, which `::` does not.
        if (codes.length === 0 && expected.some((code) => code.startsWith("needs-"))) break;
        // A list may be taken for a `MyList` on purpose, which is no mistake once both are lists.
        if (expected.length === 0 && statementAt(own, index).startsWith("let misfit")) break;
        assert.equal(codes.length > 0, expected.length > 0, `seed ${seed}: ${statementAt(own, index)}`);
        if (/MyList|Cons/.test(statementAt(own, index))) counts[codes.length > 0 ? "rejected" : "accepted"]++;
      }
    }
    assert.ok(counts.accepted > 50 && counts.rejected > 15, JSON.stringify(counts));
  });
});
