import assert from "node:assert/strict";
import { LIMITS } from "../../server/src/limits";
import { Random } from "../support/random";
import { evaluate } from "./evaluate";

const COUNTED = `let comparisons = ref 0
def counted(left: Int, right: Int) = { comparisons := !comparisons + 1; int.compare(left, right) }`;

describe("the standard modules, on many elements", () => {
  it("take a list that is too long for recursion", () => {
    const count = LIMITS.callDepth + 2;
    const odd = `list.filter(list.map(list.range(0, ${count}), fun n => n + 1), fun n => n % 2 == 1)`;
    assert.equal(evaluate(`list.sum(${odd})`, false), String((count / 2) ** 2));
  });

  it("sort 100,000 items stably, in n log n comparisons", () => {
    const text = `${COUNTED}
let items = list.indexed(list.map(list.range(0, 100000), fun n => n * 7919 % 1009))
let ranks = list.map(list.sortBy(items, fun (a, b) => counted(snd(a), snd(b))), fun item => snd(item) * 100000 + fst(item))
let rises = list.all(list.zip(ranks, list.drop(ranks, 1)), fun next => fst(next) < snd(next))
Pair(list.length(ranks), rises && !comparisons <= 100000 * 17)`;
    assert.equal(evaluate(text, false), "Pair(100000, true)");
  });

  it("take a text and an array of 100,000 parts", () => {
    const words = 'string.words(string.join(string.lines(string.repeat("a bc\\n", 50000)), " "))';
    const text = `array.foldLeft(array.map(array.copy(array.fromList(${words})), string.length), 0, fun (a, b) => a + b)`;
    assert.equal(evaluate(text, false), "150000");
  });

  // Neither side of a node has more than three quarters of its weight.
  const deepest = (size: number): number => Math.log((size + 1) / 2) / Math.log(4 / 3) + 1;
  const orders = { rising: "n", falling: "-n", "closing in": "if n % 2 == 0 then n else 9000 - n" };
  for (const [order, key] of Object.entries(orders)) {
    it(`keep a map shallow as ${order} keys come and go`, () => {
      const text = `${COUNTED}
let keys = list.map(list.range(0, 4000), fun n => ${key})
let full = list.foldLeft(keys, map.empty(counted), fun (m, key) => map.insert(m, key, ()))
let thinned = list.foldLeft(list.take(keys, 3900), full, map.remove)
def depth(m: map.Map[Int, Unit]) =
  map.foldLeft(m, 0, fun (most, key, _) => { comparisons := 0; map.has(m, key); int.max(most, !comparisons) })
map.size(full) :: depth(full) :: map.size(thinned) :: depth(thinned) :: nil`;
      const [full, fullDepth, thinned, thinnedDepth] = evaluate(text, false).split(" :: ").map(Number);
      assert.deepEqual([full, thinned], [4000, 100]);
      assert.ok(fullDepth <= deepest(full) && thinnedDepth <= deepest(thinned), `${fullDepth}, ${thinnedDepth}`);
    });
  }

  it("give a map the entries that JavaScript's has, after random changes", () => {
    const random = new Random(14);
    const model = new Map<number, number>();
    const changes = Array.from({ length: 3000 }, (_, index) => {
      const key = 1 + random.below(200);
      if (random.chance(0.6)) return model.set(key, index) && key;
      model.delete(key);
      return -key;
    });
    const text = `let changes = list.indexed(list.map(string.words("${changes.join(" ")}"), fun word => option.getOr(string.toInt(word), 0)))
let changed = list.foldLeft(changes, map.empty(int.compare), fun (m, change) =>
  if snd(change) > 0 then map.insert(m, snd(change), fst(change)) else map.remove(m, -snd(change))
)
map.foldLeft(changed, show(map.size(changed)), fun (text, key, value) => text ++ " " ++ show(key) ++ "," ++ show(value))`;
    assert.equal(evaluate(text), `"${[model.size, ...[...model].toSorted(([a], [b]) => a - b)].join(" ")}"`);
  });
});
