import assert from "node:assert/strict";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { after, before, it } from "node:test";
import { eventually, startVSCode } from "./host/vscode.mjs";

const words = Array.from({ length: 16 }, (_, i) => `"word${i}"`).join(" ");
const rules = Array.from({ length: 40 }, (_, i) => `<r${i}> ::= "x" | ${i === 0 ? words : '"y"'} <r${(i + 1) % 40}>\n`).join("");

let code, page;
before(async () => {
  code = await startVSCode({ files: { "many.bnf": rules, "other.bnf": '<other> ::= "o"\n', "notes.md": "# Notes\n", "sums.bnf": 's ::= e ";"\ne ::= e "+" e | "n"\n' } });
  page = code.page;
  await code.open("many.bnf");
  await code.status("bnf: <a>").waitFor();
  await code.command("BNF: Show Diagrams to the Side");
});
after(() => code?.stop());

const section = (name) => code.diagrams.locator(`section[data-rule="${name}"]`);
const box = (locator) => locator.evaluate((element) => ({ ...element.getBoundingClientRect().toJSON(), screen: innerHeight })).catch(() => ({}));
const onScreen = (name) => eventually(() => box(section(name).locator("svg").first()), ({ top, bottom, screen }) => top >= 0 && bottom <= screen);

it("has a diagram on its first screen, wrapped to the pane at full size", async () => {
  await onScreen("r0");
  const shrinkage = () => section("r0").locator("svg").evaluate((svg) => svg.getAttribute("width") - svg.clientWidth).catch(() => NaN);
  await eventually(shrinkage, (pixels) => pixels === 0);
  assert.ok(await code.diagrams.locator("html").evaluate((html) => html.scrollWidth <= html.clientWidth));
});

it("follows the cursor", async () => {
  await code.goTo(31, 3);
  await onScreen("r30");
  await code.diagrams.locator('section.current[data-rule="r30"]').waitFor();
});

it("keeps its place and its open sections across an edit, and keeps text as text", async () => {
  await code.goTo(2, 99);
  await onScreen("r1");
  await section("r20").locator("summary").first().click();
  const before = await box(section("r20"));
  await code.command("View: Focus First Editor Group");
  await page.keyboard.insertText(' | "</script>" | "taller"');
  await section("r1").locator("svg text", { hasText: "</script>" }).waitFor({ state: "attached" });
  const shift = (await box(section("r20"))).top - before.top;
  assert.ok(Math.abs(shift) < 2, `it moved by ${shift} pixels`);
  assert.deepEqual(await code.diagrams.locator("section:has(details[open])").evaluateAll((all) => all.map(({ dataset }) => dataset.rule)), ["r20"]);
});

it("goes to a clicked rule", async () => {
  await section("r20").locator("svg a").click();
  await code.status("Ln 22, Col 1").waitFor();
});

it("saves a diagram beside the grammar", async () => {
  await section("r21").getByRole("button", { name: "Save as SVG" }).click();
  await eventually(() => page.locator(".quick-input-widget input").inputValue(), (path) => path.endsWith("r21.svg"));
  await page.locator(".quick-input-widget").getByRole("button", { name: "OK" }).click();
  const saved = join(code.workspace, "r21.svg");
  await eventually(() => existsSync(saved) && readFileSync(saved, "utf8"), (text) => /^<svg .*>r22</s.test(text));
  await page.locator(".explorer-folders-view .monaco-list-row", { hasText: "r21.svg" }).waitFor();
});

it("follows the active grammar, and stays on it for a file with none", async () => {
  await code.editor.locator(".view-line", { hasText: "<r21> ::=" }).click();
  await code.open("other.bnf");
  await onScreen("other");
  await code.open("notes.md");
  await code.status("bnf: <a>").waitFor({ state: "hidden" });
  await page.locator(".tab", { hasText: "Diagrams of other.bnf" }).waitFor();
  await code.open("many.bnf");
  await onScreen("r21");
  assert.equal(await section("r20").locator("details[open]").count(), 1);
});

it("tries a sentence as it is typed, follows edits, and keeps it as an example", async () => {
  await code.open("sums.bnf");
  await onScreen("e");
  const box = code.diagrams.locator("#try");
  const says = (text) => box.locator("output", { hasText: text }).waitFor();
  await box.locator("textarea").pressSequentially("n + n + n ;");
  await says("Accepted, but it has 2 trees");
  assert.equal(await box.locator(".trees > ul").count(), 2);
  await box.locator("textarea").fill("n + <img src=x>");
  await says('Rejected at column 5: found "<img", expected "n"');
  assert.equal(await box.locator("mark").innerText(), "<img src=x>");

  await box.locator("textarea").fill("n *\nn");
  await box.locator("select").selectOption("cursor");
  await code.command("View: Focus First Editor Group");
  await code.goTo(2, 99);
  await box.locator("option:checked", { hasText: "from e," }).waitFor({ state: "attached" });
  await page.keyboard.insertText(' | e "*" e');
  await says("Accepted");

  await box.locator("select").selectOption("start");
  await says("Rejected at column 6");
  await box.getByLabel("Trace").check();
  await box.locator("pre", { hasText: /Stack +Input +Action/ }).waitFor();
  await box.getByRole("button", { name: "Keep as accept" }).dblclick();
  await eventually(code.text, (text) => text.startsWith("# bnfls: accept n *\\nn\n"));
  await box.getByRole("button", { name: "Keep as reject" }).click();
  await eventually(code.text, (text) => text.startsWith("# bnfls: reject n *\\nn\n") && !text.includes("accept"));
  await page.locator('[id$="bnfls.verdict"]').waitFor();
  assert.equal(await page.locator(".notification-toast .codicon-error").count(), 0);
});
