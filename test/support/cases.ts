// Reads the expectations that a case carries in its comments, and holds the checker to them.
import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { Document } from "../../server/src/analysis/document";
import { ScopePlace } from "../../server/src/analysis/inspection";
import { Project } from "../../server/src/analysis/project";
import { DISK_HOST } from "../../server/src/files/disk-host";
import { fileAt } from "../../server/src/files/sources";
import { diagnosticsOf } from "../../server/src/explain/diagnostics";
import { isExpression } from "../../server/src/syntax/walk";
import { printQualified } from "../../server/src/types/print";

export const ROOT = join(__dirname, "..", "..");

export function programsIn(folder) {
  return readdirSync(join(ROOT, folder), { recursive: true })
    .filter((name) => name.endsWith(".rt"))
    .toSorted()
    .map((name) => ({ name: name.replaceAll("\\", "/"), text: readFileSync(join(ROOT, folder, name), "utf8") }));
}

const alone = (text) => new Document(text);

/** Analyses a text as if it were the file at `path`, from the project's root, so that its imports are found. */
export const asFile = (path) => (text) => {
  const full = join(ROOT, path);
  return new Project(DISK_HOST).open({ id: fileAt(full).id, path: full }, text);
};

export const lineOf = (text, offset) => text.slice(0, offset).split("\n").length;
export const diagnose = (text, open = alone) => diagnosticsOf(open(text));
export const errorsOf = (text, open = alone) => diagnose(text, open).filter((each) => each.severity === "error");
export const codesOf = (text) => errorsOf(text).map((each) => each.code);
export const withTypeArguments = (text) => text.replace(/\/\*(\[.*?\])\*\//g, "$1");
export const expectedOutput = (text) => [...text.matchAll(/\/\/ prints: ?(.*)/g)].map((match) => match[1]);

export function printedType(document, item) {
  return (
    item.checked.value && printQualified(item.checked.value, new ScopePlace(document, item.start), { explicit: true })
  );
}

export const lastType = (text) => {
  const document = new Document(text).finish();
  const item = document.items.at(-1);
  return item.checked.value && printQualified(item.checked.value, new ScopePlace(document, item.start));
};

/** Whether a value of either type can be ascribed the other, after `before`. */
function equivalent(before, left, right, open) {
  const ascribes = (from, to) => {
    const text = `${before}\nextern let make_: Unit -> (${from})\n(make_() : ${to})`;
    return errorsOf(text, open).every((error) => error.span.start < before.length);
  };
  return ascribes(left, right) && ascribes(right, left);
}

/** An expectation that omits its outer qualifier means ∅. */
function withOuterQualifier(before, type) {
  const document = new Document(`${before}\nextern let x_: ${type}`).finish();
  const { type: syntax } = document.items.at(-1).statement;
  return syntax.kind === "qualifiedType" ? type : `(${type})^∅`;
}

export function assertCase(text, open = alone) {
  const lines = text.split("\n");
  const expectedErrors = lines.flatMap((line, index) =>
    [...line.matchAll(/\/\/ error: ([a-z-]+)/g)].map((match) => `${index + 1}: ${match[1]}`),
  );
  const errors = errorsOf(text, open);
  const report = errors
    .map((error) => `${lineOf(text, error.span.start)}: ${error.code}: ${error.headline}`)
    .join("\n");
  assert.deepEqual(
    errors.map((error) => `${lineOf(text, error.span.start)}: ${error.code}`),
    expectedErrors,
    `errors differ; found\n${report}\nexpected ${expectedErrors}`,
  );

  const document = open(text).finish();
  lines.forEach((line, index) => {
    const expected = /\/\/: (.*)/.exec(line)?.[1];
    if (!expected) return;
    const item = document.items.findLast((each) => lineOf(text, each.end) === index + 1);
    assert.ok(
      item && (item.statement.kind === "definition" || isExpression(item.statement)),
      `line ${index + 1} has no statement`,
    );
    const before = text.slice(0, item.start);
    const actual = printedType(document, item);
    assert.ok(
      actual && equivalent(before, actual, withOuterQualifier(before, expected), open),
      `line ${index + 1}: found ${actual}, expected ${expected}`,
    );
  });
}
