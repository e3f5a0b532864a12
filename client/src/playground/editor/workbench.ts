/** The open program: an editor for each of its files, of which one is shown, and all kept in step with the server. */
import type { LSPClient } from "@codemirror/lsp-client";
import { EditorState, type Extension } from "@codemirror/state";
import { Decoration, EditorView, keymap, type ViewUpdate } from "@codemirror/view";
import type { Diagnostic, Location, PublishDiagnosticsParams, WorkspaceEdit } from "vscode-languageserver";
import { element } from "../dom";
import { isSource, type Program } from "../programs/program";
import { fixMenu } from "./fixes";
import type { Layer } from "./layers";
import { libraryText } from "./library";
import { memoryFiles, nameOf, uriOf } from "./memory-files";
import { ask, positionOf, spanOf, startServer } from "./server";
import { FOR_SOURCE, forAnyText } from "./setup";

export interface OpenFile {
  readonly uri: string;
  readonly name: string;
  readonly view: EditorView;
  /** Whether it comes with rt, and is no part of the program. */
  readonly isLibrary: boolean;
  /** Nothing until the server has first answered. */
  problems: readonly Diagnostic[] | undefined;
  /** Whether the user has put the cursor anywhere yet. */
  hasCursor: boolean;
}

export interface PlacedMark extends Location {
  readonly className: string;
  readonly title?: string;
}

/** `shown`: another file is in front, or the files are others. */
type EventName = "opened" | "edited" | "shown" | "moved" | "scrolled" | "diagnosed" | "marked";

export class Workbench {
  files: OpenFile[] = [];
  shown!: OpenFile;
  private title = "";
  private version = 0;
  private readonly client: LSPClient;
  private readonly root: ShadowRoot;
  /** Kept for a file of the library that is opened later. */
  private readonly marks = new Map<Layer, readonly PlacedMark[]>();
  private readonly listeners: [readonly EventName[], () => void][] = [];

  constructor(container: HTMLElement, onServerFailure: () => void) {
    // In a shadow root, CodeMirror needs no inline style sheet, so the page's security policy can forbid those.
    this.root = container.attachShadow({ mode: "open" });
    const styles = Object.assign(element("link", ""), { rel: "stylesheet", href: "editor.css" });
    styles.onload = () => this.shown?.view.requestMeasure();
    this.root.append(styles);
    this.client = startServer({
      files: memoryFiles(() => ({ files: this.program.files, version: this.version })),
      diagnosed: (params) => this.takeProblems(params),
      failed: onServerFailure,
    });
  }

  get program(): Program {
    const own = this.files.filter(({ isLibrary }) => !isLibrary);
    return { title: this.title, files: own.map(({ name, view }) => [name, view.state.doc.toString()]) };
  }

  on(events: readonly EventName[], listener: () => void): void {
    this.listeners.push([events, listener]);
  }

  open({ title, files }: Program): void {
    const old = this.files;
    for (const { view } of old) view.destroy();
    this.title = title;
    this.files = files.map(([path, text]) => this.create(uriOf(path), text, false));
    this.announce([...old, ...this.files]);
    this.show(this.files[0] as OpenFile);
    this.emit("opened");
  }

  add(path: string): void {
    const file = this.create(uriOf(path), "", false);
    this.files.push(file);
    this.announce([file]);
    this.show(file);
    this.emit("edited");
  }

  remove(file: OpenFile): void {
    this.files = this.files.filter((each) => each !== file);
    file.view.destroy();
    this.announce([file]);
    this.show(this.shown === file ? (this.files[0] as OpenFile) : this.shown);
    if (!file.isLibrary) this.emit("edited");
  }

  show(file: OpenFile): void {
    this.shown = file;
    for (const { view } of this.files) view.dom.toggleAttribute("hidden", view !== file.view);
    this.emit("shown");
  }

  /** Shows a place. The cursor goes there only if it is in another file. */
  scrollTo({ uri, range }: Location): OpenFile | undefined {
    const file = this.fileAt(uri) ?? this.openLibrary(uri);
    if (!file) return undefined;
    const { shown } = this;
    const hadFocus = shown.view.hasFocus;
    if (file !== shown) this.show(file);
    const { from } = spanOf(file.view.state.doc, range);
    file.view.dispatch(
      file === shown
        ? { effects: EditorView.scrollIntoView(from, { yMargin: 60 }) }
        : { selection: { anchor: from }, effects: EditorView.scrollIntoView(from, { y: "center" }) },
    );
    if (hadFocus) file.view.focus();
    return file;
  }

