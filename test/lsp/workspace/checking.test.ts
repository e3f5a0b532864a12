import assert from "node:assert/strict";
import { CancellationToken } from "vscode-languageserver";
import { Document } from "../../../server/src/analysis/document";
import { reportDiagnostics } from "../../../server/src/features/report";
import { nextTurn } from "../../../server/src/lsp/session";
import { documentIn } from "../../support/files";
import { rounds } from "../../support/mutations";
import { Random } from "../../support/random";
import { MemoryWorkspace, uriOf } from "../in-memory";

/** How often `work` calls each of these methods of any document. */
async function counting(methods, work) {
  const counts = Object.fromEntries(methods.map((method) => [method, 0]));
  const originals = Object.fromEntries(methods.map((method) => [method, Document.prototype[method]]));
  for (const method of methods)
    Document.prototype[method] = function (...given) {
      counts[method]++;
      return originals[method].apply(this, given);
    };
  try {
    await work();
  } finally {
    Object.assign(Document.prototype, originals);
  }
  return counts;
}

async function turns(count) {
  for (let turn = 0; turn < count; turn++) await nextTurn();
}

const LIBRARY = "let count = ref 0\nexport def bump() = count := !count + 1\nexport let size = 1\n";
const MAIN = 'import "./library"\nlibrary.bump()\nlibrary.size + 1\n';

