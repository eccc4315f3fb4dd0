import * as vscode from "vscode";
import { contributes } from "../package.json";
import { moreActionsCommand, startRenameCommand } from "./capabilities";
import { convert } from "./convert";
import { Diagrams } from "./diagrams";
import { startRename } from "./edits";
import { currentEditor } from "./focus";
import { Adoption, grammarPattern, isServed } from "./languages";
import { showMoreActions } from "./menu";
import { NotationStatus } from "./notation";
import { previewScheme, Rewriter, stepsScheme } from "./rewrite";
import { pathSetting, Server, showFailure } from "./server";
import { chooseTargetCommand, VerdictStatus } from "./verdict";

const stepPrefix = "bnfls.fix.";

let server: Server | undefined;

export function activate(context: vscode.ExtensionContext): void {
  const running = (server = new Server(context));
  const adoption = new Adoption();
  const rewriter = new Rewriter(running);
  const verdict = new VerdictStatus(running);
  const status = new NotationStatus(running, adoption, verdict);
  const diagrams = new Diagrams(running, context);
  const greet = async (document: vscode.TextDocument): Promise<void> => {
    if (isServed(document)) {
      running.need();
    }
    await adoption.consider(document);
  };
  context.subscriptions.push(
    running,
    verdict,
    status,
    diagrams,
    vscode.workspace.registerTextDocumentContentProvider(previewScheme, rewriter),
    vscode.workspace.registerTextDocumentContentProvider(stepsScheme, { provideTextDocumentContent: ({ query }) => query }),
    vscode.commands.registerCommand("bnfls.explainPreview", (uri?: vscode.Uri) => rewriter.explain(uri).catch(showFailure)),
    vscode.commands.registerCommand("bnfls.restart", () => running.restart()),
    vscode.commands.registerCommand("bnfls.applyPreview", (uri?: vscode.Uri) => rewriter.finish("apply", uri).catch(showFailure)),
    vscode.commands.registerCommand("bnfls.discardPreview", (uri?: vscode.Uri) => rewriter.finish("discard", uri).catch(showFailure)),
    vscode.commands.registerCommand(startRenameCommand, startRename),
    vscode.commands.registerCommand(moreActionsCommand, showMoreActions),
    grammarCommand(chooseTargetCommand, (editor) => verdict.chooseTarget(editor)),
    grammarCommand("bnfls.showDiagrams", (editor) => diagrams.show(editor)),
    grammarCommand("bnfls.showNotation", (editor) => status.override(editor)),
    grammarCommand("bnfls.showConverted", (editor) => convert(running, editor.document)),
    ...contributes.commands
      .filter(({ command }) => command.startsWith(stepPrefix))
      .map(({ command }) => grammarCommand(command, (editor) => rewriter.show(command.slice(stepPrefix.length), editor.document))),
    running.onDidAnalyse((uri) => {
      diagrams.update(uri);
      status.noteAnalysis(uri);
    }),
    vscode.workspace.onDidOpenTextDocument(greet),
    vscode.workspace.onDidCloseTextDocument(adoption.forget.bind(adoption)),
    vscode.workspace.onDidChangeTextDocument(status.noteEdit.bind(status)),
    vscode.window.onDidChangeActiveTextEditor((editor) => Promise.all([status.refresh(), diagrams.followEditor(editor)])),
    vscode.window.onDidChangeTextEditorSelection(diagrams.followCursor.bind(diagrams)),
    vscode.window.tabGroups.onDidChangeTabGroups(() => status.refresh()),
    vscode.window.tabGroups.onDidChangeTabs(({ closed }) => {
      rewriter.forget(closed);
    }),
    vscode.workspace.onDidGrantWorkspaceTrust(() => running.restartIfNeeded()),
    vscode.workspace.onDidChangeConfiguration((change) => (change.affectsConfiguration(pathSetting) ? running.restartIfNeeded() : undefined)),
  );
  vscode.workspace.textDocuments.forEach((document) => void greet(document));
  // Any plain text file activates the extension, so the server waits until there is a grammar somewhere.
  void vscode.workspace.findFiles(grammarPattern, "**/node_modules/**", 1).then((found) => {
    if (found.length > 0) {
      running.need();
    }
  });
}

export async function deactivate(): Promise<void> {
  await server?.stop();
}

function grammarCommand(name: string, run: (editor: vscode.TextEditor) => Promise<void>): vscode.Disposable {
  return vscode.commands.registerCommand(name, async () => {
    const editor = currentEditor();
    await (editor && isServed(editor.document) ? run(editor) : Promise.reject(new Error("open a grammar file first"))).catch(showFailure);
  });
}
