// Types without qualifiers. Two are the same if their keys are.
export const atom = (name) => ({ kind: "atom", key: name });
export const [UNIT, INT, FILE, CAN_THROW, ARENA] = ["Unit", "Int", "File", "CanThrow", "Arena"].map(atom);
export const ref = (contents) => ({ kind: "ref", contents, key: `Ref[${contents.key}]` });
export const list = (element) => ({ kind: "list", element, key: `List[${element.key}]` });
export const pair = (first, second) => ({ kind: "pair", first, second, key: `Pair[${first.key}, ${second.key}]` });
export const fun = (from, to) => ({ kind: "fun", from, to, key: `(${from.key} -> ${to.key})` });

export const CELL = ref(INT);
export const TASK = fun(UNIT, UNIT);
export const isPlain = (type) => type === UNIT || type === INT;
