/** The playground's entry: it makes the parts of the page, and connects them. */
import { formatDocument } from "@codemirror/lsp-client";
import { examples } from "rt:content";
import { part } from "./dom";
import { loadGrammar } from "./editor/highlighting";
import { showHints } from "./editor/hints";
import { Workbench } from "./editor/workbench";
import { connectFileTabs } from "./panels/file-tabs";
import { Menu } from "./panels/menu";
import { dismissNotice, notify } from "./panels/notice";
import { Output } from "./panels/output";
import { Problems } from "./panels/problems";
import { Reader } from "./panels/reader";
import { RunInput } from "./panels/run-input";
import { Views } from "./panels/views";
import { catalogOf } from "./programs/catalog";
import { Drafts } from "./programs/drafts";
import { TUTORIAL } from "./programs/manual";
import { isSource, type Program } from "./programs/program";
import { Shelf } from "./programs/shelf";
import { Session } from "./session";

async function main(): Promise<void> {
  if (location.protocol === "file:")
    return notify("error", "A browser runs the playground only from a web server. `npm run playground` starts one.");
  await loadGrammar();
  const [lasting, ofTab] = [new Shelf(() => localStorage), new Shelf(() => sessionStorage)];
  const catalog = catalogOf(examples);
  const drafts = new Drafts(lasting, ofTab);
  const workbench = new Workbench(part("editor"), () =>
    notify("error", "The checker has stopped, or could not be loaded. Reloading the page starts it again."),
  );
  const given = new RunInput();
  const session = new Session(workbench, given, drafts);
  const open = (program: Program): void => session.open(program);
  const menu: Menu = new Menu(catalog, drafts, { open, showLesson: (index) => reader.show(TUTORIAL, index) });
  const reader = new Reader(ofTab, { open, showExamples: () => menu.show() });
  new Problems(workbench, (code) => reader.show("errors.md", code));
  new Views(workbench);
  connectFileTabs(workbench);
  connectFormat(workbench);
  connectHints(workbench, lasting);
  connectKeys(new Output(workbench, given));
  connectDialogs();

  workbench.on(["opened"], () => (document.title = `${workbench.program.title} · rt playground`));
  part("share").onclick = () => void session.share();
  part("dismiss").onclick = dismissNotice;
  window.addEventListener("beforeunload", (event) => lasting.hasUnsaved && event.preventDefault());
  await session.start(catalog.tour.program);
}

function connectFormat(workbench: Workbench): void {
  part("format").onclick = () => formatDocument(workbench.shown.view);
  workbench.on(["shown"], () => {
    const { name, isLibrary } = workbench.shown;
    part("format").hidden = isLibrary || !isSource(name);
    part("read-only").hidden = !isLibrary;
  });
}

function connectHints(workbench: Workbench, lasting: Shelf): void {
  const choice = part<HTMLInputElement>("hints");
  const update = (): void => void showHints(workbench.shown.view, () => choice.checked);
  // On a narrow screen, hints would make most lines wrap.
  choice.checked = Boolean(lasting.get("hints") ?? window.innerWidth >= 700);
  choice.onchange = () => (lasting.set("hints", choice.checked), update());
  workbench.on(["diagnosed", "shown", "scrolled"], update);
}

function connectKeys(output: Output): void {
  window.addEventListener("keydown", (event) => {
    if (event.key !== "Enter" || !(event.ctrlKey || event.metaKey)) return;
    event.preventDefault();
    output.run(event.shiftKey);
  });
  window.addEventListener(
    "keydown",
    ({ key, defaultPrevented }) => key === "Escape" && !defaultPrevented && output.stop(),
  );
}

function connectDialogs(): void {
  part("help").onclick = () => part<HTMLDialogElement>("keys").showModal();
  for (const dialog of document.querySelectorAll("dialog")) {
    // A click on the backdrop has the dialog itself as its target.
    dialog.onclick = ({ target }) =>
      (target === dialog || target === dialog.querySelector("header .close")) && dialog.close();
  }
}

void main();
