/** The language server, in its worker. */
import { LSPClient, LSPPlugin, type Transport } from "@codemirror/lsp-client";
import type { Text } from "@codemirror/state";
import type { EditorView } from "@codemirror/view";
import type { Position, PublishDiagnosticsParams, Range } from "vscode-languageserver";
import type { FileProvider } from "../../../../server/src/lsp/file-systems/file-requests";

const CAPABILITIES = {
  textDocument: {
    publishDiagnostics: { relatedInformation: true, tagSupport: { valueSet: [1] } },
    codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: ["quickfix", "refactor.rewrite"] } } },
  },
};
const REQUEST_FAILED = -32803;

export interface ServerListener {
  readonly files: FileProvider;
  diagnosed(params: PublishDiagnosticsParams): void;
  failed(): void;
}

export function startServer({ files, diagnosed, failed }: ServerListener): LSPClient {
  const worker = Object.assign(new Worker("server.js"), { onerror: failed });
  const transport: Transport = {
    send: (message) => worker.postMessage(JSON.parse(message)),
    subscribe(receive) {
      // The library takes no requests from a server, so those for files are answered before it sees them.
      worker.onmessage = ({ data }) => {
        if (!Object.hasOwn(files, data.method)) return receive(JSON.stringify(data));
        const answer = (fields: object): void => worker.postMessage({ jsonrpc: "2.0", id: data.id, ...fields });
        files[data.method as keyof FileProvider](data.params.uri).then(
          (result) => answer({ result }),
          ({ message }: Error) => answer({ error: { code: REQUEST_FAILED, message } }),
        );
      };
    },
    unsubscribe: () => (worker.onmessage = null),
  };
  return new LSPClient({
    // The first answer waits for the worker's download.
    timeout: 600_000,
    initializationOptions: { providesFiles: true },
    // The server's comments are plain text, which has been escaped by now. Backticks mark code in them.
    sanitizeHTML: (escaped) => escaped.replace(/`([^`<]+)`/g, "<code>$1</code>"),
    extensions: [{ clientCapabilities: CAPABILITIES }],
    notificationHandlers: { "textDocument/publishDiagnostics": (_, params) => (diagnosed(params), true) },
  }).connect(transport);
}

/** Asks about a view's text. It gives nothing if the text has changed by the time of the answer. */
export async function ask<Answer>(
  view: EditorView,
  method: string,
  params: object,
): Promise<Answer | null | undefined> {
  const plugin = LSPPlugin.get(view);
  if (!plugin) return null;
  const { doc } = view.state;
  plugin.client.sync();
  const answer = await plugin.client
    .request<object, Answer | null>(method, { textDocument: { uri: plugin.uri }, ...params })
    .catch(() => null);
  return view.state.doc === doc ? answer : undefined;
}

export interface Span {
  readonly from: number;
  readonly to: number;
}

export function positionOf(doc: Text, offset: number): Position {
  const { number, from } = doc.lineAt(offset);
  return { line: number - 1, character: offset - from };
}

/** A position from an earlier text may lie outside this one, and is then moved into it. */
export function offsetOf(doc: Text, { line, character }: Position): number {
  if (line >= doc.lines) return doc.length;
  const { from, to } = doc.line(line + 1);
  return Math.min(from + character, to);
}

export const rangeOf = (doc: Text, { from, to }: Span): Range => ({
  start: positionOf(doc, from),
  end: positionOf(doc, to),
});
export const spanOf = (doc: Text, { start, end }: Range): Span => ({
  from: offsetOf(doc, start),
  to: offsetOf(doc, end),
});
