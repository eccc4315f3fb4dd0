import * as vscode from "vscode";
import { fallbackLanguage, fileName } from "./languages";
import { asText, type Server } from "./server";

interface Conversion {
  text: string;
  extension: string;
  notes: string[];
  incomplete: boolean;
}

const formatTitles: Record<string, string> = {
  bnf: "Plain BNF", w3c: "EBNF, as in W3C specifications", iso: "ISO EBNF", abnf: "ABNF, as in RFCs",
  gbnf: "GBNF, for llama.cpp", yacc: "Bison and Yacc", antlr: "ANTLR 4", lark: "Lark",
};

/** Opens the grammar in another format, as a new file that is not saved yet. */
export async function convert(server: Server, source: vscode.TextDocument): Promise<void> {
  const { formats } = await server.describe(source);
  const items = formats.map((format) => ({ label: formatTitles[format] ?? format, description: format }));
  const format = (await vscode.window.showQuickPick(items, { title: "Convert to which format?", matchOnDescription: true }))?.description;
  if (format === undefined) {
    return;
  }
  const { text, extension, notes, incomplete } = await server.execute<Conversion>("bnfls.convert", source, { format });
  const result = await (source.uri.scheme === "file"
    ? vscode.workspace.openTextDocument(await freeNameBeside(source.uri, extension))
    : vscode.workspace.openTextDocument({ language: fallbackLanguage(extension) }));
  const edit = new vscode.WorkspaceEdit();
  edit.insert(result.uri, new vscode.Position(0, 0), text);
  await vscode.workspace.applyEdit(edit);
  await vscode.window.showTextDocument(result.uri, { viewColumn: vscode.ViewColumn.Beside });
  if (notes.length > 0) {
    void (incomplete ? vscode.window.showWarningMessage : vscode.window.showInformationMessage)(`bnfls: ${asText(notes.join("; "))}.`);
  }
}

/** Saving the result must not overwrite a file, least of all the source. */
async function freeNameBeside(source: vscode.Uri, extension: string): Promise<vscode.Uri> {
  const stem = fileName(source).replace(/\.[^.]*$/, "");
  for (let count = 1; ; count++) {
    const file = vscode.Uri.joinPath(source, "..", `${stem}${count === 1 ? "" : String(count)}${extension}`);
    const exists = await vscode.workspace.fs.stat(file).then(() => true, () => false);
    if (!exists && !vscode.workspace.textDocuments.some(({ uri }) => uri.path === file.path)) {
      return file.with({ scheme: "untitled" });
    }
  }
}
