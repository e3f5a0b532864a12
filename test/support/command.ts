// Runs the built command in a scratch folder.
import { spawnSync } from "node:child_process";
import { chmodSync, chownSync, copyFileSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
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

/** Shell scripts, pipes with names, and owners are POSIX's. */
export const posixOnly = (title, body) => (process.platform === "win32" ? describe.skip : describe)(title, body);

/** Root ignores file modes, so what depends on them is tried as this user. */
export const ORDINARY_USER = process.getuid?.() === 0 ? { uid: 65534, gid: 65534 } : {};

/** Runs a shell script in which `rt` is the built command. */
export function shell(script, { cwd = scratchFolder(), input = "", user = {} } = {}) {
  const env = { ...process.env, FORCE_COLOR: "", NODE: process.execPath, RT };
  if (user.uid) {
    // The checkout, and Node itself, may lie in a home folder that is closed to others.
    const bin = (sharedCopy ??= copyForEveryone());
    Object.assign(env, { NODE: join(bin, "node"), RT: join(bin, "rt.js") });
    chownSync(cwd, user.uid, user.gid);
  }
  const options = { cwd, input, env, encoding: "utf8", timeout: 60_000, ...user };
  const { status, stdout, stderr } = spawnSync("sh", ["-c", `rt() { "$NODE" "$RT" "$@"; }\n${script}`], options);
  return { status, stdout, stderr };
}

let sharedCopy;

function copyForEveryone() {
  const folder = scratchFolder();
  chmodSync(folder, 0o755);
  copyFileSync(process.execPath, join(folder, "node"));
  for (const name of ["rt.js", "command.js"]) copyFileSync(join(RT, "..", name), join(folder, name));
  return folder;
}
