import { randomBytes } from "node:crypto";
import { readFileSync } from "node:fs";
import * as vscode from "vscode";
import { applyEdits, type Edits } from "./edits";
import { diagramsViewType } from "./focus";
import { fileName, isReadOnlyCopy, isServed } from "./languages";
import type { Answer, FromPreview, ToPreview } from "./messages";
import { messageOf, showFailure, type Server } from "./server";

/** Typing pauses this long, in milliseconds, before the page is drawn again. */
const redrawDelay = 250;
/** The room for a diagram in half of a laptop's screen, in pixels. It holds until the preview has measured itself. */
const usualWidth = 540;

/** The server's report on the active grammar, kept up to date beside the editor. */
export class Diagrams implements vscode.Disposable {
  private panel: vscode.WebviewPanel | undefined;
  private editor: vscode.TextEditor | undefined;
  /** The version of the editor's document that the page shows. */
  private drawnVersion: number | undefined;
  private width: number | undefined;
  private timer: NodeJS.Timeout | undefined;
  private draws = 0;
  private keeping = Promise.resolve();
  private trying: vscode.CancellationTokenSource | undefined;

  constructor(private readonly server: Server, private readonly context: vscode.ExtensionContext) {}

  async show(editor: vscode.TextEditor): Promise<void> {
    this.editor = editor;
    if (this.panel === undefined) {
      this.open(await this.page(editor.document), editor.document);
    } else {
      this.panel.reveal(undefined, true);
      await this.draw();
    }
  }

  /** A file with no grammar leaves the last one on show. */
  async followEditor(editor: vscode.TextEditor | undefined): Promise<void> {
    if (this.panel === undefined || editor === undefined || !isServed(editor.document) || isReadOnlyCopy(editor.document.uri)) {
      return;
    }
    const hasRules = await this.server.describe(editor.document).then(({ rules }) => rules > 0, () => false);
    if (hasRules && editor === vscode.window.activeTextEditor) {
      [this.editor, this.drawnVersion] = [editor, undefined];
      this.drawSoon(0);
    }
  }

  /** While the page is out of date its lines are too, and the next page brings the cursor along. */
  followCursor({ textEditor }: vscode.TextEditorSelectionChangeEvent): void {
    if (textEditor === this.editor && textEditor.document.version === this.drawnVersion) {
      this.post({ kind: "cursor", line: textEditor.selection.active.line + 1 });
    }
  }

  update(uri: vscode.Uri): void {
    if (uri.toString() === this.editor?.document.uri.toString()) {
      this.drawSoon(redrawDelay);
    } else if (uri.toString() === vscode.window.activeTextEditor?.document.uri.toString()) {
      void this.followEditor(vscode.window.activeTextEditor);
    }
  }

  dispose(): void {
    clearTimeout(this.timer);
    this.panel?.dispose();
  }

  private open(html: string, document: vscode.TextDocument): void {
    this.panel?.dispose();
    const place = { viewColumn: vscode.ViewColumn.Beside, preserveFocus: true };
    const options = { enableScripts: true, enableFindWidget: true, retainContextWhenHidden: true, localResourceRoots: [] };
    this.panel = vscode.window.createWebviewPanel(diagramsViewType, titleFor(document), place, options);
    this.panel.onDidDispose(() => (this.panel = this.width = undefined));
    this.panel.onDidChangeViewState(() => {
      if (this.drawnVersion !== this.editor?.document.version) {
        this.drawSoon(0);
      }
    });
    this.panel.webview.onDidReceiveMessage((message: FromPreview) => this.receive(message).catch(showFailure));
    const nonce = randomBytes(16).toString("hex");
    const script = readFileSync(this.context.asAbsolutePath("out/preview.js"), "utf8");
    this.panel.webview.html = html
      .replace("script-src ", `script-src 'nonce-${nonce}' `)
      .replace("</body>", () => `<script nonce="${nonce}">${script}</script></body>`);
  }

  private async receive(message: FromPreview): Promise<void> {
    if (this.editor === undefined) {
      return;
    }
    const { document: shown, viewColumn } = this.editor;
    // The grammar's tab may have been closed since.
    const document = shown.isClosed && !shown.isUntitled ? await vscode.workspace.openTextDocument(shown.uri) : shown;
    if (message.kind === "width" && message.width !== this.width) {
      this.drawSoon(this.width === undefined ? 0 : redrawDelay);
      this.width = message.width;
    } else if (message.kind === "reveal") {
      await vscode.window.showTextDocument(document.uri, { viewColumn, selection: new vscode.Range(message.line - 1, 0, message.line - 1, 0) });
    } else if (message.kind === "save") {
      const defaultUri = document.isUntitled ? undefined : vscode.Uri.joinPath(document.uri, "..", message.name);
      const target = await vscode.window.showSaveDialog({ defaultUri, filters: { SVG: ["svg"] }, title: "Save the diagram" });
      await (target && vscode.workspace.fs.writeFile(target, Buffer.from(message.svg)));
    } else if (message.kind === "try") {
      await this.try(document, message);
    } else if (message.kind === "keep") {
      // The second click of a double one must see the edit of the first.
      this.keeping = this.keeping.then(async () => {
        await applyEdits(document, await this.server.execute<Edits>("bnfls.keepExample", document, { text: message.text, accept: message.accept }));
      }).catch(showFailure);
    }
  }

  /** Only the latest sentence gets an answer. */
  private async try(document: vscode.TextDocument, { text, rule, trace }: Extract<FromPreview, { kind: "try" }>): Promise<void> {
    this.trying?.cancel();
    const { token } = (this.trying = new vscode.CancellationTokenSource());
    const answer = await this.server.execute<Answer>("bnfls.match", document, { text, rule, trace }, token)
      .catch((error: unknown) => ({ accepted: null, reason: messageOf(error) }));
    if (!token.isCancellationRequested) {
      this.post({ kind: "answer", text, answer });
    }
  }

  /** A file that cannot be drawn just now keeps its last page. */
  private drawSoon(delay: number): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => void this.draw().catch((error: unknown) => vscode.window.setStatusBarMessage(`bnfls: ${messageOf(error)}`, 3000)), delay);
  }

  private async draw(): Promise<void> {
    const { editor, panel } = this;
    if (editor === undefined || editor.document.isClosed || !panel?.visible) {
      return;
    }
    const [draw, { version, uri }] = [++this.draws, editor.document];
    const html = await this.page(editor.document);
    if (draw === this.draws && panel === this.panel) {
      this.drawnVersion = version;
      panel.title = titleFor(editor.document);
      this.post({ kind: "page", file: uri.toString(), html, line: editor.selection.active.line + 1 });
    }
  }

  private async page(document: vscode.TextDocument): Promise<string> {
    return (await this.server.execute<{ html: string }>("bnfls.report", document, { width: this.width ?? usualWidth })).html;
  }

  private post(message: ToPreview): void {
    void this.panel?.webview.postMessage(message);
  }
}

function titleFor(document: vscode.TextDocument): string {
  return `Diagrams of ${fileName(document.uri)}`;
}
