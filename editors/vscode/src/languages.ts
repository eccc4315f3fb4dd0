import * as vscode from "vscode";

/** The language whose colours and editor settings this extension owns. */
export const ownLanguage = "bnf";

/** The language that a file gets when no other extension has claimed it. */
const fallbacks = new Map([
  ["bnf", ownLanguage], ["ebnf", ownLanguage], ["abnf", ownLanguage], ["gbnf", ownLanguage], ["g4", "antlr"], ["lark", "lark"],
  ["y", "yacc"], ["yy", "yacc"], ["ypp", "yacc"], ["yxx", "yacc"], ["y++", "yacc"],
]);

/** GameMaker's JSON files have this extension too, so such a file is served only once it has a grammar's language. */
const shared = "yy";
const isGameMakers = (document: vscode.TextDocument): boolean =>
  document.uri.path.toLowerCase().endsWith(`.${shared}`) && document.getText().trimStart().startsWith("{");

const patternOf = (extensions: string[]): string => `**/*.{${extensions.join(",")}}`;
export const grammarPattern = patternOf([...fallbacks.keys()].filter((extension) => extension !== shared));

/** Files that hold nothing but a grammar. Only these are offered formatting. */
export const pureGrammars = [
  ...[ownLanguage, "ebnf", "abnf", "gbnf", "antlr", "antlr4", "lark"].map((language) => ({ language })),
  { pattern: patternOf([...fallbacks.keys()].filter((extension) => fallbacks.get(extension) !== "yacc")) },
];
export const grammars = [...pureGrammars, { language: "yacc" }, { language: "bison" }, { pattern: grammarPattern }];
export const served = [...grammars, { language: "markdown" }];

export const isGrammar = (document: vscode.TextDocument): boolean => vscode.languages.match(grammars, document) > 0;
export const isServed = (document: vscode.TextDocument): boolean => vscode.languages.match(served, document) > 0;

/** Holds for an old version from source control, a preview, and any other text that cannot be edited. */
export function isReadOnlyCopy({ scheme }: vscode.Uri): boolean {
  return scheme !== "untitled" && scheme !== "vscode-notebook-cell" && vscode.workspace.fs.isWritableFileSystem(scheme) !== true;
}

export function fileName(uri: vscode.Uri): string {
  return uri.path.slice(uri.path.lastIndexOf("/") + 1);
}

export function fallbackLanguage(name: string): string | undefined {
  return fallbacks.get(/\.([\w+]+)$/.exec(name)?.[1]?.toLowerCase() ?? "");
}

/** Gives grammar files a language as they open. A claim in the manifest would take them from other extensions. */
export class Adoption {
  private readonly adopted = new Map<string, Thenable<unknown>>();

  async consider(document: vscode.TextDocument): Promise<void> {
    const language = fallbackLanguage(fileName(document.uri));
    // A file that comes back as plain text was set so by the user.
    if (language !== undefined && document.languageId === "plaintext" && !this.adopted.has(document.uri.toString()) && !isGameMakers(document)) {
      const change = vscode.languages.setTextDocumentLanguage(document, language);
      this.adopted.set(document.uri.toString(), change);
      await change;
    }
  }

  /** Waits for a change of language that is under way. Until it ends, the file is not owned. */
  async settled(document: vscode.TextDocument): Promise<void> {
    await this.adopted.get(document.uri.toString())?.then(undefined, () => undefined);
  }

  /** A change of language is reported as a close too, of a document that stays open. */
  forget(document: vscode.TextDocument): void {
    if (document.isClosed) {
      this.adopted.delete(document.uri.toString());
    }
  }

  owns(document: vscode.TextDocument): boolean {
    const isAdopted = this.adopted.has(document.uri.toString()) && document.languageId === fallbackLanguage(fileName(document.uri));
    return isAdopted || document.languageId === ownLanguage;
  }
}
