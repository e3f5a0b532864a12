// Cuts a generated program into files at random, and compares what the checker says of each statement.
import { Document } from "../../../server/src/analysis/document";
import { scanAll } from "../../../server/src/syntax/scanner";
import { applyEdits } from "../../../server/src/features/rewriting/edits";
import { openIn, projectOf } from "../../support/files";
import { Random } from "../../support/random";
import { errorCodesOf } from "../program";
import { offeredText } from "../trial";

const FILES = 14;

/** The top-level statements, each with the names in it that an earlier one declares. Every such name is declared once. */
function statementsOf(document) {
  const owners = new Map();
  return document.items
    .filter((item) => !item.importStatement)
    .map((item) => {
      const text = document.text.slice(item.start, item.end);
      const uses = scanAll(text)
        .tokens.filter((token) => owners.has(token.text))
        .map((token) => ({ token, ...owners.get(token.text) }));
      const statement = { text, uses, codes: errorCodesOf(item), file: 0, isExported: false };
      // A constructor comes with its type.
      for (const { site, meaning } of item.bindings)
        owners.set(site.text, { owner: statement, imported: meaning.constructs?.owner.name ?? site.text });
      return statement;
    });
}

/** A file imports only earlier ones, and exports only what another uses. */
function distribute(random, statements) {
  for (const statement of statements) {
    const earliest = Math.max(0, ...statement.uses.map(({ owner }) => owner.file));
    statement.file = Math.min(earliest + random.pick([0, 0, 1, 2, 3]), FILES - 1);
    for (const { owner } of statement.uses) owner.isExported ||= owner.file !== statement.file;
  }
}

/** How to import the file `name`, and what to `call` a name of it. */
const STYLES = [
  (name) => ({ line: () => `import "./${name}"`, call: (used) => `${name}.${used}` }),
  (name) => ({ line: () => `import "${name}.rt" as other_${name}`, call: (used) => `other_${name}.${used}` }),
  (name) => ({ line: (names) => `import "./${name}" { ${names.join(", ")} }`, call: (used) => used }),
  (name) => {
    const call = (used) => (/^[a-z]/.test(used) ? `${used}_here` : used);
    const entry = (used) => (call(used) === used ? used : `${used} as ${call(used)}`);
    return { line: (names) => `import "./${name}" { ${names.map(entry).join(", ")} }`, call };
  },
];

function linesOf(random, file, statements) {
  const styles = Array.from({ length: file }, (_, other) => random.pick(STYLES)(`file${other}`));
  const foreign = ({ uses }) => uses.filter(({ owner }) => owner.file !== file);
  const uses = statements.flatMap(foreign);
  const imports = styles.flatMap(({ line }, other) => {
    const names = new Set(uses.filter(({ owner }) => owner.file === other).map(({ imported }) => imported));
    return names.size > 0 ? [line([...names])] : [];
  });
  const renamed = (statement) =>
    applyEdits(
      statement.text,
      foreign(statement).map(({ token, owner }) => ({ ...token, text: styles[owner.file].call(token.text) })),
    );
  return [...random.shuffled(imports), ...statements.map((each) => (each.isExported ? "export " : "") + renamed(each))];
}

/** Whether a statement uses two other files that both use a third. */
function closesDiamond({ file, uses }) {
  const below = ({ owner }) => owner.uses.map((use) => use.owner.file).filter((each) => each !== owner.file);
  const sides = uses.filter(({ owner }) => owner.file !== file);
  return sides.some((left) =>
    sides.some(
      (right) => left.owner.file !== right.owner.file && below(left).some((each) => below(right).includes(each)),
    ),
  );
}

/** Whether it uses an export of another file that in turn uses a variable which is not exported. */
function reachesPrivate({ file, uses }) {
  return uses.some(({ owner }) => owner.file !== file && owner.uses.some((use) => !use.owner.isExported));
}

/** The statements that get another verdict once the program is cut, and counts of the refused races that could have. */
export function compareCut(strategy, seed) {
  const random = new Random(seed);
  const whole = new Document(offeredText(strategy, seed)).finish();
  const standard = whole.importItems().map(({ start, end }) => whole.text.slice(start, end));
  const statements = statementsOf(whole);
  distribute(random, statements);
  const parts = Array.from({ length: FILES }, (_, file) => statements.filter((each) => each.file === file));
  const files = Object.fromEntries(
    parts.map((part, file) => [`file${file}.rt`, [...standard, ...linesOf(random, file, part)].join("\n")]),
  );

  const project = projectOf(files);
  const differences = random.shuffled([...parts.keys()]).flatMap((file) => {
    const document = openIn(project, files, `file${file}.rt`).finish();
    const imports = document.items.length - parts[file].length;
    return document.items.flatMap((item, index) => {
      const [cut, uncut] = [errorCodesOf(item), parts[file][index - imports]?.codes ?? []];
      const text = document.text.slice(item.start, item.end);
      return `${cut}` === `${uncut}` ? [] : [`${strategy} ${seed}, file${file}: [${cut}] for [${uncut}] in ${text}`];
    });
  });
  const races = statements.filter(({ codes }) => codes.includes("separation"));
  return { differences, diamonds: races.filter(closesDiamond).length, privates: races.filter(reachesPrivate).length };
}
