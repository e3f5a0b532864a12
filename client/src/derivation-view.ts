/** "Show Derivation": the rules that the checker applied, as a tree. */
import * as vscode from "vscode";
import type { Range } from "vscode-languageclient";
import type { DerivationNode } from "../../server/src/features/views/view-models";
import type { LanguageServer } from "./language-server";
import { reveal } from "./reveal";
import { highlightOf, stepsToOpen } from "./shared/derivation";

type Step = DerivationNode<Range>;

const ICONS = { hole: "circle-large-filled", avoidance: "arrow-swap" } as const;

class DerivationTree implements vscode.TreeDataProvider<Step> {
  private readonly changed = new vscode.EventEmitter<void>();
  readonly onDidChangeTreeData = this.changed.event;
  private shown: { uri: vscode.Uri; root: Step } | undefined;
  private open: ReadonlySet<Step> = new Set();

  show(uri: vscode.Uri, root: Step): void {
    this.shown = { uri, root };
    this.open = stepsToOpen(root);
    this.changed.fire();
  }

  getChildren(step?: Step): Step[] {
    return step ? [...step.premises] : this.shown ? [this.shown.root] : [];
  }

  getTreeItem(step: Step): vscode.TreeItem {
    const { None, Expanded, Collapsed } = vscode.TreeItemCollapsibleState;
    const item = new vscode.TreeItem(
      step.rule,
      step.premises.length === 0 ? None : this.open.has(step) ? Expanded : Collapsed,
    );
    item.description = step.judgement;
    item.tooltip = `${step.rule}: ${step.judgement}${step.failed ? " (fails)" : ""}`;
    item.iconPath = iconOf(step);
    if (step.place)
      item.command = { command: "rt.revealStep", title: "Go to Source", arguments: [this.shown?.uri, step.place] };
    return item;
  }
}

function iconOf({ rule, failed, premises }: Step): vscode.ThemeIcon {
  if (failed)
    return new vscode.ThemeIcon(
      premises.some((premise) => premise.failed) ? "close" : "error",
      new vscode.ThemeColor("errorForeground"),
    );
  const special = highlightOf(rule);
  return special
    ? new vscode.ThemeIcon(ICONS[special], new vscode.ThemeColor("charts.blue"))
    : new vscode.ThemeIcon("check");
}

export function registerDerivationView(server: LanguageServer): vscode.Disposable[] {
  const tree = new DerivationTree();
  const showDerivation = async (): Promise<void> => {
    const editor = vscode.window.activeTextEditor;
    if (editor?.document.languageId !== "rt")
      return void vscode.window.showErrorMessage("Open an .rt file, and select an expression.");
    const { client } = server;
    const { code2ProtocolConverter: convert } = client;
    const params = {
      textDocument: convert.asTextDocumentIdentifier(editor.document),
      range: convert.asRange(editor.selection),
    };
    const root = await client.sendRequest<Step | null>("rt/derivation", params);
    if (!root)
      return void vscode.window.showInformationMessage(
        "There is no expression here. Put the cursor in a statement, or select an expression.",
      );
    tree.show(editor.document.uri, root);
    await vscode.commands.executeCommand("rt.derivation.focus");
  };
  return [
    vscode.window.createTreeView("rt.derivation", { treeDataProvider: tree, showCollapseAll: true }),
    vscode.commands.registerCommand("rt.showDerivation", showDerivation),
    vscode.commands.registerCommand("rt.revealStep", (uri: vscode.Uri, range: Range) => reveal(uri, range, true)),
  ];
}
