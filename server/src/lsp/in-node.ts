/** The server in Node: it talks over the standard streams, and reads the disk. */
import { createConnection } from "vscode-languageserver/node";
import { DISK } from "./file-systems/disk";
import { startServer } from "./server";

export function serve(): void {
  startServer((options) => createConnection(process.stdin, process.stdout, options), DISK);
}
