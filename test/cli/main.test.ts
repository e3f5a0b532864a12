import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "../support/cases";
import { rt } from "../support/command";

describe("the rt command", () => {
  it("has help and a version", () => {
    assert.match(rt(["--help"]).stdout, /rt check \[--types\]/);
    assert.match(rt(["run", "--help"]).stdout, /--monitor/);
    assert.equal(
      rt(["--version"]).stdout,
      `rt ${JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8")).version}\n`,
    );
  });

  for (const [args, message] of [
    [[], /Usage/],
    [["chek"], /no command "chek"/],
    [["check"], /needs a file/],
    [["check", "--typs", "a.rt"], /no option --typs/],
    [["check", "--format", "xml", "a.rt"], /text or json/],
    [["check", "--format"], /--format/],
    [["check", "gone.rt"], /gone\.rt: no such file/],
    [["annotate", "a.rt", "b.rt"], /too many/],
    [["run", "."], /is a folder/],
    [["explain", "oops"], /the codes are syntax/],
  ]) {
    it(`exits with 2 for: rt ${args.join(" ")}`, () => {
      const { status, stdout, stderr } = rt(args);
      assert.deepEqual([status, stdout], [2, ""]);
      assert.match(stderr, message);
    });
  }
});
