/** The standard modules. They never change, so all programs share one analysis of each, made when it is first imported. */
import { STANDARD_TEXTS } from "../std/texts";
import type { SourceFile } from "../syntax/tree";
import { Exports } from "./exports";

export const STANDARD_PREFIX = "std/";

export class StandardModules<Analysis extends { readonly exports: Exports }> {
  private readonly analyses = new Map<string, Analysis>();

  constructor(private readonly analyse: (text: string, file: SourceFile) => Analysis) {}

  /** `path` is as an import spells it. */
  get(written: string): Analysis | undefined {
    const path = written.replace(/\.rt$/, "");
    const text = STANDARD_TEXTS.get(path);
    if (text === undefined) return undefined;
    const name = path.slice(STANDARD_PREFIX.length);
    if (!this.analyses.has(path))
      this.analyses.set(path, this.analyse(text, { id: path, path, name, isStandard: true, text: () => text }));
    return this.analyses.get(path);
  }

  resolve(path: string): Exports | string {
    const all = [...STANDARD_TEXTS.keys()].map((each) => `\`${each}\``).join(", ");
    return (
      this.get(path)?.exports ?? `there is no standard module ${JSON.stringify(path)}\nthe standard modules are ${all}`
    );
  }
}
