// Bundles a small application with esbuild in a project that has installed the package, and runs it far from there.
import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import type { AddressInfo } from "node:net";
import { build } from "esbuild";
import { chromium } from "playwright-core";
import { serveFolder } from "../../src/node/static-server.js";
import { scratch } from "../support/command.js";
import { sample } from "../support/models.js";

const APPLICATION = `import { validate } from "ifcxml";
const verdicts = [];
for (const text of ${JSON.stringify([sample("tunnel.ifcxml"), sample("invalid.ifcxml")])}) {
  const { valid, engine, diagnostics } = await validate(text);
  verdicts.push({ valid, engine, xsdErrors: diagnostics.some(({ check }) => check === "xsd") });
}
console.log(JSON.stringify(verdicts));`;

async function bundle(project, options) {
  const path = scratch();
  const stdin = { contents: APPLICATION, resolveDir: project };
  await build({
    stdin,
    bundle: true,
    format: "esm",
    target: "es2022",
    logLevel: "error",
    outdir: path(),
    ...options,
  });
  return path;
}

export async function verdictsInNodeBundle(project) {
  const path = await bundle(project, { platform: "node", outExtension: { ".js": ".mjs" } });
  const env = { ...process.env, IFCXML_ENGINE: "" };
  return JSON.parse(execFileSync(process.execPath, [path("stdin.mjs")], { encoding: "utf8", env }));
}

export async function verdictsInBrowserBundle(project) {
  const path = await bundle(project, { platform: "browser" });
  writeFileSync(path("index.html"), '<!doctype html><script type="module" src="stdin.js"></script>');
  const server = await serveFolder(path(), 0);
  const executablePath =
    process.env.CHROMIUM ??
    execFileSync("sh", ["-c", "command -v chromium || command -v google-chrome"], { encoding: "utf8" }).trim();
  const browser = await chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
  try {
    const page = await browser.newPage();
    const logged = page.waitForEvent("console", (message) => message.type() === "log");
    const failed = new Promise<never>((_, reject) => page.on("pageerror", reject));
    const opened = page.goto(`http://127.0.0.1:${(server.address() as AddressInfo).port}/`);
    const [message] = await Promise.race([Promise.all([logged, opened]), failed]);
    return JSON.parse(message.text());
  } finally {
    await browser.close();
    server.close();
  }
}
