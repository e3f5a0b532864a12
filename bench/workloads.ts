/** The programs that the benchmark measures. They are generated, and the same on every run. */
import { Random } from "../test/support/random";

export interface Twins {
  readonly rt: string;
  readonly typescript: string;
}

/** A random sum, so that statements differ in form as they do in real programs. Both languages read it alike. */
export function arithmetic(random: Random, operands: readonly string[], depth = 2): string {
  if (depth === 0 || random.chance(0.25)) return random.chance(0.3) ? String(random.below(100)) : random.pick(operands);
  const joined = `${arithmetic(random, operands, depth - 1)} ${random.pick(["+", "-", "*"])} ${arithmetic(random, operands, depth - 1)}`;
  return random.chance(0.3) ? `(${joined})` : joined;
}

const TYPESCRIPT_PRELUDE = `type Ref<T> = { value: T };
type List<T> = { head: T; tail: List<T> } | null;
declare function ref<T>(value: T): Ref<T>;
declare function cons<T>(head: T, tail: List<T>): List<T>;
declare function fold<T, R>(list: List<T>, start: R, step: (element: T, sofar: R) => R): R;
declare function par(left: () => void): (right: () => void) => void;
declare function withFile(path: string): <A>(body: (file: object) => A) => A;
declare function write(file: object): (text: string) => void;
export {};
`;

/** Many small definitions that use earlier ones, twenty lines to a group, with a twin in TypeScript. */
export function typical(lines: number): Twins {
  const random = new Random(1);
  let [rt, typescript] = ["", TYPESCRIPT_PRELUDE];
  for (let n = 0; n < lines / 20; n++) {
    const earlier = random.below(n + 1);
    const [step, scale, sum, start] = [["by", "old"], ["x", "y"], ["each", "sofar"], ["start"]].map((names) =>
      arithmetic(random, names),
    );
    rt += `let cell${n} = ref ${n}
let alias${n} = cell${n}
def scale${n}(x: Int, y: Int) = ${scale}
def bump${n}(by: Int) =
  let old = !alias${n}
  alias${n} := 1 + old + ${step}
def counter${n}(start: Int) =
  let count = ref (${start})
  Pair(fun () => count := !count + 1, fun () => !count)
let left${n} = counter${n}(scale${earlier}(1, 2))
let right${n} = counter${earlier}(${n})
par(fst(left${n}))(fun () => { fst(right${n})(); bump${earlier}(1) })
let cells${n} = cell${n} :: cell${earlier} :: nil
def total${n}(items: List[Ref[Int]]) =
  items.fold(0) { item, sofar =>
    let each = !item
    each + ${sum}
  }
let report${n} = if total${earlier}(cells${n}) > snd(left${n})() then "high" else "low"
withFile("log")(fun file => write(file)(report${n}))
`;
    typescript += `const cell${n} = ref(${n});
const alias${n} = cell${n};
function scale${n}(x: number, y: number) { return ${scale}; }
function bump${n}(by: number) {
  const old = alias${n}.value;
  alias${n}.value = 1 + old + ${step}; }
function counter${n}(start: number) {
  const count = ref(${start});
  return [() => { count.value = count.value + 1; }, () => count.value] as const; }
const left${n} = counter${n}(scale${earlier}(1, 2));
const right${n} = counter${earlier}(${n});
par(left${n}[0])(() => { right${n}[0](); bump${earlier}(1); });
const cells${n} = cons(cell${n}, cons(cell${earlier}, null));
function total${n}(items: List<Ref<number>>) {
  return fold(items, 0, (item, sofar) => {
    const each = item.value;
    return each + ${sum};
  }); }
const report${n} = total${earlier}(cells${n}) > left${n}[1]() ? "high" : "low";
withFile("log")((file) => write(file)(report${n}));
`;
  }
  return { rt, typescript };
}

/** The typical workload as the body of one function. */
export function oneLongFunction(lines: number): string {
  return `def main() =\n${typical(lines).rt.replace(/^(?=.)/gm, "  ")}`;
}

const numbered = (count: number, line: (n: number) => string): string =>
  Array.from({ length: count }, (_, n) => line(n)).join("");

/** One block of `let`s, each adding to the last, as in the paper's scaling figure. */
export function churchNumerals(count: number): string {
  return `type Nat = forall [R]. (step: R -> R) -> R -> R
let zero: Nat = fun [R](step)(start) => start
def next(n: Nat^∅) = (fun [R](step)(start) => step(n[R](step)(start)) : Nat^∅)
def plus(m: Nat^∅, n: Nat^∅) = m[Nat](next)(n)
let result =
  let n0 = next(zero)
${numbered(count, (n) => `  let n${n + 1} = plus(n${n}, n0)\n`)}  n${count}
`;
}

export function aliasChain(count: number): string {
  return `let other = ref 0\nlet a0 = ref 0\n${numbered(count, (n) => `let a${n + 1} = a${n}\npar(fun () => a${n + 1} := 1)(fun () => other := 2)\n`)}`;
}

/** Calls with omitted type arguments, nested in arguments or in function bodies. */
export function nestedCalls(depth: number, where: "arguments" | "bodies"): string {
  const prefix = "let cell = ref 0\ndef id[A](x: A) = x\ndef apply[A, B](f: A -> B, x: A) = f(x)\n";
  if (where === "arguments") return `${prefix}${"id(".repeat(depth)}cell${")".repeat(depth)}\n`;
  return `${prefix}${"apply(fun r => ".repeat(depth)}r${", cell)".repeat(depth)}\n`;
}

/** A hanging block starts after `{` on its line, so a hint before it moves the line below. */
export function blocksInOneDefinition(count: number, isHanging: boolean): string {
  const blocks = Array.from({ length: count }, (_, index) => {
    const head = `  let v${index} = { `;
    return isHanging ? `${head}let w = ${index}\n${" ".repeat(head.length)}w }` : `${head}\n    let w = ${index}; w }`;
  });
  return `def long() =\n${blocks.join("\n")}\n  0\n`;
}
