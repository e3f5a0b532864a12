/** The programs of `examples/`, as the menu shows them. A folder is one program, but for `paper/`. */
import { isSource, ofOneFile, type Program } from "./program";

export interface Example {
  readonly program: Program;
  /** The first sentence of its opening comment. */
  readonly summary: string;
}

export interface TableRow {
  readonly name: string;
  readonly summary: string;
  /** By the name of the folder, `native` or `encoded`. */
  readonly versions: Map<string, Program>;
}

export interface Catalog {
  readonly tour: Example;
  readonly examples: readonly Example[];
  readonly table: readonly TableRow[];
}

export function catalogOf(texts: Readonly<Record<string, string>>): Catalog {
  const folders = new Map<string, [string, string][]>();
  const table = new Map<string, TableRow>();
  for (const [path, text] of Object.entries(texts)) {
    const [first = "", ...rest] = path.split("/");
    if (first === "paper") {
      const [version = "", file = ""] = rest;
      if (!isSource(file)) continue;
      const name = stemOf(file);
      const row = table.get(name) ?? { name, summary: summaryOf(text), versions: new Map() };
      table.set(name, row);
      row.versions.set(version, ofOneFile(`${name}, ${version}`, text, file));
    } else {
      // A file of data belongs to the program of the same name.
      const name = stemOf(first);
      folders.set(name, [...(folders.get(name) ?? []), [rest.join("/") || first, text]]);
    }
  }
  const all = new Map(
    [...folders].flatMap(([name, files]) => exampleOf(name, files).map((each) => [name, each] as const)),
  );
  const tour = all.get("tour") as Example;
  return { tour, examples: [...all.values()].filter((each) => each !== tour), table: [...table.values()] };
}

const stemOf = (file: string): string => file.replace(/\.[^.]*$/, "");

function exampleOf(name: string, files: readonly [string, string][]): Example[] {
  const entry = files.find(([path]) => path === "main.rt") ?? files.find(([path]) => isSource(path));
  if (!entry) return [];
  const title = name.charAt(0).toUpperCase() + name.slice(1).replaceAll("-", " ");
  return [
    { program: { title, files: [entry, ...files.filter((file) => file !== entry)] }, summary: summaryOf(entry[1]) },
  ];
}

function summaryOf(text: string): string {
  const comment = /^(?:\/\/.*\n)*/.exec(text)?.[0].replace(/\s*^\/\/\s*/gm, " ") ?? "";
  return (/^.*?[.?!](?=\s)/.exec(comment)?.[0] ?? comment).trim();
}
