import assert from "node:assert/strict";
import { reachabilityAt } from "../../../server/src/features/views/reachability";
import { ask } from "../../support/cursor";

describe("the reachability graph", () => {
  const graph = (marked) => {
    const { nodes, edges, ...rest } = ask(
      (document, offset) => reachabilityAt(document, offset, (span) => span),
      marked,
    );
    const label = (id) => nodes.find((node) => node.id === id).label;
    return {
      ...rest,
      nodes: nodes.map((node) => `${node.label}${node.fresh ? "◆" : ""} ${node.state}`),
      edges: edges.map(({ from, to, state }) => `${label(from)}→${label(to)} ${state}`),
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

  it("shows only what is related in a large file", () => {
    const cells = Array.from({ length: 2_000 }, (_, index) => `let c${index} = ref 0\n`).join("");
    const { nodes, omitted } = graph(`${cells}‸b`);
    assert.deepEqual([nodes, omitted], [["b reached", "a◆ reached"], 2_000]);
  });
});
