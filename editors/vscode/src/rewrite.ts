import * as vscode from "vscode";
import { applyEdits, type Edits } from "./edits";
import { fileName } from "./languages";
import { asText, type Server } from "./server";

/** The scheme of the read-only texts that a diff shows. */
export const previewScheme = "bnfls-preview";
/** The scheme of an explanation, whose text is the query. */
export const stepsScheme = "bnfls-steps";

interface Preview extends Edits {
  title: string;
  text: string;
  notes: string[];
  undone: string;
  explanation?: string[];
}

function previewIn(tab: vscode.Tab | undefined): vscode.Uri | undefined {
  return tab?.input instanceof vscode.TabInputTextDiff && tab.input.modified.scheme === previewScheme ? tab.input.modified : undefined;
}

/** The preview whose button was pressed, or else the active one. */
function previewMeant(pressed: vscode.Uri | undefined): vscode.Uri | undefined {
  return pressed?.scheme === previewScheme ? pressed : previewIn(vscode.window.tabGroups.activeTabGroup.activeTab);
}

function tabsOf(preview: vscode.Uri): vscode.Tab[] {
  return vscode.window.tabGroups.all.flatMap((group) => group.tabs).filter((tab) => previewIn(tab)?.query === preview.query);
}

/** Shows a whole-file step as a diff, which stays until Apply or Discard in its title bar is pressed. */
export class Rewriter implements vscode.TextDocumentContentProvider {
  private readonly open = new Map<string, { document: vscode.TextDocument; step: string; preview: Preview }>();
  private previews = 0;

  constructor(private readonly server: Server) {}

  provideTextDocumentContent(uri: vscode.Uri): string {
    return this.open.get(uri.query)?.preview.text ?? "";
  }

  async show(step: string, document: vscode.TextDocument): Promise<void> {
    const preview = await this.server.execute<Preview>("bnfls.preview", document, { step });
    const remarks = asText([...preview.notes, preview.undone].filter(Boolean).join("; "));
    if (preview.edits.length === 0) {
      void vscode.window.showInformationMessage(`${preview.title}: ${remarks || "there is nothing to change"}.`);
      return;
    }
    const after = vscode.Uri.from({ scheme: previewScheme, path: document.uri.path, query: String(this.previews++) });
    this.open.set(after.query, { document, step, preview });
    await vscode.commands.executeCommand("vscode.diff", document.uri, after, `${preview.title} (preview of ${fileName(document.uri)})`, { preview: false });
    if (remarks) {
      // A message with a button is not cut to one line.
      const show = preview.undone ? vscode.window.showWarningMessage : vscode.window.showInformationMessage;
      void show(`In this preview: ${remarks}.`, "OK");
    }
  }

  /** Shows the steps that lead to a preview, beside it. */
  async explain(pressed?: vscode.Uri): Promise<void> {
    const shown = this.open.get(previewMeant(pressed)?.query ?? "");
    if (shown === undefined) {
      return;
    }
    const { explanation = [] } = await this.server.execute<Preview>("bnfls.preview", shown.document, { step: shown.step, explain: true });
    const steps = vscode.Uri.from({ scheme: stepsScheme, path: `Steps in ${fileName(shown.document.uri)}.txt`, query: explanation.join("\n") });
    await vscode.window.showTextDocument(steps, { viewColumn: vscode.ViewColumn.Beside, preserveFocus: true });
  }

  /** Closes a preview. */
  async finish(verdict: "apply" | "discard", pressed?: vscode.Uri): Promise<void> {
    const uri = previewMeant(pressed);
    if (uri === undefined) {
      return;
    }
    const shown = this.open.get(uri.query);
    // The diff may be all that holds the grammar open.
    if (verdict === "apply" && shown?.document.isClosed === false) {
      await vscode.window.showTextDocument(shown.document, { preview: false });
    }
    await vscode.window.tabGroups.close(tabsOf(uri));
    if (verdict === "discard") {
      return;
    }
    if (shown === undefined) {
      throw new Error("this preview is left from an earlier window; run the command again");
    }
    await applyEdits(shown.document, shown.preview);
  }

  forget(closed: readonly vscode.Tab[]): void {
    for (const uri of closed.map(previewIn)) {
      if (uri !== undefined && tabsOf(uri).length === 0) {
        this.open.delete(uri.query);
      }
    }
  }
}
