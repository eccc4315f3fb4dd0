import * as vscode from "vscode";
import type { TextEdit } from "vscode-languageclient/node";
import { asText, previewScheme, type Server } from "./server";

interface Preview {
  version: number;
  edits: TextEdit[];
  text: string;
  notes: string[];
  undone: string;
}

/** Shows a whole-file step as a diff, and applies it if the user agrees. */
export class Rewriter implements vscode.TextDocumentContentProvider {
  private readonly texts = new Map<string, string>();
  private previews = 0;

  constructor(private readonly server: Server) {}

  provideTextDocumentContent(uri: vscode.Uri): string {
    return this.texts.get(uri.query) ?? "";
  }

  async run(step: string, document: vscode.TextDocument): Promise<void> {
    const preview = await this.server.execute<Preview>("bnfls.preview", document, { step });
    const remarks = asText([...preview.notes, preview.undone].filter(Boolean).join("; "));
    if (preview.edits.length === 0) {
      void vscode.window.showInformationMessage(`bnfls: ${remarks || `${step} has nothing to change`}.`);
      return;
    }
    if (!(await this.confirm(step, document, preview.text, remarks))) {
      return;
    }
    if (document.isClosed || document.version !== preview.version) {
      throw new Error("the file changed during the preview, so nothing was applied; run the command again");
    }
    const edit = new vscode.WorkspaceEdit();
    for (const { range, newText } of preview.edits) {
      edit.replace(document.uri, new vscode.Range(range.start.line, range.start.character, range.end.line, range.end.character), newText);
    }
    if (!(await vscode.workspace.applyEdit(edit))) {
      throw new Error("the file could not be changed");
    }
  }

  private async confirm(step: string, document: vscode.TextDocument, text: string, remarks: string): Promise<boolean> {
    const after = vscode.Uri.from({ scheme: previewScheme, path: document.uri.path, query: String(this.previews++) });
    this.texts.set(after.query, text);
    try {
      await vscode.commands.executeCommand("vscode.diff", document.uri, after, `Preview of ${step}`, { preview: false });
      const apply = "Apply";
      return (await vscode.window.showWarningMessage(`Apply ${step}?${remarks && ` (${remarks})`}`, apply, "Discard")) === apply;
    } finally {
      const tabs = vscode.window.tabGroups.all.flatMap((group) => group.tabs);
      await vscode.window.tabGroups.close(
        tabs.filter(({ input }) => input instanceof vscode.TabInputTextDiff && input.modified.toString() === after.toString()),
      );
      this.texts.delete(after.query);
    }
  }
}
