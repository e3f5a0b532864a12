import assert from "node:assert/strict";
import { RACE, rt } from "../support/command";

describe("rt run", () => {
  it("runs a rejected program only if told to, and then the monitor catches it", () => {
    const input = `print("started")\n${RACE}`;
    assert.deepEqual(
      [rt(["run", "-"], { input }), rt(["run", "--unchecked", "-"], { input })].map(({ status, stdout }) => [
        status,
        stdout,
      ]),
      [
        [1, ""],
        [0, "started\n"],
      ],
    );
    const { status, stderr } = rt(["run", "--unchecked", "--monitor", "-"], { input });
    assert.equal(status, 3);
    assert.match(stderr, /right side writes it here.*<stdin>:3:36.*was made here.*left side writes it here/s);
  });

  it("exits with 3 and a code frame on a failure at run time", () => {
    const { status, stderr } = rt(["run", "-"], { input: '1\nwithFile("no/such/file")(fun _ => 1)' });
    assert.equal(status, 3);
    assert.match(stderr, /cannot open "no\/such\/file": no such file or folder\n --> <stdin>:2:1\n.*2 \| withFile/s);
  });
});
