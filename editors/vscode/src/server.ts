import { execFile } from "node:child_process";
import { chmodSync, existsSync, statSync } from "node:fs";
import { homedir } from "node:os";
import { resolve } from "node:path";
import { promisify } from "node:util";
import * as vscode from "vscode";
import { ExecuteCommandRequest, LanguageClient, LSPErrorCodes, ResponseError } from "vscode-languageclient/node";
import { adjustCapabilities } from "./capabilities";
import { isReadOnlyCopy, served } from "./languages";

export const pathSetting = "bnfls.server.path";

/** How the server reads a document. */
export interface Description {
  notation: string;
  choices: Record<string, string>;
  /** The values that each choice can take; empty where any text will do. */
  values: Record<string, string[]>;
  explanations: { key: string; meaning: string; values: Record<string, string> }[];
  rules: number;
  start: string;
  commentOpen: string;
  commentClose: string;
  formats: string[];
  /** How the grammar fares under its target, in a few words. */
  verdict: string;
  isMet: boolean;
  target: string;
  targets: { name: string; meaning: string }[];
}

/** The language server, which may be missing or restarting at any time. */
export class Server implements vscode.Disposable {
  private client: LanguageClient | undefined;
  /** Undefined until the server is first needed. */
  private starting: Promise<void> | undefined;
  private readonly output = vscode.window.createOutputChannel("bnfls", { log: true });
  private readonly analysed = new vscode.EventEmitter<vscode.Uri>();

  /** Fires when the server has read a new version of a document. */
  readonly onDidAnalyse = this.analysed.event;

  constructor(private readonly context: vscode.ExtensionContext) {}

  restart(): Promise<void> {
    this.starting = Promise.resolve(this.starting).then(() => this.stop()).then(() => this.start());
    return this.starting;
  }

  need(): void {
    void (this.starting ?? this.restart());
  }

  async restartIfNeeded(): Promise<void> {
    await (this.starting && this.restart());
  }

  describe(document: vscode.TextDocument): Promise<Description> {
    return this.execute<Description>("bnfls.describe", document);
  }

  /** Runs one of the server's commands on a document. */
  async execute<Result>(command: string, document: vscode.TextDocument, extra: object = {}, cancel?: vscode.CancellationToken): Promise<Result> {
    await this.starting;
    if (!this.client?.isRunning()) {
      throw new Error("the server is not running; run BNF: Restart the Server to see why");
    }
    const uri = this.client.code2ProtocolConverter.asUri(document.uri);
    return (await this.client.sendRequest(ExecuteCommandRequest.type, { command, arguments: [{ uri, ...extra }] }, cancel)) as Result;
  }

  async stop(): Promise<void> {
    const client = this.client;
    this.client = undefined;
    await client?.dispose().catch((error: unknown) => {
      this.output.warn(`The server did not stop cleanly: ${messageOf(error)}`);
    });
  }

  dispose(): void {
    this.analysed.dispose();
    this.output.dispose();
  }

  private async start(): Promise<void> {
    // Windows looks for a program in the working folder first, so that must not be the workspace.
    const options = { cwd: this.context.extensionPath };
    let command = "bnfls";
    try {
      command = this.locate();
      await promisify(execFile)(command, ["--version"], { ...options, timeout: 10_000 });
      this.client = new LanguageClient("bnfls", "bnfls", { command, args: ["serve"], options }, {
        documentSelector: served,
        outputChannel: this.output,
        middleware: {
          handleDiagnostics: (uri, diagnostics, next) => {
            next(uri, isReadOnlyCopy(uri) ? [] : diagnostics);
            this.analysed.fire(uri);
          },
        },
      });
      this.client.registerFeature(adjustCapabilities(this.client));
      await this.client.start();
    } catch (error) {
      void this.advise(command, error);
    }
  }

  private locate(): string {
    const setting = vscode.workspace.getConfiguration().inspect<string>(pathSetting);
    const chosen = vscode.workspace.isTrusted ? vscode.workspace.getConfiguration().get<string>(pathSetting) : setting?.globalValue;
    if (chosen) {
      const folder = vscode.workspace.isTrusted ? vscode.workspace.workspaceFolders?.[0]?.uri.fsPath : undefined;
      const path = chosen.replace(/^~(?=[\\/])/, homedir());
      return /[\\/]/.test(path) ? resolve(folder ?? homedir(), path) : path;
    }
    const bundled = this.context.asAbsolutePath(process.platform === "win32" ? "server/bnfls.exe" : "server/bnfls");
    if (!existsSync(bundled)) {
      return "bnfls";
    }
    // A package built on Windows has no run bit.
    if (process.platform !== "win32" && (statSync(bundled).mode & 0o100) === 0) {
      chmodSync(bundled, 0o755);
    }
    return bundled;
  }

  private async advise(command: string, error: unknown): Promise<void> {
    this.output.error(messageOf(error));
    const open = "Open Setting";
    const choice = await vscode.window.showErrorMessage(
      `bnfls: cannot run ${asText(command)}. Install the .vsix for this platform, or run "go install ./cmd/bnfls" in a checkout and set ${pathSetting}.`,
      open,
    );
    if (choice === open) {
      await vscode.commands.executeCommand("workbench.action.openSettings", pathSetting);
    }
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

export function showFailure(error: unknown): void {
  const isCancellation = error instanceof vscode.CancellationError || (error instanceof ResponseError && error.code === LSPErrorCodes.RequestCancelled);
  if (!isCancellation) {
    void vscode.window.showErrorMessage(`bnfls: ${asText(messageOf(error))}`);
  }
}

/** Keeps a notification from turning [text](target) in the user's names into a link. */
export function asText(text: string): string {
  return text.replaceAll("](", "] (");
}
