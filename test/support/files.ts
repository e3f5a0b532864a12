// Programs of several files that exist only in memory.
import { memoryHost } from "../../server/src/analysis/memory-host";
import { programOf } from "../../server/src/analysis/program";
import { Project } from "../../server/src/analysis/project";
import { reportDiagnostics } from "../../server/src/features/report";

/** `files` maps paths to texts, and may be changed later. */
export const projectOf = (files) => new Project(memoryHost((path) => files[path]));
export const openIn = (project, files, path) => project.open({ id: path, path }, files[path]);
export const documentIn = (files, path = "main.rt") => openIn(projectOf(files), files, path);

/** `file:line code` for each diagnostic of `main` and of what it imports. */
export function problemsOf(main) {
  return programOf(main).flatMap((document) =>
    reportDiagnostics(document).map(({ code, range }) => `${document.file.name}:${range.start.line + 1} ${code}`),
  );
}
