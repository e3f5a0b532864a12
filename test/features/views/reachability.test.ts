import assert from "node:assert/strict";
import { reachabilityAt } from "../../../server/src/features/views/reachability";
import { asFile } from "../../support/cases";
import { ask } from "../../support/cursor";

describe("the reachability graph", () => {
  const graph = (marked) => {
    const { nodes, edges, apart, ...rest } = ask(
      (document, offset) => reachabilityAt(document, offset, (span) => span),
      marked,
    );
    const label = (id) => nodes.find((node) => node.id === id).label;
    return {
      ...rest,
      nodes: nodes.map((node) => `${node.label}${node.fresh ? "◆" : ""} ${node.state}`),
      edges: edges.map(({ from, to, state, label: way = "" }) => `${label(from)}→${label(to)}${way} ${state}`),
      apart: apart.map((group) => group.map(label)),
    };
  };

  it("highlights what the expression reaches among the variables in scope", () => {
    const { nodes, edges } = graph("let c = ref 1\n‸fun () => !b");
    assert.deepEqual(nodes, ["fun () => !b reached", "b reached", "a◆ reached", "c◆ plain"]);
    assert.deepEqual(edges, ["fun () => !b→b reached", "b→a reached"]);
  });

  it("draws both routes of a separation error", () => {
    const { isError, nodes, edges } = graph("let t = fun () => b := 1\npar(t)(‸fun () => a := 1)");
    assert.ok(isError && nodes.includes("a◆ shared"));
    assert.deepEqual(edges, ["t→b firstRoute", "b→a firstRoute", "fun () => a := 1→a secondRoute"]);
  });

  it("follows the routes into other files as far as the message does, with no short cuts", () => {
    const text = 'import "./orders"\nimport "./returns"\npar(fun () => orders.place(""))(fun () => returns.accept(""))';
    const document = asFile("examples/bookshop/main.rt")(text);
    const { title, nodes, edges } = reachabilityAt(document, text.length - 1, (span) => span);
    const shared = nodes.filter(({ state }) => state === "shared").map(({ label }) => label);
    assert.deepEqual([title, shared], ["both sides of par reach stock.shelves", ["stock.shelves"]]);
    assert.ok(edges.every(({ state }) => state !== "plain"));
  });

  const TREE =
    "data Tree = Leaf | Node(left: Tree, cell: Ref[Int]^◆, right: Tree^◆)\nlet t = Node(Leaf, ref 0, Leaf)\n";

  it("goes through a pattern, and groups the fields that are apart", () => {
    for (const arm of ["Node(Node(x, _, _), c, r) => ‸x", "Node(Node(‸x, _, _), c, r) => x"]) {
      const { edges } = graph(`${TREE}match t { ${arm}, _ => t }`);
      assert.deepEqual(edges.slice(0, 2), ["x→Node(x, _, _).left reached", "Node(x, _, _)→t.left reached"]);
    }
    assert.deepEqual(graph(`${TREE}match t { Node(Node(x, _, y), c, r) => ‸x, _ => t }`).apart, [
      ["Node(x, _, y)", "c", "r"],
      ["x", "y"],
    ]);
    assert.deepEqual(graph(`${TREE}match t { Node(‸l, c, r) => l, _ => t }`).apart, [["l", "c", "r"]]);
  });

  it("groups no fields that may share, nor those of two matches", () => {
    const mixed = "data M = M(Ref[Int], Ref[Int], Ref[Int]^◆)\nlet m = M(a, a, ref 0)\n";
    assert.deepEqual(graph(`${mixed}let M(x, y, z) = m\n‸x`).apart, [["x", "z"]]);
    assert.deepEqual(graph(`${mixed}let M(x, _, _) = m\nlet M(_, _, z) = m\n‸x`).apart, []);
  });

  it("draws the fresh value that a pattern takes apart, through which its parts may share", () => {
    const { nodes, edges, apart } = graph("def two() = { let c = ref 0; { c, d: c } }\nlet { c, d } = two()\n‸c");
    assert.deepEqual(nodes.slice(0, 2), ["c reached", "two()◆ reached"]);
    assert.deepEqual(
      [edges.filter((edge) => edge.includes("two()")), apart],
      [["c→two().c reached", "d→two().d plain"], []],
    );
  });

  it("names a field only on an arrow to the value that has it", () => {
    assert.equal(graph("let two = Apart(ref 0, ref 1)\nlet l = two.left\n‸l").edges[0], "l→two.left reached");
    assert.equal(graph("let r = { cell: a }\nlet { cell } = r\n‸cell").edges[0], "cell→a reached");
  });

  it("draws the routes of a separation error through fields", () => {
    const { edges } = graph(`${TREE}match t { Node(l, c, r) => par(fun () => c := 1)(‸fun () => { t; () }), _ => () }`);
    assert.ok(edges.includes("c→t.cell firstRoute"), edges.join());
  });

  it("shows only what is related in a large file", () => {
    const cells = Array.from({ length: 2_000 }, (_, index) => `let c${index} = ref 0\n`).join("");
    const { nodes, omitted } = graph(`${cells}‸b`);
    assert.deepEqual([nodes, omitted], [["b reached", "a◆ reached"], 2_000]);
  });
});
