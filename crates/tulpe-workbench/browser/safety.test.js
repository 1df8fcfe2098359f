import assert from "node:assert/strict";
import { request } from "node:http";
import { after, before, test } from "node:test";
import { serve } from "./harness.js";

let server;
before(async () => (server = await serve(["--timeout", "0.2"])));
after(() => server.stop());

/** Always to the server's own port; only the headers lie. */
function status(path, headers = {}, method = "GET") {
  const { hostname, port } = new URL(server.address);
  return new Promise((resolve, reject) =>
    request({ hostname, port, path, headers, method, agent: false }, (response) =>
      resolve(response.resume().statusCode),
    )
      .on("error", reject)
      .end(),
  );
}

test("only its own page may ask", async () => {
  assert.equal(await status("/api/grammar", { origin: server.address.slice(0, -1) }), 200);
  for (const headers of [
    { host: "other.example" },
    { host: "localhost.example" },
    { origin: "http://other.example" },
    { origin: "null" },
    { "sec-fetch-site": "cross-site" },
  ]) {
    assert.equal(await status("/api/grammar", headers), 403);
  }
});

test("only a POST from its own page may write", async () => {
  const origin = server.address.slice(0, -1);
  const path = "/api/keep?grammar=english&sentence=John+sleeps";
  assert.equal(await status(path, { origin }), 405);
  for (const headers of [{}, { origin: "http://other.example" }, { origin, "sec-fetch-site": "cross-site" }]) {
    assert.equal(await status(path, headers, "POST"), 403);
  }
  // A bundled grammar has no file to write.
  assert.equal(await status(path, { origin }, "POST"), 400);
});

test("no file is served or loaded by name", async () => {
  assert.equal(await status("/../package.json"), 404);
  assert.equal(await status("/api/grammar?grammar=../../grammars/copy"), 400);
});

test("size and time are limited", async () => {
  assert.equal(await status(`/api/parse?sentence=${"a".repeat(40_000)}`), 414);
  assert.equal(await status("/api/parse", { "content-length": "9" }, "POST"), 413);
  assert.equal(await status("/api/parse?k=many"), 400);
  const answer = await (await fetch(`${server.address}api/parse?grammar=mix&sentence=${"a+b+c+".repeat(300)}`)).json();
  assert.match(answer.message, /no answer within 0.2 s/);
});
