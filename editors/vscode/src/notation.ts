import * as vscode from "vscode";
import { language, type Server } from "./server";

interface Description {
  notation: string;
  family: string;
  choices: Record<string, string>;
  /** The values that each choice can take; empty where any text will do. */
  values: Record<string, string[]>;
  rules: number;
  start: string;
  commentOpen: string;
  commentClose: string;
}

/** Shows how the active file is read, and makes comment toggling follow it. */
export class NotationStatus implements vscode.Disposable {
  private readonly item = vscode.window.createStatusBarItem("bnfls.notation", vscode.StatusBarAlignment.Right, 100);
  private comments: { marks: string; registration: vscode.Disposable } | undefined;

  constructor(private readonly server: Server) {
    this.item.name = "Grammar notation";
    this.item.command = "bnfls.showNotation";
  }

  async refresh(): Promise<void> {
    const document = vscode.window.activeTextEditor?.document;
    const description = document?.languageId === language ? await this.describe(document).catch(() => undefined) : undefined;
    if (document !== vscode.window.activeTextEditor?.document) {
      return;
    }
    if (description === undefined) {
      this.item.hide();
      return;
    }
    this.item.text = description.notation;
    this.item.tooltip = `${String(description.rules)} rules from ${description.start}. Click to override how the file is read.`;
    this.item.show();
    this.useComments(description);
  }

  /** Lets the user pick a choice and a value, and writes that as a comment at the top. */
  async override(editor: vscode.TextEditor): Promise<void> {
    const { choices, values, commentOpen, commentClose } = await this.describe(editor.document);
    const items = Object.entries(choices).map(([label, description]) => ({ label, description }));
    const key = (await vscode.window.showQuickPick(items, { title: "How this file is read: pick a choice to override" }))?.label;
    if (key === undefined) {
      return;
    }
    const options = values[key] ?? [];
    const value = await (options.length > 0 ? vscode.window.showQuickPick(options, { title: key }) : vscode.window.showInputBox({ title: key }));
    if (value) {
      await editor.edit((edit) => {
        edit.insert(this.afterLastDirective(editor.document, key), `${`${commentOpen} bnfls: ${key}=${value} ${commentClose}`.trim()}\n`);
      });
    }
  }

  dispose(): void {
    this.item.dispose();
    this.comments?.registration.dispose();
  }

  /** A later directive wins, so a new one goes below any that sets the same key. */
  private afterLastDirective(document: vscode.TextDocument, key: string): vscode.Position {
    for (let line = document.lineCount - 2; line >= 0; line--) {
      const { text } = document.lineAt(line);
      if (text.includes("bnfls:") && text.includes(`${key}=`)) {
        return new vscode.Position(line + 1, 0);
      }
    }
    return new vscode.Position(0, 0);
  }

  private describe(document: vscode.TextDocument): Promise<Description> {
    return this.server.execute<Description>("bnfls.describe", document);
  }

  /** VS Code keeps comment marks per language, so they are set again for each file. */
  private useComments({ commentOpen, commentClose }: Description): void {
    if (this.comments?.marks === commentOpen) {
      return;
    }
    this.comments?.registration.dispose();
    const comments: vscode.CommentRule = commentClose ? { blockComment: [commentOpen, commentClose] } : { lineComment: commentOpen };
    this.comments = { marks: commentOpen, registration: vscode.languages.setLanguageConfiguration(language, { comments }) };
  }
}
