/** How a file comes to name another's export: by a module that it has, or by an import that hides nothing. */
import { documentOf, type Document } from "../../analysis/document";
import type { ScopePlace } from "../../analysis/inspection";
import { moduleIn, type Binding } from "../../checker/core/scope";
import { membersOf, type DeclaredName } from "../../syntax/declarations";
import type { Edit } from "../rewriting/edits";
import type { Importable, Offers } from "./catalog";
import { importEdit } from "./import-edits";
import { declarationOf } from "./origins";
import { prefixFor } from "./paths";

export interface Use {
  readonly document: Document;
  /** The start of the statement. */
  readonly offset: number;
  readonly place: ScopePlace;
  /** What the imports before it bind. */
  readonly imported: readonly Binding[];
}

export interface Naming {
  readonly text: string;
  readonly importing?: { readonly path: string; readonly edit: Edit };
}

export function namingOf(
  { document, offset, place, imported }: Use,
  entry: Importable,
  offers: Offers,
): Naming | undefined {
  const { file, site, name } = entry;
  const prefix = imported.find(
    (each) => moduleIn(each)?.file === file && place.lookUp("value", each.site.text) === each,
  );
  if (prefix && site) return { text: `${prefix.site.text}.${name}` };
  const path = offers.pathTo(file) as string;
  if (!wouldHide(place, entry))
    return { text: name, importing: { path, edit: importEdit(document, offset, entry, path) } };
  const module = prefixFor(file.name);
  if (!module || place.lookUp("value", module)) return undefined;
  const edit = importEdit(document, offset, { ...entry, name: module, site: undefined }, path);
  return { text: `${module}.${name}`, importing: { path, edit } };
}

/** A name brings its namesake among the types or the values, and a data type its constructors. Any of them may be taken. */
function wouldHide(place: ScopePlace, { file, site, name }: Importable): boolean {
  const brought = (site ? documentOf(file).items : []).flatMap(
    ({ isExported, declared, statement }): DeclaredName[] => {
      const named = isExported ? declared.filter((each) => each.name.text === name) : [];
      if (named.length === 0) return [];
      const constructors = membersOf(statement).flatMap((member) =>
        member.kind === "data" && member.name.text === name ? member.constructors : [],
      );
      return [...named, ...constructors.map((each) => ({ namespace: "value" as const, name: each.name }))];
    },
  );
  return brought.some(({ namespace, name: { text } }) => {
    const taken = place.lookUp(namespace, text);
    return taken !== undefined && declarationOf(taken).home.file !== file;
  });
}
