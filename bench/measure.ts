/** Timing, and the table of results. */
import { spawnSync } from "node:child_process";
import { dirname, join } from "node:path";

export function median(values: readonly number[]): number {
  return values.toSorted((left, right) => left - right)[values.length >> 1] ?? NaN;
}

export function timed(action: () => unknown): number {
  const start = performance.now();
  action();
  return performance.now() - start;
}

export async function timedAsync(action: () => Promise<unknown>): Promise<number> {
  const start = performance.now();
  await action();
  return performance.now() - start;
}

/** The median of each action. They take turns, so that a change in the machine's speed falls on all alike. */
export function inTurn(runs: number, ...actions: (() => number)[]): number[] {
  const rounds = Array.from({ length: runs + 1 }, () => actions.map((action) => action())).slice(1);
  return actions.map((_, index) => median(rounds.map((round) => round[index] ?? NaN)));
}

export async function inTurnAsync(runs: number, ...actions: (() => Promise<number>)[]): Promise<number[]> {
  const samples: number[][] = actions.map(() => []);
  for (let run = 0; run <= runs; run++)
    for (const [index, action] of actions.entries()) samples[index]?.push(await action());
  return samples.map((each) => median(each.slice(1)));
}

/** Runs a command, and gives its wall time and what it wrote to standard error. */
export function runCommand(
  [command = "", ...args]: readonly string[],
  expectedStatus = 0,
): { milliseconds: number; stderr: string } {
  const start = performance.now();
  const { status, stdout, stderr } = spawnSync(command, args, { encoding: "utf8", maxBuffer: 2 ** 28 });
  if (status !== expectedStatus)
    throw new Error(`${command} ${args.join(" ")} exited with ${status}:\n${stdout.slice(0, 2_000)}${stderr}`);
  return { milliseconds: performance.now() - start, stderr };
}

/** `tsc` as npm installs it. */
export const TSC: readonly string[] = [
  process.execPath,
  join(dirname(require.resolve("typescript/package.json")), "bin", "tsc"),
];

export const ms = (value: number): string => `${value < 10 ? value.toFixed(2) : value.toFixed(0)} ms`;
export const megabytes = (bytes: number): string => `${(bytes / 2 ** 20).toFixed(1)} MB`;
export const times = (ratio: number): string => `${ratio < 10 ? ratio.toFixed(2) : ratio.toFixed(0)}×`;

export function heading(title: string, ...columns: string[]): void {
  console.log(`\n### ${title}\n\n| ${columns.join(" | ")} |\n|${" --- |".repeat(columns.length)}`);
}

export function row(...cells: string[]): void {
  console.log(`| ${cells.join(" | ")} |`);
}
