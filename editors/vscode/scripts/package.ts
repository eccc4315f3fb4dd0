// Builds dist/bnfls-PLATFORM.vsix with the server inside: npm run package -- [PLATFORM]
import { createVSIX } from "@vscode/vsce";
import { buildSync } from "esbuild";
import { execFileSync } from "node:child_process";
import { mkdirSync, rmSync } from "node:fs";
import { resolve } from "node:path";
import { version } from "../package.json";

const systems: Record<string, string> = { linux: "linux", alpine: "linux", darwin: "darwin", win32: "windows" };
const processors: Record<string, string> = { x64: "amd64", arm64: "arm64" };

async function main(target: string): Promise<void> {
  const [system = "", processor = ""] = target.split("-");
  const [GOOS, GOARCH] = [systems[system], processors[processor]];
  if (GOOS === undefined || GOARCH === undefined) {
    throw new Error(`the platform is one of ${Object.keys(systems).join(", ")}, then -x64 or -arm64; not ${target}`);
  }
  rmSync("server", { recursive: true, force: true });
  const server = resolve("server", GOOS === "windows" ? "bnfls.exe" : "bnfls");
  execFileSync("go", ["build", "-trimpath", `-ldflags=-s -w -X main.version=v${version}`, "-o", server, "./cmd/bnfls"], {
    cwd: "../..",
    env: { ...process.env, GOOS, GOARCH, CGO_ENABLED: "0" },
    stdio: "inherit",
  });
  buildSync({
    entryPoints: ["src/extension.ts"],
    outfile: "out/extension.js",
    bundle: true,
    minify: true,
    platform: "node",
    target: "node20",
    external: ["vscode"],
  });
  buildSync({ entryPoints: ["src/webview/preview.ts"], outfile: "out/preview.js", loader: { ".css": "text" }, bundle: true, minify: true, target: "es2022" });
  mkdirSync("../../dist", { recursive: true });
  const packagePath = resolve(`../../dist/bnfls-${target}.vsix`);
  await createVSIX({ packagePath, target, dependencies: false, allowMissingRepository: true, skipLicense: true });
}

main(process.argv[2] ?? `${process.platform}-${process.arch}`).catch((error: unknown) => {
  console.error(error instanceof Error ? error.message : error);
  process.exitCode = 1;
});
