import assert from "node:assert/strict";
import { after, before, it } from "node:test";
import { eventually, startVSCode } from "./host/vscode.mjs";

const grammars = {
  "course.bnf": "S -> A b | a\nA -> c A | s\nB -> ( S\n  | [ A\n",
  "marks.bnf": `<text> ::= <open> <text> <close> | <quote>\n<open> ::= '(' | '[' | '{' \n<close> ::= ')' | ']' | '}'\n<quote> ::= '"' <t> '"'\n<t> ::= "t"\n`,
  "iso.ebnf": 'call = name, "(", [ list ], ")" ;\nlist = item, { ",", item } ;\nitem = name\n     | "0" ;\nname = "f" | "g" ;\n',
};

let code, page;
before(async () => {
  code = await startVSCode({ files: Object.fromEntries([...Object.keys(grammars), "slow.bnf"].map((name) => [name, ""])) });
  page = code.page;
});
after(() => code?.stop());

/** Records each error mark and each reading in the status bar, with how long before it the last key came. */
function watchScreen() {
  let lastKey = 0, reading, errors = 0;
  window.seen = [];
  window.pauses = 0;
  addEventListener("keydown", () => {
    window.pauses += lastKey > 0 && performance.now() - lastKey > 500 ? 1 : 0;
    lastKey = performance.now();
  }, true);
  const watcher = new MutationObserver(() => {
    const now = { reading: document.querySelector('[id$="bnfls.notation"]')?.innerText, errors: document.querySelectorAll(".squiggly-error").length };
    if (now.reading && now.reading !== reading) window.seen.push({ what: now.reading, quiet: performance.now() - lastKey });
    if (now.errors > errors) window.seen.push({ what: "error", quiet: performance.now() - lastKey });
    ({ reading, errors } = now);
  });
  watcher.observe(document.body, { subtree: true, childList: true, characterData: true });
}

for (const [name, text] of Object.entries(grammars)) {
  it(`keeps ${name} as it is typed, key by key`, async () => {
    await code.open(name);
    await code.status(/^\s*BNF\s*$/).waitFor();
    for (const line of text.trimEnd().split("\n")) {
      await page.keyboard.type(line, { delay: 40 });
      // Enter could do harm only with the list of completions open.
      await page.keyboard.press("Control+Space");
      await page.locator(".suggest-widget.visible").waitFor();
      await page.keyboard.press("Enter");
    }
    await eventually(code.text, (typed) => typed === text);
    await code.command("File: Save");
  });
}

it("completes with Tab, and leaves Enter to start a line", async () => {
  await code.open("iso.ebnf");
  await page.keyboard.press("Control+End");
  for (const [typed, offered, key] of [["x = na", "name", "Enter"], ["y = li", "list", "Tab"]]) {
    await page.keyboard.type(typed, { delay: 40 });
    await page.locator(".suggest-widget.visible", { hasText: offered }).waitFor();
    await page.keyboard.press(key);
  }
  await eventually(code.text, (typed) => typed.endsWith("x = na\ny = list"));
  await code.command("File: Revert File");
});

it("shows an error or a new reading only after a pause, and clears a mended error", async () => {
  await code.open("slow.bnf");
  await code.status("ebnf: a = b").waitFor({ state: "hidden" });
  await page.evaluate(watchScreen);
  await page.keyboard.type('<list> ::= <item> "," <list> | <item>\n<item> ::= "(" <list', { delay: 60 });
  await code.editor.locator(".squiggly-error").waitFor();
  await code.status("bnf: <a> ::=").waitFor();
  const seen = await page.evaluate(() => window.seen);
  assert.deepEqual(new Set(seen.map(({ what }) => what === "error")), new Set([true, false]));
  // A busy machine can pause between two keys, and what it then shows is no fault.
  const pauses = await page.evaluate(() => window.pauses);
  assert.ok(seen.filter(({ quiet }) => quiet < 500).length <= 2 * pauses, JSON.stringify(seen));
  await page.keyboard.type(">");
  await code.editor.locator(".squiggly-error").waitFor({ state: "detached" });
});
