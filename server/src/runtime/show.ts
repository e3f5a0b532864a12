/** Values as text, for `show`, the REPL and messages. */
import {
  Arena,
  ArrayView,
  Capability,
  Cell,
  Closure,
  DataValue,
  Handle,
  ListValue,
  Native,
  PairValue,
  PartialCall,
  RecordValue,
  SharedCell,
  type Value,
} from "./values";

/** What is past these bounds shows as `…`. A value may be huge, or reach itself through cells and arrays. */
const SHOWN = { elements: 100, depth: 100, mutableDepth: 6, parts: 5_000 };

export function showValue(whole: Value): string {
  let parts = 0;

  function show(value: Value, depth: number, mutableDepth: number): string {
    parts++;
    if (value === undefined) return "()";
    if (typeof value === "string") return JSON.stringify(value);
    if (typeof value !== "object") return String(value);
    if (value instanceof Closure || value instanceof Native || value instanceof PartialCall) return "<function>";
    if (value instanceof Arena) return "<arena>";
    if (value instanceof Handle) return "<file>";
    if (value instanceof Capability) return "<can throw>";
    if (value instanceof DataValue && value.fields.length === 0) return value.variant.name;
    if (value === ListValue.NIL) return "nil";
    if (depth === SHOWN.depth || mutableDepth === SHOWN.mutableDepth || parts > SHOWN.parts) return "…";
    const isMutable = value instanceof Cell || value instanceof SharedCell || value instanceof ArrayView;
    const part = (inner: Value): string => show(inner, depth + 1, mutableDepth + (isMutable ? 1 : 0));
    const operand = (inner: Value): string =>
      inner instanceof ListValue && inner.tail ? `(${part(inner)})` : part(inner);
    if (value instanceof PairValue) return `Pair(${part(value.first)}, ${part(value.second)})`;
    if (value instanceof DataValue) return `${value.variant.name}(${value.fields.map(part).join(", ")})`;
    if (value instanceof RecordValue)
      return `{ ${[...value.labels].map(([label, index]) => `${label}: ${part(value.fields[index])}`).join(", ")} }`;
    if (value instanceof ArrayView) return `<array [${showFirst(value, part).join(", ")}]>`;
    if (value instanceof ListValue) return showFirst(value, operand, "nil").join(" :: ");
    return `ref ${operand((value instanceof Cell ? value : value.cell).contents)}`;
  }

  function showFirst(elements: Iterable<Value>, showOne: (element: Value) => string, ...end: string[]): string[] {
    const shown: string[] = [];
    for (const element of elements) {
      if (shown.length === SHOWN.elements || parts > SHOWN.parts) return [...shown, "…"];
      shown.push(showOne(element));
    }
    return [...shown, ...end];
  }

  return show(whole, 0, 0);
}

/** The start of a value, for a message. */
export function quoted(value: Value): string {
  return `\`${showValue(value).replace(/^(.{60}).+$/su, "$1…")}\``;
}
