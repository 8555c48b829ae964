import assert from "node:assert/strict";
import { test } from "node:test";
import { searchFor, viewsInUrl, withParameter } from "../../../assets/player/base/url.js";
import { warningsFor } from "../../../assets/player/export/share.js";

test("writing the position leaves other parameters byte for byte", () => {
  assert.equal(withParameter("", "at", "2.reflect"), "?at=2.reflect");
  assert.equal(
    withParameter("?f=x%5e2+y&at=1.order&set=a=1", "at", "2.keep"),
    "?f=x%5e2+y&set=a=1&at=2.keep",
  );
  assert.equal(withParameter("?format=1&at=1.order", "at", null), "?format=1");
  assert.equal(withParameter("?at=1.order", "at", null), "");
});

test("a link names its toggles only where they differ from the page's, and reads them back", () => {
  const usual = ["chart"];
  for (const [views, search] of [
    [["chart"], "?f=x"],
    [["3d", "rule"], "?f=x&show=3d,rule"],
    [[], "?f=x&show=none"],
  ]) {
    globalThis.location = new URL("https://lab.example.edu/?show=old&f=x");
    assert.equal(searchFor(null, views.toReversed(), usual), search);
    globalThis.location = new URL(search, location);
    assert.deepEqual(viewsInUrl(usual), views);
  }
});

test("a link that may not reach a student says why", () => {
  for (const link of [
    "https://lab.example.edu/?f=x",
    "https://localhost.example.edu/",
    "http://172.32.0.1/",
  ]) {
    assert.deepEqual(warningsFor(link), []);
  }
  for (const [link, words] of [
    ["http://localhost:8501/", /localhost/],
    ["http://[::1]:8501/", /localhost/],
    ["http://192.168.1.7:8501/", /same network/],
    [`https://lab.example.edu/?f=${"x".repeat(2000)}`, /characters: 2027/],
  ]) {
    assert.equal(warningsFor(link).length, 1);
    assert.match(warningsFor(link)[0], words);
  }
});
