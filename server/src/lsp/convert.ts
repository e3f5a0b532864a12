/** From the features' records to the protocol's, in the forms that the client has said it understands. */
import * as lsp from "vscode-languageserver";
import { messageOf, type Diagnostic } from "../explain/diagnostic";
import type { Edit } from "../features/rewriting/edits";
import type { Hover } from "../features/reading/hover";
import { rangeOf, type Lines } from "../features/positions";
import type { Session } from "./session";
import type { Sheet } from "./workspace/sheets";

export function toDiagnostic(session: Session, sheet: Sheet, diagnostic: Diagnostic): lsp.Diagnostic {
  const { code, severity, span, related } = diagnostic;
  const supports = session.textCapabilities.publishDiagnostics ?? {};
  const converted: lsp.Diagnostic = {
    range: rangeOf(sheet.lines, span),
    severity: severity === "error" ? lsp.DiagnosticSeverity.Error : lsp.DiagnosticSeverity.Warning,
    code,
    source: "rt",
    message: messageOf(diagnostic),
  };
  if (supports.codeDescriptionSupport) converted.codeDescription = { href: `${session.files.errorsManualUri}#${code}` };
  if (code === "unused" && supports.tagSupport) converted.tags = [lsp.DiagnosticTag.Unnecessary];
  if (related.length > 0 && supports.relatedInformation) {
    converted.relatedInformation = related.map((each) => ({
      location: sheet.locate(each.span),
      message: each.message,
    }));
  }
  return converted;
}

export function toTextEdit(lines: Lines, edit: Edit): lsp.TextEdit {
  return { range: rangeOf(lines, edit), newText: edit.text };
}

export function toWorkspaceEdit(uri: string, lines: Lines, edits: readonly Edit[]): lsp.WorkspaceEdit {
  return { changes: { [uri]: edits.map((edit) => toTextEdit(lines, edit)) } };
}

export function toHover(session: Session, lines: Lines, { span, signature, notes, comment }: Hover): lsp.Hover {
  const range = rangeOf(lines, span);
  const formats = session.textCapabilities.hover?.contentFormat;
  if (formats?.[0] !== lsp.MarkupKind.Markdown) {
    return {
      range,
      contents: {
        kind: lsp.MarkupKind.PlainText,
        value: [signature, ...notes, ...(comment ? [comment] : [])].join("\n\n"),
      },
    };
  }
  const parts = [`\`\`\`rt\n${signature}\n\`\`\``, ...notes, ...(comment ? ["---", escapeMarkdown(comment)] : [])];
  return { range, contents: { kind: lsp.MarkupKind.Markdown, value: parts.join("\n\n") } };
}

const ENTITIES: Readonly<Record<string, string>> = { "<": "&lt;", ">": "&gt;", "&": "&amp;" };

/** A comment stays text: no HTML, links, images or headings. Only a single word between backticks shows as code. */
function escapeMarkdown(text: string): string {
  return text
    .replace(/`[\p{L}\p{Nd}_']+`|[<>&]|[\\`*_[\]#|~$@]|(?<=\])\(|:(?=\S)|(?<=www)\./gu, (match) =>
      match.length > 1 ? match : (ENTITIES[match] ?? `\\${match}`),
    )
    .replace(/^[ \t]*([-+=]?)/gm, (_, mark: string) => (mark ? `\\${mark}` : ""));
}
