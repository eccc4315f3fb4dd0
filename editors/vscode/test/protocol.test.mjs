// Records a session with the server, and has the TypeScript compiler check every message in it
// against the types that are published with version 3.17 of the protocol.
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { it } from "node:test";
import lsp from "lsp-3.17/node.js";
import ts from "typescript";
import { checkout } from "./host/vscode.mjs";

const folder = join(checkout, "editors/vscode");
const uri = "file:///g.bnf";
const text = '# bnfls: accept x\n# More.\n<a> ::= <a> <b> | "x"\n  | <c>\n<b> ::= "y" | ""\n<unused> ::= <unused> <b>   "z"\n';

const everything = {
  workspace: {
    applyEdit: true, configuration: true, workspaceEdit: { documentChanges: true }, didChangeConfiguration: { dynamicRegistration: true },
    didChangeWatchedFiles: { dynamicRegistration: true }, inlayHint: { refreshSupport: true }, semanticTokens: { refreshSupport: true },
  },
  window: { workDoneProgress: true },
  textDocument: {
    publishDiagnostics: { relatedInformation: true, tagSupport: { valueSet: [1] }, versionSupport: true },
    codeAction: {
      codeActionLiteralSupport: { codeActionKind: { valueSet: [""] } }, dataSupport: true, disabledSupport: true, resolveSupport: { properties: ["edit"] },
    },
    hover: { contentFormat: ["markdown"] }, rename: { prepareSupport: true }, documentSymbol: { hierarchicalDocumentSymbolSupport: true },
  },
};

async function record(capabilities) {
  const server = spawn(join(folder, "server/bnfls"), ["--stdio"]);
  const connection = lsp.createMessageConnection(server.stdout, server.stdin);
  const messages = [];
  const answers = { "workspace/configuration": [{ inlayHints: true }], "workspace/applyEdit": { applied: true } };
  connection.onNotification((method, params) => void messages.push({ method, part: "Params", value: params }));
  connection.onUnhandledProgress(({ value }) => messages.push({ type: "lsp.WorkDoneProgressBegin | lsp.WorkDoneProgressEnd", value }));
  connection.onRequest((method, params) => {
    if (params) messages.push({ method, part: "Params", value: params });
    return answers[method] ?? null;
  });
  connection.listen();
  const tell = (method, params) => {
    messages.push({ method, part: "Params", value: params });
    return connection.sendNotification(method, params);
  };
  const ask = async (method, params) => {
    const value = await connection.sendRequest(method, params);
    messages.push({ method, part: "Params", value: params }, { method, part: "Result", value });
    return value;
  };

  await ask("initialize", { processId: null, rootUri: null, capabilities });
  await tell("initialized", {});
  await tell("textDocument/didOpen", { textDocument: { uri, languageId: "bnf", version: 1, text } });
  await tell("workspace/didChangeConfiguration", { settings: { bnfls: { inlayHints: true, target: "wrong" } } });
  const textDocument = { uri };
  const position = { line: 2, character: 9 };
  const range = { start: { line: 0, character: 0 }, end: { line: 6, character: 0 } };
  const options = { tabSize: 2, insertSpaces: true };
  await tell("textDocument/didChange", { textDocument: { uri, version: 2 }, contentChanges: [{ range: { start: range.end, end: range.end }, text: "\n" }] });
  const extras = {
    hover: { position }, definition: { position }, references: { position, context: { includeDeclaration: true } }, documentHighlight: { position },
    documentSymbol: {}, foldingRange: {}, selectionRange: { positions: [position] }, "semanticTokens/full": {}, "semanticTokens/range": { range },
    completion: { position }, prepareRename: { position }, rename: { position, newName: "sum" }, formatting: { options },
    rangeFormatting: { range, options }, inlayHint: { range },
  };
  for (const [name, extra] of Object.entries(extras)) {
    const result = await ask(`textDocument/${name}`, { textDocument, ...extra });
    assert.ok(result && result.length !== 0, `${name} has nothing to check`);
  }
  const [item] = await ask("textDocument/prepareCallHierarchy", { textDocument, position });
  await ask("callHierarchy/incomingCalls", { item });
  await ask("callHierarchy/outgoingCalls", { item });
  await ask("workspace/symbol", { query: "a" });
  const actions = await ask("textDocument/codeAction", { textDocument, range, context: { diagnostics: [] } });
  if (capabilities === everything) {
    await ask("codeAction/resolve", actions[0]);
    await ask("workspace/executeCommand", { command: "bnfls.rewrite", arguments: [{ uri, step: "top-down" }], workDoneToken: "t" });
  }
  await connection.sendRequest("shutdown");
  await connection.sendNotification("exit");
  assert.deepEqual(await once(server, "exit"), [0, null]);
  connection.dispose();
  return messages;
}

function typeErrors(name, messages) {
  const owners = Object.fromEntries(Object.entries(lsp).map(([owner, value]) => [value?.type?.method, owner]));
  const lines = messages.map(({ method, part, type, value }, i) =>
    `export const m${i}: ${type ?? `${part}<typeof lsp.${owners[method]}.type>`} = ${JSON.stringify(value)};`);
  const path = join(folder, "out", `${name}.ts`);
  mkdirSync(join(folder, "out"), { recursive: true });
  writeFileSync(path, [
    'import * as lsp from "lsp-3.17";',
    "type Params<T> = T extends { _?: [infer P, ...unknown[]] | undefined } ? P : never;",
    "type Result<T> = T extends { _?: [unknown, infer R, ...unknown[]] | undefined } ? R : never;",
    ...lines,
  ].join("\n"));
  const program = ts.createProgram([path], { strict: true, noEmit: true, skipLibCheck: true, types: [], target: ts.ScriptTarget.ES2022, module: ts.ModuleKind.Node16 });
  return ts.getPreEmitDiagnostics(program).map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, "\n"));
}

it("keeps to the protocol with a client that can do everything", async () => {
  const messages = await record(everything);
  assert.deepEqual(typeErrors("everything", messages), []);
  const sent = new Set(messages.map(({ method }) => method));
  for (const method of ["client/registerCapability", "workspace/applyEdit", "textDocument/publishDiagnostics", "window/showMessage"]) assert.ok(sent.has(method), method);
});

it("uses nothing optional with a client that declares nothing", async () => {
  const messages = await record({});
  assert.deepEqual(typeErrors("nothing", messages), []);
  const all = JSON.stringify(messages);
  for (const optional of ["relatedInformation", '"tags"', "documentChanges", '"markdown"', '"disabled"', "isPreferred", "prepareProvider", "registerCapability", "workspace/configuration"]) {
    assert.ok(!all.includes(optional), optional);
  }
});

it("would notice a wrong message", () => {
  const wrong = [{ diagnostics: null, uri }, { diagnostics: [], uri, extra: 1 }].map((value) => ({ method: "textDocument/publishDiagnostics", part: "Params", value }));
  assert.equal(typeErrors("wrong", [...wrong, { method: "textDocument/hover", part: "Result", value: { contents: 3 } }]).length, 3);
});
