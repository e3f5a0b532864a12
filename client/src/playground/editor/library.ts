/** The texts that come with rt, into which a definition or a route may lead. */
import prelude from "../../../../server/src/analysis/prelude.rt";
import { STANDARD_TEXTS } from "../../../../server/src/std/texts";

export function libraryText(uri: string): string | undefined {
  return uri.startsWith("rt-prelude:") ? prelude : STANDARD_TEXTS.get(/^rt-std:\/(.*)\.rt$/.exec(uri)?.[1] ?? "");
}
