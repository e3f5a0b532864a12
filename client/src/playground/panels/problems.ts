/** The problems, as squiggles and in a list. Both show a problem's route and its fixes. */
import { setDiagnostics } from "@codemirror/lint";
import type { Diagnostic } from "vscode-languageserver";
import { button, counted, element, labelled, part, withCode, type Child } from "../dom";
import { fixButtons, identityOf } from "../editor/fixes";
import { LAYERS } from "../editor/layers";
import { spanOf } from "../editor/server";
import type { OpenFile, Workbench } from "../editor/workbench";
import { placeList, placeName } from "./places";

const MOST_LISTED = 100;

interface Problem {
  readonly file: OpenFile;
  readonly diagnostic: Diagnostic;
}

export const isError = ({ severity }: Diagnostic): boolean => severity === 1;
const severityOf = (diagnostic: Diagnostic): "error" | "warning" => (isError(diagnostic) ? "error" : "warning");
const linesOf = ({ message }: Diagnostic): string[] => String(message).split("\n");
const headlineOf = (diagnostic: Diagnostic): Child[] => withCode(linesOf(diagnostic)[0] ?? "");

export class Problems {
  private listed: Problem[] = [];
  /** The problem that the list shows in full. */
  private open: Problem | undefined;
  private readonly squiggled = new WeakSet<readonly Diagnostic[]>();

  constructor(
    private readonly workbench: Workbench,
    private readonly explain: (code: string) => void,
  ) {
    workbench.on(["diagnosed", "shown"], () => this.refresh());
    workbench.on(["moved"], () => {
      const here = this.atCursor(this.open);
      if (here && here !== this.open) this.list(here);
    });
  }

  private refresh(): void {
    const { files } = this.workbench;
    for (const file of files) this.squiggle(file);
    const all = files.flatMap((file) => (file.problems ?? []).map((diagnostic) => ({ file, diagnostic })));
    const errors = all.filter(({ diagnostic }) => isError(diagnostic));
    const warnings = all.filter(({ diagnostic }) => !isError(diagnostic));
    const counts = [
      ...(errors.length > 0 ? [counted(errors.length, "error")] : []),
      ...(warnings.length > 0 ? [counted(warnings.length, "warning")] : []),
    ];
    const isChecked = files.every(({ problems }) => problems);
    part("verdict").textContent = isChecked ? counts.join(", ") || "No problems" : "Checking…";
    part("verdict").className = !isChecked
      ? ""
      : errors.length > 0
        ? "error"
        : warnings.length > 0
          ? "warning"
          : "fine";

    const last = this.open?.diagnostic;
    this.listed = [...errors, ...warnings].slice(0, MOST_LISTED);
    const same = this.listed.find(({ diagnostic }) => last && identityOf(diagnostic) === identityOf(last));
    this.list(this.atCursor(same) ?? same ?? this.listed[0]);
  }

  private squiggle(file: OpenFile): void {
    const { view, problems } = file;
    if (!problems || this.squiggled.has(problems)) return;
    this.squiggled.add(problems);
    const squiggles = problems.map((diagnostic) => ({
      ...spanOf(view.state.doc, diagnostic.range),
      severity: severityOf(diagnostic),
      message: String(diagnostic.message),
      renderMessage: () =>
        element(
          "div",
          "",
          element("strong", "headline", ...headlineOf(diagnostic)),
          this.details({ file, diagnostic }),
        ),
    }));
    view.dispatch(setDiagnostics(view.state, squiggles));
  }

  /** Of several at one place, the one that is `preferred`. */
  private atCursor(preferred: Problem | undefined): Problem | undefined {
    const { shown } = this.workbench;
    const { doc, selection } = shown.view.state;
    return [...(preferred ? [preferred] : []), ...this.listed].find(({ file, diagnostic }) => {
      const { from, to } = spanOf(doc, diagnostic.range);
      return file === shown && from <= selection.main.head && selection.main.head <= to;
    });
  }

  private list(open: Problem | undefined): void {
    this.open = open;
    part("problem-list").replaceChildren(...this.listed.map((problem) => this.row(problem)));
    const links = open?.diagnostic.relatedInformation ?? [];
    this.workbench.mark(
      LAYERS.route,
      links.map(({ location }) => ({ ...location, className: "route-link" })),
    );
  }

  private row(problem: Problem): HTMLElement {
    const { file, diagnostic } = problem;
    // With nothing selected, the derivation is that of the whole statement, which has the step that fails.
    const { start } = diagnostic.range;
    const location = { uri: file.uri, range: { start, end: start } };
    const go = (): void => {
      this.open = problem;
      this.workbench.reveal(location);
      this.refresh();
    };
    const headline = button(
      "headline",
      go,
      element("span", "", ...headlineOf(diagnostic)),
      element("span", "place", placeName(this.workbench, location)),
    );
    return element("li", severityOf(diagnostic), headline, ...(problem === this.open ? [this.details(problem)] : []));
  }

  private details({ file, diagnostic }: Problem): HTMLElement {
    // An indented note is a route, or a type.
    const notes = linesOf(diagnostic)
      .slice(1)
      .map((note) => (note.startsWith(" ") ? element("p", "route", note.trim()) : element("p", "", ...withCode(note))));
    const code = String(diagnostic.code);
    const manual = labelled(
      `Read about ${code} in the manual`,
      button("link", () => this.explain(code), `About ${code}`),
    );
    const actions = element("div", "actions", manual);
    void fixButtons(file.view, this.workbench.applyEdit, diagnostic).then((fixes) => actions.prepend(...fixes));
    const links = placeList(this.workbench, diagnostic.relatedInformation ?? []);
    return element("div", "details", element("div", "notes", ...notes, actions), links);
  }
}
