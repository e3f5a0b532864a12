/** The first release, built from the repository's history, as a baseline. */
import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "../test/support/cases";

export const RELEASE = "a98f369";

/** The path of its `rt` command. It is built once. */
export function releasedRt(): string {
  const folder = join(ROOT, "out", RELEASE);
  const rt = join(folder, "dist", "rt.js");
  if (existsSync(rt)) return rt;
  mkdirSync(folder, { recursive: true });
  const archive = execFileSync("git", ["archive", RELEASE], { cwd: ROOT, maxBuffer: 2 ** 28 });
  execFileSync("tar", ["-x"], { cwd: folder, input: archive });
  execFileSync("npm", ["ci", "--include=dev", "--ignore-scripts", "--no-audit", "--no-fund"], { cwd: folder });
  execFileSync(process.execPath, ["esbuild.mjs"], { cwd: folder });
  return rt;
}
