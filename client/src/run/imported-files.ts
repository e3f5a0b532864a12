/** The files that a program imports, directly or not, by paths from its folder. */
import type * as vscode from "vscode";
import type { Files } from "../../../server/src/sandbox/messages";
import type { LanguageServer } from "../language-server";

/** The server knows where the imports lead, and has the unsaved texts. If it cannot say, there are none. */
export async function importedFiles(document: vscode.TextDocument, { client }: LanguageServer): Promise<Files> {
  if (!document.getText().includes("import")) return [];
  const textDocument = client.code2ProtocolConverter.asTextDocumentIdentifier(document);
  return (await client.sendRequest<Files | null>("rt/importedFiles", { textDocument }).catch(() => null)) ?? [];
}
