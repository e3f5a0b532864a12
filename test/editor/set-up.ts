// Runs a terminal editor on a program with a race, with the set-up that the manual gives for it.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { readFileSync, symlinkSync } from "node:fs";
import { delimiter, join } from "node:path";
import { ROOT } from "../support/cases";
import { RT } from "../support/client";
import { scratchFolder } from "../support/command";

export function setUpIn(language) {
  const manual = readFileSync(join(ROOT, "docs", "editors.md"), "utf8");
  return new RegExp(`\`\`\`${language}\n(.*?)\`\`\``, "s").exec(manual)[1];
}

/** Gives the JSON that the editor prints. */
export function runEditor(command, args, files) {
  const cwd = scratchFolder({ ...files, "a.rt": "let cell = ref 0\npar(fun () => cell := 1)(fun () => cell := 2)\n" });
  symlinkSync(RT, join(cwd, "rt"));
  const env = {
    ...process.env,
    PATH: cwd + delimiter + process.env.PATH,
    HOME: cwd,
    XDG_CACHE_HOME: cwd,
    XDG_STATE_HOME: cwd,
  };
  const { stdout, stderr, error } = spawnSync(command, args, { cwd, env, encoding: "utf8", timeout: 110_000 });
  assert.ok(stdout, `${error ?? ""}\n${stderr}`);
  assert.doesNotMatch(stderr, /deprecated/);
  return JSON.parse(stdout);
}
