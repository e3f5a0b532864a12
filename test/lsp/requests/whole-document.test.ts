import assert from "node:assert/strict";
import { CancellationTokenSource, LSPErrorCodes } from "vscode-languageserver";
import { linesOf } from "../../../server/src/features/positions";
import { changedRange } from "../../../server/src/syntax/text-change";
import { Client } from "../../support/client";
import { mutate, rounds, SAMPLES } from "../../support/mutations";
import { Random } from "../../support/random";

describe("answers that are made of each item's share", () => {
  let client;
  const ask = (method, uri, more, ...token) =>
    client.request(`textDocument/${method}`, { textDocument: { uri }, ...more }, ...token);
  before(() => (client = new Client()).initialize());
  after(() => client.stop());

  it("are those of a fresh document after any edits, and deltas add up to the whole", async () => {
    const random = new Random(16);
    let deltas = 0;
    for (let round = 0; round < rounds(12); round++) {
      const uri = `untitled:edited${round}`;
      let text = random.pick(SAMPLES);
      await client.open(uri, text);
      let { resultId, data } = await ask("semanticTokens/full", uri);
      for (let step = 0; step < 8; step++) {
        const edited = mutate(random, text).replaceAll("\r", "");
        const { start, oldEnd, newEnd } = changedRange(text, edited);
        const lines = linesOf(text);
        client.replace(
          uri,
          { start: lines.positionAt(start), end: lines.positionAt(oldEnd) },
          edited.slice(start, newEnd),
        );
        text = edited;
        const fresh = `untitled:fresh${round}-${step}`;
        await client.open(fresh, text);

        const delta = await ask("semanticTokens/full/delta", uri, { previousResultId: resultId });
        for (const edit of delta.edits) data = data.toSpliced(edit.start, edit.deleteCount, ...edit.data);
        deltas += delta.edits.length;
        ({ resultId } = delta);
        assert.deepEqual(data, (await ask("semanticTokens/full", fresh)).data, text);
        for (const method of ["documentSymbol", "foldingRange"])
          assert.deepEqual(await ask(method, uri), await ask(method, fresh), text);
      }
    }
    assert.ok(deltas > 20);
  });

  it("send the tokens of one statement after an edit, and all of them for an id that is not the last", async () => {
    const uri = "untitled:delta";
    await client.open(uri, "let a = 1\n".repeat(100));
    const { resultId: previousResultId } = await ask("semanticTokens/full", uri);
    client.change(uri, 50, 8, 1, "a");
    const { edits } = await ask("semanticTokens/full/delta", uri, { previousResultId });
    assert.deepEqual(
      edits.map(({ start, deleteCount, data }) => [start, deleteCount, data.length]),
      [[250, 10, 15]],
    );
    assert.equal((await ask("semanticTokens/full/delta", uri, { previousResultId })).data.length, 505);
    const range = { start: { line: 50, character: 6 }, end: { line: 51, character: 0 } };
    assert.deepEqual((await ask("semanticTokens/range", uri, { range })).data, [50, 8, 1, 0, 0]);
  });

  it("give way to an edit, and can be cancelled", async () => {
    for (const method of ["semanticTokens/full", "documentSymbol", "foldingRange", "documentHighlight", "formatting"]) {
      const uri = `untitled:long-${method}`;
      await client.open(uri, "def f(x: Int) =\n  let y = show(x + 1) // one\n  y\n".repeat(12_000));
      const atShow = { position: { line: 1, character: 11 } };
      const source = new CancellationTokenSource();
      const cancelled = ask(method, uri, atShow, source.token);
      source.cancel();
      await assert.rejects(cancelled, { code: LSPErrorCodes.RequestCancelled });
      const overtaken = ask(method, uri, atShow);
      client.change(uri, 0, 4, 1, "g");
      await assert.rejects(overtaken, { code: LSPErrorCodes.ContentModified });
    }
  });

  it("format alike if a rename is tried out meanwhile", async () => {
    const uri = "untitled:ragged";
    await client.open(uri, `let a = 1\n${"def f(x: Int) =\n     x+a\n".repeat(3_000)}`);
    const alone = await ask("formatting", uri);
    const meanwhile = ask("formatting", uri);
    await ask("rename", uri, { position: { line: 0, character: 4 }, newName: "longer" });
    assert.equal(alone.length, 9_000);
    assert.deepEqual(await meanwhile, alone);
  });
});
