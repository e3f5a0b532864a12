// Runs the built command in a scratch folder.
import { spawnSync } from "node:child_process";
import { mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { RT } from "./client";

export const RACE = "let cell = ref 0\npar(fun () => cell := 1)(fun () => cell := 2)\n";

const folders = [];
process.on("exit", () => folders.forEach((folder) => rmSync(folder, { recursive: true, force: true })));

export function scratchFolder(files = {}) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "rt-test-")));
  folders.push(folder);
  for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
  return folder;
}

export function rt(args, { cwd = scratchFolder(), input = "", env = {}, node = [] } = {}) {
  const options = {
    cwd,
    input,
    encoding: "utf8",
    maxBuffer: 2 ** 28,
    env: { ...process.env, FORCE_COLOR: "", ...env },
  };
  const { status, stdout, stderr } = spawnSync(process.execPath, [...node, RT, ...args], options);
  return { status, stdout, stderr };
}
