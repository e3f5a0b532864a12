/** The texts that come with rt, into which a definition or a route may lead. */
import prelude from "../../../../server/src/analysis/prelude.rt";

export function libraryText(uri: string): string | undefined {
  return uri.startsWith("rt-prelude:") ? prelude : undefined;
}
