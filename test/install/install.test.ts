import assert from "node:assert/strict";
import { execSync } from "node:child_process";
import { cpSync, existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { delimiter, join } from "node:path";
import { pathToFileURL } from "node:url";
import { ROOT } from "../support/cases";
import { Client } from "../support/client";
import { scratchFolder } from "../support/command";

/** npm passes its own settings down to scripts, which would tie these installs to the checkout. */
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^npm_(package|lifecycle|config_(local_)?prefix)/i.test(name)),
);
const sh = (command, cwd) => execSync(command, { cwd, env, encoding: "utf8", stdio: ["ignore", "pipe", "pipe"] });

/** The files that a clone would have, as they are now. */
function freshCopy() {
  const copy = scratchFolder();
  for (const file of sh("git ls-files -z --cached --others --exclude-standard", ROOT).split("\0")) {
    if (file && existsSync(join(ROOT, file))) cpSync(join(ROOT, file), join(copy, file));
  }
  return copy;
}

const PROGRAM = 'import "std/list"\nprint(show(list.sum(list.range(3, 10))))\n';

async function assertInstalls(specifier) {
  const project = scratchFolder({ "package.json": "{}", "a.rt": PROGRAM });
  sh(`npm install --no-audit --no-fund "${specifier}"`, project);
  assert.equal(sh("npx --no rt run a.rt", project), "42\n");
  assert.match(sh("npx --no rt explain separation", project), /^## separation/);
  const installed = join(project, "node_modules", "rt");
  assert.deepEqual(readdirSync(installed).toSorted(), [
    "LICENSE",
    "README.md",
    "api.d.ts",
    "dist",
    "docs",
    "package.json",
  ]);

  writeFileSync(
    join(project, "use.mts"),
    'import { check } from "rt";\nconst type: string = check("ref 1", { path: "a.rt", readFile: () => undefined }).types[0].type;\nconsole.log(type);\n',
  );
  sh(`node "${join(ROOT, "node_modules", "typescript", "bin", "tsc")}" --strict --module nodenext use.mts`, project);
  assert.equal(sh("node use.mjs", project), "Ref[Int]^◆\n");

  // A folder's path is resolved by `main`.
  assert.equal(require(installed).check("ref 1").types[0].type, "Ref[Int]^◆");
  assert.deepEqual(require(installed).check(PROGRAM).diagnostics, []);

  const client = new Client([process.execPath, join(installed, "dist", "rt.js"), "lsp", "--stdio"]);
  await client.initialize();
  assert.equal((await client.open("untitled:a", "gone"))[0].code, "unbound-name");
  assert.deepEqual(await client.open("untitled:b", PROGRAM), []);
  await client.stop();
}

describe("outside the checkout", function () {
  this.timeout(900_000);
  let copy;
  before(() => {
    copy = freshCopy();
    sh("git init -q && git add -A && git -c user.name=test -c user.email=test@example.org commit -qm copy", copy);
  });

  it("npm start works on a fresh clone", () => {
    // A stand-in for VS Code's command notes how it is called.
    const bin = scratchFolder({ "code.cmd": '@echo %* >> "%~dp0calls"\r\n' });
    writeFileSync(join(bin, "code"), '#!/bin/sh\necho "$@" >> "$(dirname "$0")/calls"\n', { mode: 0o755 });
    const output = execSync("npm start", {
      cwd: copy,
      env: { ...env, PATH: bin + delimiter + process.env.PATH },
      encoding: "utf8",
      stdio: "pipe",
    });
    assert.match(readFileSync(join(bin, "calls"), "utf8"), /--extensionDevelopmentPath=.*tour\.rt/);
    assert.match(output, /vault : Ref\[Int\]\^◆.*error\[separation\].*rt\.vsix/s);
    assert.ok(existsSync(join(copy, "rt.vsix")));
  });

  it("the npm pack tarball gives a working rt and API", async () => {
    const tarball = sh("npm pack --silent", copy).trim().split("\n").at(-1);
    await assertInstalls(join(copy, tarball));
  });

  it("a git URL gives a working rt and API", async () => {
    await assertInstalls(`git+${pathToFileURL(copy).href}`);
  });

  it("a git URL installs globally, and outlasts npm's temporary clone", () => {
    const prefix = scratchFolder({ "a.rt": PROGRAM });
    sh(`npm install --global --prefix "${prefix}" --no-audit --no-fund "git+${pathToFileURL(copy).href}"`, prefix);
    assert.equal(sh(`"${join(prefix, process.platform === "win32" ? "" : "bin", "rt")}" run a.rt`, prefix), "42\n");
  });
});
