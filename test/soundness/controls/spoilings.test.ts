import assert from "node:assert/strict";
import { transformSync } from "esbuild";
import { SHORT_RUN } from "../trial";
import { RESTRICTIONS } from "./data-spoilings";
import { hunt, loaderOf, spoiledModule, spoiledSource } from "./spoil";
import { SPOILINGS, spoilingsIn } from "./spoilings";

describe("the controls of the soundness test", () => {
  it("each fit the checker's source, and leave it parsing", () => {
    for (const spoiling of SPOILINGS) transformSync(spoiledSource(spoiling), { loader: loaderOf(spoiling) });
  });

  it("refuse a piece that is missing or ambiguous", () => {
    assert.throws(() => spoiledSource({ ...SPOILINGS[0], piece: "no such code" }), /finds it 0 times/);
    assert.throws(() => spoiledSource({ ...SPOILINGS[0], piece: "const" }), /finds it \d\d+ times/);
  });

  it("find a race once a rule is spoiled, and none if the change is no change", async () => {
    const [spoiling] = SPOILINGS;
    assert.match((await hunt(spoiling, 5)).violation, /both sides of a `\w+` touch one cell/);
    assert.equal(await hunt({ ...spoiling, replacement: spoiling.piece }, 5), undefined);
  });
});

describe("the short run fails if", () => {
  for (const spoiling of spoilingsIn(RESTRICTIONS)) {
    it(spoiling.name, async () => {
      const { Trials } = await spoiledModule("trial.ts", spoiling);
      const { violation } = new Trials("stacks", Infinity, spoiling.topic).run(0, SHORT_RUN.onTopic);
      assert.ok(violation);
    });
  }
});
