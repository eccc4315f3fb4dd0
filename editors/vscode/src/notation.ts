import * as vscode from "vscode";
import { applyEdits, type Edits } from "./edits";
import { currentEditor } from "./focus";
import { isGrammar, isServed, type Adoption } from "./languages";
import type { Description, Server } from "./server";
import type { VerdictStatus } from "./verdict";

/** The reading of half-typed text changes with each key, so it is shown after this pause, in milliseconds. */
const typingPause = 800;

/** Shows how the active file is read, and makes comment toggling and the menus follow it. */
export class NotationStatus implements vscode.Disposable {
  private readonly item = vscode.window.createStatusBarItem("bnfls.notation", vscode.StatusBarAlignment.Right, 100);
  private comments: { key: string; registration: vscode.Disposable } | undefined;
  private pause: NodeJS.Timeout | undefined;

  constructor(private readonly server: Server, private readonly adoption: Adoption, private readonly verdict: VerdictStatus) {
    this.item.name = "Grammar notation";
    this.item.command = "bnfls.showNotation";
  }

  noteEdit({ document, contentChanges }: vscode.TextDocumentChangeEvent): void {
    if (document === vscode.window.activeTextEditor?.document && contentChanges.length > 0) {
      clearTimeout(this.pause);
      this.pause = setTimeout(() => void this.refresh(), typingPause);
    }
  }

  noteAnalysis(uri: vscode.Uri): void {
    if (this.pause === undefined && uri.toString() === currentEditor()?.document.uri.toString()) {
      void this.refresh();
    }
  }

  async refresh(): Promise<void> {
    clearTimeout(this.pause);
    this.pause = undefined;
    const document = currentEditor()?.document;
    const description = document && isServed(document) ? await this.server.describe(document).catch(() => undefined) : undefined;
    await (document && this.adoption.settled(document));
    if (document !== currentEditor()?.document) {
      return;
    }
    const hasRules = description !== undefined && description.rules > 0;
    void vscode.commands.executeCommand("setContext", "bnfls.hasGrammar", hasRules || (document !== undefined && isGrammar(document)));
    const isOnFirstLine = document?.isDirty === true && document.lineCount === 1;
    if (document === undefined || !hasRules || isOnFirstLine) {
      this.item.hide();
      this.verdict.show(undefined);
      return;
    }
    this.item.text = description.notation;
    this.item.tooltip = `${String(description.rules)} ${description.rules === 1 ? "rule" : "rules"} from ${description.start}. Click to change how the file is read.`;
    this.item.show();
    this.verdict.show(description);
    if (this.adoption.owns(document)) {
      this.useComments(document.languageId, description);
    }
  }

  /** Lets the user pick a choice and a value, and writes that as a comment. */
  async override({ document }: vscode.TextEditor): Promise<void> {
    const { choices, values, explanations } = await this.server.describe(document);
    const items = explanations.map((explanation) => ({
      label: explanation.key, description: choices[explanation.key], detail: explanation.meaning, explanation,
    }));
    const picked = await vscode.window.showQuickPick(items, { title: "How this file is read", placeHolder: "Pick what is misread", matchOnDetail: true });
    if (picked === undefined) {
      return;
    }
    const { key, meaning, values: meanings } = picked.explanation;
    const options = (values[key] ?? []).map((label) => ({ label, description: label === choices[key] ? "as it is read now" : "", detail: meanings[label] }));
    const value = options.length > 0
      ? (await vscode.window.showQuickPick(options, { title: key, placeHolder: meaning }))?.label
      : await vscode.window.showInputBox({ title: key, prompt: meaning, value: choices[key] });
    if (value) {
      await applyEdits(document, await this.server.execute<Edits>("bnfls.override", document, { key, value }));
    }
  }

  dispose(): void {
    clearTimeout(this.pause);
    this.item.dispose();
    this.comments?.registration.dispose();
  }

  /** VS Code keeps comment marks per language, so they are set again for each file. */
  private useComments(language: string, { commentOpen, commentClose }: Description): void {
    const key = `${language} ${commentOpen}`;
    if (this.comments?.key === key) {
      return;
    }
    this.comments?.registration.dispose();
    const comments: vscode.CommentRule = commentClose ? { blockComment: [commentOpen, commentClose] } : { lineComment: commentOpen };
    this.comments = { key, registration: vscode.languages.setLanguageConfiguration(language, { comments }) };
  }
}
