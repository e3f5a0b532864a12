/** The figures that a person at an editor feels, measured over stdio. */
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { Document } from "../server/src/analysis/document";
import { diagnosticsOf } from "../server/src/explain/diagnostics";
import { DEFAULT_HINT_SETTINGS, inlayHints } from "../server/src/features/reading/hints";
import { Client } from "../test/support/client";
import { heading, inTurn, median, megabytes, ms, row, timed, timedAsync, times, TSC } from "./measure";
import { blocksInOneDefinition, churchNumerals, typical } from "./workloads";

const URI = "untitled:bench";

/** An edit replaces `from` by `to` at the first place after `anchor`; the next one puts it back. */
interface Toggle {
  readonly anchor: string;
  readonly from: string;
  readonly to: string;
}

function editsAt(lines: number): Record<"body" | "type" | "top" | "bracket", Toggle> {
  const middle = Math.floor(lines / 40);
  return {
    body: { anchor: `bump${middle}(by`, from: "= 1 +", to: "= 2 * by +" },
    type: { anchor: `def scale${middle}(`, from: "y: Int)", to: "y: Int, z: Int)" },
    top: { anchor: "", from: "", to: "let first = 1\n" },
    bracket: { anchor: `bump${middle}(by`, from: "= 1 +", to: "= { 1 +" },
  };
}

/** The median time from sending an edit to having its diagnostics. */
async function latency(
  client: Client,
  uri: string,
  text: string,
  { anchor, from, to }: Toggle,
  count: number,
  diagnostics: (version: number) => Promise<unknown>,
): Promise<number> {
  const before = text.slice(0, text.indexOf(from, text.indexOf(anchor))).split("\n");
  const [line, character] = [before.length - 1, before.at(-1)?.length ?? 0];
  const samples: number[] = [];
  for (let round = 0; round < 2 * count; round++) {
    const [old, replacement] = round % 2 === 0 ? [from, to] : [to, from];
    const send = (): number =>
      old.endsWith("\n") ? client.removeLine(uri, line) : client.change(uri, line, character, old.length, replacement);
    const taken = await timedAsync(() => diagnostics(send()));
    if (round % 2 === 0) samples.push(taken);
  }
  return median(samples);
}

async function rtLatencies(lines: number): Promise<Record<string, number>> {
  const { rt } = typical(lines);
  const client = new Client();
  await client.initialize();
  if ((await client.open(URI, rt)).length > 0) throw new Error("the workload has errors");
  const results: Record<string, number> = {};
  for (const [name, toggle] of Object.entries(editsAt(lines)))
    results[name] = await latency(client, URI, rt, toggle, 100, (version) => client.diagnostics(URI, version));
  await client.stop();
  return results;
}

async function typescriptLatency(folder: string, lines: number): Promise<number> {
  const { typescript } = typical(lines);
  const path = join(folder, "twin.ts");
  writeFileSync(path, typescript);
  const uri = pathToFileURL(path).href;
  const client = new Client([...TSC, "--lsp", "--stdio"]);
  await client.initialize({ rootUri: pathToFileURL(folder).href, capabilities: { textDocument: { diagnostic: {} } } });
  void client.open(uri, typescript, "typescript");
  const pull = (): Promise<{ items: { severity: number }[] }> =>
    client.request("textDocument/diagnostic", { textDocument: { uri } });
  if ((await pull()).items.some(({ severity }) => severity === 1)) throw new Error("the twin has errors");
  const result = await latency(client, uri, typescript, editsAt(lines).body, 11, pull);
  await client.request("shutdown");
  client.notify("exit");
  await client.exited;
  return result;
}

function workFor(text: string, { anchor, from, to }: Toggle): string {
  const document = new Document(text).finish();
  const { parsed, checked } = document.work;
  const at = text.indexOf(from, text.indexOf(anchor));
  document.update(text.slice(0, at) + to + text.slice(at + from.length));
  document.finish();
  return `${document.work.parsed - parsed} / ${document.work.checked - checked}`;
}

export async function measureEdits(folder: string): Promise<void> {
  const [small, large, baseline] = [
    await rtLatencies(100),
    await rtLatencies(10_000),
    await typescriptLatency(folder, 10_000),
  ];
  const titles = {
    body: "inside a body",
    type: "changes a binding's type",
    top: "inserts a line at the top",
    bracket: "opens a `{`",
  };
  heading(
    "From an edit to its diagnostics",
    "Edit",
    "100 lines",
    "10,000 lines",
    "Ratio",
    "Items parsed / checked at 10,000 lines",
  );
  for (const [name, toggle] of Object.entries(editsAt(10_000))) {
    const [few = NaN, many = NaN] = [small[name], large[name]];
    row(titles[name as keyof typeof titles], ms(few), ms(many), times(many / few), workFor(typical(10_000).rt, toggle));
  }
  const many = large.body ?? NaN;
  console.log(
    `\nInside a body, \`tsc --lsp\` takes ${ms(baseline)} on the twin, which is ${times(baseline / many)} as long.`,
  );
}

export async function measureEditInOneBlock(): Promise<void> {
  const text = churchNumerals(10_000);
  const client = new Client();
  await client.initialize();
  await client.open(URI, text);
  const toggle = { anchor: "let n5001 ", from: "n0)", to: "n1)" };
  heading("An edit inside one block of 10,000 lines", "Edit to diagnostics");
  row(ms(await latency(client, URI, text, toggle, 11, (version) => client.diagnostics(URI, version))));
  await client.stop();
}

export async function measureEarlyHover(): Promise<void> {
  const { rt } = typical(20_000);
  const [hovers, wholes]: [number[], number[]] = [[], []];
  for (let run = 0; run < 5; run++) {
    const client = new Client();
    await client.initialize();
    const opened = timedAsync(() => client.open(URI, rt));
    hovers.push(await timedAsync(() => client.at("hover", URI, 100, 5)));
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

export function measureHeap(): void {
  const { rt } = typical(10_000);
  const document = new Document(rt).finish();
  let edits = 0;
  const heapAfter = (count: number): number => {
    for (; edits < count; edits++) {
      // Each edit is in another place, with new text. One in five breaks the code.
      const at = rt.indexOf("= 1 +", rt.indexOf(`def bump${(edits * 37) % 500}(`)) + 2;
      document.update(rt.slice(0, at) + (edits % 5 === 2 ? `(new${edits} + ` : `${edits} * by + `) + rt.slice(at));
      diagnosticsOf(document);
    }
    globalThis.gc?.();
    return process.memoryUsage().heapUsed;
  };
  const [early, late] = [heapAfter(50), heapAfter(5_000)];
  heading("Heap, at 10,000 lines", "After 50 edits", "After 5,000 edits", "Ratio");
  row(megabytes(early), megabytes(late), times(late / early));
}
