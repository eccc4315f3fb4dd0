import {
  CallHierarchyPrepareRequest, DocumentFormattingRequest, DocumentRangeFormattingRequest,
  type LanguageClient, type StaticFeature,
} from "vscode-languageclient/node";
import { grammars, pureGrammars } from "./languages";

export const startRenameCommand = "bnfls.startRename";
export const moreActionsCommand = "bnfls.moreActions";

/**
 * Tells the server of the editor's own commands, and narrows the features that VS Code puts in its
 * menus: a formatter for Markdown would compete with the user's, even if it never changed anything.
 */
export function adjustCapabilities(client: LanguageClient): StaticFeature {
  return {
    fillClientCapabilities(capabilities) {
      capabilities.experimental = { commands: [startRenameCommand, moreActionsCommand] };
    },
    preInitialize(server) {
      server.documentFormattingProvider = server.documentRangeFormattingProvider = server.callHierarchyProvider = false;
    },
    initialize() {
      const formatting = { id: "formatting", registerOptions: { documentSelector: pureGrammars } };
      client.getFeature(DocumentFormattingRequest.method).register(formatting);
      client.getFeature(DocumentRangeFormattingRequest.method).register(formatting);
      client.getFeature(CallHierarchyPrepareRequest.method).register({ id: "calls", registerOptions: { documentSelector: grammars } });
    },
    getState: () => ({ kind: "static" }),
    clear: () => undefined,
  };
}
