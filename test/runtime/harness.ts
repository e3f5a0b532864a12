// Runs programs of several files, unchecked, against a host that exists only in memory.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { Document } from "../../server/src/analysis/document";
import { Interpreter } from "../../server/src/runtime/interpreter";
import { RunFailure } from "../../server/src/runtime/failure";
import { showValue } from "../../server/src/runtime/show";

export class Project {
  output = [];
  interpreter;
  private modules = new Map();
  private homes = new Map();

  constructor(
    private files = {},
    host = {},
    options = { monitor: true },
  ) {
    this.interpreter = new Interpreter({ print: (line) => this.output.push(line), ...host }, options);
  }

  /** Adds the modules that `text` imports to `order`, each after its own imports. */
  parse(file, text, order) {
    const statements = new Document(text).parsedItems();
    const imports = new Map();
    for (const { statement, home, parseErrors } of statements) {
      assert.deepEqual(parseErrors, []);
      this.homes.set(home, { file, text });
      if (statement.kind === "import") imports.set(statement, this.module(statement.path, order));
    }
    return { statements, imports };
  }

  private module(path, order) {
    const standard = path.startsWith("std/") ? path : undefined;
    const text = standard ? readFileSync(`server/src/${path}.rt`, "utf8") : this.files[path];
    if (text === undefined) return undefined;
    if (!this.modules.has(path)) {
      this.modules.set(path, { standard });
      Object.assign(this.modules.get(path), this.parse(path, text, order));
    }
    order.push(this.modules.get(path));
    return this.modules.get(path);
  }

  /** Runs `text` as a REPL does, and shows its last value. */
  enter(text) {
    const order = [];
    const { statements, imports } = this.parse("entry", text, order);
    this.interpreter.load(order);
    return showValue(statements.map((each) => this.interpreter.run(each, imports)).at(-1));
  }

  failureOf(text) {
    try {
      this.enter(text);
    } catch (failure) {
      if (!(failure instanceof RunFailure)) throw failure;
      const source = ({ start, end, home }) => this.homes.get(home).text.slice(home.start + start, home.start + end);
      const { kind, message, site, related } = failure;
      const { file } = this.homes.get(site.home);
      return { kind, message, file, at: source(site), related: related.map((each) => source(each.site)) };
    }
    return undefined;
  }
}

/** One test for each `[text, value]`. */
export function itGives(rows, before = "", files = {}) {
  for (const [text, value] of rows)
    it(text.replaceAll("\n", "; "), () => assert.equal(new Project(files).enter(`${before}\n${text}`), value));
}

/** One test for each `[text, kind, message, at]`. */
export function itFails(rows, before = "", files = {}) {
  for (const [text, kind, message, at] of rows) {
    it(`fails: ${text.replaceAll("\n", "; ")}`, () => {
      const failure = new Project(files).failureOf(`${before}\n${text}`);
      assert.deepEqual([failure?.kind, failure?.at], [kind, at]);
      assert.match(failure.message, message);
    });
  }
}
