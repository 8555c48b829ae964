/** A view's state. The browser owns it, and Python is sent a copy to judge. */

import { _ } from "../../shared/i18n.js";
import { button } from "../../shared/widgets.js";

/**
 * @typedef {object} Receipt
 * @property {string | null} revision Of the copy that Python has.
 * @property {{id: string, value: any} | null} replacement A value that Python wants put in its place.
 */

// A new shape of stored value needs a new prefix.
const PREFIX = "nelder-mead-lab/1/";

export class Kept {
  /** @type {any} Null when there is nothing. */
  value = null;
  /** @type {any} What the last replacement displaced, until the next edit. */
  displaced = null;
  /** Called when the value changes other than by `draft` or `set`. */
  onReplace = () => {};
  #name;
  #post;
  #revision = null;
  #received = null;
  #isDraft = false;
  #applied = null;

  /**
   * @param {string | null} name Its name in the browser's storage; null to forget it with the page.
   * @param {(message: object) => void} post @param {AbortSignal} signal
   */
  constructor(name, post, signal) {
    this.#name = name && PREFIX + name;
    this.#post = post;
    this.#load();
    // Otherwise a second tab would save its stale copy over this one's work.
    const follow = ({ key }) => {
      if (!name || key !== this.#name) return;
      this.#load();
      this.onReplace();
      this.#send();
    };
    addEventListener("storage", follow, { signal });
  }

  /** Whether Python has answered the value as it stands. */
  get isAnswered() {
    return !this.#isDraft && this.#received === this.#revision;
  }

  /** Keeps a half-typed value without having it judged. @param {any} value */
  draft(value) {
    this.value = value;
    this.displaced = null;
    this.#isDraft = true;
    this.#save();
  }

  /** @param {any} value */
  set(value) {
    this.draft(value);
    this.#send();
  }

  commit() {
    if (this.#isDraft) this.#send();
  }

  /** Like `set`, but it can be undone. @param {any} value */
  replace(value) {
    const before = this.value;
    this.set(value);
    this.displaced = before;
    this.onReplace();
  }

  undo() {
    this.set(this.displaced);
    this.onReplace();
  }

  /** @param {Receipt} receipt */
  receive({ revision, replacement }) {
    this.#received = revision;
    if (replacement && replacement.id !== this.#applied) {
      this.#applied = replacement.id;
      this.replace(replacement.value);
    } else if (revision === null && !this.#isDraft && (this.value !== null || this.#revision !== null)) {
      this.#send();
    }
  }

  #send() {
    this.#isDraft = false;
    this.#revision = Math.random().toString(36).slice(2);
    this.#post({ revision: this.#revision, applied: this.#applied, value: this.value });
  }

  #load() {
    try {
      if (this.#name) this.value = JSON.parse(localStorage.getItem(this.#name));
    } catch (error) {
      console.warn(error);
    }
  }

  #save() {
    if (!this.#name) return;
    try {
      if (this.value === null) localStorage.removeItem(this.#name);
      else localStorage.setItem(this.#name, JSON.stringify(this.value));
    } catch (error) {
      // Storage may be full or forbidden; the page works on without it.
      console.warn(error);
    }
  }
}

/** Clear, and the way back from it. @param {Kept} kept */
export function clearAndUndo(kept) {
  const clear = button(_("Clear"), () => {
    kept.replace(null);
    undo.focus();
  });
  const undo = button(_("Undo"), () => {
    kept.undo();
    clear.focus();
  });
  const refresh = () => {
    clear.hidden = kept.value === null;
    undo.hidden = kept.displaced === null;
  };
  return { buttons: [undo, clear], refresh };
}
