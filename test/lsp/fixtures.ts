// What the server's tests share: programs, and servers that last for one test.
import assert from "node:assert/strict";
import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { TextDocument } from "vscode-languageserver-textdocument";
import { Client } from "../support/client";
import { scratchFolder } from "../support/command";

export const URI = "file:///project/a.rt";
export const RACE = "let cell = ref 0\nlet alias = cell\npar(fun () => cell := 1)(fun () => alias := 2)\n";
export const LARGE = "let cell = ref 0\npar(fun () => cell := 1)(fun () => ())\n".repeat(40_000);
export const range = (line, from, to) => ({ start: { line, character: from }, end: { line, character: to } });
export const applied = (text, edits) => TextDocument.applyEdits(TextDocument.create("", "", 0, text), edits);
export const ofDocument = (uri = URI) => ({ textDocument: { uri } });

export const SAMPLE = "let cell=ref 0\ndef get(r) =\n  !r + !cell\nshow(1)\n";
export const ALL_OF_SAMPLE = {
  ...ofDocument(),
  range: { start: { line: 0, character: 0 }, end: { line: 4, character: 0 } },
};

/** A new folder with `files`, which maps paths to texts. */
export function folderWith(files) {
  const folder = scratchFolder();
  const at = (path) => join(folder, path);
  const write = (path, text) => {
    mkdirSync(dirname(at(path)), { recursive: true });
    writeFileSync(at(path), text);
  };
  for (const [path, text] of Object.entries(files)) write(path, text);
  return { at, write, uriOf: (path) => pathToFileURL(at(path)).href };
}

const running = [];

export function connect(answers) {
  const client = new Client(undefined, answers);
  running.push(client);
  return client;
}

export async function start(params, answers) {
  const client = connect(answers);
  client.offered = (await client.initialize(params)).capabilities;
  return client;
}

/** For `afterEach`. A server that has logged a failure fails the test. */
export async function stopServers() {
  const clients = running.splice(0);
  await Promise.all(clients.map((client) => client.stop()));
  assert.deepEqual(
    clients
      .flatMap(({ received }) => received)
      .filter(({ method, params }) => method === "window/logMessage" && params.type === 1),
    [],
  );
}

/** A server on a new folder. The file that has the cursor mark ‸ is opened. */
export async function serveFiles(marked, params = {}) {
  const files = Object.fromEntries(Object.entries(marked).map(([path, text]) => [path, text.replace("‸", "")]));
  const folder = folderWith(files);
  const client = await start({ rootUri: folder.uriOf(""), ...params });
  const path = Object.keys(marked).find((each) => marked[each].includes("‸"));
  const uri = path && folder.uriOf(path);
  const position = path && TextDocument.create("", "", 0, files[path]).positionAt(marked[path].indexOf("‸"));
  if (path) await client.open(uri, files[path]);
  await client.request("workspace/symbol", { query: "" });
  const pathOf = (other) => decodeURIComponent(other.replace(`${folder.uriOf("")}/`, ""));
  return {
    ...folder,
    client,
    ask: (method, more = {}) =>
      client.request(method.includes("/") ? method : `textDocument/${method}`, {
        ...ofDocument(uri),
        position,
        ...more,
      }),
    position,
    /** `path:line:column`, counted from 1. */
    describe: ({ uri: other, range: { start: at } }) => `${pathOf(other)}:${at.line + 1}:${at.character + 1}`,
    /** The texts that a workspace edit changes, as they would be. */
    edited: ({ changes }) =>
      Object.fromEntries(
        Object.entries(changes).map(([other, edits]) => [pathOf(other), applied(files[pathOf(other)], edits)]),
      ),
  };
}
