/** The figures of a keystroke, measured over stdio. */
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { Document } from "../server/src/analysis/document";
import { linesOf } from "../server/src/features/positions";
import { DEFAULT_HINT_SETTINGS, inlayHints } from "../server/src/features/reading/hints";
import { Client, RT } from "../test/support/client";
import { heading, inTurn, inTurnAsync, median, megabytes, ms, row, timed, timedAsync, times } from "./measure";
import { RELEASE, releasedRt } from "./released";
import { Server, type Toggle } from "./servers";
import { blocksInOneDefinition, churchNumerals, typical } from "./workloads";

export function editsAt(lines: number): Record<"body" | "type" | "top" | "bracket", Toggle> {
  const middle = Math.floor(lines / 40);
  return {
    body: { anchor: `bump${middle}(by`, from: "= 1 +", to: "= 2 * by +" },
    type: { anchor: `def scale${middle}(`, from: "y: Int)", to: "y: Int, z: Int)" },
    top: { anchor: "", from: "", to: "let first = 1\n" },
    bracket: { anchor: `bump${middle}(by`, from: "= 1 +", to: "= { 1 +" },
  };
}

/** For each server, the median time from sending an edit to having its diagnostics. The edit is then taken back. */
export function latencies(count: number, ...edits: (readonly [Server, Toggle])[]): Promise<number[]> {
  const actions = edits.map(([server, toggle]) => {
    const edit = server.toggler(toggle);
    const once = (): Promise<number> => timedAsync(() => (edit(), server.diagnostics()));
    return async (): Promise<number> => [await once(), await once()][0] as number;
  });
  return inTurnAsync(count, ...actions);
}

function workFor(text: string, { anchor, from, to }: Toggle): string {
  const document = new Document(text).finish();
  const { parsed, checked } = document.work;
  const at = text.indexOf(from, text.indexOf(anchor));
  document.update(text.slice(0, at) + to + text.slice(at + from.length));
  document.finish();
  return `${document.work.parsed - parsed} / ${document.work.checked - checked}`;
}

export async function measureEdits(): Promise<void> {
  const { rt } = typical(10_000);
  const small = await Server.ofRt(typical(100).rt);
  const large = await Server.ofRt(rt);
  const released = await Server.ofRt(rt, [process.execPath, releasedRt()]);
  const titles = {
    body: "inside a body",
    type: "changes a binding's type",
    top: "inserts a line at the top",
    bracket: "opens a `{`",
  };
  const columns = ["100 lines", "10,000 lines", `\`${RELEASE}\` at 10,000`, "Ratio to it", "Items parsed / checked"];
  heading("From an edit to its diagnostics", "Edit", ...columns);
  for (const name of Object.keys(titles) as (keyof typeof titles)[]) {
    const toggle = editsAt(10_000)[name];
    const [few = 0, many = 0, before = 0] = await latencies(
      200,
      [small, editsAt(100)[name]],
      [large, toggle],
      [released, toggle],
    );
    row(titles[name], ms(few), ms(many), ms(before), times(many / before), workFor(rt, toggle));
  }

  for (const server of [small, large, released]) await server.stop();
}

export async function measureEditInOneBlock(): Promise<void> {
  const text = churchNumerals(10_000);
  const servers = [await Server.ofRt(text), await Server.ofRt(text, [process.execPath, releasedRt()])];
  const toggle = { anchor: "let n5001 ", from: "n0)", to: "n1)" };
  heading("An edit inside one block of 10,000 lines", "rt", `\`${RELEASE}\``);
  row(...(await latencies(11, ...servers.map((server) => [server, toggle] as const))).map(ms));
  for (const server of servers) await server.stop();
}

export async function measureEarlyHover(): Promise<void> {
  const { rt } = typical(20_000);
  const [hovers, wholes]: [number[], number[]] = [[], []];
  for (let run = 0; run < 5; run++) {
    const client = new Client();
    await client.initialize();
    const opened = timedAsync(() => client.open("untitled:bench", rt));
    hovers.push(await timedAsync(() => client.at("hover", "untitled:bench", 100, 5)));
    wholes.push(await opened);
    await client.stop();
  }
  heading("While a 20,000-line file is being opened", "Hover on line 101", "Diagnostics");
  row(ms(median(hovers)), ms(median(wholes)));
}

export function measureHints(): void {
  heading("Inlay hints for all of one `def` of 1,000 lines", "500 indented blocks", "500 hanging blocks");
  const hintsFor = (isHanging: boolean): (() => number) => {
    const text = blocksInOneDefinition(500, isHanging);
    const document = new Document(text).finish();
    return () => timed(() => inlayHints(document, { start: 0, end: text.length }, DEFAULT_HINT_SETTINGS));
  };
  row(...inTurn(5, hintsFor(false), hintsFor(true)).map(ms));
}

export async function measureHeap(folder: string): Promise<void> {
  const { rt } = typical(10_000);
  const lines = linesOf(rt);
  const [hook, report] = [join(folder, "heap.cjs"), join(folder, "heap.txt")];
  const onSignal = `gc(); require("fs").writeFileSync(${JSON.stringify(report)}, String(process.memoryUsage().heapUsed))`;
  writeFileSync(hook, `process.on("SIGUSR2", () => { ${onSignal} });`);
  heading("The server's heap, at 10,000 lines", "", "After 50 edits", "After 5,000 edits", "And semantic tokens");
  for (const [title, command] of [
    ["rt", RT],
    [`\`${RELEASE}\``, releasedRt()],
  ] as const) {
    const server = await Server.ofRt(rt, [process.execPath, "--expose-gc", "--require", hook, command]);
    const { client, uri } = server;
    let edits = 0;
    const heapAfter = async (count: number): Promise<string> => {
      for (; edits < count; edits++) {
        // Each edit is in another place, with new text. One in five breaks the code.
        const { line, character } = lines.positionAt(
          rt.indexOf("= 1 +", rt.indexOf(`def bump${(edits * 37) % 500}(`)) + 2,
        );
        const added = edits % 5 === 2 ? `(new${edits} + ` : `${edits} * by + `;
        await client.diagnostics(uri, client.change(uri, line, character, 0, added));
        await client.diagnostics(uri, client.change(uri, line, character, added.length, ""));
      }
      writeFileSync(report, "");
      client.process.kill("SIGUSR2");
      while (readFileSync(report).length === 0) await setTimeout(20);
      return megabytes(Number(readFileSync(report, "utf8")));
    };
    row(title, await heapAfter(50), await heapAfter(5_000), await server.tokens().then(() => heapAfter(0)));
    await server.stop();
  }
}
