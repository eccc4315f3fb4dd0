import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { after, before, describe, it } from "node:test";
import { eventually, startVSCode } from "./host/vscode.mjs";

const original = '// sums\n<sum> ::= <sum> "+" <atom> | <atom>  // grows\n<atom> ::= "x" | "x" "!"\n';

describe("in a trusted workspace", () => {
  let code, page;
  const shows = (want) => eventually(code.text, (text) => text === want);
  const warnings = (count) => eventually(() => code.editor.locator(".squiggly-warning").count(), (found) => found === count);

  before(async () => {
    code = await startVSCode({ files: { "sum.bnf": original, "iso.ebnf": '(* calls *)\ncall = "f", [ call ] ;\n' } });
    page = code.page;
  });
  after(() => code?.stop());

  it("marks left recursion and names the notation", async () => {
    await code.open("sum.bnf");
    await warnings(1);
    await page.locator(".statusbar-item", { hasText: 'bnf: <a> ::= <b> "x" | "x"' }).waitFor();
  });

  it("applies the quick fix, and undoes it in one step", async () => {
    assert.equal((await code.take(2, 3))[0], "Remove the direct left recursion from <sum>");
    await shows('// sums\n<sum> ::= <atom> <sum_tail>  // grows\n<sum_tail> ::= "+" <atom> <sum_tail> | ""\n<atom> ::= "x" | "x" "!"\n');
    await warnings(0);
    await page.keyboard.press("Control+Z");
    await shows(original);
    await warnings(1);
  });

  it("renames a rule", async () => {
    await code.goTo(3, 3);
    await page.keyboard.press("F2");
    await eventually(() => page.locator(".rename-box input").inputValue(), (value) => value === "atom");
    await page.locator(".rename-box input").fill("leaf");
    await page.keyboard.press("Enter");
    await shows(original.replaceAll("atom", "leaf"));
    await page.keyboard.press("Control+Z");
    await shows(original);
  });

  it("toggles comments in each file's own style", async () => {
    await code.goTo(3, 1);
    await page.keyboard.press("Control+/");
    await shows(original.replace("\n<atom>", "\n// <atom>"));
    await page.keyboard.press("Control+Z");
    await code.open("iso.ebnf");
    await page.locator(".statusbar-item", { hasText: "ebnf: a = b," }).waitFor();
    await code.goTo(2, 1);
    await page.keyboard.press("Control+/");
    await shows('(* calls *)\n(* call = "f", [ call ] ; *)\n');
    await page.keyboard.press("Control+Z");
  });

  it("explains the choices of notation, and overrides one from the status bar", async () => {
    await code.status("ebnf: a = b,").click();
    await code.pick("braces", "What { } is.");
    await page.locator(".quick-input-title", { hasText: /^braces$/ }).waitFor();
    await code.pick("group", "{ a | b } is a or b, once");
    await eventually(code.text, (text) => text.includes("(* bnfls: braces=group *)\n"));
  });

  it("starts a rename after Extract", async () => {
    await code.open("sum.bnf");
    await code.goTo(3, 18);
    await page.keyboard.press("Shift+End");
    await code.command("Refactor...");
    await page.locator(".action-widget .monaco-list-row.focused", { hasText: 'Extract `"x" "!"` into a rule' }).waitFor();
    await page.keyboard.press("Enter");
    await eventually(() => page.locator(".rename-box input:focus").count(), (count) => count === 1);
    await page.keyboard.type("shout");
    await page.keyboard.press("Enter");
    await shows(original.replace('"x" "!"', '<shout>\n<shout> ::= "x" "!"'));
    await code.command("File: Revert File");
    await shows(original);
  });

  it("previews a whole-file step, with Apply and Discard in the title bar", async () => {
    const press = async (label) => {
      await code.command("BNF: Make the Grammar Fit for Top-Down Parsing");
      await page.locator(".monaco-diff-editor .view-line", { hasText: "atom_rest" }).first().waitFor();
      await page.locator(".tab.active", { hasText: "Make the grammar fit for top-down parsing (preview of sum.bnf)" }).waitFor();
      if (label === "Discard") {
        await page.locator(".editor-actions").getByRole("button", { name: "Show the Steps" }).click();
        await page.locator(".view-line", { hasText: /Remove.the.direct.left.recursion/ }).waitFor();
        await page.locator(".tab", { hasText: "Steps in sum.bnf" }).click({ button: "middle" });
      }
      await page.locator(".editor-actions").getByRole("button", { name: label }).click();
      await page.locator(".monaco-diff-editor").waitFor({ state: "hidden" });
    };
    await press("Discard");
    await shows(original);
    await press("Apply");
    await eventually(code.text, (text) => text.includes("<sum_tail> ::=") && text.includes('<atom_rest> ::= "!" | ""'));
    await warnings(0);
  });

  it("works again after a restart", async () => {
    await code.command("BNF: Restart the Server");
    await code.goTo(6, 99);
    await page.keyboard.insertText('<fresh> ::= "z" | <fresh> "y"');
    await warnings(1);
  });
});

describe("with a server path in the workspace's settings", () => {
  const files = {
    "sum.bnf": original,
    ".vscode/settings.json": JSON.stringify({ "bnfls.server.path": "./own.sh" }),
    "own.sh": '#!/bin/sh\ntouch "$(dirname "$0")/was-run"\nexit 1\n',
  };

  it("ignores it while the workspace is untrusted", async (t) => {
    const code = await startVSCode({ files, trusted: false });
    t.after(code.stop);
    await code.page.locator(".statusbar-item", { hasText: "Restricted Mode" }).waitFor();
    await code.open("sum.bnf");
    await code.editor.locator(".squiggly-warning").waitFor();
    assert.equal(existsSync(join(code.workspace, "was-run")), false);
  });

  it("takes it once trusted, and says what to do when it does not run", async (t) => {
    const code = await startVSCode({ files });
    t.after(code.stop);
    await code.open("sum.bnf");
    await code.page.locator(".notification-list-item", { hasText: "go install" }).waitFor();
    assert.equal(existsSync(join(code.workspace, "was-run")), true);
  });
});
