import * as vscode from "vscode";
import { applyEdits, type Edits } from "./edits";
import type { Description, Server } from "./server";

export const chooseTargetCommand = "bnfls.chooseTarget";

/** Shows how the active grammar fares under its target, and lets the user choose another. */
export class VerdictStatus implements vscode.Disposable {
  private readonly item = vscode.window.createStatusBarItem("bnfls.verdict", vscode.StatusBarAlignment.Right, 101);

  constructor(private readonly server: Server) {
    this.item.name = "Grammar verdict";
    this.item.command = chooseTargetCommand;
  }

  show(description: Description | undefined): void {
    if (!description?.verdict) {
      this.item.hide();
      return;
    }
    const { verdict, isMet, target } = description;
    this.item.text = `$(${isMet ? "check" : "warning"}) ${verdict}`;
    this.item.tooltip = `The target is ${target}. Click to choose another kind of parser.`;
    this.item.show();
  }

  /** Writes the choice as a comment, so that the command line and other readers of the file see it too. */
  async chooseTarget({ document }: vscode.TextEditor): Promise<void> {
    const { target, targets } = await this.server.describe(document);
    const items = targets.map(({ name, meaning }) => ({ label: name, description: name === target ? "the target now" : "", detail: meaning }));
    const picked = await vscode.window.showQuickPick(items, { title: "The kind of parser that this grammar is for", matchOnDetail: true });
    if (picked !== undefined) {
      await applyEdits(document, await this.server.execute<Edits>("bnfls.override", document, { key: "target", value: picked.label }));
    }
  }

  dispose(): void {
    this.item.dispose();
  }
}
