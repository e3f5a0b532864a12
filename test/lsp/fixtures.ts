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
