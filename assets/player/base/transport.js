/** The player's state, and every way to change it. It knows nothing of the page. */

import { clamp } from "../../shared/dom.js";
import { ASK, outcomeOf } from "./ask_the_class.js";
import { nextIteration, previousIteration } from "./recording.js";

/**
 * @typedef {object} State Replaced on each change, so a part has changed if it is not identical.
 * @property {import("./recording.js").Recording} recording
 * @property {number} step
 * @property {import("./lines.js").Format} format
 * @property {boolean} playing
 * @property {number} speed
 * @property {boolean} asking The next step is on screen as a question, with its outcome hidden.
 * @property {number | "last" | "answer"} part Which part to show, of a step that takes several presses.
 * @property {string[]} views The toggles that are on.
 *
 * @typedef {{shown: number, count: number, answer: number}} Parts `answer` is the part that settles a question.
 *
 * @typedef {(state: State, before: Partial<State>) => void} Listener
 */

export const SPEEDS = [0.5, 1, 2, 4, 8, 16];
export const STEP_MS = 1200;
// A change in any of these starts the wait for the next step anew.
const PACE = ["playing", "speed", "step", "part", "asking"];

/** @type {Parts} */
export const ONE_PART = { shown: 0, count: 1, answer: 0 };

export class Transport {
  /** Whole once the player has a recording. */
  state = /** @type {State} */ ({ playing: false, speed: 1, views: [], asking: false, part: 0 });
  /** How the step on screen is broken up, which only its panel can tell. */
  readParts = () => ONE_PART;
  /** @type {Set<Listener>} */
  #listeners = new Set();
  #timer = 0;
  /** @type {(() => void)[]} */
  #waiting = [];

  /** @param {Listener} listener @returns {() => void} Ends the subscription. */
  subscribe(listener) {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  }

  /** @param {Partial<State>} changes */
  set(changes) {
    const before = this.state;
    this.state = { ...before, ...changes };
    const { playing, speed } = this.state;
    if (PACE.some((name) => this.state[name] !== before[name])) {
      clearTimeout(this.#timer);
      if (playing) this.#timer = setTimeout(() => this.#advance(true), STEP_MS / speed);
    }
    for (const listener of this.#listeners) listener(this.state, before);
    if (!this.state.recording?.isPreview) for (const move of this.#waiting.splice(0)) move();
  }

  get lastStep() {
    return this.state.recording.steps.length - 1;
  }

  get isAtEnd() {
    return this.state.step === this.lastStep && !this.#hasMoreParts;
  }

  get #hasMoreParts() {
    const { shown, count } = this.readParts();
    return shown + 1 < count;
  }

  /** Moves by hand, which pauses. @param {number} step */
  go(step) {
    this.set({ step: clamp(step, 0, this.lastStep), playing: false, asking: false, part: 0 });
  }

  /** @param {string} name @param {boolean} isOn */
  setView(name, isOn) {
    const others = this.state.views.filter((each) => each !== name);
    const views = isOn ? [...others, name] : others;
    this.set(this.state.asking && name === ASK ? { views, asking: false, part: "last" } : { views });
  }

  first = this.#move(() => this.go(0));
  previousIteration = this.#move(() => this.go(previousIteration(this.state.recording, this.state.step)));
  back = this.#move(() => {
    const { step, asking } = this.state;
    const { shown, answer } = this.readParts();
    const isAnswer = !asking && this.#isQuestion(step);
    if (shown > (isAnswer ? answer : 0)) this.set({ part: shown - 1, playing: false });
    else if (step === 0 && !asking) this.go(0);
    else this.set({ step: asking ? step : step - 1, playing: false, asking: isAnswer, part: "last" });
  });
  forward = this.#move(() => this.#advance(false));
  nextIteration = this.#move(() => this.go(nextIteration(this.state.recording, this.state.step)));
  last = this.#move(() => this.go(this.lastStep));

  togglePlay = this.#move(() => {
    const { playing, step } = this.state;
    if (playing) this.set({ playing: false });
    else if (this.isAtEnd) this.set({ step: 0, part: 0, playing: step > 0 });
    else this.#advance(true);
  });

  /** During a preview, it waits for the whole run. @param {() => void} move */
  #move(move) {
    return () => {
      if (this.state.recording.isPreview) this.#waiting.push(move);
      else move();
    };
  }

  destroy() {
    clearTimeout(this.#timer);
    this.#listeners.clear();
  }

  /** One press on. A question waits for the next press, even while playing. @param {boolean} playing */
  #advance(playing) {
    const { step, asking } = this.state;
    if (this.#hasMoreParts) this.set({ part: this.readParts().shown + 1, playing });
    else if (step === this.lastStep) this.set({ playing: false });
    else if (!asking && this.#isQuestion(step + 1)) this.set({ asking: true, part: 0, playing });
    else this.set({ step: step + 1, asking: false, part: asking ? "answer" : 0, playing });
    const waits = this.state.asking ? !this.#hasMoreParts : this.isAtEnd;
    if (playing && waits) this.set({ playing: false });
  }

  /** @param {number} step */
  #isQuestion(step) {
    const { views, recording } = this.state;
    return step > 0 && views.includes(ASK) && outcomeOf(recording, step) >= 0;
  }
}
