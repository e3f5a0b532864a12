import assert from "node:assert/strict";
import { MemoryHost } from "../../server/src/sandbox/memory-host";

const hostWith = (given) => new MemoryHost({ files: [], arguments: [], input: "", ...given }, () => undefined);

describe("a run's files in memory", () => {
  it("are one file under each spelling of a path, and only those written are reported", () => {
    const host = hostWith({
      files: [
        ["data/a.txt", "a"],
        ["b.txt", "b"],
      ],
    });
    host.open("./data/../data//a.txt").append("+");
    assert.equal(host.open("b.txt").read(), "b");
    assert.deepEqual(host.written, [["data/a.txt", "a+"]]);
    assert.throws(() => host.readFile("../b.txt"), /no such file/);
  });

  it("fill up, by size or by number, and keep what they had", () => {
    const host = hostWith({});
    host.writeFile("a", "kept");
    assert.throws(() => host.open("a").append("x".repeat(20_000_000)), /are full/);
    assert.equal(host.readFile("a"), "kept");
    assert.throws(() => Array.from({ length: 5_000 }, (_, index) => host.open(`${index}`)), /are full/);
  });

  it("come with input, a line at a time", () => {
    const host = hostWith({ input: "one\r\n\nthree\n" });
    assert.deepEqual(
      Array.from({ length: 4 }, () => host.readLine()),
      ["one", "", "three", undefined],
    );
    assert.equal(hostWith({}).readLine(), undefined);
  });
});
