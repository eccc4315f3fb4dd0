// KaTeX typesets what the fixes write, with the server that the package build left behind.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { it } from "node:test";
import katex from "katex";
import { checkout } from "./host/vscode.mjs";

const rules = [
  [String.raw`S_{1}`, String.raw`S_{1}a \mid A^{\prime}\alpha b \mid A^{\prime}\alpha \mid \varepsilon`],
  [String.raw`A^{\prime}`, String.raw`A^{\prime}\times T_a \mid \textbf{id}`],
  [String.raw`T_a`, String.raw`\{T_a\} \mid \#`],
];
const rows = rules.map(([head, body]) => String.raw`${head} &\to ${body}`).join(" \\\\\n");
const layouts = {
  inline: rules.map(([head, body]) => String.raw`$${head} \to ${body}$`).join("\n\n"),
  brackets: rules.map(([head, body]) => String.raw`\[ ${head} \rightarrow ${body} \]`).join("\n"),
  aligned: `$$\\begin{aligned}\n${rows}\n\\end{aligned}$$`,
  align: `\\begin{align*}\n${rows}\n\\end{align*}`,
};

for (const [layout, input] of Object.entries(layouts)) {
  for (const step of ["top-down", "epsilon", "ll1"]) {
    it(`typesets the result of ${step} in the layout ${layout}`, () => {
      const { stdout } = spawnSync(join(checkout, "editors/vscode/server/bnfls"), ["fix", "--apply", step, "-"], { input, encoding: "utf8" });
      assert.notEqual(stdout, input);
      const formulas = stdout.replace(/^%.*/gm, "").split(/\$+|\\[[\]]/).filter((part) => part.trim() !== "");
      assert.ok(formulas.length > 0);
      for (const formula of formulas) {
        katex.renderToString(formula, { displayMode: true, strict: "error" });
      }
    });
  }
}
