// A server and a real browser, for the tests and the benchmark. TULPE is the binary, CHROMIUM the browser.

import { spawn } from "node:child_process";
import { once } from "node:events";
import { fileURLToPath } from "node:url";
import puppeteer from "puppeteer-core";

export const TULPE = process.env.TULPE ?? fileURLToPath(new URL("../../../target/release/tulpe", import.meta.url));

export async function serve(flags, cwd) {
  const child = spawn(TULPE, ["serve", "--no-open", "--port", "0", ...flags], {
    cwd,
    stdio: ["ignore", "pipe", "ignore"],
  });
  const [line] = await once(child.stdout, "data");
  return { address: String(line).match(/http:\S+\//)[0], stop: () => child.kill() };
}

export function launch() {
  const defaultViewport = { width: 1400, height: 900 };
  return puppeteer.launch({
    executablePath: process.env.CHROMIUM ?? "/usr/bin/chromium",
    // Chromium does not start its sandbox as root.
    args: process.getuid?.() === 0 ? ["--no-sandbox"] : [],
    defaultViewport,
  });
}

export async function enter(page, sentence) {
  await page.$eval("#sentence", (field, text) => (field.value = text), sentence);
  await page.focus("#sentence");
  await page.keyboard.press("Enter");
}

/** Waits until some element has a text. */
export function shows(page, selector, text) {
  const has = (selector, text) =>
    [...document.querySelectorAll(selector)].some((own) => own.textContent.includes(text));
  return page.waitForFunction(has, { timeout: 20_000 }, selector, text);
}
