// Types without qualifiers. Two are the same if their keys are.
export const atom = (name) => ({ kind: "atom", key: name });
export const [UNIT, INT, FILE, CAN_THROW, ARENA, TOP] = ["Unit", "Int", "File", "CanThrow", "Arena", "Top"].map(atom);
export const ref = (contents) => ({ kind: "ref", contents, key: `Ref[${contents.key}]` });
export const list = (element) => ({ kind: "list", element, key: `List[${element.key}]` });
export const pair = (first, second) => ({ kind: "pair", first, second, key: `Pair[${first.key}, ${second.key}]` });
export const fun = (from, to) => ({ kind: "fun", from, to, key: `(${from.key} -> ${to.key})` });
export const array = (element) => ({ kind: "array", element, key: `Array[${element.key}]` });

/** `fields` maps labels to types. */
export function record(fields) {
  const parts = Object.keys(fields)
    .toSorted()
    .map((label) => `${label}: ${fields[label].key}`);
  return { kind: "record", fields, key: `{${parts.join(", ")}}` };
}

/** `declaration` is the checker's. `around` lists those that this type is a field of, so that recursion can be cut off. */
export function data(declaration, parts, around = []) {
  return { kind: "data", declaration, parts, around, key: `${declaration.name}[${parts.map(({ key }) => key)}]` };
}

export const CELL = ref(INT);
export const TASK = fun(UNIT, UNIT);
export const isPlain = (type) => type === UNIT || type === INT;
