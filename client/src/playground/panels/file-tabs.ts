/** The names of the open files, above the editor. */
import { button, element, labelled, part } from "../dom";
import type { OpenFile, Workbench } from "../editor/workbench";
import { isValidPath, MOST_FILES } from "../programs/program";
import { notify } from "./notice";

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
    return element("span", file.isLibrary ? "file library" : "file", tab, ...(index > 0 ? [close] : []));
  };
  workbench.on(["shown"], () => part("files").replaceChildren(...workbench.files.map(tabOf)));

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