describe("checking files that import one another", () => {
  it("shows nothing while an import is being read, also outside every root", async () => {
    const server = new MemoryWorkspace({ "library.rt": `import "./deep" as _\n${LIBRARY}`, "deep.rt": "gone" }, []);
    let release;
    server.gate = new Promise((resolve) => (release = resolve));
    server.open("main.rt", MAIN);
    await turns(50);
    assert.deepEqual(server.published, []);
    release();
    assert.deepEqual(await server.codes(), ["deep.rt unbound-name"]);
    assert.equal(server.published.length, 2);
    server.type("main.rt", "1");
    assert.deepEqual(await server.codes(), []);
  });

  it("does not wait for a file that is no longer imported", async () => {
    const server = new MemoryWorkspace({ "library.rt": LIBRARY }, []);
    server.gate = new Promise(() => undefined);
    server.open("main.rt", MAIN);
    await turns(50);
    server.type("main.rt", "gone");
    await turns(50);
    assert.equal(server.published[0].diagnostics[0].code, "unbound-name");
  });

  it("checks nothing elsewhere while the exports stay, and updates importers, open or not, when they change", async () => {
    const server = new MemoryWorkspace({ "library.rt": LIBRARY, "main.rt": MAIN, "other.rt": MAIN });
    for (const path of ["library.rt", "main.rt"]) server.open(path);
    assert.deepEqual(await server.codes(), []);
    const before = { published: server.published.length, ...server.asked };
    const counts = await counting(["check"], () => {
      server.type("library.rt", LIBRARY.replace("+ 1", "+ 2"));
      return server.codes();
    });
    assert.deepEqual(counts, { check: 1 });
    assert.deepEqual({ published: server.published.length - 1, ...server.asked }, before);

    server.type("library.rt", LIBRARY.replace("size = 1", "size = true"));
    assert.deepEqual(await server.codes(), ["main.rt type-mismatch", "other.rt type-mismatch"]);
    server.workspace.close(uriOf("library.rt"));
    assert.deepEqual(await server.codes(), []);
  });

  it("costs linear work for a chain of 1,000, and for 200 files that each import 20", async () => {
    for (const [count, width] of [
      [1_000, 1],
      [200, 20],
    ]) {
      const files = { "f0.rt": "let c = ref 0\nexport def f() = c := 1" };
      for (let index = 1; index < count; index++) {
        const earlier = Array.from({ length: Math.min(width, index) }, (_, back) => `f${index - 1 - back}`);
        files[`f${index}.rt`] =
          `${earlier.map((name) => `import "./${name}"\n`).join("")}export def f() = { ${earlier.map((name) => `${name}.f()`).join("; ")} }`;
      }
      const items = Object.values(files).join("\n").split("\n").length;
      const server = new MemoryWorkspace(files);
      const measure = (act) =>
        counting(["check", "step", "parsedImports", "importItems"], async () => {
          act();
          assert.deepEqual(await server.codes(), []);
        });
      const opening = await measure(() => [`f${count - 1}.rt`, "f0.rt"].forEach((path) => server.open(path)));
      const typing = await measure(() => server.type("f0.rt", files["f0.rt"].replace(":= 1", ":= 2")));
      assert.ok(server.asked.read <= count && server.asked.fileAt <= count + 1, JSON.stringify(server.asked));
      assert.ok(opening.check <= items + 50 && typing.check === 1, JSON.stringify([opening, typing]));
      for (const calls of [...Object.values(opening), ...Object.values(typing)])
        assert.ok(calls <= 10 * items, JSON.stringify([items, opening, typing]));
    }
  });

  it("gives, after random edits across files, what a fresh check gives", async () => {
    const names = ["a", "b", "c", "d"];
    let withRoutes = 0;
    for (let seed = 0; seed < rounds(25); seed++) {
      const random = new Random(seed);
      const value = () => random.pick(["x", "y"]);
      const other = (own) => random.pick(random.chance(0.9) ? names.slice(Math.min(names.indexOf(own) + 1, 3)) : names);
      const use = (own) => (random.chance(0.6) ? `${other(own)}.${value()}` : value());
      const line = (own) =>
        random.pick([
          () => `import "./${other(own)}"${random.chance(0.3) ? ` { ${value()} }` : ""}`,
          () => `export let ${value()} = ${random.pick(["ref 0", "1", use(own), use(own)])}`,
          () => `par(fun () => ${use(own)} := 1)(fun () => ${use(own)} := 1)`,
          () => "",
        ])();
      const lines = Object.fromEntries(
        names.map((name, index) => [
          name,
          [
            ...names.slice(index + 1).map((later) => `import "./${later}"`),
            `export let x = ${index < 3 ? `${other(name)}.y` : "ref 0"}\nexport let y = x`,
            ...Array.from({ length: 3 }, () => line(name)),
          ],
        ]),
      );
      const server = new MemoryWorkspace(
        Object.fromEntries(names.map((name) => [`${name}.rt`, lines[name].join("\n")])),
      );
      const open = {};
      for (let step = 0; step < 25; step++) {
        const name = random.pick(names);
        const path = `${name}.rt`;
        lines[name].splice(random.below(lines[name].length + 1), random.below(2), line(name));
        const text = lines[name].join("\n");
        if (!(path in open) && random.chance(0.3)) server.open(path, (open[path] = text));
        else if (!(path in open)) server.write(path, random.chance(0.85) ? text : undefined);
        else if (random.chance(0.8)) server.type(path, (open[path] = text));
        else if (delete open[path]) server.workspace.close(uriOf(path));

        // Some changes come while files are half read or half checked.
        if (path in open && random.chance(0.3))
          await server.workspace.get(uriOf(path)).checkedThrough(random.below(60), CancellationToken.None);
        await turns(random.below(12));
        if (random.chance(0.5)) continue;
        const files = { ...server.files, ...open };
        const fresh = Object.keys(files).map((each) => [
          each,
          reportDiagnostics(documentIn(files, each)).map(({ message, range, related }) => [
            message,
            range,
            related.map((place) => ({ uri: uriOf(place.path ?? each), range: place.range })),
          ]),
        ]);
        const shown = Object.entries(await server.problems()).map(([each, diagnostics]) => [
          each,
          diagnostics.map(({ message, range, relatedInformation = [] }) => [
            message,
            range,
            relatedInformation.map(({ location }) => location),
          ]),
        ]);
        assert.deepEqual(
          Object.fromEntries(shown),
          Object.fromEntries(fresh.filter(([, all]) => all.length > 0)),
          `seed ${seed}, step ${step}`,
        );
        if (shown.some(([each, all]) => all.some(([, , places]) => places.some(({ uri }) => uri !== uriOf(each)))))
          withRoutes++;
      }
    }
    assert.ok(withRoutes > 20, `only ${withRoutes} states had a route into another file`);
  });
});
