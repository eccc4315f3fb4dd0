import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { after, before, it } from "node:test";
import { eventually, startVSCode } from "./host/vscode.mjs";

const recursive = (name) => `${name} -> ${name} a | b\n`;

function commitAndChange(workspace) {
  const git = (...words) => execFileSync("git", ["-C", workspace, "-c", "user.name=test", "-c", "user.email=test@example.com", ...words]);
  git("init", "-q");
  git("add", "-A");
  git("commit", "-qm", "Start");
  writeFileSync(join(workspace, "top.bnf"), `# changed\n${recursive("Top")}`);
}

let code, page;
before(async () => {
  const files = {
    "top.bnf": recursive("Top"), "deep/inner.ebnf": recursive("Inner"), "vendor/theirs.bnf": recursive("Theirs"), "out/built.bnf": recursive("Built"), ".gitignore": "out/\n",
  };
  code = await startVSCode({ files, prepare: commitAndChange });
  page = code.page;
});
after(() => code?.stop());

it("reports on files that are not open, but not on ignored or vendored ones", async () => {
  await code.problems("0 2");
});

it("follows changes on disk", async () => {
  writeFileSync(join(code.workspace, "deep/new.bnf"), recursive("New"));
  await code.problems("0 3");
  writeFileSync(join(code.workspace, "deep/new.bnf"), "New -> b\n");
  await code.problems("0 2");
});

it("finds the rules of closed files as workspace symbols", async () => {
  await page.keyboard.press("F1");
  await code.pick("#Inner", "inner.ebnf");
  await eventually(code.text, (text) => text === recursive("Inner"));
  await code.command("View: Close All Editors");
  rmSync(join(code.workspace, "deep"), { recursive: true });
  await code.problems("0 1");
});

it("counts a problem once while Git's copy of the file is on show", async () => {
  await code.open("top.bnf");
  await page.locator(".editor-actions").getByRole("button", { name: "Open Changes" }).click();
  const diff = page.locator(".monaco-diff-editor");
  await diff.locator(".modified .squiggly-warning").waitFor();
  await diff.locator('.original .monaco-editor[data-uri^="git:"]').waitFor({ state: "attached" });
  // The server has read the copy by the time that it answers a later edit.
  await diff.locator(".modified .view-line", { hasText: "Top" }).last().click();
  await page.keyboard.press("Control+End");
  await page.keyboard.insertText("Other -> Other c | Top d | e | f\n");
  await eventually(() => diff.locator(".modified .squiggly-warning").count(), (count) => count === 2);
  await code.problems("0 2");
  assert.equal(await diff.locator(".original .squiggly-warning").count(), 0);
});
