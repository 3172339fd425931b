/** Starts the server and Chromium for a test file, and watches every page for what must never happen. */

import assert from "node:assert/strict";
import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { mkdtemp, readdir, readFile, rm } from "node:fs/promises";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import path from "node:path";
import { after, before } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { promisify } from "node:util";
import { chromium } from "playwright-core";

export const BINARY = process.env.POWERSET ?? path.join(import.meta.dirname, "../../target/release/powerset");
const PATIENCE_MS = 20_000;

export function chromiumOptions() {
  const folders = (process.env.PATH ?? "").split(path.delimiter);
  const candidates = ["chromium", "chromium-browser"].flatMap((name) => folders.map((folder) => path.join(folder, name)));
  const executablePath = candidates.find((candidate) => existsSync(candidate));
  assert.ok(executablePath, "Chromium is not on PATH.");
  return { executablePath, args: ["--disable-gpu", "--disable-quic"] };
}

export function launchChromium() {
  return chromium.launch(chromiumOptions());
}

async function freePort() {
  const probe = createServer().listen(0, "127.0.0.1");
  await once(probe, "listening");
  const { port } = probe.address();
  await once(probe.close(), "close");
  return port;
}

export async function startServer(...flags) {
  assert.ok(existsSync(BINARY), `There is no ${BINARY}. Run "cargo build --release", or set POWERSET.`);
  const address = `127.0.0.1:${await freePort()}`;
  const child = spawn(BINARY, ["serve", "--listen", address, ...flags], { stdio: "ignore" });
  const exited = once(child, "exit");
  const url = `http://${address}/`;
  const stop = () => {
    child.kill("SIGKILL");
    return exited;
  };
  for (const deadline = Date.now() + PATIENCE_MS; Date.now() < deadline && child.exitCode === null; await sleep(50)) {
    if (await fetch(`${url}readyz`).then((response) => response.ok, () => false)) return { url, stop };
  }
  await stop();
  throw new Error("The server did not start.");
}

/** One server and one browser for the tests of a file. */
export function usePlayground(...flags) {
  const playground = { open };
  before(async () => {
    playground.server = await startServer(...flags);
    playground.browser = await launchChromium();
  });
  after(() => Promise.all([playground.browser?.close(), playground.server?.stop()]));

  /** The test fails if the page throws, breaks its policy, or asks another host for anything. */
  async function open(test, { url = playground.server.url, hosts = [url], route = "", fragment = "", wait = true, prepare, ...options } = {}) {
    const context = await playground.browser.newContext({
      viewport: { width: 1440, height: 900 },
      permissions: ["clipboard-read", "clipboard-write"],
      reducedMotion: "reduce",
      ...options,
    });
    context.setDefaultTimeout(PATIENCE_MS);
    const faults = [];
    test.after(async () => {
      await context.close();
      assert.deepEqual(faults, []);
    });
    await context.exposeFunction("reportViolation", (directive) => faults.push(`policy violation: ${directive}`));
    await context.addInitScript(() => {
      addEventListener("securitypolicyviolation", (event) => window.reportViolation(event.violatedDirective));
    });
    context.on("weberror", (error) => faults.push(`uncaught: ${error.error().stack}`));
    context.on("request", (request) => {
      if (!hosts.some((host) => new URL(host).origin === new URL(request.url()).origin)) faults.push(`request to ${request.url()}`);
    });
    await prepare?.(context);
    const page = await context.newPage();
    await page.goto(url + route + fragment);
    if (wait) await settled(page);
    return page;
  }

  return playground;
}

/** Waits until no request is due or under way. */
export function settled(page) {
  return page.locator("[aria-busy=true]").first().waitFor({ state: "detached" });
}

/** The playground's editors open on their drawings, so text for one of them first needs that view. */
export async function type(page, label, text) {
  const editor = page.locator("machine-editor", { has: page.getByRole("application", { name: label, exact: true }) });
  if (await editor.isVisible()) await editor.getByRole("radio", { name: "Text" }).check();
  await page.getByRole("textbox", { name: label, exact: true }).fill(text);
  await settled(page);
}

export async function pick(page, selector, value) {
  await page.selectOption(selector, value);
  await settled(page);
}

export async function press(page, role, name) {
  await page.getByRole(role, { name, exact: true }).click();
  await settled(page);
}

/** The names of the states that match a selector, such as `#nfa .lit`. */
export function states(page, selector) {
  return page.locator(`${selector}.state`).evaluateAll((found) => found.map((state) => state.dataset.name));
}

/** The subset table, as a list of rows of text. */
export function tableRows(page) {
  return page.locator("#build tbody tr").evaluateAll((rows) => rows.map((row) => [...row.cells].map((cell) => cell.textContent)));
}

export function clipboard(page) {
  return page.evaluate(() => navigator.clipboard.readText());
}

export function fragmentOf(parameters) {
  return `#${new URLSearchParams(parameters)}`;
}

export async function download(page, button = page.getByRole("button", { name: "Download", exact: true })) {
  const [file] = await Promise.all([page.waitForEvent("download"), button.click()]);
  await settled(page);
  return { name: file.suggestedFilename(), text: await readFile(await file.path(), "utf8") };
}

/** Calls the API as a program would. */
export async function callApi(server, operation, fields, token) {
  const headers = token ? { Authorization: `Bearer ${token}` } : {};
  const response = await fetch(`${server.url}v1/${operation}`, { method: "POST", headers, body: JSON.stringify(fields) });
  assert.ok(response.ok, await response.clone().text());
  return fields.format ? response.text() : response.json();
}

/** The boxes that their content is wider than. */
export function overflowing(page) {
  return page.evaluate(() =>
    [...document.querySelectorAll("html, .masthead, .card, .tools, .editor-bar")]
      .filter((box) => box.scrollWidth > box.clientWidth)
      .map((box) => box.id || box.className || box.tagName),
  );
}

/** Runs a command in a shell, in an empty folder, and gives the file that it wrote. */
export async function runCurl(command, variables = {}) {
  const cwd = await mkdtemp(path.join(tmpdir(), "powerset-curl-"));
  try {
    await promisify(execFile)("sh", ["-c", command], { cwd, env: { PATH: process.env.PATH, ...variables } });
    const [name] = await readdir(cwd);
    return { name, text: await readFile(path.join(cwd, name), "utf8") };
  } finally {
    await rm(cwd, { recursive: true });
  }
}
