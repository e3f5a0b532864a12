/** All that an editor asks after a keystroke, beside TypeScript's server. */
import { editsAt, latencies } from "./editor";
import { heading, inTurn, inTurnAsync, median, megabytes, ms, row, timed, timedAsync, times } from "./measure";
import { Server, type Toggle } from "./servers";
import { oneLongFunction, typical } from "./workloads";
import { written, WRITTEN_EDIT } from "./written";

const ROUNDS = 60;

/** Makes an edit, and gives the time of each request after it. Completion is asked at the start of a name. */
function afterEdit(server: Server, toggle: Toggle, name: Pick<Toggle, "anchor" | "from">): () => Promise<number[]> {
  const edit = server.toggler(toggle);
  const position = server.positionOf(name);
  return async () => [
    await timedAsync(() => (edit(), server.diagnostics())),
    await timedAsync(() => server.list("completion", { position })),
    await timedAsync(() => server.tokens()),
    await timedAsync(() => server.list("documentSymbol")),
    await timedAsync(() => server.list("foldingRange")),
  ];
}

export async function measureRequests(folder: string): Promise<void> {
  const { rt, typescript } = typical(10_000);
  const { body } = editsAt(10_000);
  const name = { anchor: body.anchor, from: "alias" };
  const servers = [
    await Server.ofRt(rt),
    await Server.ofRt(written(10_000)),
    await Server.ofTypeScript(typescript, folder),
  ] as const;
  const rounds = [
    afterEdit(servers[0], body, name),
    afterEdit(servers[1], WRITTEN_EDIT, WRITTEN_EDIT),
    afterEdit(servers[2], body, name),
  ];
  const samples: number[][][] = rounds.map(() => []);
  for (let count = 0; count <= ROUNDS; count++)
    for (const [index, round] of rounds.entries()) samples[index]?.push(await round());
  const symbols = await servers[0].client.request("textDocument/documentSymbol", {
    textDocument: { uri: servers[0].uri },
  });
  for (const server of servers) await server.stop();

  const titles = ["diagnostics", "completion", "semantic tokens", "symbols", "folding"];
  const sum = (parts: number[]): number => parts.reduce((total, part) => total + part);
  const line = (title: string, [ours = 0, ofWritten = 0, theirs = 0]: number[]): void =>
    row(title, ms(ours), ms(ofWritten), ms(theirs), times(theirs / ours), times(theirs / ofWritten));
  const medians = (pick: (round: number[]) => number): number[] =>
    samples.map((each) => median(each.slice(1).map(pick)));
  heading(
    "After an edit at 10,000 lines",
    "Request",
    "typical",
    "written",
    "`tsc --lsp`",
    "Ratio, typical",
    "Ratio, written",
  );
  titles.forEach((title, index) =>
    line(
      title,
      medians((round) => round[index] ?? NaN),
    ),
  );
  line("all five", medians(sum));
  line(
    "all five, the first time",
    samples.map(([first = []]) => sum(first)),
  );
  const [json = 0] = inTurn(ROUNDS, () => timed(() => JSON.parse(Buffer.from(JSON.stringify(symbols)).toString())));
  console.log(
    `\nThe typical symbols are ${megabytes(JSON.stringify(symbols).length)} of JSON; writing and reading that alone takes ${ms(json)}.`,
  );
}

export async function measureCompletionInOneFunction(): Promise<void> {
  const server = await Server.ofRt(oneLongFunction(2_000));
  heading("Inside a function of 2,000 lines", "Cursor", "An edit's diagnostics", "Completion", "Ratio");
  const toggle = editsAt(2_000).body;
  const edit = server.toggler(toggle);
  await latencies(5, [server, toggle]);
  const places = {
    "in the middle, in an expression": { anchor: toggle.anchor, from: "alias" },
    "near the end, at the start of a line": { anchor: "let right99 ", from: "par(" },
  };
  for (const [title, place] of Object.entries(places)) {
    const position = server.positionOf(place);
    const [check = 0, completion = 0] = await inTurnAsync(
      ROUNDS,
      () => timedAsync(() => (edit(), server.diagnostics())),
      () => timedAsync(() => server.list("completion", { position })),
    );
    row(title, ms(check), ms(completion), times(completion / check));
  }
  await server.stop();
}
