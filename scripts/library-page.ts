/** Makes `docs/library.md` from the comments of the standard modules. */
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { Document } from "../server/src/analysis/document";
import type { Item } from "../server/src/analysis/item";
import { STANDARD_PREFIX } from "../server/src/analysis/standard-modules";
import { commentAbove } from "../server/src/features/reading/comments";
import { STANDARD_TEXTS } from "../server/src/std/texts";

export const LIBRARY_PAGE = join(__dirname, "..", "docs", "library.md");

const INTRODUCTION = `<!-- Made from server/src/std by \`npm run docs:library\`. Edit the comments there. -->

# The standard modules

[Import](modules.md) a module whole, or take names from it. What a function works on is its first argument.

\`\`\`rt
import "std/list"
import "std/string" { join, words }

let shouts = list.map(words("to be or not"), fun word => word ++ "!")
print(join(list.reverse(shouts), " ")) // prints: not! or! be! to!
\`\`\`

The functions take plain values, cells and fresh values alike, with no type arguments written. Only an array that is
to be written or split needs a name or an arena for its fresh elements, so that its type can say what may be stored:

\`\`\`rt
import "std/array"

let loose = array.fromList(ref 1 :: ref 2 :: nil)
array.set(loose, 0, ref 3) // error: qualifier-mismatch

let cells = ref 1 :: ref 2 :: nil
array.split(array.fromList(cells), 1)

let rows = arena()
let grid: array.Array[array.Array[Int]^rows] = array.tabulate(3, fun _ => array.make(3, 0))
array.set(grid, 0, array.make(3, 1))
\`\`\``;

const oneLine = (comment: string): string => comment.replaceAll("\n", " ");

/** A declaration without its keywords, and a function's without its body. */
function headOf(text: string, item: Item): string {
  const source = text.slice(item.start, item.end).replace(/^export (def |extern let |extern )?/, "");
  return source.replace(/\s=\s.*/s, "");
}

function sectionOf(path: string, text: string): string {
  const document = new Document(text);
  const rows = document
    .parsedItems()
    .filter((item) => item.isExported)
    .map((item) => {
      const comment = item.declared[0] && commentAbove(document, item.declared[0].name);
      if (!comment) throw new Error(`${path}: ${headOf(text, item)} has no comment`);
      return `| \`${headOf(text, item)}\` | ${oneLine(comment)} |`;
    });
  const opening = text.slice(0, text.indexOf("\n\n")).replace(/^\/\/ /gm, "");
  return [
    `## ${path.slice(STANDARD_PREFIX.length)}`,
    "",
    `\`import "${path}"\``,
    "",
    opening,
    "",
    "| Export | Meaning |",
    "| --- | --- |",
    ...rows,
  ].join("\n");
}

export function libraryPage(): string {
  const contents = [...STANDARD_TEXTS.keys()]
    .map((path) => `[${path}](#${path.slice(STANDARD_PREFIX.length)})`)
    .join(" · ");
  const sections = [...STANDARD_TEXTS].map(([path, text]) => sectionOf(path, text));
  return `${[INTRODUCTION, contents, ...sections].join("\n\n")}\n`;
}

if (require.main === module) writeFileSync(LIBRARY_PAGE, libraryPage());
