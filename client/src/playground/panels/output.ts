/** Run, Stop, and what a run prints. */
import type { Outcome } from "../../../../server/src/sandbox/messages";
import { Tail } from "../../../../server/src/sandbox/tail";
import { browserWorker, LAST_WORDS, noteOnSkipped, runInSandbox } from "../../shared/sandbox";
import { element, part } from "../dom";
import { LAYERS } from "../editor/layers";
import { uriOf } from "../editor/memory-files";
import type { Workbench } from "../editor/workbench";
import { placeList } from "./places";
import type { RunInput } from "./run-input";

const MOST_FILES_SHOWN = 20;
const OUTCOME_MARGIN = 3;

export class Output {
  private stopRun: (() => void) | undefined;
  private printed = new Tail();
  private isDrawDue = false;

  constructor(
    private readonly workbench: Workbench,
    private readonly given: RunInput,
  ) {
    part("run").onclick = () => this.run(false);
    part("run-unchecked").onclick = () => this.run(true);
    part("stop").onclick = () => this.stop();
    workbench.on(["opened"], () => this.clear());
    workbench.on(["edited"], () => workbench.mark(LAYERS.failure, []));
  }

  stop(): void {
    this.stopRun?.();
  }

  run(unchecked: boolean): void {
    this.clear();
    const { files } = this.workbench.program;
    const [path = "", text = ""] = files[0] ?? [];
    const request = {
      uri: uriOf(path),
      text,
      unchecked,
      colored: false,
      files,
      arguments: this.given.words,
      input: this.given.value.input ?? "",
    };
    const { docs } = this;
    this.stopRun = runInSandbox(browserWorker("sandbox.js"), request, {
      print: (printed) => {
        this.printed.add(printed);
        if (!this.isDrawDue) requestAnimationFrame(() => this.isDrawDue && this.draw());
        this.isDrawDue = true;
      },
      end: (outcome) =>
        this.end(
          outcome,
          this.docs.every((doc, index) => doc === docs[index]),
        ),
    });
    this.setStatus("running", unchecked ? "Running, with the monitor…" : "Running…");
    part("output").scrollIntoView({ block: "nearest" });
  }

  private get docs(): readonly object[] {
    return this.workbench.files.filter(({ isLibrary }) => !isLibrary).map(({ view }) => view.state.doc);
  }

  private clear(): void {
    this.stop();
    this.printed = new Tail();
    this.draw();
    part("outcome").replaceChildren();
    this.workbench.mark(LAYERS.failure, []);
    this.setStatus("idle", "");
  }

  private setStatus(status: "idle" | "running" | Outcome["status"], words: string): void {
    part("output").dataset.status = status;
    part("run-status").textContent = words;
    const stop = part<HTMLButtonElement>("stop");
    if (status !== "running" && document.activeElement === stop) part("run").focus();
    stop.disabled = status !== "running";
  }

  private draw(): void {
    this.isDrawDue = false;
    const { text, skippedLines } = this.printed.kept;
    const pane = part("output-pane");
    const isAtEnd = pane.scrollTop + pane.clientHeight >= pane.scrollHeight - 20;
    part("printed").replaceChildren(
      ...(skippedLines > 0 ? [element("span", "quiet", `${noteOnSkipped(skippedLines)}\n`)] : []),
      text,
    );
    if (isAtEnd) pane.scrollTop = pane.scrollHeight;
  }

  /** The places of a failure mean nothing in a text that was edited during the run. */
  private end({ status, report, marks = [], written = [] }: Outcome, isSameText: boolean): void {
    const { workbench } = this;
    this.draw();
    const isPlaced = isSameText && marks.length > 0;
    const places = marks.map(({ message, ...location }) => ({ location, message }));
    const failure = isPlaced ? placeList(workbench, places) : element("pre", "report", report ?? "");
    const files = written.slice(0, MOST_FILES_SHOWN).map(([path, text]) => {
      const contents = new Tail();
      contents.add({ text, skippedLines: 0 });
      const { skippedLines, text: end } = contents.kept;
      const shown = element("pre", "", skippedLines > 0 ? `${noteOnSkipped(skippedLines)}\n` : "", end);
      return element(
        "details",
        "written",
        element("summary", "", "Wrote ", element("code", "", path), ", in memory"),
        shown,
      );
    });
    // The list of problems has a refused program's errors already.
    part("outcome").replaceChildren(...(status === "failed" ? [failure] : []), ...files);
    this.setStatus(status, LAST_WORDS[status]);
    // To the end, or as near to it as leaves the start of the outcome in sight.
    const pane = part("output-pane");
    pane.scrollTop += part("outcome").getBoundingClientRect().top - pane.getBoundingClientRect().top - OUTCOME_MARGIN;
    if (isPlaced) this.markFailure(marks);
  }

  private markFailure(marks: NonNullable<Outcome["marks"]>): void {
    const atFault = marks.filter(({ isAtFault }) => isAtFault);
    const { workbench } = this;
    workbench.mark(
      LAYERS.failure,
      atFault.map((mark) => ({ ...mark, className: "at-fault", title: mark.message })),
    );
    const nearest =
      atFault.find(({ uri }) => uri === workbench.shown.uri) ??
      atFault.find(({ uri }) => workbench.fileAt(uri)) ??
      atFault[0];
    if (nearest) workbench.scrollTo(nearest);
  }
}
