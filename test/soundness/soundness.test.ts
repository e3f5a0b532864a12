import assert from "node:assert/strict";
import { rounds } from "../support/mutations";
import { RESTRICTIONS } from "./controls/data-spoilings";
import { SHORT_RUN, Trials } from "./trial";

/** Of the rejected statements, one in `controlEvery` is run, and more than `trippedShare` of those must fail. */
function assertSound(strategy, controlEvery, trippedShare, topic) {
  const programs = rounds(SHORT_RUN[topic ? "onTopic" : strategy]);
  const { violation, malformed, counts } = new Trials(strategy, controlEvery, topic).run(0, programs);
  assert.equal(violation, undefined, violation);
  assert.deepEqual(malformed, []);
  assert.ok(counts.accepted > counts.rejected / 3, JSON.stringify(counts));
  assert.ok(counts.controlsTripped > counts.controls * trippedShare, JSON.stringify(counts));
}

describe("no accepted program races, uses a closed handle or gets stuck, while many rejected ones do", () => {
  it("among random statements", () => assertSound("statements", 5, 1 / 20));

  it("among alias probes", () => assertSound("probes", 50, 1 / 2));

  it("among stacks of layers", () => assertSound("stacks", 50, 1 / 2));

  for (const topic of Object.keys(RESTRICTIONS))
    it(`among stacks around a ${topic}`, () => assertSound("stacks", 50, 1 / 3, topic));

  it("among random arms", () => assertSound("cases", 10, 1 / 2));

  it("among values that are offered to an arena", () => assertSound("lodgers", 5, 1 / 4));
});
