// Takes a grammar to its end as a new user would, by always picking the first fix of the first problem.
// With BNFLS_SCREENSHOTS set to a folder, it saves each hover and menu on the way, in both themes.
import assert from "node:assert/strict";
import { join } from "node:path";
import { after, afterEach, before, describe, it } from "node:test";
import { eventually, startVSCode } from "./host/vscode.mjs";

const files = {
  "first.bnf": `stmt ::= "if" expr "then" stmt
       | "if" expr "then" stmt "else" stmt
       | name "=" expr
expr ::= expr "+" expr
       | expr "*" expr
       | "(" expr ")"
       | name
name ::= [a-z]+
`,
  "calc.y": `%{
#include <stdio.h>
%}
%token NUM IF THEN ELSE PRINT
%%
stmt : IF expr THEN stmt            { $$ = $2 ? $4 : 0; }
     | IF expr THEN stmt ELSE stmt  { $$ = $2 ? $4 : $6; }
     | PRINT expr                   { printf("%d", $2); }
     ;
expr : expr '+' expr  { $$ = $1 + $3; }
     | expr '*' expr  { $$ = $1 * $3; }
     | NUM
     ;
%%
int main(void) { return yyparse(); }
`,
  "stuck.bnf": 's ::= a "x" | b "y" | s "z"\na ::= "(" a ")" | "a"\nb ::= "(" b ")" | "b"\n',
};

const folder = process.env.BNFLS_SCREENSHOTS;

for (const theme of folder ? ["Dark Modern", "Light Modern"] : ["Dark Modern"]) {
  describe(`in ${theme}`, () => {
    let code, page, shots = 0;
    before(async () => {
      code = await startVSCode({ files, settings: { "workbench.colorTheme": theme, "bnfls.scanWorkspace": false } });
      page = code.page;
      await page.setViewportSize({ width: 1280, height: 860 });
      await code.command("View: Toggle Problems");
    });
    after(() => code?.stop());

    const shoot = (name) => folder && page.screenshot({ path: join(folder, `${theme.split(" ")[0]}-${++shots}-${name}.png`) });
    const verdict = (text) => page.locator('[id$="bnfls.verdict"]', { hasText: text }).waitFor();

    /** The first row of the Problems panel, as "code line:column". */
    const firstProblem = () =>
      page.locator(".markers-panel .monaco-list-row:has(.marker-code)").evaluateAll((rows) => {
        const [first] = rows.sort((a, b) => a.dataset.index - b.dataset.index);
        return first && `${first.querySelector(".marker-code").textContent} ${first.querySelector(".marker-line").textContent.match(/\d+/g).join(":")}`;
      });

    /** Waits for this to be the first problem, and takes its first fix. It returns what the hover showed. */
    async function step(problem, fix) {
      await eventually(firstProblem, (found) => found === problem);
      const [line, column] = problem.split(" ")[1].split(":");
      await code.hover(line, column);
      const hover = code.editor.locator(".monaco-hover-content", { has: page.locator("strong") }).filter({ visible: true });
      await hover.waitFor();
      await shoot("hover");
      const shown = await hover.evaluate((content) => ({
        first: content.innerText.split("\n")[0],
        treesFit: [...content.querySelectorAll(".monaco-tokenized-source")].every((trees) => trees.getBoundingClientRect().bottom <= content.getBoundingClientRect().bottom),
      }));
      await page.keyboard.press("Escape");
      const titles = await code.take(line, column, 0, () => shoot("menu"));
      assert.ok(titles.length <= 4 && titles[0].startsWith(fix), JSON.stringify(titles));
      return shown;
    }

    afterEach(async () => {
      await code.command("View: Revert and Close Editor");
      await eventually(firstProblem, (found) => found === undefined);
    });

    it("takes a student's first grammar to a top-down parser, and then makes it LL(1)", async () => {
      await code.open("first.bnf");
      await verdict("2 conflicts");
      assert.deepEqual(
        await step("ambiguous 1:1", "Factor the common prefixes"),
        { first: "`else` can belong to an inner or an outer construct in `stmt`", treesFit: true });
      assert.deepEqual(
        await step("ambiguous 3:1", "Give `expr` a rule for each level"),
        { first: "the operators of `expr` have no precedence", treesFit: true });
      await step("left-recursion-direct 3:1", "Remove the direct left recursion");
      await step("left-recursion-direct 4:1", "Remove the direct left recursion");
      await verdict("fit for top-down but for 1 dangling part");
      await code.command("BNF: Make the Grammar LL(1)");
      await page.locator(".editor-actions").getByRole("button", { name: "Apply" }).click();
      await page.locator(".monaco-diff-editor").waitFor({ state: "hidden" });
      await eventually(code.text, (text) => text.includes("target=ll1"));
      await eventually(firstProblem, (found) => found?.startsWith("ll1-conflict"));
      await verdict("LL(1) but for 1 dangling part");
      await shoot("end");
    });

    it("takes a Bison file with actions to no conflict", async () => {
      await code.open("calc.y");
      await verdict("5 conflicts");
      await code.editor.locator(".view-line span[class^=mtk]", { hasText: /^return$/ }).waitFor();
      await step("lr-conflict 6:8", "Declare the precedence `THEN < ELSE`");
      await step("lr-conflict 12:8", "Declare the precedence `left '+' < left '*'`");
      await verdict("LALR(1)");
      await shoot("end");
      const actionsOf = (text) => text.match(/\{ .* \}/g);
      assert.deepEqual(actionsOf(await code.text()), actionsOf(files["calc.y"]));
    });

    it("keeps in sight what LL(1) leaves, and changes the target with a click", async () => {
      await code.open("stuck.bnf");
      assert.equal((await code.take(1, 1, -1)).at(-1), "More rewrites and options…");
      await page.locator(".quick-input-title", { hasText: "More rewrites" }).waitFor();
      await shoot("more");
      await code.pick("LL(1)", "Make the grammar LL(1)");
      await eventually(firstProblem, (found) => found?.startsWith("ll1-conflict"));
      await verdict("1 conflict");
      await shoot("left");
      await page.locator('[id$="bnfls.verdict"]').click();
      await page.locator(".quick-input-title", { hasText: "kind of parser" }).waitFor();
      await shoot("targets");
      await code.pick("lalr1", "lalr1");
      await verdict("LALR(1)");
    });
  });
}
