import assert from "node:assert/strict";
import { rounds } from "../support/mutations";
import { Trials } from "./trial";

function assertSound({ violation, malformed, counts }, trippedShare) {
  assert.equal(violation, undefined, violation);
  assert.deepEqual(malformed, []);
  assert.ok(counts.accepted > counts.rejected / 3, JSON.stringify(counts));
  assert.ok(counts.controlsTripped > counts.controls * trippedShare, JSON.stringify(counts));
}

describe("no accepted program races, uses a closed handle or gets stuck, while many rejected ones do", () => {
  it("among random statements", () => assertSound(new Trials("statements", 5).run(0, rounds(60)), 1 / 8));

  it("among alias probes", () => assertSound(new Trials("probes", 50).run(0, rounds(120)), 1 / 2));

  it("among random arms", () => assertSound(new Trials("cases", 10).run(0, rounds(100)), 1 / 2));
});
