import { randomBytes } from "node:crypto";
import * as vscode from "vscode";
import { messageOf, type Server } from "./server";

// The page itself has no script. This one reports clicks and keeps the scroll position across updates.
const script = `
const host = acquireVsCodeApi();
addEventListener("click", (event) => {
  const link = event.target.closest("a")?.getAttribute("href");
  const section = link ? document.getElementById(link.slice(1)) : event.target.closest("svg")?.closest("section");
  if (link && section) section.scrollIntoView();
  if (section) host.postMessage(Number(section.dataset.line));
});
addEventListener("scroll", () => host.setState({ top: scrollY }));
addEventListener("load", () => scrollTo(0, host.getState()?.top ?? 0));
`;

/** Typing pauses this long, in milliseconds, before the page is drawn again. */
const redrawDelay = 250;

/** The server's report on one document, kept up to date beside the editor. */
export class Diagrams implements vscode.Disposable {
  private view: { panel: vscode.WebviewPanel; document: vscode.TextDocument; column: vscode.ViewColumn | undefined } | undefined;
  private timer: NodeJS.Timeout | undefined;
  private draws = 0;

  constructor(private readonly server: Server) {}

  async show({ document, viewColumn }: vscode.TextEditor): Promise<void> {
    const panel = this.view?.panel ?? this.createPanel();
    this.view = { panel, document, column: viewColumn };
    panel.title = `Diagrams of ${document.uri.path.split("/").pop() ?? ""}`;
    panel.reveal(undefined, true);
    await this.draw();
  }

  update(uri: vscode.Uri): void {
    if (uri.toString() === this.view?.document.uri.toString()) {
      clearTimeout(this.timer);
      // A file that cannot be drawn just now keeps its last page.
      this.timer = setTimeout(() => void this.draw().catch((error: unknown) => vscode.window.setStatusBarMessage(`bnfls: ${messageOf(error)}`, 3000)), redrawDelay);
    }
  }

  dispose(): void {
    clearTimeout(this.timer);
    this.view?.panel.dispose();
  }

  private createPanel(): vscode.WebviewPanel {
    const place = { viewColumn: vscode.ViewColumn.Beside, preserveFocus: true };
    const panel = vscode.window.createWebviewPanel("bnfls.diagrams", "", place, { enableScripts: true, enableFindWidget: true, localResourceRoots: [] });
    panel.onDidDispose(() => (this.view = undefined));
    panel.webview.onDidReceiveMessage((line: unknown) => {
      if (typeof line === "number" && line >= 1 && this.view) {
        const selection = new vscode.Range(line - 1, 0, line - 1, 0);
        void vscode.window.showTextDocument(this.view.document.uri, { viewColumn: this.view.column, selection });
      }
    });
    return panel;
  }

  private async draw(): Promise<void> {
    const view = this.view;
    if (view === undefined || view.document.isClosed) {
      return;
    }
    const draw = ++this.draws;
    const { html } = await this.server.execute<{ html: string }>("bnfls.report", view.document);
    if (draw === this.draws && view === this.view) {
      const nonce = randomBytes(16).toString("hex");
      view.panel.webview.html = html
        .replace("default-src ", `script-src 'nonce-${nonce}'; default-src `)
        .replace("</body>", `<script nonce="${nonce}">${script}</script></body>`);
    }
  }
}
