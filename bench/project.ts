/** A program of many files, in the editor and from cold. */
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { RT } from "../test/support/client";
import { Random } from "../test/support/random";
import { heading, inTurn, inTurnAsync, ms, row, runCommand, timedAsync, times } from "./measure";
import { Server } from "./servers";
import { arithmetic, typical } from "./workloads";

const SHAPES = `export data Shape = Dot | Circle(radius: Int) | Box(width: Int, height: Int)
export def side(width: Int, height: Int) = 1 + width * height
`;

/** Each file imports the shapes and up to `imports` earlier files, and has 40 lines of the typical workload. */
function writeProject(folder: string, files: number, imports: number): string {
  const random = new Random(1);
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, "shapes.rt"), SHAPES);
  for (let file = 0; file < files; file++) {
    const earlier = Array.from({ length: Math.min(file, imports) }, (_, back) => `m${file - back - 1}`);
    const text = `import "./shapes" { Shape, side }
${earlier.map((name) => `import "./${name}"\n`).join("")}${typical(40).rt}export def area(shape: Shape) = match shape {
  Dot => ${["!cell0", ...earlier.map((name) => `${name}.area(Dot)`)].join(" + ")}
  Circle(r) => ${arithmetic(random, ["r"])}
  Box(w, h) => side(w, h)
}
`;
    writeFileSync(join(folder, `m${file}.rt`), text);
  }
  return folder;
}

export async function measureProject(scratch: string): Promise<void> {
  const coldCheck = (name: string, files: number, imports: number): (() => number) => {
    const folder = writeProject(join(scratch, name), files, imports);
    return () => runCommand([process.execPath, RT, "check", folder]).milliseconds;
  };
  heading("`rt check` on many files", "Project", "Time", "With a fifth of the files", "Ratio");
  for (const [title, files, imports] of [
    ["200 files that each import 20", 200, 20],
    ["a chain of 1,000 imports", 1_000, 1],
  ] as const) {
    const [whole = 0, fifth = 0] = inTurn(
      3,
      coldCheck(`whole${files}`, files, imports),
      coldCheck(`fifth${files}`, files / 5, imports),
    );
    row(title, ms(whole), ms(fifth), times(whole / fifth));
  }

  const server = await Server.ofProject(join(scratch, "whole200"), "shapes.rt", SHAPES);
  const addConstructor = server.toggler({ anchor: "data", from: "Dot", to: "Dot | Line" });
  const allImporters = (): Promise<number> => {
    const seen = new Set<string>();
    const isLast = ({ uri }: { uri: string }): boolean => uri !== server.uri && seen.add(uri).size === 200;
    return timedAsync(() => (addConstructor(), server.client.next("textDocument/publishDiagnostics", isLast)));
  };
  // The first edit also waits for the workspace to be read, and is not counted.
  const [widely = 0] = await inTurnAsync(9, allImporters);
  const editBody = server.toggler({ anchor: "def side", from: "1 +", to: "2 * height +" });
  const edited = (): Promise<number> => timedAsync(() => (editBody(), server.diagnostics()));
  // Workspace symbols wait until the other files have been looked at.
  const settled = (): Promise<number> => timedAsync(() => server.client.request("workspace/symbol", { query: "?" }));
  const [body = 0, background = 0] = await inTurnAsync(99, edited, settled);
  const [hurried = 0] = await inTurnAsync(99, edited);
  heading("An edit of the file that all 200 import", "Edit", "Until", "Time");
  row("in a body", "its diagnostics", ms(body));
  row("", "the importers are then found unchanged", ms(background));
  row("in a body, while that is under way", "its diagnostics", ms(hurried));
  row("adds or removes a constructor", "the new diagnostics of all 200", ms(widely));
  await server.stop();
}
