// The milliseconds from saving FrenchTAG to the changed parse of the sentence on standard input.
// Each edit renames a class that nearly every family uses. The arguments are those of `tulpe serve`.

import { readFile, readdir, writeFile } from "node:fs/promises";
import { text } from "node:stream/consumers";
import { setTimeout as pause } from "node:timers/promises";
import { enter, launch, serve, shows } from "./harness.js";

const EDITS = 7;
/** The whole grammar is compiled and checked after each edit, and people edit no faster. */
const PAUSE_MS = 4000;

const [sentence, server, browser] = await Promise.all([text(process.stdin), serve(process.argv.slice(2)), launch()]);
const names = (await readdir(".")).filter((name) => name.endsWith(".mg"));
const sources = await Promise.all(names.map((name) => readFile(name, "utf8")));
const page = await browser.newPage();
await page.goto(server.address);
await shows(page, "#grammar-name", "trees");
await enter(page, sentence.trim());
await shows(page, "#view", "CanonicalSubject");
for (let edit = 0; edit < EDITS; edit++) {
  await pause(PAUSE_MS + 13 * edit);
  const [renamed, saved] = [`EditedSubject${edit}`, Date.now()];
  await Promise.all(names.map((name, at) => writeFile(name, sources[at].replace(/\bCanonicalSubject\b/g, renamed))));
  await shows(page, "#view", renamed);
  console.log(Date.now() - saved);
}
await browser.close();
server.stop();
