import assert from "node:assert/strict";
import { descendantsOf } from "../../server/src/syntax/walk";
import { parse } from "./trees";

const statementOf = (text) => parse(text)[0].statement;

describe("walking a tree", () => {
  it("reaches every part in the order of the text", () => {
    const text = "match a.x { P(b, { c }) :: d if e => ({ y: f } : { z: D[G .. H] }) }";
    const names = descendantsOf(statementOf(text)).flatMap(({ name }) => name?.text ?? []);
    assert.equal(names.join(" "), "x a P b c d e f D G H");
  });
});
