/** Builds the trees of statements. Whether one is exported or joined to others is settled in `parse.ts`. */
import { buildWholePattern } from "./build-patterns";
import { buildBody, buildExpression, buildFunction } from "./build-terms";
import { buildAnnotation, buildType, buildTypeParameters } from "./build-types";
import type { Shape } from "./shapes";
import { childAt, childNamed, reportRepeats, required, type EntryForm, type Reader } from "./reader";
import { KEYWORDS, NAME_PATTERN } from "./tokens";
import type { ConstructorSyntax, Import, ImportedName, Name, Statement } from "./tree";
import { callsItself } from "./declarations";

export function buildStatement(reader: Reader, shape: Shape): Statement {
  const start = reader.start(shape);
  const end = reader.end(shape);
  const exported = false;
  const declared = (): Name => reader.name(childAt(shape, 0));
  switch (shape.rule) {
    case "letBinding": {
      const value = buildBody(reader, shape, "let");
      return { kind: "definition", keyword: "let", name: declared(), value, recursive: false, exported, start, end };
    }
    case "defBinding": {
      const name = declared();
      const value = buildFunction(reader, shape, name);
      return { kind: "definition", keyword: "def", name, value, recursive: callsItself(value), exported, start, end };
    }
    case "destructuring": {
      const pattern = buildWholePattern(reader, childAt(shape, 0));
      return {
        kind: "destructuring",
        pattern,
        value: buildExpression(reader, childAt(shape, 1)),
        exported,
        start,
        end,
      };
    }
    case "typeAlias": {
      const parameters = buildTypeParameters(reader, shape);
      const type = buildType(reader, childAt(shape, -1));
      return { kind: "typeAlias", name: declared(), parameters, type, exported, start, end };
    }
    case "externValue": {
      const type = required(buildAnnotation(reader, shape));
      return { kind: "externValue", name: declared(), type, exported, start, end };
    }
    case "externType": {
      const parameters = buildTypeParameters(reader, shape);
      return { kind: "externType", name: declared(), parameters, exported, start, end };
    }
    case "data": {
      const parameters = buildTypeParameters(reader, shape);
      const constructors = buildConstructors(reader, shape);
      return { kind: "data", name: declared(), parameters, constructors, exported, start, end };
    }
    case "import":
      return buildImport(reader, shape);
    default:
      return buildExpression(reader, shape);
  }
}

/** Of two constructors with one name, the first stays. */
function buildConstructors(reader: Reader, data: Shape): ConstructorSyntax[] {
  const all = data.children.filter((child) => child.rule === "variant").map((child) => buildConstructor(reader, child));
  const names = all.map(({ name }) => name);
  const repeated = reportRepeats(reader.parser, names, (name) => `the constructor \`${name}\` is declared twice`);
  return all.filter(({ name }) => !repeated.has(name));
}

/** Of two fields with one label, the first keeps it. */
function buildConstructor(reader: Reader, shape: Shape): ConstructorSyntax {
  const domains = shape.children.slice(1);
  const labels = domains.map((domain) => reader.optionalName(domain));
  const written = labels.filter((label): label is Name => label !== undefined && label.text !== "_");
  const repeated = reportRepeats(reader.parser, written, (name) => `the field \`${name}\` is written twice`);
  const fields = domains.map((domain, index) => {
    const label = labels[index];
    const name = label && !repeated.has(label) ? label : undefined;
    return { name, type: buildType(reader, childAt(domain, -1)), ...reader.span(domain) };
  });
  return { name: reader.name(childAt(shape, 0)), fields, ...reader.span(shape) };
}

const IMPORTED_NAME: EntryForm<ImportedName> = {
  rule: "importedName",
  build: (reader, shape) => ({ name: reader.name(childAt(shape, 0)), alias: aliasIn(reader, shape) }),
};

function aliasIn(reader: Reader, parent: Shape): Name | undefined {
  const alias = childNamed(parent, "alias");
  return alias && reader.optionalName(alias);
}

function buildImport(reader: Reader, shape: Shape): Import {
  const written = reader.name(childAt(shape, 0));
  // JSON has the same escapes, but refuses a bare tab.
  const path = JSON.parse(
    written.text.replace(/\p{Cc}/gu, (control) => JSON.stringify(control).slice(1, -1)),
  ) as string;
  const alias = aliasIn(reader, shape);
  const braces = childNamed(shape, "entries");
  const names = braces && reader.entries(braces, IMPORTED_NAME);
  return {
    kind: "import",
    path,
    pathSpan: { start: written.start, end: written.end },
    alias,
    names: names?.entries,
    prefix: alias ?? (braces ? undefined : prefixFromPath(reader, path, written)),
    broken: names?.broken ?? false,
    ...reader.span(shape),
  };
}

function prefixFromPath({ parser }: Reader, path: string, written: Name): Name | undefined {
  const baseOf = (text: string): string => text.slice(text.lastIndexOf("/") + 1).replace(/\.rt$/, "");
  const text = baseOf(path).normalize("NFC");
  NAME_PATTERN.lastIndex = 0;
  if (NAME_PATTERN.exec(text)?.[0] === text && !KEYWORDS.has(text) && text !== "_") {
    const start = written.start + Math.max(1, written.text.lastIndexOf("/") + 1);
    return { text, start, end: start + baseOf(written.text.slice(1, -1)).length, home: parser.home };
  }
  const message =
    text === ""
      ? 'expected the name of a file in this path, as in `import "./stack"`'
      : `this file's name cannot be the module's name; give it one, as in \`import ${written.text} as name\``;
  parser.complain(written, message);
  return undefined;
}
