import assert from "node:assert/strict";
import { test } from "node:test";
import { Kept } from "../../../assets/activities/check/kept.js";
import { isProse } from "../../../assets/activities/check/paste.js";

globalThis.addEventListener = () => {};

function keptWithPosts() {
  const posts = [];
  return [new Kept(null, (message) => posts.push(message), new AbortController().signal), posts];
}

test("pasted sentences wrap, and a wide table does not", () => {
  assert.ok(isProse(`We reflect. Then ${"the point is kept and ".repeat(5)}`));
  assert.ok(isProse(`Отражаем. Затем ${"точка остаётся и ".repeat(6)}`));
  assert.ok(!isProse(`1. Reflect ${"0.125  ".repeat(30)}`));
  assert.ok(!isProse("We reflect. Then we stop."));
});

test("a draft reaches Python only when committed, and is answered only by its own receipt", () => {
  const [kept, posts] = keptWithPosts();
  kept.draft("1");
  assert.deepEqual(posts, []);
  kept.commit();
  kept.set("12");
  kept.receive({ revision: posts[0].revision, replacement: null });
  assert.ok(!kept.isAnswered);
  kept.receive({ revision: posts[1].revision, replacement: null });
  assert.ok(kept.isAnswered);
});

test("Python's replacement is applied once, and can be undone", () => {
  const [kept, posts] = keptWithPosts();
  kept.set("mine");
  const receipt = { revision: posts[0].revision, replacement: { id: "a", value: "sample" } };
  kept.receive(receipt);
  kept.undo();
  kept.receive(receipt);
  assert.deepEqual(
    posts.map(({ value }) => value),
    ["mine", "sample", "mine"],
  );
});

test("a new session is sent the value again", () => {
  const [kept, posts] = keptWithPosts();
  kept.set("mine");
  kept.receive({ revision: null, replacement: null });
  assert.deepEqual(
    posts.map(({ value }) => value),
    ["mine", "mine"],
  );
});
