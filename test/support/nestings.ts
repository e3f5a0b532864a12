// Expressions that each need a proposal, and can stand inside one another. Each has and takes a list of pairs of cells.
const LIBRARY = `let a = ref 0
let b = ref 0
let cells = a :: nil
def id[A](x: A) = x
def twice[A](f: A -> A, x: A): A = f(f(x))
`;

export const NESTINGS = {
  folds: (inner) => `cells.fold(nil) { x, r => if true then Pair(x, ref 0) :: r else ${inner} }`,
  "folds that widen their start": (inner) => `cells.fold(Pair(b, b) :: nil) { x, r => ${inner} }`,
  joins: (inner) => `(if true then Pair(b, b) :: nil else ${inner})`,
  elements: (inner) => `(Pair(b, a) :: ${inner})`,
  calls: (inner) => `id(${inner})`,
  "calls that repeat": (inner) => `twice(fun r => ${inner}, Pair(b, b) :: nil)`,
};

/** `depth` levels of the kinds in `mix`, in turn. */
export function nestOf(mix, depth, innermost = "(Pair(a, a) :: nil)") {
  let text = innermost;
  for (let level = 0; level < depth; level++) text = NESTINGS[mix[level % mix.length]](text);
  return `${LIBRARY}let nest = ${text}\n`;
}
