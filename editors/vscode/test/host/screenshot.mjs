// Takes the README's screenshot with the packaged extension: npm run screenshot -- [light|dark] [FILE]
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { checkout, startVSCode } from "./vscode.mjs";

const [theme = "dark", path = join(checkout, "docs/screenshot.png")] = process.argv.slice(2);
const text = readFileSync(join(checkout, "docs/examples/naive.bnf"), "utf8");
const settings = { "workbench.colorTheme": theme === "light" ? "Light Modern" : "Dark Modern", "editor.occurrencesHighlight": "off" };
const code = await startVSCode({ files: { "naive.bnf": text }, settings });
try {
  await code.page.setViewportSize({ width: 1660, height: 880 });
  await code.open("naive.bnf");
  await code.problems("0 2");
  await code.command("View: Toggle Primary Side Bar Visibility");
  await code.command("BNF: Show Diagrams to the Side");
  await code.diagrams.locator("#try input").fill("n - n * n");
  await code.diagrams.locator("#try .trees").waitFor();
  await code.command("View: Focus First Editor Group");
  await code.actions(6, 10);
  await code.page.screenshot({ path });
} finally {
  await code.stop();
}
