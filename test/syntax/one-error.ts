import assert from "node:assert/strict";
import { errorsOf } from "../support/cases";

/** A test for each row of a text, the part of it that is marked, and the message. */
export function itGivesOneError(rows) {
  for (const [text, marked, message] of rows) {
    it(text, () => {
      const errors = errorsOf(text);
      assert.deepEqual(
        errors.map(({ code, span }) => [code, text.slice(span.start, span.end)]),
        [["syntax", marked]],
      );
      (typeof message === "string" ? assert.equal : assert.match)(errors[0].headline, message);
    });
  }
}
