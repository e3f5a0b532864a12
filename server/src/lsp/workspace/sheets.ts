/** Files as the client knows them: by a URI, and in lines. */
import type { Location } from "vscode-languageserver";
import { linesOf, rangeOf, type Lines } from "../../features/positions";
import type { FileSpan, SourceFile } from "../../syntax/tree";
import type { Analyses } from "./analyses";
import type { Session } from "../session";

export interface Sheet {
  readonly uri: string;
  readonly lines: Lines;
  /** A span that names no file is in this one. */
  locate(span: FileSpan): Location;
}

export class Sheets {
  /** By id, the path by which the workspace lists a file that may have several. */
  listed: ReadonlyMap<string, string> = new Map();
  private readonly known = new WeakMap<SourceFile, { readonly text: string; readonly lines: Lines }>();

  constructor(
    private readonly session: Session,
    private readonly analyses: Analyses,
  ) {}

  of(file: SourceFile): Sheet {
    const open = this.analyses.openAs(file.id);
    return this.at(this.uriOf(file), open?.lines ?? this.linesIn(file));
  }

  at(uri: string, lines: Lines): Sheet {
    return {
      uri,
      lines,
      locate: (span) => {
        const home = span.file ? this.of(span.file) : { uri, lines };
        return { uri: home.uri, range: rangeOf(home.lines, span) };
      },
    };
  }

  uriOf({ id, path, name, isStandard }: SourceFile): string {
    if (isStandard) return `${this.session.standardUri}/${name}.rt`;
    return this.analyses.openAs(id)?.uri ?? this.listed.get(id) ?? path;
  }

  private linesIn(file: SourceFile): Lines {
    const text = file.text();
    if (this.known.get(file)?.text !== text) this.known.set(file, { text, lines: linesOf(text) });
    return this.known.get(file)?.lines as Lines;
  }
}
