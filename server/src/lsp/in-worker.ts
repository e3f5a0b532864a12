/** The server in a browser's worker. It has no files of its own, so it asks the client for each. */
import { BrowserMessageReader, BrowserMessageWriter, createConnection } from "vscode-languageserver/browser";
import { normalUri, type FileSystem } from "./file-systems/file-system";
import { startServer } from "./server";

const NO_FILES: FileSystem = {
  preludeUri: "rt-prelude:/prelude.rt",
  standardUri: "rt-std:/std",
  errorsManualUri: "rt-manual:/errors.md",
  holds: () => false,
  realUri: normalUri,
  fileAt: () => undefined,
  read: () => ({ message: "the editor offers no files" }),
  entries: () => [],
  sources: () => [],
};

startServer(
  (options) => createConnection(new BrowserMessageReader(self), new BrowserMessageWriter(self), options),
  NO_FILES,
);
