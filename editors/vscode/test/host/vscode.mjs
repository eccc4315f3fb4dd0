// Starts real VS Code with the built extension installed, and drives it in Chromium.
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { homedir, tmpdir } from "node:os";
import { basename, dirname, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { chromium } from "playwright-core";

export const checkout = join(dirname(fileURLToPath(import.meta.url)), "../../../..");
const home = process.env.BNFLS_VSCODE_HOME ?? join(homedir(), ".cache/bnfls/code-server");

const quietSettings = {
  "telemetry.telemetryLevel": "off",
  "workbench.enableExperiments": false,
  "workbench.startupEditor": "none",
  "workbench.secondarySideBar.defaultVisibility": "hidden",
  "chat.disableAIFeatures": true,
  "update.mode": "none",
  "extensions.autoCheckUpdates": false,
  "json.schemaDownload.enable": false,
  "editor.minimap.enabled": false,
  // The pinned first line of a rule can cover the light bulb.
  "editor.stickyScroll.enabled": false,
  // A hover under the resting pointer would cover the light bulb. The keyboard still shows one.
  "editor.hover.enabled": "off",
  "files.autoSave": "off",
  "security.workspace.trust.startupPrompt": "never",
};

export function launchBrowser() {
  return chromium.launch({
    executablePath: execFileSync("sh", ["-c", "command -v chromium"], { encoding: "utf8" }).trim(),
    args: ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update", "--disable-sync"],
  });
}

/** Waits until get returns something that accept takes, and returns that. */
export async function eventually(get, accept, seconds = 30) {
  let last;
  for (const deadline = Date.now() + seconds * 1000; Date.now() < deadline; await sleep(100)) {
    if (accept((last = await get()))) return last;
  }
  throw new Error(`gave up waiting for ${accept}; the last value was ${JSON.stringify(last)}`);
}

async function freePort() {
  const probe = createServer().listen(0, "127.0.0.1");
  await once(probe, "listening");
  const { port } = probe.address();
  await once(probe.close(), "close");
  return port;
}

function write(path, text) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text, { mode: path.endsWith(".sh") ? 0o755 : 0o644 });
}

/** An extension of another author that has nothing but a manifest. */
function installOther(scratch, name, contributes) {
  const manifest = { name, publisher: "other", version: "1.0.0", engines: { vscode: "*" }, contributes };
  write(join(scratch, "extensions", `other.${name}-1.0.0`, "package.json"), JSON.stringify(manifest));
}

/** Others maps the name of each further extension to what it contributes. Prepare is given the workspace's folder. */
export async function startVSCode({ files, settings = {}, trusted = true, others = {}, prepare = () => {} }) {
  const scratch = mkdtempSync(join(tmpdir(), "bnfls-vscode-"));
  const workspace = join(scratch, "grammars");
  for (const [name, text] of Object.entries(files)) write(join(workspace, name), text);
  prepare(workspace);
  for (const [name, contributes] of Object.entries(others)) installOther(scratch, name, contributes);
  write(join(scratch, "data/User/settings.json"), JSON.stringify({ ...quietSettings, ...settings }));
  const node = join(home, "bin/node");
  const common = [
    join(home, "share/code-server/out/node/entry.js"), "--config", join(scratch, "config.yaml"),
    "--user-data-dir", join(scratch, "data"), "--extensions-dir", join(scratch, "extensions"), "--disable-telemetry", "--disable-update-check",
  ];
  const env = { ...process.env, EXTENSIONS_GALLERY: "{}" };
  execFileSync(node, [...common, "--install-extension", join(checkout, "dist/bnfls-linux-x64.vsix")], { env });
  const address = `127.0.0.1:${await freePort()}`;
  const flags = ["--bind-addr", address, "--auth", "none", "--disable-proxy", ...(trusted ? ["--disable-workspace-trust"] : [])];
  const server = spawn(node, [...common, ...flags], { env, stdio: "ignore", detached: true });
  const browser = await launchBrowser();
  const stop = async () => {
    await browser.close();
    process.kill(-server.pid, "SIGKILL");
    rmSync(scratch, { recursive: true, force: true, maxRetries: 5 });
  };
  try {
    await eventually(() => fetch(`http://${address}/healthz`).then((response) => response.ok, () => false), Boolean);
    const context = await browser.newContext({ viewport: { width: 1280, height: 720 } });
    await context.route((url) => url.hostname !== "127.0.0.1", (route) => route.abort());
    const page = await context.newPage();
    await page.goto(`http://${address}/?folder=${workspace}`);
    await page.locator(".explorer-folders-view .monaco-list-row").first().waitFor({ timeout: 90_000 });
    await page.waitForFunction(() => performance.getEntriesByName("code/didCreateWorkbenchContributions/4").length > 0);
    return { page, workspace, stop, ...controls(page, workspace) };
  } catch (error) {
    await stop();
    throw error;
  }
}

