/** The figures for whole files: `rt check` as a process, and the checker alone. */
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { Document } from "../server/src/analysis/document";
import { isWarning, type Problem } from "../server/src/checker/core/problem";
import type { Statement } from "../server/src/syntax/tree";
import { programsIn } from "../test/support/cases";
import { RT } from "../test/support/client";
import { PAST_LIMITS, WITHIN_LIMITS } from "../test/support/extremes";
import { nestOf, NESTINGS } from "../test/support/nestings";
import { checkStatements } from "../test/support/plain-check";
import { scanningQualifiers } from "../test/support/scanning-qualifiers";
import { heading, inTurn, median, megabytes, ms, row, runCommand, timed, times, TSC } from "./measure";
import { RELEASE, releasedRt } from "./released";
import { aliasChain, churchNumerals, nestedCalls, typical } from "./workloads";
import { samples, shareOfNewForms, written } from "./written";

function saved(folder: string, name: string, text: string): string {
  writeFileSync(join(folder, name), text);
  return join(folder, name);
}

const statementsOf = (text: string): Statement[] => new Document(text).parsedItems().map(({ statement }) => statement);

const isError = ({ code }: Problem): boolean => !isWarning(code);

export function measureScaling(folder: string): void {
  const reportMemory = saved(
    folder,
    "memory.cjs",
    'process.on("exit", () => console.error(process.resourceUsage().maxRSS * 1024));',
  );
  const workloads: [string, number, (size: number) => string][] = [
    ["typical, 2,000 lines", 2_000, (lines) => typical(lines).rt],
    ["Church numerals, 1,000 `let`s", 1_000, churchNumerals],
    ["aliases, 1,000 with a `par` each", 1_000, aliasChain],
  ];
  const columns = ["Time", "At 10×", "Ratio", "Ratio without start-up", "Peak memory", "At 10×"];
  heading("`rt check` at ten times the size", "Workload", "", ...columns);
  const commands = Object.entries({ rt: RT, [`\`${RELEASE}\``]: releasedRt() });
  for (const [title, size, generate] of workloads) {
    const paths = ["", generate(size), generate(10 * size)].map((text, index) =>
      saved(folder, `scaling${index}.rt`, text),
    );
    const runs = commands.flatMap(([, rt]) => paths.map((path) => ({ rt, path, memory: [] as number[] })));
    const taken = inTurn(
      7,
      ...runs.map(({ rt, path, memory }) => (): number => {
        const { milliseconds, stderr } = runCommand([process.execPath, "--require", reportMemory, rt, "check", path]);
        memory.push(Number(stderr));
        return milliseconds;
      }),
    );
    commands.forEach(([name], index) => {
      const [empty = 0, small = 0, large = 0] = taken.slice(3 * index);
      const peaks = runs.slice(3 * index + 1, 3 * index + 3).map(({ memory }) => megabytes(median(memory)));
      const growth = [times(large / small), times((large - empty) / (small - empty))];
      row(index === 0 ? title : "", name, ms(small), ms(large), ...growth, ...peaks);
    });
  }
}

export function measureColdStart(folder: string): void {
  const { rt, typescript } = typical(10_000);
  const check = (command: string, name: string, text: string): string[] => [
    process.execPath,
    command,
    "check",
    saved(folder, name, text),
  ];
  const commands = {
    "`tsc --noEmit` on the twin": [...TSC, "--noEmit", "--ignoreConfig", saved(folder, "cold.ts", typescript)],
    "`rt check`, typical": check(RT, "cold.rt", rt),
    "the same with no code cache": ["env", "NODE_DISABLE_COMPILE_CACHE=1", ...check(RT, "cold.rt", rt)],
    [`the same at \`${RELEASE}\``]: check(releasedRt(), "cold.rt", rt),
    "`rt check`, written": check(RT, "written.rt", written(10_000)),
    "`rt check`, one line": check(RT, "line.rt", 'print("")'),
    "Node, an empty script": [process.execPath, saved(folder, "empty.cjs", "")],
  };
  const taken = inTurn(15, ...Object.values(commands).map((command) => () => runCommand(command).milliseconds));
  heading("From cold, at 10,000 lines", "Command", "Time", "Ratio to `tsc`");
  Object.keys(commands).forEach((title, index) =>
    row(title, ms(taken[index] ?? NaN), times((taken[index] ?? NaN) / (taken[0] ?? NaN))),
  );
}

