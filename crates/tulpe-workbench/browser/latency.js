// For each sentence on standard input, the milliseconds from Enter to its first tree being painted.
// The arguments are those of `tulpe serve`.

import { text } from "node:stream/consumers";
import { enter, launch, serve, shows } from "./harness.js";

const [sentences, server, browser] = await Promise.all([text(process.stdin), serve(process.argv.slice(2)), launch()]);
const page = await browser.newPage();
await page.goto(server.address);
await shows(page, "#grammar-name", "trees");
for (const sentence of sentences.trim().split("\n")) {
  await page.evaluate(() => {
    window.latency = new Promise((resolve) => {
      let pressed;
      addEventListener("keydown", (event) => (pressed = event.timeStamp), { once: true });
      const painted = () => resolve(document.querySelector(".linked svg") && performance.now() - pressed);
      const observer = new MutationObserver(() => {
        observer.disconnect();
        requestAnimationFrame(() => setTimeout(painted));
      });
      observer.observe(document.getElementById("view"), { childList: true });
    });
  });
  await enter(page, sentence);
  console.log((await page.evaluate(() => window.latency)) ?? "none");
}
await browser.close();
server.stop();
