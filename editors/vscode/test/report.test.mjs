// Checks the page of `bnfls report` in Chromium, with the server that the package build left behind.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { after, before, it } from "node:test";
import { checkout, launchBrowser } from "./host/vscode.mjs";

const terminals = ["</script>", "<img src=x onerror=document.title=1>", "</text></svg><b>", "</style>&amp;"];
const grammar = `# <script>document.title = 1</script>\n<s> ::= <t> | "a"\n<t> ::= "a" | ${terminals.map((text) => `"${text}"`).join(" | ")}\n`;
const report = (input) => execFileSync(join(checkout, "editors/vscode/server/bnfls"), ["report", "-"], { input, encoding: "utf8" });

let browser;
before(async () => (browser = await launchBrowser()));
after(() => browser.close());

async function open(colorScheme, text = grammar) {
  const page = await browser.newPage({ colorScheme });
  const noise = [];
  page.on("console", (message) => noise.push(message.text()));
  page.on("request", (request) => noise.push(request.url()));
  await page.setContent(report(text));
  return { page, noise };
}

it("shows markup in a grammar as text, and loads nothing", async () => {
  const { page, noise } = await open("light");
  const boxes = await page.locator("svg text").allTextContents();
  for (const text of terminals) assert.ok(boxes.includes(text), text);
  assert.equal(await page.locator("script, img, b").count(), 1, "only the page's own script");
  assert.deepEqual(noise, []);
});

it("has a policy that stops any other script", async () => {
  const { page } = await open("light");
  const ran = await page.evaluate(() => {
    document.body.append(Object.assign(document.createElement("script"), { textContent: "window.ran = true" }));
    return window.ran;
  });
  assert.equal(ran, undefined);
});

it("marks the conflict in the table and links the rules", async () => {
  const { page } = await open("light");
  assert.deepEqual(await page.locator("td.conflict div").allTextContents(), ["<t>", '"a"']);
  const target = await page.locator("svg a").getAttribute("href");
  assert.match(await page.locator(`${target} h2`).textContent(), /^t line 3/);
});

it("filters the rules, and shows a hidden one when a link leads there", async () => {
  const { page } = await open("light", Array.from({ length: 30 }, (_, i) => `<rule${i}> ::= "x" | "y" <rule${(i + 1) % 30}>\n`).join(""));
  const shown = () => page.locator("section:visible h2 a").allTextContents();
  await page.getByPlaceholder("Filter").fill("E29");
  assert.deepEqual(await shown(), ["rule29"]);
  await page.locator("section:visible svg a").click();
  assert.equal((await shown()).length, 30);
  await page.getByPlaceholder("Filter").fill("none");
  await page.getByText("No rule has such a name.").waitFor();
});

it("saves a diagram as an SVG file that stands alone", async () => {
  const { page } = await open("dark");
  const [download] = await Promise.all([page.waitForEvent("download"), page.getByRole("button", { name: "Save as SVG" }).nth(1).click()]);
  assert.equal(download.suggestedFilename(), "t.svg");
  const found = await page.evaluate((text) => {
    const svg = new DOMParser().parseFromString(text, "image/svg+xml").documentElement;
    return { space: svg.namespaceURI, texts: [...svg.querySelectorAll("text")].map((box) => box.textContent), track: svg.querySelector("path").getAttribute("fill") };
  }, readFileSync(await download.path(), "utf8"));
  assert.deepEqual(found, { space: "http://www.w3.org/2000/svg", texts: ["a", ...terminals], track: "none" });
});

it("follows the light and the dark theme", async () => {
  const background = async (scheme) => (await open(scheme)).page.evaluate(() => getComputedStyle(document.body).backgroundColor);
  assert.equal(await background("light"), "rgb(255, 255, 255)");
  assert.equal(await background("dark"), "rgb(26, 29, 34)");
});