  /** Selects a place, and moves the focus there. */
  reveal(location: Location): void {
    const file = this.scrollTo(location);
    if (!file) return;
    const { from, to } = spanOf(file.view.state.doc, location.range);
    file.view.dispatch({ selection: { anchor: to, head: from } });
    file.view.focus();
    file.view.dom.scrollIntoView({ block: "nearest" });
  }

  mark(layer: Layer, marks: readonly PlacedMark[]): void {
    this.marks.set(layer, marks);
    for (const file of this.files) drawMarks(file, layer, marks);
    this.emit("marked");
  }

  isMarked({ uri }: OpenFile, layer: Layer): boolean {
    return this.marks.get(layer)?.some((mark) => mark.uri === uri) ?? false;
  }

  readonly applyEdit = ({ changes = {} }: WorkspaceEdit): void => {
    for (const { uri, view, isLibrary } of this.files) {
      const edits = changes[uri]?.map(({ range, newText }) => ({ ...spanOf(view.state.doc, range), insert: newText }));
      if (edits && !isLibrary) view.dispatch({ changes: edits, userEvent: "fix" });
    }
  };

  fileAt(uri: string): OpenFile | undefined {
    return this.files.find((file) => file.uri === uri);
  }

  private openLibrary(uri: string): OpenFile | undefined {
    const text = libraryText(uri);
    if (text === undefined) return undefined;
    const file = this.create(uri, text, true);
    this.files.push(file);
    for (const [layer, marks] of this.marks) drawMarks(file, layer, marks);
    return file;
  }

  private create(uri: string, text: string, isLibrary: boolean): OpenFile {
    const name = nameOf(uri);
    const extensions: Extension = [
      isSource(name) ? [FOR_SOURCE, this.client.plugin(uri), fixMenu(this.applyEdit), this.definitions()] : [],
      forAnyText(name),
      EditorState.readOnly.of(isLibrary),
      EditorState.changeFilter.of(() => !isLibrary),
      // A listener may change the editor, which must not happen during its update.
      EditorView.updateListener.of((update) => queueMicrotask(() => this.follow(file, update))),
    ];
    const view = new EditorView({ doc: text, extensions, parent: this.root });
    const file = { uri, name, view, isLibrary, problems: isSource(name) ? undefined : [], hasCursor: false };
    return file;
  }

  private definitions(): Extension {
    const goToDefinition = (view: EditorView, offset: number): boolean => {
      void ask<Location>(view, "textDocument/definition", { position: positionOf(view.state.doc, offset) }).then(
        (found) => found && this.reveal(found),
      );
      return true;
    };
    return [
      keymap.of([{ key: "F12", run: (view) => goToDefinition(view, view.state.selection.main.head) }]),
      EditorView.domEventHandlers({
        mousedown: (event, view) =>
          (event.ctrlKey || event.metaKey) && goToDefinition(view, view.posAtCoords(event, false)),
      }),
    ];
  }

  private follow(file: OpenFile, { docChanged, selectionSet, viewportMoved }: ViewUpdate): void {
    if (!this.files.includes(file)) return;
    file.hasCursor ||= selectionSet;
    if (docChanged) {
      this.version++;
      this.client.sync();
      this.emit("edited");
    } else if (selectionSet) this.emit("moved");
    if (viewportMoved) this.emit("scrolled");
  }

  /** Tells the server that files have come or gone. */
  private announce(files: readonly OpenFile[]): void {
    this.version++;
    const changes = files.map(({ uri }) => ({ uri, type: this.fileAt(uri) ? 1 : 3 }));
    this.client.notification("workspace/didChangeWatchedFiles", { changes });
  }

  private takeProblems({ uri, version, diagnostics }: PublishDiagnosticsParams): void {
    const file = this.fileAt(uri);
    if (!file || version !== this.client.workspace.getFile(uri)?.version) return;
    file.problems = diagnostics;
    this.emit("diagnosed");
  }

  private emit(event: EventName): void {
    for (const [events, listener] of this.listeners) if (events.includes(event)) listener();
  }
}

function drawMarks({ uri, view }: OpenFile, layer: Layer, marks: readonly PlacedMark[]): void {
  const decorations = marks.flatMap(({ className, title, ...place }) => {
    const { from, to } = spanOf(view.state.doc, place.range);
    const mark = Decoration.mark({ class: className, attributes: title ? { title } : {} });
    return place.uri === uri && from < to ? [mark.range(from, to)] : [];
  });
  layer.set(view, decorations);
}
