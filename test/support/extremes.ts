// Inputs at and past the limits, for the tests and for the benchmark.
const lines = (count, line) => Array.from({ length: count }, (_, n) => line(n)).join("\n");
const nest = (open, middle, close) => open.repeat(100) + middle + close.repeat(100);

export const PAST_LIMITS = {
  "50 MB": () => "let a = 1\n".repeat(5_000_000),
  "100,000 open brackets": () => "(".repeat(100_000),
  "100,000 brackets, closed": () => `${"(".repeat(100_000)}1${")".repeat(100_000)}`,
  "5,000 unclosed blocks": () => "let a = {\n".repeat(5_000),
  "5,000 unclosed blocks, indented": () => lines(5_000, (n) => `${" ".repeat(n % 900)}if true then {`),
  "50,000 prefix operators": () => `${"-".repeat(50_000)}1`,
  "20,000 functions in one another": () => `${"fun () => ".repeat(20_000)}1`,
  "pairs that double 60 times": () => `let p0 = ref 0\n${lines(60, (n) => `let p${n + 1} = Pair(p${n}, p${n})`)}`,
  "aliases that double 60 times": () =>
    `type T0 = Ref[Int]\n${lines(60, (n) => `type T${n + 1} = Pair[T${n}, T${n}]`)}\nextern let v: T60\nv`,
  "aliases that square 60 times": () =>
    `type T0[A] = Pair[A, A]\n${lines(60, (n) => `type T${n + 1}[A] = T${n}[T${n}[A]]`)}`,
  "references whose sides double 60 times": () =>
    `let r = {\nlet r0 = ref 0\n${lines(60, (n) => `let r${n + 1} = ref r${n}`)}\nr60 }`,
};

export const WITHIN_LIMITS = {
  "5 MB": () => lines(125_000, (n) => `let cell${n} = ref ${n} // a comment`).padEnd(5 * 2 ** 20),
  "1 MB on one line": () => lines(40_000, (n) => `let cell${n} = ref ${n};`).replaceAll("\n", " "),
  "a list of 5,000 numbers": () => `${"1 :: ".repeat(5_000)}nil`,
  "a list of 5,000 cells": () =>
    `${lines(5_000, (n) => `let c${n} = ref 0`)}\nlet all = ${lines(5_000, (n) => `c${n} ::`)} nil\npar(fun () => { all; () })(fun () => ())`,
  "a sum of 5,000 terms": () => `print(show(${"1 + ".repeat(5_000)}1))`,
  "500 else ifs": () =>
    `def f(n: Int) =\n  ${lines(500, (n) => `if n == ${n} then ${n}\n  else`).replaceAll("else\n", "else ")} 0\nf(499)`,
  "a block of 10,000 aliases": () =>
    `let r =\n  let a0 = ref 0\n${lines(10_000, (n) => `  let a${n + 1} = a${n}`)}\n  fun () => a10000`,
  "100 levels of brackets": () => nest("(", "1", ")"),
  "100 levels of blocks": () => nest("{ ", "1", " }"),
  "100 levels of indented functions": () =>
    `${lines(100, (n) => `${" ".repeat(n)}fun (x: Int) =>`)}\n${" ".repeat(100)}x`,
  "100 levels of calls with functions": () =>
    nest("tryCatch(fun c => if true then ({ 1; ", "1", " }) else 0)(fun _ => 0)"),
  "100 levels of recursive functions": () =>
    `let c = ref 0\n${nest("{ def f(n: Int): Int = if n > 0 then f(n - 1) else ", "!c", "; f(1) }")}`,
  "100 levels of references": () =>
    `let r0 = ref 0\n${lines(100, (n) => `let r${n + 1} = ref r${n}`)}\ndef id[A](x: A) = x\n(id(r100) : Top)`,
  "100 levels of aliases": () =>
    `type L[A] = List[A]\ndef f[X](x: ${nest("L[", "X", "]")}) = x\ndef g[Y](y: Y) = f[Y](nil)\ng(1)`,
  "100 levels of types": () =>
    `extern let f: ${nest("(", "Int", " -> Int)")}\nextern let r: ${nest("Ref[", "Int", "]")}\nfun (x: ${nest("Ref[", "Int", "]")}) => if true then x else r`,
};