export function describeWorkloads(): void {
  heading("The workloads", "Text", "Size", "Statements of a new form");
  const texts = {
    "typical, 10,000 lines": typical(10_000).rt,
    "written, 10,000 lines": written(10_000),
    "the examples themselves": samples().join("\n"),
  };
  for (const [title, text] of Object.entries(texts))
    row(title, `${Math.round(text.length / 1_000)} KB`, `${Math.round(100 * shareOfNewForms(text))}%`);
}

export function measureCheckerAlone(): void {
  heading("Checking alone, against the paper's scanning operations", "Workload", "rt", "Scanning", "Ratio");
  const workloads = [
    ["typical, 10,000 lines", typical(10_000).rt],
    ["aliases, 10,000 lines", aliasChain(5_000)],
  ];
  for (const [title = "", text = ""] of workloads) {
    const statements = statementsOf(text);
    const [ours = 0, theirs = 0] = inTurn(
      5,
      () => timed(() => checkStatements(statements)),
      () => timed(() => checkStatements(statements, scanningQualifiers)),
    );
    row(title, ms(ours), ms(theirs), times(theirs / ours));
  }
}

export function measureExtremes(folder: string): void {
  heading("At and past the limits, `rt check --types` with a 1 GB heap", "Input", "Outcome", "Time");
  for (const [outcome, inputs] of [
    ["`limit`", PAST_LIMITS],
    ["checks", WITHIN_LIMITS],
  ] as const) {
    for (const [name, generate] of Object.entries<() => string>(inputs)) {
      const command = [
        process.execPath,
        "--max-old-space-size=1024",
        RT,
        "check",
        "--types",
        saved(folder, "extreme.rt", generate()),
      ];
      row(
        name,
        outcome,
        ms(median([1, 2, 3].map(() => runCommand(command, inputs === PAST_LIMITS ? 1 : 0).milliseconds))),
      );
    }
  }
}

export function measureNesting(): void {
  heading("Nested calls with omitted type arguments", "Nested in", "15 deep", "30 deep", "60 deep");
  for (const where of ["arguments", "bodies"] as const) {
    const programs = [15, 30, 60].map((depth) => statementsOf(nestedCalls(depth, where)));
    if (programs.some((statements) => !checkStatements(statements).at(-1).value))
      throw new Error("the nested calls do not check");
    row(where, ...inTurn(9, ...programs.map((statements) => () => timed(() => checkStatements(statements)))).map(ms));
  }
}

export function measureMixedNesting(): void {
  const kinds = Object.keys(NESTINGS);
  heading("40 levels of proposals, of two kinds in turn", "These, inside", ...kinds);
  for (const inner of kinds) {
    const programs = kinds.map((outer) => statementsOf(nestOf([inner, outer], 40)));
    const failed = programs.findIndex((statements) => checkStatements(statements).at(-1).problems.some(isError));
    if (failed >= 0) throw new Error(`${inner} inside ${kinds[failed]} do not check`);
    row(inner, ...inTurn(3, ...programs.map((statements) => () => timed(() => checkStatements(statements)))).map(ms));
  }
}

export function measureExamples(): void {
  const examples = new Map<string, string>(
    programsIn("examples/paper").map(({ name, text }: { name: string; text: string }) => [name, text]),
  );
  const measure = (name: string): string => {
    const text = examples.get(name);
    const statements = text && statementsOf(text);
    return statements ? ms(inTurn(51, () => timed(() => checkStatements(statements)))[0] ?? NaN) : "—";
  };
  heading("The examples of the paper's table, checking alone", "Example", "Encoded", "Native");
  for (const name of [...examples.keys()].filter((each) => each.startsWith("encoded/"))) {
    row(name.slice("encoded/".length, -".rt".length), measure(name), measure(name.replace("encoded", "native")));
  }
}
