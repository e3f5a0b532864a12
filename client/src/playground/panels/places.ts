/** A list of places in the program, each of which leads there. */
import type { Location } from "vscode-languageserver";
import { button, element, withCode } from "../dom";
import { nameOf } from "../editor/memory-files";
import type { Workbench } from "../editor/workbench";
import { isSource } from "../programs/program";

export function placeName(workbench: Workbench, { uri, range }: Location): string {
  const sources = workbench.files.filter(({ name, isLibrary }) => isSource(name) && !isLibrary);
  const isPlain = workbench.files[0]?.uri === uri && sources.length === 1;
  return `${isPlain ? "line " : `${nameOf(uri)}:`}${range.start.line + 1}`;
}

export function placeList(
  workbench: Workbench,
  places: readonly { location: Location; message: string }[],
): HTMLElement {
  const items = places.map(({ location, message }) =>
    element(
      "li",
      "",
      button(
        "",
        () => workbench.reveal(location),
        element("span", "place", placeName(workbench, location)),
        element("span", "", ...withCode(message)),
      ),
    ),
  );
  return element("ul", "places", ...items);
}
