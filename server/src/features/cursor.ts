/** What is under the cursor. */
import type { Document } from "../analysis/document";
import type { Inspection } from "../analysis/inspection";
import type { FactOf } from "../checker/core/facts";
import { scanAll } from "../syntax/scanner";
import { isName, type Token } from "../syntax/tokens";
import type { Span } from "../syntax/tree";
import { contains } from "../syntax/walk";
import { labelsIn, type Label } from "./labels";

export interface Spot {
  readonly inspection: Inspection;
  /** In the item's own offsets. */
  readonly token: Token;
  readonly occurrence: FactOf<"name"> | undefined;
  /** In `{ up, down }` a name is both an occurrence and a label. */
  readonly label: Label | undefined;
}

/** The token at `offset`, or the one that ends there. With `preferName`, a name that ends there wins over a symbol. */
export function spotAt(document: Document, offset: number, preferName = false): Spot | undefined {
  const item = document.itemAt(offset);
  if (!item) return undefined;
  const at = offset - item.start;
  const touching = scanAll(document.text.slice(item.start, item.end)).tokens.filter(
    ({ start, end }) => start <= at && at <= end,
  );
  const token = (preferName ? touching.find(isName) : undefined) ?? touching.at(-1);
  if (!token) return undefined;
  const inspection = document.inspect(item);
  if (!isName(token)) return { inspection, token, occurrence: undefined, label: undefined };
  const label = labelsIn(inspection).find(({ name }) => contains(name, token));
  return { inspection, token, occurrence: inspection.occurrenceAround(token), label };
}

/** `span` without the white space at its ends. */
export function trimmed(text: string, span: Span): Span {
  let { start, end } = span;
  while (start < end && /\s/.test(text.charAt(start))) start++;
  while (start < end && /\s/.test(text.charAt(end - 1))) end--;
  return { start, end };
}

export function overlaps(left: Span, right: Span): boolean {
  return left.start <= right.end && right.start <= left.end;
}
