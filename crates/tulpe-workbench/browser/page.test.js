import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { appendFileSync, existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, afterEach, before, beforeEach, test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { TULPE, enter, launch, serve, shows } from "./harness.js";

const folder = mkdtempSync(join(tmpdir(), "tulpe-"));
let browser, bundled, own, page, errors;

before(async () => {
  execFileSync(TULPE, ["new", folder]);
  [browser, bundled, own] = await Promise.all([launch(), serve([]), serve(["-g", folder])]);
});

after(async () => {
  [bundled, own].forEach((server) => server.stop());
  await browser.close();
  rmSync(folder, { recursive: true });
});

beforeEach(async () => {
  [page, errors] = [await browser.newPage(), []];
  page.on("pageerror", (error) => errors.push(error));
  page.on(
    "request",
    (request) => /^(http:\/\/127\.0\.0\.1:|data:|blob:)/.test(request.url()) || errors.push(request.url()),
  );
});

afterEach(async () => {
  await page.close();
  assert.deepEqual(errors, []);
});

const open = (server, state) => page.goto(`${server.address}?${new URLSearchParams(state)}`, { waitUntil: "load" });
const texts = (selector) => page.$$eval(selector, (all) => all.map((own) => own.textContent));
const click = async (selector, text) => {
  await shows(page, selector, text);
  await page.$$eval(selector, (all, text) => all.find((own) => own.textContent.includes(text)).click(), text);
};
const SCRAMBLED = "dass es der Mann zu reparieren versucht";

test("a sentence is parsed, and back and reload keep the state", async () => {
  await open(bundled, {});
  await shows(page, "#grammar", "english");
  await enter(page, SCRAMBLED);
  await shows(page, "#count", "1 parse");
  await shows(page, "figure", "repair(");
  await page.type("#k", "0\n");
  await page.keyboard.press("Tab");
  await shows(page, ".finding", "it parses with -k");
  await page.goBack();
  await page.reload();
  await shows(page, "figure", "Dependencies");
  assert.equal(await page.$eval("#sentence", (field) => field.value), SCRAMBLED);
});

test("pointing at a tree lights its tuple in every view", async () => {
  await open(bundled, { sentence: SCRAMBLED });
  await shows(page, "figure", "Derivation");
  await (await page.$("figure:nth-child(2) ::-p-text(reparieren)")).hover();
  const lit = await page.$$eval("figure", (all) => all.map((own) => own.querySelectorAll(".lit").length));
  assert.ok(lit.every((count) => count > 0) && lit[1] === 2, String(lit));
});

test("a derivation is stepped through by keyboard", async () => {
  await open(own, { sentence: "Kim often sleeps", tab: "steps", features: "true" });
  await shows(page, "#operation", "Start with intransitive");
  await page.keyboard.press("Escape");
  for (const operation of ["Adjoin adverb at node 2", "Substitute name at node 1", "Unify the top and bottom"]) {
    await page.keyboard.press("ArrowRight");
    await shows(page, "#operation", operation);
  }
  assert.ok((await texts("figure:last-child text")).includes("sg"));
});

test("choosing an attachment narrows the parses", async () => {
  await open(bundled, { grammar: "english", sentence: "John sees the man in the park with a telescope" });
  await shows(page, "#count", "of 5 parses");
  await click("aside button", "attached to park");
  await shows(page, "#count", "of 2 parses, narrowed from 5");
  await click("aside button.chosen", "with");
  await shows(page, "#count", "of 5 parses");
});

test("choices show their probabilities, and a parse can be kept", async () => {
  const project = mkdtempSync(join(tmpdir(), "tulpe-"));
  const [grammar, treebank] = ["g.tag", "mine.treebank"].map((name) => join(project, name));
  writeFileSync(grammar, "tree likely: s { a$ } weight 3  tree rare: s { t { a$ } }");
  const server = await serve(["-g", grammar, "--treebank", treebank]);
  try {
    await open(server, { sentence: "a" });
    await shows(page, "aside button", "75%");
    await click("aside button", "25%");
    await shows(page, "#count", "narrowed from 2");
    await click("#keep", "Keep");
    await shows(page, "#kept", "Kept in");
    assert.match(readFileSync(treebank, "utf8"), /^tulpe treebank 2\n\nsentence a\n1\ta\trare\t0\troot/);
  } finally {
    server.stop();
    rmSync(project, { recursive: true });
  }
});

test("a kept parse is marked, replaced with a word, and tested under its axiom", async () => {
  const project = mkdtempSync(join(tmpdir(), "tulpe-"));
  execFileSync(TULPE, ["new", project, "--from", "english"]);
  const server = await serve(["-g", project, "--timeout", "2"]);
  try {
    await open(server, { sentence: "the man in the park with a telescope", axiom: "np", parse: 1 });
    await shows(page, "#keep", "Keep this parse");
    // The time for which a parse is looked at does not count against its limit.
    await sleep(2200);
    await click("#keep", "Keep this parse");
    await shows(page, "#kept", "not the first parse");
    await page.reload();
    await shows(page, "#keep", "This parse is kept");
    await page.click("#previous-parse");
    await click("#keep", "Keep this parse instead");
    await shows(page, "#kept", "in place of");
    await open(server, { tab: "suite" });
    await shows(page, ".failures h2", "All 1 kept parses come first");
    await click(".kept button", "the man in the park");
    await shows(page, "#keep", "This parse is kept");
    execFileSync(TULPE, ["test", "-g", project]);
  } finally {
    server.stop();
    rmSync(project, { recursive: true });
  }
});

test("any of a trillion parses is at hand", async () => {
  await open(bundled, {
    grammar: "english",
    sentence: `John sees the man${" in the park".repeat(23)}`,
    parse: 999_999_999_999,
  });
  await shows(page, "#count", "1,289,904,147,324 parses");
  await shows(page, "figure", "Derived tree");
  assert.equal(await page.$eval("#parse", (field) => field.value), "1000000000000");
});

test("a clash is marked in the trees", async () => {
  await open(own, { sentence: "the dogs sleeps" });
  await shows(page, ".finding h2", 'num is pl from "dogs", but sg from "sleeps"');
  const marked = await page.$$eval(".marked", (all) => all.map((own) => own.parentElement.textContent));
  assert.ok(marked.includes("numpl") && marked.includes("numsg"), String(marked));
});

test("the RCG is searched, with the parse's clauses marked", async () => {
  await open(bundled, { grammar: "english", sentence: "John sees the man in the park", tab: "rcg", used: "true" });
  await shows(page, ".used", "@in");
  const first = await texts(".used");
  assert.ok(await page.$eval(".lines", (lines) => lines.scrollWidth <= lines.clientWidth), "long clauses wrap");
  await page.click("#next-parse");
  await page.waitForFunction(
    (first) => [...document.querySelectorAll(".used")].some((line) => !first.includes(line.textContent)),
    {},
    first,
  );
  await page.type("#search", "john");
  await page.waitForFunction(() =>
    [...document.querySelectorAll(".lines > div")].every((line) => /john/i.test(line.textContent)),
  );
  assert.ok((await texts(".used")).length > 1);
});

test("the grammar is browsed, and a picture is zoomed and saved", async () => {
  await (
    await page.createCDPSession()
  ).send("Browser.setDownloadBehavior", { behavior: "allow", downloadPath: folder });
  await open(own, { tab: "grammar", by: "word" });
  await click("#names button", "sleeps");
  await shows(page, "figcaption", "intransitive");
  const width = () => page.$eval("figure svg", (svg) => svg.getBoundingClientRect().width);
  const before = await width();
  await page.click("[title='Zoom in']");
  assert.ok((await width()) > before);
  await page.click("[title='Save as LaTeX']");
  for (let tries = 0; tries < 100 && !existsSync(join(folder, "intransitive.tex")); tries++) await sleep(100);
  assert.match(readFileSync(join(folder, "intransitive.tex"), "utf8"), /\\begin\{forest\}[^]*sleeps/);
});

test("a save updates the page, a broken one keeps the grammar, and the suite leads to a failure", async () => {
  const lexicon = join(folder, "lexicon.tag");
  const good = readFileSync(lexicon, "utf8");
  await open(own, { sentence: "Sam sleeps" });
  await shows(page, ".finding", "unknown word");
  appendFileSync(lexicon, "word Sam: name\n");
  await shows(page, "#count", "1 parse");
  appendFileSync(lexicon, "}\n");
  await shows(page, "#problems-text", "this bracket closes nothing");
  await shows(page, "figure", "Sam");
  writeFileSync(lexicon, good.replace("determiner [num=sg]", "determiner [num=pl]"));
  await page.waitForSelector("#problems", { hidden: true });
  await page.click("[data-tab=suite]");
  await click(".failures button", "Kim often sees a dog");
  await shows(page, ".finding h2", 'pl from "a"');
  writeFileSync(lexicon, good);
});

test("classes are browsed, light up their nodes, and are edited", async (context) => {
  const project = join(folder, "metagrammar");
  execFileSync(TULPE, ["new", "--metagrammar", project]);
  const server = await serve(["-g", project]);
  context.after(server.stop);
  await open(server, { tab: "grammar", by: "word", name: "sleeps" });
  await shows(page, "figure .classes button", "CanonicalSubject");
  const [given] = await page.$$("figure .classes button::-p-text(CanonicalSubject)");
  await given.hover();
  const lit = await texts("figure svg .lit");
  assert.ok(lit.some((text) => text.includes("np")) && lit.every((text) => !text.includes("sleeps")), String(lit));
  await given.click();
  await shows(page, "figure", "white");
  await shows(page, ".classes", "is used by");

  await open(server, { sentence: "Kim sleeps" });
  await shows(page, "figure", "CanonicalSubject");
  const syntax = join(project, "syntax.mg");
  writeFileSync(syntax, readFileSync(syntax, "utf8").replaceAll("CanonicalSubject", "PlainSubject"));
  await shows(page, "figure", "PlainSubject");
  await enter(page, "Kim often sees a dog");
  await shows(page, "figure", "often");
});

test("errors that do not keep the grammar from loading are shown, and a saved suite is run again", async () => {
  const [grammar, suite] = ["grammar.tag", "suite.txt"].map((name) => join(folder, name));
  const [goodGrammar, goodSuite] = [grammar, suite].map((file) => readFileSync(file, "utf8"));
  await open(own, { tab: "suite" });
  await shows(page, "h2", "are as stated");
  appendFileSync(suite, "Kim sleep\n");
  await shows(page, ".failures button", "Kim sleep");
  writeFileSync(grammar, goodGrammar.replace("vp*", "np*"));
  await shows(page, "#check-report", "foot-unlike-root");
  writeFileSync(grammar, goodGrammar);
  writeFileSync(suite, goodSuite);
  await page.waitForSelector("#check", { hidden: true });
});

test("a parse beyond the last is the last, and a suite's axiom is not kept", async () => {
  await open(bundled, { grammar: "english", sentence: "John sees the man in the park", parse: 99 });
  await shows(page, "figure", "Derived tree");
  assert.equal(await page.$eval("#parse", (field) => field.value), "2");
  await open(bundled, { grammar: "meerkats", tab: "suite" });
  await click("details button", "all the meerkats");
  await shows(page, "figure", "meerkats");
  await enter(page, "the tall black meerkat slept");
  await shows(page, "figure", "slept");
});

test("words stay text, in any direction, and nothing overlaps", async () => {
  appendFileSync(
    join(folder, "lexicon.tag"),
    `word "<script>": name [note="</text><img src=x>${"W".repeat(40)}"]\nword سامي: name\nword ينام: intransitive\n`,
  );
  await open(own, { features: "true" });
  await enter(page, "<script> often sees the dogs");
  await shows(page, "figure text", "<script>");
  assert.equal((await page.$$("main script, main img")).length, 0);
  const overlaps = await page.$$eval("svg", (pictures) =>
    pictures.flatMap((svg) => {
      const boxes = [...svg.querySelectorAll("text")].map((own) => [own.textContent, own.getBoundingClientRect()]);
      const meet = (a, b) =>
        a.left + 1 < b.right && b.left + 1 < a.right && a.top + 1 < b.bottom && b.top + 1 < a.bottom;
      return boxes.flatMap(([a, first], place) =>
        boxes
          .slice(0, place)
          .filter(([, second]) => meet(first, second))
          .map(([b]) => `${a}/${b}`),
      );
    }),
  );
  assert.deepEqual(overlaps, []);
  await enter(page, "سامي ينام");
  await shows(page, "figure text", "سامي");
  const left = async (word) => (await (await page.$(`figure ::-p-text(${word})`)).boundingBox()).x;
  assert.ok((await left("سامي")) > (await left("ينام")));
});

test("a long parse is cancelled, and blocks nothing meanwhile", async () => {
  await open(bundled, { grammar: "mix" });
  // More than the server has workers: each has to be freed for the last sentence to be parsed.
  for (let round = 0; round < 5; round++) {
    await enter(page, "a b c ".repeat(300 + round));
    await page.waitForSelector("#busy", { visible: true });
    assert.ok((await fetch(`${bundled.address}api/parse?sentence=dass+er+schläft`)).ok);
    await page.click("#cancel");
    await shows(page, "main", "Cancelled");
  }
  await enter(page, "c a b");
  await shows(page, "figure", "Derivation");
});

const inTree = () => texts("figure:first-of-type text");
const treeHas = (text, isThere = true) =>
  page.waitForFunction(
    (text, isThere) => {
      const all = [...document.querySelectorAll("figure:first-of-type text")];
      return all.length > 0 && all.some((own) => own.textContent === text) === isThere;
    },
    {},
    text,
    isThere,
  );

test("features are chosen one by one, and a click opens a node", async () => {
  await open(bundled, { grammar: "english", sentence: "John loves Mary", features: "true" });
  await treeHas("mode");
  await click("#feature-names button", "case");
  await treeHas("mode", false);
  assert.deepEqual(await texts("#feature-names [aria-pressed=true]"), ["case"]);
  assert.ok((await inTree()).includes("acc"));
  await page.click('[data-node="0"] .back');
  await treeHas("mode");
  await page.click("#features");
  await treeHas("acc", false);
  await page.click('[data-node="0"] .back');
  await treeHas("mode", false);
});

test("a view with nothing to show says so", async () => {
  await open(bundled, { grammar: "copy", sentence: "a a", features: "true" });
  await shows(page, "#feature-names", "no features");
  await open(bundled, { grammar: "english", tab: "grammar", name: "Gone" });
  await shows(page, "#view", "No tree belongs to");
  await open(bundled, { grammar: "english", sentence: "John sleeps", tab: "rcg", search: "gone" });
  await shows(page, "#view", "No line fits");
});

test("the project in the current folder is served, with its repairs and known failures", async (context) => {
  const project = mkdtempSync(join(tmpdir(), "tulpe-"));
  execFileSync(TULPE, ["new", project]);
  writeFileSync(join(project, "suite.txt"), "Kim sleeps often\n%fails\n");
  const server = await serve([], project);
  context.after(() => (server.stop(), rmSync(project, { recursive: true })));
  await open(server, { tab: "suite" });
  await shows(page, "#view h2", "but for 1 known to fail");
  await click("#view button", "known:");
  await shows(page, ".finding", "this parses: Kim often sleeps");
});
