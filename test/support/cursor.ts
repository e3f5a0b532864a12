// Fixtures mark a cursor with ‸.
import { Document } from "../../server/src/analysis/document";

export function atCursor(marked) {
  const offset = marked.indexOf("‸");
  if (offset < 0) throw new Error("the fixture has no cursor mark");
  const text = marked.replace("‸", "");
  return { text, offset, document: new Document(text), slice: ({ start, end }) => text.slice(start, end) };
}
