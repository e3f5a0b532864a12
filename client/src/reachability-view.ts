/** The Reachability view's side in the extension: it follows the cursor, and hands each graph to the page. */
import * as vscode from "vscode";
import type { PlaceInView, ReachabilityGraph } from "../../server/src/features/views/view-models";
import type { LanguageServer } from "./language-server";
import { reveal } from "./reveal";

class ReachabilityView implements vscode.WebviewViewProvider {
  private view: vscode.WebviewView | undefined;
  private shown: { uri: vscode.Uri; graph: ReachabilityGraph<PlaceInView> } | undefined;
  private request: vscode.CancellationTokenSource | undefined;

  constructor(
    private readonly root: vscode.Uri,
    private readonly server: LanguageServer,
  ) {}

  resolveWebviewView(view: vscode.WebviewView): void {
    this.view = view;
    const { webview } = view;
    const folders = ["dist", "client/media"].map((folder) => vscode.Uri.joinPath(this.root, folder));
    webview.options = { enableScripts: true, localResourceRoots: folders };
    webview.html = page(webview, this.root);
    // The page sends only the id of a node, or nothing when it has loaded.
    webview.onDidReceiveMessage(({ id }: { id?: unknown }) => {
      const place = this.shown?.graph.nodes.find((node) => node.id === id)?.place;
      void (this.shown && place
        ? reveal(place.uri ? vscode.Uri.parse(place.uri) : this.shown.uri, place, false)
        : this.update());
    });
    view.onDidDispose(() => (this.view = undefined));
  }

  async update(): Promise<void> {
    const editor = vscode.window.activeTextEditor;
    if (!this.view?.visible || editor?.document.languageId !== "rt") return;
    this.request?.cancel();
    const { token } = (this.request = new vscode.CancellationTokenSource());
    const params = this.server.client.code2ProtocolConverter.asTextDocumentPositionParams(
      editor.document,
      editor.selection.active,
    );
    // A request fails when a later edit or move overtakes it, and that one brings its own update.
    const graph = await this.server.client
      .sendRequest<ReachabilityGraph<PlaceInView> | null>("rt/reachability", params, token)
      .catch(() => null);
    if (!graph || token.isCancellationRequested) return;
    this.shown = { uri: editor.document.uri, graph };
    await this.view?.webview.postMessage(graph);
  }
}

/** Fixed text only: what comes from the program reaches the page as messages, and is set as text there. */
function page(webview: vscode.Webview, root: vscode.Uri): string {
  const nonce = crypto.getRandomValues(new Uint32Array(4)).join("");
  const asset = (path: string): string => webview.asWebviewUri(vscode.Uri.joinPath(root, path)).toString();
  return `<!doctype html>
<html lang="en">
  <head>
    <meta charset="utf-8">
    <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src ${webview.cspSource}; script-src 'nonce-${nonce}'">
    <link rel="stylesheet" href="${asset("client/media/graph.css")}">
    <link rel="stylesheet" href="${asset("client/media/graph-theme.css")}">
  </head>
  <body>
    <p id="hint">Put the cursor in an .rt file.</p>
    <script nonce="${nonce}" src="${asset("dist/graph.js")}"></script>
  </body>
</html>`;
}

export function registerReachabilityView(
  context: vscode.ExtensionContext,
  server: LanguageServer,
): vscode.Disposable[] {
  const view = new ReachabilityView(context.extensionUri, server);
  const update = (): void => void view.update();
  return [
    vscode.window.registerWebviewViewProvider("rt.reachability", view),
    vscode.commands.registerCommand("rt.showReachability", () =>
      vscode.commands.executeCommand("rt.reachability.focus", { preserveFocus: true }),
    ),
    vscode.window.onDidChangeTextEditorSelection(update),
    vscode.window.onDidChangeActiveTextEditor(update),
    vscode.languages.onDidChangeDiagnostics(update),
  ];
}
