import assert from "node:assert/strict";
import { test } from "node:test";
import { findStep } from "../../../assets/player/base/recording.js";
import { STEP_MS, Transport } from "../../../assets/player/base/transport.js";

// Two iterations of two steps, each ending in a decision.
const RECORDING = {
  templates: [{ kind: "title" }, { kind: "outcome" }],
  steps: [
    { at: "0.start", done: 0, lines: [[0]] },
    { at: "1.order", done: 0, lines: [[0]] },
    { at: "1.keep", done: 1, lines: [[0], [1]] },
    { at: "2.order", done: 1, lines: [[0]] },
    { at: "2.keep", done: 2, lines: [[0], [1]] },
  ],
  rows: [{ last: 0 }, { last: 2 }, { last: 4 }],
};

/** The step after each move, with a "?" while the next is put as a question. */
function walk(views, ...moves) {
  const transport = new Transport();
  transport.set({ recording: RECORDING, step: 0, views });
  return moves.map((move) => {
    transport[move]();
    return `${transport.state.step}${transport.state.asking ? "?" : ""}`;
  });
}

test("a link finds its step, its iteration's first, the last or the first", () => {
  const names = ["1.keep", "2.unknown", "2", "99.order", "nonsense", null];
  assert.deepEqual(
    names.map((at) => findStep(RECORDING, at)),
    [2, 3, 3, 4, 0, 0],
  );
});

test("moves stop at both ends, and go by whole iterations", () => {
  const moves = [
    "back",
    "nextIteration",
    "nextIteration",
    "forward",
    "previousIteration",
    "previousIteration",
  ];
  assert.deepEqual(walk([], ...moves), ["0", "2", "4", "4", "2", "0"]);
});

test("while the class is asked, a decision takes two presses in each direction", () => {
  assert.deepEqual(walk(["ask"], "forward", "forward", "forward", "back", "back"), [
    "1",
    "1?",
    "2",
    "1?",
    "1",
  ]);
});

test("playing keeps to its speed, and stops at the end", (context) => {
  context.mock.timers.enable({ apis: ["setTimeout"] });
  const transport = new Transport();
  transport.set({ recording: RECORDING, step: 1, speed: 2 });
  transport.togglePlay();
  context.mock.timers.tick(STEP_MS / 2 - 1);
  assert.equal(transport.state.step, 2);
  context.mock.timers.tick(1);
  assert.equal(transport.state.step, 3);
  context.mock.timers.tick(STEP_MS / 2);
  assert.deepEqual([transport.state.step, transport.state.playing], [4, false]);
});

/** A transport whose step 2 has three parts, with its answer in the second, and two as a question. */
function withParts(views) {
  const transport = new Transport();
  transport.set({ recording: RECORDING, step: 1, views });
  transport.readParts = () => {
    const { step, asking, part } = transport.state;
    const count = step + asking !== 2 ? 1 : asking ? 2 : 3;
    const answer = Number(count === 3);
    return { count, answer, shown: { last: count - 1, answer }[part] ?? part };
  };
  const place = () =>
    `${transport.state.step}${transport.state.asking ? "?" : ""} ${"abc"[transport.readParts().shown]}`;
  const after = (move) => {
    transport[move]();
    return place();
  };
  return { transport, place, after };
}

test("a step in parts takes a press for each, and is entered from behind at its last", () => {
  const { after } = withParts([]);
  assert.deepEqual(Array(4).fill("forward").map(after), ["2 a", "2 b", "2 c", "3 a"]);
  assert.deepEqual(Array(4).fill("back").map(after), ["2 c", "2 b", "2 a", "1 a"]);
});

test("a question in parts leads straight to the part that answers it, and back", () => {
  const { after } = withParts(["ask"]);
  assert.deepEqual(Array(4).fill("forward").map(after), ["1? a", "1? b", "2 b", "2 c"]);
  assert.deepEqual(Array(4).fill("back").map(after), ["2 b", "1? b", "1? a", "1 a"]);
});

test("playing shows each part, and waits at the last part of a question", (context) => {
  context.mock.timers.enable({ apis: ["setTimeout"] });
  const { transport, place, after } = withParts(["ask"]);
  assert.equal(after("togglePlay"), "1? a");
  context.mock.timers.tick(STEP_MS);
  assert.deepEqual([place(), transport.state.playing], ["1? b", false]);
  assert.equal(after("togglePlay"), "2 b");
  context.mock.timers.tick(STEP_MS);
  assert.deepEqual([place(), transport.state.playing], ["2 c", true]);
});
