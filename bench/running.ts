/** The interpreter, beside the same programs in CPython. */
import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { RT } from "../test/support/client";
import { heading, inTurn, ms, row, target, timed, times } from "./measure";

interface Program {
  readonly title: string;
  readonly rt: string;
  readonly python: string;
}

const START_UP: Program = { title: "start-up", rt: 'print("")', python: "print()" };

const PROGRAMS: readonly Program[] = [
  {
    title: "`fib(30)`",
    rt: `
def fib(n: Int): Int = if n < 2 then n else fib(n - 1) + fib(n - 2)
print(show(fib(30)))`,
    python: `
def fib(n):
    return n if n < 2 else fib(n - 1) + fib(n - 2)
print(fib(30))`,
  },
  {
    title: "a loop of 3 million steps",
    rt: `
def sum(steps: Int): Int =
  let i = ref 0
  let total = ref 0
  while !i < steps do
    total := !total + !i
    i := !i + 1
  !total
print(show(sum(3000000)))`,
    python: `
def total_of(steps):
    i = 0
    total = 0
    while i < steps:
        total = total + i
        i = i + 1
    return total
print(total_of(3000000))`,
  },
];

function outputOf([command = "", ...args]: readonly string[]): string {
  const { status, stdout, stderr, error } = spawnSync(command, args, { encoding: "utf8" });
  if (status !== 0) throw new Error(`${command} ${args.join(" ")} failed: ${error?.message ?? stderr}`);
  return stdout;
}

/** The times of the whole processes. Both must print the same. */
function race({ title, rt, python }: Program, folder: string, cpython: string): number[] {
  const [rtPath, pythonPath] = [join(folder, "running.rt"), join(folder, "running.py")];
  writeFileSync(rtPath, rt);
  writeFileSync(pythonPath, python);
  const outputs = new Set<string>();
  const timer =
    (...command: string[]) =>
    () =>
      timed(() => outputs.add(outputOf(command)));
  const medians = inTurn(7, timer(process.execPath, RT, "run", rtPath), timer(cpython, pythonPath));
  if (outputs.size > 1) throw new Error(`${title}: the programs print ${[...outputs].join(" and ")}`);
  return medians;
}

export function measureRunning(folder: string): void {
  // `python3` may be a script that finds the real one, and its time is not CPython's.
  const [cpython = "", version] = outputOf([
    "python3",
    "-c",
    "import sys, platform; print(sys.executable); print(platform.python_version())",
  ]).split("\n");
  heading(
    `\`rt run\` beside CPython ${version}`,
    "Program",
    "rt",
    "CPython",
    "Ratio",
    "Ratio without start-up",
    "Target",
  );
  const [rtStart = 0, pythonStart = 0] = race(START_UP, folder, cpython);
  row(START_UP.title, ms(rtStart), ms(pythonStart), times(rtStart / pythonStart), "", "");
  for (const program of PROGRAMS) {
    const [rt = 0, python = 0] = race(program, folder, cpython);
    const running = (rt - rtStart) / (python - pythonStart);
    const verdicts = [target("1× in all", rt <= python), target("without start-up", running <= 1)];
    row(program.title, ms(rt), ms(python), times(rt / python), times(running), verdicts.join("; "));
  }
}
