import * as vscode from "vscode";
import { contributes } from "../package.json";
import { Diagrams } from "./diagrams";
import { NotationStatus } from "./notation";
import { Rewriter } from "./rewrite";
import { asText, isCancellation, language, messageOf, pathSetting, previewScheme, Server } from "./server";

const stepPrefix = "bnfls.fix.";

let server: Server | undefined;

export async function activate(context: vscode.ExtensionContext): Promise<void> {
  const running = (server = new Server(context));
  const rewriter = new Rewriter(running);
  const status = new NotationStatus(running);
  const diagrams = new Diagrams(running);
  context.subscriptions.push(
    running,
    status,
    diagrams,
    vscode.workspace.registerTextDocumentContentProvider(previewScheme, rewriter),
    vscode.commands.registerCommand("bnfls.restart", () => running.restart()),
    grammarCommand("bnfls.showDiagrams", (editor) => diagrams.show(editor)),
    grammarCommand("bnfls.showNotation", (editor) => status.override(editor)),
    ...contributes.commands
      .filter(({ command }) => command.startsWith(stepPrefix))
      .map(({ command }) => grammarCommand(command, (editor) => rewriter.run(command.slice(stepPrefix.length), editor.document))),
    running.onDidAnalyse((uri) => {
      diagrams.update(uri);
      void status.refresh();
    }),
    vscode.window.onDidChangeActiveTextEditor(() => status.refresh()),
    vscode.workspace.onDidGrantWorkspaceTrust(() => running.restart()),
    vscode.workspace.onDidChangeConfiguration((change) => (change.affectsConfiguration(pathSetting) ? running.restart() : undefined)),
  );
  await running.restart();
}

export async function deactivate(): Promise<void> {
  await server?.stop();
}

function grammarCommand(name: string, run: (editor: vscode.TextEditor) => Promise<void>): vscode.Disposable {
  return vscode.commands.registerCommand(name, async () => {
    const editor = vscode.window.activeTextEditor;
    try {
      if (editor?.document.languageId !== language) {
        throw new Error("open a grammar file first");
      }
      await run(editor);
    } catch (error) {
      if (!isCancellation(error)) {
        void vscode.window.showErrorMessage(`bnfls: ${asText(messageOf(error))}`);
      }
    }
  });
}
