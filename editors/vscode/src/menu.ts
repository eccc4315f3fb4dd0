import * as vscode from "vscode";

/** Lists the actions that the light bulb has left out. The server knows each again by its ticket. */
export async function showMoreActions(choices: { label: string; ticket: unknown }[]): Promise<void> {
  // A label would show $(name) in a rule's text as an icon.
  const items = choices.map(({ label, ticket }) => ({ label: label.replaceAll("$(", "\\$("), ticket }));
  const picked = await vscode.window.showQuickPick(items, { title: "More rewrites and options" });
  await (picked && vscode.commands.executeCommand("bnfls.perform", picked.ticket));
}
