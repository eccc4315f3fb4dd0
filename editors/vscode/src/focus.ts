import * as vscode from "vscode";

export const diagramsViewType = "bnfls.diagrams";

let lastEditor: vscode.TextEditor | undefined;

/** The active editor. While the diagrams have the focus, it is the one that had it before. */
export function currentEditor(): vscode.TextEditor | undefined {
  const input = vscode.window.tabGroups.activeTabGroup.activeTab?.input;
  const isInDiagrams = input instanceof vscode.TabInputWebview && input.viewType.endsWith(diagramsViewType);
  lastEditor = vscode.window.activeTextEditor ?? lastEditor;
  return isInDiagrams && lastEditor?.document.isClosed === false ? lastEditor : vscode.window.activeTextEditor;
}
