import assert from "node:assert/strict";
import { test } from "node:test";
import { setImmediate } from "node:timers/promises";
import { Questions } from "../../../assets/player/base/questions.js";

test("questions are put one at a time, and each gets its own reply", async () => {
  const sent = [];
  const questions = new Questions((question) => sent.push(question) > 0);
  const [first, second] = [questions.ask("qr", 1), questions.ask("gif", 2)];
  await setImmediate();
  assert.deepEqual(
    sent.map(({ to }) => to),
    ["qr"],
  );
  questions.hear({ id: "an older question", value: "stale" });
  questions.hear({ id: sent[0].id, error: "Too long." });
  await assert.rejects(first, /Too long/);
  await setImmediate();
  questions.hear({ id: sent[1].id, value: "fresh" });
  assert.equal(await second, "fresh");
});

test("a question that cannot be sent fails at once", async () => {
  await assert.rejects(new Questions(() => false).ask("qr", 1), /cannot be reached/);
});
