// Serves the built site from a plain file server, and opens it in headless Chromium.

import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname } from "node:path";
import { fileURLToPath } from "node:url";
import { chromium } from "playwright-core";
import { PNG } from "pngjs";

export const SITE = fileURLToPath(new URL("../../../target/web", import.meta.url));
const DOTCLOCK = fileURLToPath(new URL("../../../target/debug/dotclock", import.meta.url));
/** A loaded machine may run the terminal at a small share of real time. */
const PATIENCE_MS = 120_000;
const TYPES = new Map([
  [".html", "text/html"],
  [".css", "text/css"],
  [".js", "text/javascript"],
  [".svg", "image/svg+xml"],
]);

/** @typedef {import("playwright-core").Page} Page */

/**
 * Runs `visit` on a new page. A script's error or a request to another server fails it.
 * @param {object} how
 * @param {string} [how.link] What follows the `#`.
 * @param {() => void} [how.first] Runs in the page before its own scripts.
 * @param {import("playwright-core").BrowserContextOptions} [how.device]
 * @param {(page: Page) => Promise<void>} visit
 */
export async function withPage({ link = "", first, device }, visit) {
  const server = createServer(async (request, response) => {
    const path = new URL(request.url ?? "", "http://localhost").pathname;
    const body = await readFile(SITE + path).catch(() => null);
    const type = TYPES.get(extname(path)) ?? "application/octet-stream";
    response.writeHead(body ? 200 : 404, { "content-type": type }).end(body);
  });
  await new Promise((listening) => server.listen(0, "127.0.0.1", () => listening(null)));
  const origin = `http://127.0.0.1:${/** @type {import("node:net").AddressInfo} */ (server.address()).port}`;
  const executablePath = execFileSync("sh", ["-c", "command -v chromium"], { encoding: "utf8" }).trim();
  const browser = await chromium.launch({ executablePath, args: ["--disable-gpu", "--disable-quic"] });
  try {
    const permissions = ["clipboard-read", "clipboard-write"];
    const page = await browser.newPage({ viewport: { width: 1280, height: 860 }, permissions, ...device });
    page.setDefaultTimeout(PATIENCE_MS);
    /** @type {string[]} */
    const faults = [];
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
    page.on("request", (request) => request.url().startsWith(origin) || faults.push(request.url()));
    if (first) await page.addInitScript(first);
    await page.goto(`${origin}/index.html#${link}`);
    await shows(page, "Study");
    await visit(page);
    assert.deepEqual(faults, []);
  } finally {
    await browser.close();
    server.close();
  }
}

/**
 * Waits until an element holds a text.
 * @param {Page} page
 * @param {string | RegExp} text
 */
export function shows(page, text, selector = "#rows") {
  return page.locator(selector).filter({ hasText: text }).waitFor({ state: "attached" });
}

/**
 * @param {Page} page
 * @param {Buffer} bytes
 */
export async function drop(page, bytes, name = "capture.bin") {
  const dataTransfer = await page.evaluateHandle(
    ({ codes, name }) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([Uint8Array.from(codes)], name));
      return transfer;
    },
    { codes: [...bytes], name },
  );
  await page.dispatchEvent("body", "drop", { dataTransfer });
}

/**
 * The frame that `dotclock sim` gets from Verilator.
 * @param {Buffer} input
 * @param {string[]} options
 */
export function simulated(input, ...options) {
  const png = execFileSync(DOTCLOCK, ["sim", "-", "--png", "-", ...options], { input, stdio: "pipe" });
  return PNG.sync.read(png);
}

/** @param {Page} page */
export async function canvas(page) {
  const url = await page
    .locator("canvas")
    .evaluate((it) => /** @type {HTMLCanvasElement} */ (it).toDataURL());
  return PNG.sync.read(Buffer.from(url.split(",")[1], "base64"));
}

/**
 * Waits until the canvas is this picture, dot for dot. The cursor blinks, so it comes and goes.
 * @param {Page} page
 * @param {PNG} expected
 */
export async function draws(page, expected) {
  for (const end = Date.now() + PATIENCE_MS; !(await canvas(page)).data.equals(expected.data); ) {
    assert.ok(Date.now() < end, "the canvas never shows the simulator's frame");
    await page.waitForTimeout(100);
  }
}
