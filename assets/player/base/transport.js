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
 * @property {string[]} views The toggles that are on.
 *
 * @typedef {(state: State, before: Partial<State>) => void} Listener
 */

export const SPEEDS = [0.5, 1, 2, 4, 8, 16];
export const STEP_MS = 1200;

export class Transport {
  /** Whole once the player has a recording. */
  state = /** @type {State} */ ({ playing: false, speed: 1, views: [], asking: false });
  /** @type {Set<Listener>} */
  #listeners = new Set();
  #timer = 0;

  /** @param {Listener} listener @returns {() => void} Ends the subscription. */
  subscribe(listener) {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  }

  /** @param {Partial<State>} changes */
  set(changes) {
    const before = this.state;
    this.state = { ...before, ...changes };
    const { playing, speed, step } = this.state;
    if (playing !== before.playing || speed !== before.speed || step !== before.step) {
      clearTimeout(this.#timer);
      if (playing) this.#timer = setTimeout(() => this.#advance(true), STEP_MS / speed);
    }
    for (const listener of this.#listeners) listener(this.state, before);
  }

  get lastStep() {
    return this.state.recording.steps.length - 1;
  }

  /** Moves by hand, which pauses. @param {number} step */
  go(step) {
    this.set({ step: clamp(step, 0, this.lastStep), playing: false, asking: false });
  }

  /** @param {string} name @param {boolean} isOn */
  setView(name, isOn) {
    const others = this.state.views.filter((each) => each !== name);
    this.set({ views: isOn ? [...others, name] : others, asking: this.state.asking && name !== ASK });
  }

  first = () => this.go(0);
  previousIteration = () => this.go(previousIteration(this.state.recording, this.state.step));
  back = () => {
    const { step, asking } = this.state;
    if (!asking && this.#isQuestion(step)) this.set({ step: step - 1, playing: false, asking: true });
    else this.go(asking ? step : step - 1);
  };
  forward = () => this.#advance(false);
  nextIteration = () => this.go(nextIteration(this.state.recording, this.state.step));
  last = () => this.go(this.lastStep);

  togglePlay = () => {
    const { playing, step } = this.state;
    if (playing) this.set({ playing: false });
    else if (step === this.lastStep) this.set({ step: 0, playing: step > 0 });
    else this.#advance(true);
  };

  destroy() {
    clearTimeout(this.#timer);
    this.#listeners.clear();
  }

  /** One step on. A question waits for the next press, even while playing. @param {boolean} playing */
  #advance(playing) {
    const step = Math.min(this.state.step + 1, this.lastStep);
    if (step > this.state.step && !this.state.asking && this.#isQuestion(step)) {
      this.set({ asking: true, playing: false });
    } else {
      this.set({ step, asking: false, playing: playing && step < this.lastStep });
    }
  }

  /** @param {number} step */
  #isQuestion(step) {
    const { views, recording } = this.state;
    return step > 0 && views.includes(ASK) && outcomeOf(recording, step) >= 0;
  }
}
