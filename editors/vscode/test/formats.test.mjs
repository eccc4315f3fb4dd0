import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { after, before, it } from "node:test";
import { eventually, startVSCode } from "./host/vscode.mjs";

const spec = '# Sums\n\nSome prose.\n\n```ebnf\nsum = sum, "+" | "n" ;\n```\n';
const files = {
  "theirs.ebnf": 'a   =   a, "x" | "y" ;\n',
  "mine.abnf": 'list = list "," / "x"\n',
  "sums.y": "%%\ne : e '+' e { add(); } | 'n' ;\n",
  "P.g4": "parser grammar P;\noptions { tokenVocab = L; }\na : NUMBER ;\n",
  "L.g4": "lexer grammar L;\nNUMBER : [0-9]+ ;\n",
  "twice.lark": 'start: e\ne: e "+" e | "n"\n',
  "notes.md": "# Notes\n\na -> a | b\n",
  "spec.md": spec,
};
const others = {
  aaa: { languages: [{ id: "ebnf", aliases: ["Their EBNF"], extensions: [".ebnf"] }] },
  zzz: { languages: [{ id: "bison", aliases: ["Their Bison"], extensions: [".y"] }] },
};

let code, page;
before(async () => {
  code = await startVSCode({ files, others, settings: { "bnfls.scanWorkspace": false } });
  page = code.page;
});
after(() => code?.stop());

const warning = () => code.editor.locator(".squiggly-warning").first().waitFor();
const notation = () => page.locator('[id$="bnfls.notation"]');
const language = (name) => page.locator('[id="status.editor.mode"]', { hasText: name }).waitFor();

/** The context menu has Format Document only where some extension offers to format. */
async function offersFormatting() {
  await page.keyboard.press("Shift+F10");
  await page.getByRole("menuitem", { name: "Paste" }).waitFor();
  const count = await page.getByRole("menuitem", { name: "Format Document" }).count();
  await page.keyboard.press("Escape");
  return count > 0;
}

it("leaves another extension its language, and serves the file", async () => {
  await code.open("theirs.ebnf");
  await warning();
  await language("Their EBNF");
  assert.equal(await offersFormatting(), true);
});

it("takes a grammar file that nobody has claimed", async () => {
  await code.open("mine.abnf");
  await language(/^\s*BNF\s*$/);
  await warning();
});

it("reports a conflict in a Bison file, and does not offer to format it", async () => {
  await code.open("sums.y");
  await language("Their Bison");
  await warning();
  assert.equal(await offersFormatting(), false);
});

it("goes to a token in the lexer beside the file", async () => {
  await code.open("P.g4");
  await code.status("antlr:").waitFor();
  await code.goTo(3, 7);
  await page.keyboard.press("F12");
  await page.locator(".tab.active", { hasText: "L.g4" }).waitFor();
  await code.status("Ln 2, Col 1").waitFor();
});

it("shows both trees of an ambiguity in its hover", async () => {
  await code.open("twice.lark");
  await warning();
  await code.hover(2, 1);
  await page.locator(".monaco-hover", { hasText: /two trees/ }).first().waitFor();
  await page.keyboard.press("Escape");
});

it("fixes a grammar in Markdown in place, and does not offer to format the file", async () => {
  await code.open("spec.md");
  await warning();
  await notation().waitFor();
  assert.equal(await offersFormatting(), false);
  assert.match((await code.take(6, 2))[0], /^Remove the direct left recursion/);
  await eventually(code.text, (text) => text.startsWith(spec.slice(0, spec.indexOf("sum ="))) && text.includes('sum = "n",') && text.endsWith("```\n"));
});

it("shows nothing for Markdown with no grammar", async () => {
  await code.open("notes.md");
  await notation().waitFor({ state: "hidden" });
  await page.keyboard.press("F1");
  await page.locator(".quick-input-widget input").fill(">BNF: ");
  const listed = page.locator(".quick-input-list .monaco-list-row", { hasText: "BNF:" });
  await eventually(() => listed.allInnerTexts(), (titles) => titles.length === 1 && titles[0].includes("Restart"));
  await page.keyboard.press("Escape");
  assert.equal(await code.editor.locator("[class*=squiggly]").count(), 0);
});

it("opens a conversion beside the source, unsaved", async () => {
  await code.open("mine.abnf");
  await notation().waitFor();
  await code.command("BNF: Convert to Another Format");
  await page.locator(".quick-input-title", { hasText: "Convert to" }).waitFor();
  await code.pick("llama", "GBNF");
  await page.locator('.monaco-editor[data-uri$="mine.gbnf"] .view-line', { hasText: "root" }).waitFor();
  await code.status("gbnf:").waitFor();
  assert.equal(existsSync(join(code.workspace, "mine.gbnf")), false);
});
