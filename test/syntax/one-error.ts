import assert from "node:assert/strict";
import { syntaxErrors } from "./trees";

/** A test for each row of a text, the part of it that is marked, and the message. */
export function itGivesOneError(rows) {
  for (const [text, marked, message] of rows) {
    it(JSON.stringify(text), () => {
      const errors = syntaxErrors(text);
      assert.deepEqual(
        errors.map(([part]) => part),
        [marked],
      );
      (typeof message === "string" ? assert.equal : assert.match)(errors[0][1], message);
    });
  }
}
