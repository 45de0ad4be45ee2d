// Importing this gives each test the page in Chromium, and fails it on any error or foreign request.
// SCREENSHOTS=folder also saves pictures of the page.
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { chromium } from "playwright-core";
import { afterAll, afterEach, beforeAll, beforeEach, expect } from "vitest";
import { BIN } from "../support/command.js";

let server;
export let address;
let browser;
export let page;
export let mishaps;
/** The files that the page has asked for. */
export let requested;

beforeAll(async () => {
  server = spawn(process.execPath, [BIN, "ui"]);
  address = String((await once(server.stdout, "data"))[0]).trim();
  const executablePath =
    process.env.CHROMIUM ??
    execFileSync("sh", ["-c", "command -v chromium || command -v google-chrome"], { encoding: "utf8" }).trim();
  browser = await chromium.launch({
    executablePath,
    args: ["--disable-quic", "--use-angle=swiftshader", "--enable-unsafe-swiftshader"],
  });
});

afterAll(async () => {
  await browser?.close();
  server.kill();
});

beforeEach(async () => {
  page = await browser.newPage({ viewport: { width: 1240, height: 860 } });
  page.setDefaultTimeout(120_000);
  mishaps = [];
  requested = [];
  page.context().on("request", (request) => requested.push(request.url().slice(address.length)));
  page.context().on(
    "request",
    (request) =>
      request
        .url()
        .replace(/^blob:/, "")
        .startsWith(address) || mishaps.push(request.url()),
  );
  page.on("pageerror", (error) => mishaps.push(error.message));
  page.on("console", (message) => message.type() === "error" && mishaps.push(message.text()));
  await page.goto(address);
});

afterEach(async () => {
  await page.close();
  expect(mishaps).toEqual([]);
});

/** Takes a name and a content for each file. */
export async function drop(...args) {
  const files = args.flatMap((name, i) => (i % 2 === 0 ? [[name, [...Buffer.from(args[i + 1])]]] : []));
  const dataTransfer = await page.evaluateHandle((all) => {
    const transfer = new DataTransfer();
    for (const [name, bytes] of all) transfer.items.add(new File([Uint8Array.from(bytes)], name));
    return transfer;
  }, files);
  await page.dispatchEvent("#drop", "drop", { dataTransfer });
}

export const verdict = () => page.locator("#verdict-title").filter({ visible: true }).textContent();
export const picture = (name) =>
  process.env.SCREENSHOTS && page.screenshot({ path: `${process.env.SCREENSHOTS}/${name}.png`, fullPage: true });

export async function downloaded(action, encoding = "utf8") {
  const [download] = await Promise.all([page.waitForEvent("download"), action()]);
  return { name: download.suggestedFilename(), text: readFileSync(await download.path(), encoding) };
}

export const clicking = (name) => () => page.getByRole("button", { name, exact: true }).click();

/** Waits until an element is in sight and has some text. */
export const shows = (selector, hasText) => page.locator(selector).filter({ hasText, visible: true }).first().waitFor();

export async function withoutWebGl() {
  await page.addInitScript(() => {
    HTMLCanvasElement.prototype.getContext = () => null;
  });
  await page.reload();
}