function controls(page, workspace) {
  const editor = page.locator(".editor-group-container").first();
  const pick = async (typed, label) => {
    await page.locator(".quick-input-widget input").fill(typed);
    await page.locator(".quick-input-list .monaco-list-row", { hasText: label }).first().click();
  };
  const command = async (title) => {
    await page.keyboard.press("F1");
    await pick(`>${title}`, title);
  };
  const text = () =>
    editor.locator(".view-lines").last().evaluate((lines) =>
      [...lines.children]
        .sort((a, b) => a.offsetTop - b.offsetTop)
        .map((line) => line.textContent.replaceAll("\u00a0", " "))
        .join("\n"));
  // By its path, since the explorer can lose a click while it redraws.
  const open = async (name) => {
    await page.keyboard.press("F1");
    await pick(join(workspace, name), basename(name));
    await editor.locator(`.monaco-editor.focused[data-uri$="${name}"] .view-line`).first().waitFor();
  };
  const goTo = async (line, column) => {
    await page.keyboard.press("Control+G");
    await page.locator(".quick-input-widget input").fill(`:${line}:${column}`);
    await page.keyboard.press("Enter");
  };
  const hover = async (line, column) => {
    // A pointer that rests on the editor would put the hover away.
    await page.mouse.move(0, 0);
    await goTo(line, column);
    await page.keyboard.press("Control+K");
    await page.keyboard.press("Control+I");
  };
  const status = (label) => page.locator(".statusbar-item", { hasText: label });
  const problems = (counts) => eventually(() => page.locator('[id="status.problems"]').innerText(), (found) => found.match(/\d+/g).join(" ") === counts);
  const diagrams = page.frameLocator("iframe.webview").frameLocator("#active-frame");
  /**
   * Opens the light bulb's menu at a place. The bulb holds its answer, while the request of Ctrl+. is
   * dropped if new diagnostics come just then. The blank last line puts out the bulb of an earlier place.
   */
  const actions = async (line, column) => {
    const bulb = editor.locator(".lightBulbWidget, [class*=codicon-gutter-lightbulb]").filter({ visible: true }).first();
    await page.keyboard.press("Control+End");
    await bulb.waitFor({ state: "hidden" });
    await goTo(line, column);
    await bulb.click();
    const entries = page.locator(".action-widget .monaco-list-row.action");
    await entries.first().waitFor();
    return entries.locator(".title").allInnerTexts();
  };
  /**
   * Takes the first row of that menu, or with -1 the last, and returns its titles. For some time after it starts,
   * VS Code asks for the actions again unprompted, which makes the rows of an open menu do nothing. So a row that
   * neither edits the text nor opens a list is taken again.
   */
  const take = async (line, column, row = 0, whileOpen = async () => {}) => {
    const earlier = await text();
    const hasEffect = async () => (await text()) !== earlier || page.locator(".quick-input-title").isVisible();
    for (let triesLeft = 3; ; triesLeft--) {
      const titles = await actions(line, column);
      await whileOpen();
      for (let down = 0; down < (row + titles.length) % titles.length; down++) await page.keyboard.press("ArrowDown");
      await page.keyboard.press("Enter");
      if (await eventually(hasEffect, Boolean, 10).catch((error) => (triesLeft > 0 ? false : Promise.reject(error)))) return titles;
    }
  };
  return { editor, pick, command, text, open, goTo, hover, status, problems, diagrams, take };
}
