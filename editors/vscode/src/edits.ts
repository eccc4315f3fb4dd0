import * as vscode from "vscode";
import type { Position, TextEdit } from "vscode-languageclient/node";

/** Edits that the server worked out for one version of a document. */
export interface Edits {
  version: number;
  edits: TextEdit[];
}

const asPosition = ({ line, character }: Position): vscode.Position => new vscode.Position(line, character);

export async function applyEdits(document: vscode.TextDocument, { version, edits }: Edits): Promise<void> {
  if (document.isClosed || document.version !== version) {
    throw new Error("the file has changed meanwhile, so nothing was applied; run the command again");
  }
  const edit = new vscode.WorkspaceEdit();
  for (const { range, newText } of edits) {
    edit.replace(document.uri, new vscode.Range(asPosition(range.start), asPosition(range.end)), newText);
  }
  if (edits.length > 0 && !(await vscode.workspace.applyEdit(edit))) {
    throw new Error("the file could not be changed");
  }
}

/** Opens the rename box on a rule that an action has just made. */
export async function startRename({ uri, position }: { uri: string; position: Position }): Promise<void> {
  const editor = vscode.window.activeTextEditor;
  if (editor?.document.uri.toString() === uri) {
    editor.selection = new vscode.Selection(asPosition(position), asPosition(position));
    await vscode.commands.executeCommand("editor.action.rename");
  }
}
