import { itFails, itGives } from "../harness";

describe("std/array", () => {
  const before = 'import "std/array" { Array, make, length, get, set, split, share }\nlet a = make[Int](4, 0)';
  itGives(
    [
      [
        "let Apart(l, r) = split(a, 1)\nlet Apart(m, n) = split(r, 2)\nset(l, 0, 1); set(m, 1, 2); set(n, 0, 3)\na",
        "<array [1, 0, 2, 3]>",
      ],
      ["let Apart(l, r) = split(a, 0)\nApart(length(l), split(r, 4).right)", "Apart(0, <array []>)"],
      ["let Apart(x, _) = share(split(a, 2).right)\nset(a, 3, 7)\nPair(get(x, 1), length(x))", "Pair(7, 2)"],
      ["both(fun () => set(a, 0, 1))(fun () => get(a, 1))", "Pair((), 0)"],
      ["let Apart(x, y) = share(a)\nboth(fun () => get(x, 3))(fun () => get(split(y, 2).right, 1))", "Pair(0, 0)"],
    ],
    before,
  );
  itFails(
    [
      ["get(a, 4)", "error", /index 4 is out of range for an array of length 4/, "get(a, 4)"],
      ["get(split(a, 2).left, 2)", "error", /length 2/, "get(split(a, 2).left, 2)"],
      ["set(split(a, 2).right, -1, 0)", "error", /index -1/, "set(split(a, 2).right, -1, 0)"],
      ["get(a, 99999999999999999999)", "error", /index 9{20} /, "get(a, 99999999999999999999)"],
      ["split(a, 5)", "error", /length 4 at 5/, "split(a, 5)"],
      ["split(a, -1)", "error", /at -1/, "split(a, -1)"],
      ["make(-1, 0)", "error", /size/, "make(-1, 0)"],
      ["make(10000000000, 0)", "error", /size/, "make(10000000000, 0)"],
      ["length(1)", "stuck", /expected an array/, "length(1)"],
      [
        "let r = split(a, 2).right\npar(fun () => set(a, 3, 1))(fun () => get(r, 1))",
        "race",
        /one array element/,
        "get(r, 1)",
      ],
      ["let x = share(a).left\npar(fun () => get(a, 0))(fun () => get(x, 0))", "race", /reads/, "get(x, 0)"],
      ["let x = share(a).left\npar(fun () => get(x, 0))(fun () => set(a, 0, 1))", "race", /writes/, "set(a, 0, 1)"],
    ],
    before,
  );
});
