// @ts-check
/** The reader drags a vertex, and Python says which move the rule then picks. Leaving the step undoes it. */

import { Grips } from "../../player/plot/grips.js";
import { createButton } from "../../shared/dom.js";
import { _ } from "../../shared/i18n.js";

/** @typedef {import("../../player/base/recording.js").Recording} Recording */

// Each question costs the server a rerun, and a whole class may be dragging.
const LEAST_GAP_MS = 120;

export class Experiment {
  #player;
  #movable;
  #ask;
  #grips;
  /** The tour as Python first told it. */
  #told;
  /** @type {Recording | null} The tour with the reader's triangle. */
  #answered = null;
  /** The step that the reader is on, if its vertices can be moved. */
  #at = "";
  /** Counts the times that the triangle was put back, so that a late answer can be dropped. */
  #round = 0;
  #isAsking = false;
  #refusal = "";
  /** @type {(() => void) | null} */
  #letGo = null;
  #undo = createButton(_("Undo"), () => {
    this.#player.root.focus({ preventScroll: true });
    this.#grips.drop(false);
  });

  /**
   * @param {import("../../player/player.js").Player} player @param {string[]} movable
   * @param {(question: object) => Promise<Recording>} ask
   */
  constructor(player, movable, ask) {
    this.#player = player;
    this.#movable = movable;
    this.#ask = ask;
    this.#told = player.transport.state.recording;
    this.#grips = new Grips(player, {
      onMove: () => this.#follow(),
      onDrop: (isWanted) => (isWanted ? this.#follow() : this.#putBack()),
      onFocus: () => this.#show(),
    });
    player.transport.subscribe(() => this.#watchStep());
    this.#watchStep();
  }

  /** After each rerun, which brings the tour as it was first told. */
  hear() {
    const { transport } = this.#player;
    const isAnotherRule = transport.state.recording.id !== this.#told.id;
    this.#told = transport.state.recording;
    if (isAnotherRule) this.#grips.drop(false);
    else if (this.#answered) transport.set({ recording: this.#answered });
    this.#show();
  }

  #watchStep() {
    const { plot, root, transport } = this.#player;
    const { at } = transport.state.recording.steps[transport.state.step];
    const movable = this.#movable.includes(at) ? at : "";
    if (movable === this.#at) return;
    this.#at = movable;
    if (!movable && this.#grips.hasFocus) root.focus({ preventScroll: true });
    this.#letGo?.();
    this.#letGo = movable ? plot.lend({ tap() {}, grab: (...press) => this.#grips.grab(...press) }) : null;
    this.#grips.drop(false);
  }

  #putBack() {
    const { transport } = this.#player;
    const isShown = transport.state.recording === this.#answered;
    this.#round++;
    this.#answered = this.#grips.moved = null;
    this.#refusal = "";
    if (isShown) transport.set({ recording: this.#told });
    this.#show();
    if (isShown) this.#makeRoom();
  }

  /** Asks about the latest triangle, one question at a time, until the answers have caught up with the hand. */
  async #follow() {
    const grips = this.#grips;
    this.#show();
    if (this.#isAsking) return;
    this.#isAsking = true;
    for (let asked = null; grips.moved && grips.moved !== asked; ) {
      asked = grips.moved;
      const pause = new Promise((done) => setTimeout(done, LEAST_GAP_MS));
      await Promise.all([this.#decide(asked), pause]);
    }
    this.#isAsking = false;
    if (!grips.isHeld) this.#settle();
  }

  /** @param {number[][]} triangle */
  async #decide(triangle) {
    if (String(triangle) === String(this.#grips.given)) {
      this.#refusal = "";
      return this.#show();
    }
    const round = this.#round;
    const answer = await this.#ask({ at: this.#at, triangle }).catch((/** @type {Error} */ error) => error);
    if (round !== this.#round || this.#player.signal.aborted) return;
    this.#refusal = answer instanceof Error ? answer.message : "";
    if (!(answer instanceof Error)) {
      this.#answered = answer;
      this.#player.transport.set({ recording: answer });
    }
    this.#show();
  }

  /** The hand has let go. A triangle that was refused gives way to the last one that was not. */
  #settle() {
    if (this.#player.signal.aborted) return;
    this.#grips.moved = null;
    this.#show();
    if (this.#answered) this.#makeRoom();
  }

  #makeRoom() {
    const { plot } = this.#player;
    plot.makeRoomFor([plot.picture.scene.marks.map(({ at }) => at)]);
  }

  #show() {
    const { plot } = this.#player;
    const isOn = Boolean(this.#at);
    const grips = this.#grips;
    const hint = grips.hasFocus
      ? _("Arrow keys move this vertex; with Shift, all three.")
      : _("Drag a vertex to change the move.");
    grips.show(isOn);
    plot.amend("tour", isOn ? (scene) => this.#amended(scene) : null);
    plot.tools.say(isOn ? this.#refusal || hint : "", this.#answered && !grips.isHeld ? this.#undo : null);
  }

  /** The plot draws a new step before we hear of it. @param {import("../../player/plot/scene.js").Scene} scene */
  #amended(scene) {
    const { recording, step } = this.#player.transport.state;
    return recording.steps[step].at === this.#at ? this.#grips.amended(scene) : scene;
  }
}
