// Takes the README's screenshot with the packaged extension: npm run screenshot -- [light|dark] [FILE]
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { checkout, startVSCode } from "./vscode.mjs";

const [theme = "dark", path = join(checkout, "docs/screenshot.png")] = process.argv.slice(2);
const text = readFileSync(join(checkout, "docs/examples/calc.bnf"), "utf8");
const settings = { "workbench.colorTheme": theme === "light" ? "Light Modern" : "Dark Modern", "editor.occurrencesHighlight": "off" };
const code = await startVSCode({ files: { "calc.bnf": text }, settings });
try {
  await code.page.setViewportSize({ width: 1600, height: 860 });
  await code.open("calc.bnf");
  await code.editor.locator(".squiggly-warning").first().waitFor();
  await code.command("View: Toggle Primary Side Bar Visibility");
  await code.command("BNF: Show Diagrams to the Side");
  await code.goTo(text.split("\n").findIndex((line) => line.startsWith("<sum>")) + 1, 3);
  await code.page.mouse.move(400, 700);
  await code.diagrams.locator("section.current").waitFor();
  await code.actions("Remove the direct left recursion");
  await code.page.screenshot({ path });
} finally {
  await code.stop();
}
