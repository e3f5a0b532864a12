// Small cases, each after two cells `a` and `b`, with their expectations in comments.
import { assertCase } from "./cases";

export const CELLS = "let a = ref 0\nlet b = ref 0\n";

export const cases = (title, rows, before = "") =>
  describe(title, () => {
    for (const [name, text] of Object.entries(rows)) it(name, () => assertCase(CELLS + before + text));
  });
