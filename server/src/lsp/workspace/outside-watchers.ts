/** A client watches its workspace alone. This asks it to watch the other folders that imports lead into. */
import { DidChangeWatchedFilesNotification, type Disposable } from "vscode-languageserver";
import type { Session } from "../session";

export class OutsideWatchers {
  private readonly watched = new Map<string, Promise<Disposable | void>>();

  constructor(private readonly session: Session) {}

  watchOnly(folders: ReadonlySet<string>): void {
    const { connection, client } = this.session;
    const supports = client.capabilities.workspace?.didChangeWatchedFiles;
    if (!supports?.dynamicRegistration || !supports.relativePatternSupport) return;
    for (const [folder, registration] of this.watched) {
      if (folders.has(folder)) continue;
      this.watched.delete(folder);
      void registration.then((watcher) => watcher?.dispose());
    }
    for (const baseUri of folders) {
      if (this.watched.has(baseUri)) continue;
      const watchers = [{ globPattern: { baseUri, pattern: "*.[rR][tT]" } }];
      // The folder may not exist, which a client may refuse.
      this.watched.set(
        baseUri,
        connection.client.register(DidChangeWatchedFilesNotification.type, { watchers }).catch(() => undefined),
      );
    }
  }
}
