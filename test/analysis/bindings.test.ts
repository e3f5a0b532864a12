import assert from "node:assert/strict";
import { Document } from "../../server/src/analysis/document";
import { reportDiagnostics, reportTypes } from "../../server/src/features/report";

const PROGRAM = `data Shape = Dot | Circle(radius: Int)
data Light = Off | On
def area(shape: Shape) = match shape { Dot => 0, _ => 1 }
def isOn(light: Light) = match light { On => true, Off => false }
let Apart(left, right) = Apart(ref 0, ref 0)
let { low, high } = { low: 1, high: 2 }
def even(n: Int): Bool = n == 0 || odd(n - 1)
and def odd(n: Int): Bool = n > 0 && even(n - 1)
area(Dot)
isOn(On)
par(fun () => left := low)(fun () => right := 1)
odd(high)
`;

describe("an edit to a statement that binds several names checks only what it bears on", () => {
  for (const [name, from, to, checked] of [
    ["an arm", "Dot => 0", "Dot => 7", 1],
    ["a new constructor", "| On", "| On | Dim", 3],
    ["the body of one of a group", "n > 0", "n > 1", 1],
    ["a value that a pattern takes apart", "low: 1", "low: 5", 1],
    ["the type of one name of a pattern", "high: 2", 'high: "s"', 2],
    ["fields that were apart", "let Apart(left, right) = Apart(", "let Pair(left, right) = Pair(", 2],
  ]) {
    it(name, () => {
      const document = new Document(PROGRAM).finish();
      const before = document.work.checked;
      document.update(PROGRAM.replace(from, to));
      assert.equal(document.finish().work.checked - before, checked);
      const fresh = new Document(document.text);
      assert.deepEqual(
        [reportDiagnostics(document), reportTypes(document)],
        [reportDiagnostics(fresh), reportTypes(fresh)],
      );
    });
  }
});
