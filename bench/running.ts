/** The interpreter, beside the same programs in CPython. */
import { spawnSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { RT } from "../test/support/client";
import { heading, inTurn, ms, row, timed, times } from "./measure";

interface Program {
  readonly title: string;
  readonly rt: string;
  readonly python: string;
}

const START_UP: Program = { title: "start-up", rt: 'print("")', python: "print()" };

const SINGLE: readonly Program[] = [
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
  {
    title: "a quicksort of 100,000 integers, in place",
    rt: `
import "std/array" { Array, make, get, set }
def swap(items: Array[Int], i: Int, j: Int): Unit =
  let kept = get(items, i)
  set(items, i, get(items, j))
  set(items, j, kept)
def sort(items: Array[Int], from: Int, until: Int): Unit =
  if until - from > 1 then
    let pivot = get(items, from)
    let last = ref from
    let i = ref (from + 1)
    while !i < until do
      if get(items, !i) < pivot then
        last := !last + 1
        swap(items, !last, !i)
      i := !i + 1
    swap(items, from, !last)
    sort(items, from, !last)
    sort(items, !last + 1, until)
def median(size: Int): Int =
  let items = make[Int](size, 1)
  let i = ref 1
  while !i < size do
    set(items, !i, get(items, !i - 1) * 1021 % 1048573)
    i := !i + 1
  sort(items, 0, size)
  get(items, size / 2)
print(show(median(100000)))`,
    python: `
def swap(items, i, j):
    kept = items[i]
    items[i] = items[j]
    items[j] = kept
def sort(items, start, until):
    if until - start > 1:
        pivot = items[start]
        last = start
        i = start + 1
        while i < until:
            if items[i] < pivot:
                last = last + 1
                swap(items, last, i)
            i = i + 1
        swap(items, start, last)
        sort(items, start, last)
        sort(items, last + 1, until)
def median(size):
    items = [1] * size
    i = 1
    while i < size:
        items[i] = items[i - 1] * 1021 % 1048573
        i = i + 1
    sort(items, 0, size)
    return items[size // 2]
print(median(100000))`,
  },
  {
    title: "20 walks of a tree of 65,535 nodes",
    rt: `
data Tree = Leaf | Node(left: Tree, value: Int, right: Tree)
def grow(depth: Int): Tree = if depth == 0 then Leaf else Node(grow(depth - 1), depth, grow(depth - 1))
def sum(tree: Tree): Int = match tree {
  Leaf => 0
  Node(left, value, right) => sum(left) + value + sum(right)
}
def walk(tree: Tree, times: Int): Int = if times == 0 then 0 else sum(tree) + walk(tree, times - 1)
print(show(walk(grow(16), 20)))`,
    python: `
def grow(depth):
    return None if depth == 0 else (grow(depth - 1), depth, grow(depth - 1))
def total(tree):
    if tree is None:
        return 0
    left, value, right = tree
    return total(left) + value + total(right)
def walk(tree, times):
    return 0 if times == 0 else total(tree) + walk(tree, times - 1)
print(walk(grow(16), 20))`,
  },
];

const [FIB, LOOP] = SINGLE as [Program, Program];
const PROGRAMS = SINGLE.toSpliced(2, 0, {
  title: "those two in one program",
  rt: FIB.rt + LOOP.rt,
  python: FIB.python + LOOP.python,
});

function outputOf([command = "", ...args]: readonly string[]): string {
  const { status, stdout, stderr, error } = spawnSync(command, args, { encoding: "utf8" });
  if (status !== 0) throw new Error(`${command} ${args.join(" ")} failed: ${error?.message ?? stderr}`);
  return stdout;
}

/** The times of the whole processes. Both must print the same. CPython loads none of its installed packages. */
function race({ title, rt, python }: Program, folder: string, cpython: string): number[] {
  const [rtPath, pythonPath] = [join(folder, "running.rt"), join(folder, "running.py")];
  writeFileSync(rtPath, rt);
  writeFileSync(pythonPath, python);
  const outputs = new Set<string>();
  const timer =
    (...command: string[]) =>
    () =>
      timed(() => outputs.add(outputOf(command)));
  const medians = inTurn(7, timer(process.execPath, RT, "run", rtPath), timer(cpython, "-I", "-S", pythonPath));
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
  heading(`\`rt run\` beside CPython ${version}`, "Program", "rt", "CPython", "Ratio", "Ratio without start-up");
  const [rtStart = 0, pythonStart = 0] = race(START_UP, folder, cpython);
  row(START_UP.title, ms(rtStart), ms(pythonStart), times(rtStart / pythonStart), "");
  for (const program of PROGRAMS) {
    const [rt = 0, python = 0] = race(program, folder, cpython);
    const running = (rt - rtStart) / (python - pythonStart);
    row(program.title, ms(rt), ms(python), times(rt / python), times(running));
  }
}
