/** The names of the open files, above the editor. */
import { button, element, labelled, part } from "../dom";
import { LAYERS } from "../editor/layers";
import type { OpenFile, Workbench } from "../editor/workbench";
import { isValidPath, MOST_FILES } from "../programs/program";
import { notify } from "./notice";
import { isError } from "./problems";

/** Why a file deserves a look, if there are others that could hide it. */
function faultIn(workbench: Workbench, file: OpenFile): string {
  if (workbench.files.length === 1) return "";
  if (workbench.isMarked(file, LAYERS.failure)) return "The run failed in this file.";
  return file.problems?.some(isError) ? "This file has errors." : "";
}

export function connectFileTabs(workbench: Workbench): void {
  const show = (file: OpenFile): void => {
    workbench.show(file);
    file.view.focus();
  };
  const remove = (file: OpenFile): void => {
    if (!file.isLibrary && file.view.state.doc.length > 0 && !confirm(`Delete ${file.name} from this program?`)) return;
    workbench.remove(file);
    workbench.shown.view.focus();
  };
  const tabOf = (file: OpenFile, index: number): HTMLElement => {
    const tab = button("", () => show(file), file.name);
    const close = labelled(
      `${file.isLibrary ? "Close" : "Delete"} ${file.name}`,
      button("close", () => remove(file), "×"),
    );
    tab.ariaCurrent = String(file === workbench.shown);
    const isClosable = file.isLibrary || (index > 0 && file === workbench.shown);
    return element("span", file.isLibrary ? "file library" : "file", tab, ...(isClosable ? [close] : []));
  };
  const strip = part("files");
  // The tabs stay as they are, as one of them may have the focus.
  const flagFaults = (): void => {
    for (const [index, file] of workbench.files.entries()) {
      const fault = faultIn(workbench, file);
      const tab = strip.children[index]?.querySelector("button");
      tab?.classList.toggle("has-fault", fault !== "");
      tab?.setAttribute("title", fault);
    }
  };
  workbench.on(["shown"], () => {
    strip.replaceChildren(...workbench.files.map(tabOf));
    flagFaults();
    // `scrollIntoView` would move the page too.
    strip.scrollTop = (strip.children[workbench.files.indexOf(workbench.shown)] as HTMLElement).offsetTop;
  });
  workbench.on(["diagnosed", "marked"], flagFaults);

  part("add-file").onclick = () => {
    if (workbench.program.files.length >= MOST_FILES)
      return notify("error", `A program has at most ${MOST_FILES} files.`);
    const typed = prompt("The new file's name, such as counter.rt or notes.txt")?.trim();
    if (!typed) return;
    const path = typed.includes(".") ? typed : `${typed}.rt`;
    if (!isValidPath(path))
      return notify(
        "error",
        "A file's name has letters, digits, dots, dashes and underscores, and starts with no dot.",
      );
    const existing = workbench.files.find(({ name, isLibrary }) => name === path && !isLibrary);
    if (!existing) workbench.add(path);
    show(existing ?? workbench.shown);
  };
}
