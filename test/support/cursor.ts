// Fixtures mark a cursor with ‸.
import { Document } from "../../server/src/analysis/document";

export function atCursor(marked) {
  const offset = marked.indexOf("‸");
  if (offset < 0) throw new Error("the fixture has no cursor mark");
  const text = marked.replace("‸", "");
  return { text, offset, document: new Document(text), slice: ({ start, end }) => text.slice(start, end) };
}

/** Every feature must work in a file that has errors. */
const BEFORE = "let a = ref 0\nlet broken = (1 +\nlet b = a\nlet n = 1\nmissing\n";

/** Asks `feature` at the cursor, below some bindings and some errors. */
export function ask(feature, marked) {
  const { document, offset } = atCursor(BEFORE + marked);
  return feature(document, offset);
}

export const whole = (text) => ({ start: 0, end: text.length });
