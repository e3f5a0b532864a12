// Programs of several files, of which one has the cursor mark ‸.
import { Catalog, Offers } from "../../../server/src/features/imports/catalog";
import { pathBetween } from "../../../server/src/features/imports/paths";
import { openIn, projectOf } from "../../support/files";

export const STACK = `let pushes = ref 0
export let size = ref 0
export data Stack = Empty | Push(top: Int, rest: Stack)
export data Point = Point(x: Int)
data Secret = Secret
// Adds one.
export def push(stack: Stack, n: Int) = { pushes := !pushes + 1; Push(n, stack) }
export def counter() = pushes
export def secret() = Secret
`;

/** `main` is the text of `main.rt`, beside `stack.rt` and `others`. */
export function program(main, others = {}) {
  const marked = { "main.rt": main, "stack.rt": STACK, ...others };
  const files = Object.fromEntries(Object.entries(marked).map(([path, text]) => [path, text.replace("‸", "")]));
  const project = projectOf(files);
  const documents = Object.keys(files).map((path) => openIn(project, files, path));
  const catalog = new Catalog();
  for (const each of documents) catalog.noteChanged(each.finish());
  const path = Object.keys(marked).find((each) => marked[each].includes("‸")) ?? "main.rt";
  const document = project.get(path);
  const offers = new Offers(document, catalog, (file) => pathBetween(`/${path}`, `/${file.path}`));
  return { files, documents, document, offers, catalog, offset: marked[path].indexOf("‸") };
}

/** It uses `stack.rt` in every way that there is. */
export const USER = `import "./stack"
import "./stack" as s { Stack, Point as P, size as n, push }
import "std/list" { map }
def top(pile: Stack): Int = match pile { stack.Empty => 0, Push(first, _) => first }
def grow(r: Ref[Int]^{n, s.size}, p: P) = push(s.push(Empty, !r), p.x)
let tops = map(grow(n, P(1)) :: nil, top)
let both = { n, other: stack.counter() }
par(fun () => both.n := 1)(fun () => stack.size := top(stack.Push(1, Empty)))
`;
