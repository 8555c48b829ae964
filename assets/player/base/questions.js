/** Questions for Python. Each costs a rerun, and reruns merge, so they are put one at a time. */

import { _ } from "../../shared/i18n.js";

/** @typedef {{id: string, value?: any, error?: string}} Reply */

const PATIENCE_MS = 30_000;

export class Questions {
  #send;
  #last = Promise.resolve();
  /** @type {{id: string, settle: (reply: Reply) => void} | null} */
  #open = null;

  /** @param {(question: {id: string, to: string, value: any}) => boolean} send False if it cannot. */
  constructor(send) {
    this.#send = send;
  }

  /** @param {string} to @param {any} value @returns {Promise<any>} Fails with a message for the reader. */
  ask = (to, value) => {
    const answer = this.#last.then(() => this.#put(to, value));
    this.#last = answer.catch(() => {});
    return answer;
  };

  /** @param {Reply | null} reply */
  hear(reply) {
    if (reply && reply.id === this.#open?.id) this.#open.settle(reply);
  }

  #put(to, value) {
    return new Promise((resolve, reject) => {
      const id = Math.random().toString(36).slice(2);
      const settle = (/** @type {Reply} */ reply) => {
        clearTimeout(timer);
        this.#open = null;
        if (reply.error === undefined) resolve(reply.value);
        else reject(new Error(reply.error));
      };
      const giveUp = () => settle({ id, error: _("The app cannot be reached. Try again in a moment.") });
      const timer = setTimeout(giveUp, PATIENCE_MS);
      this.#open = { id, settle };
      if (!this.#send({ id, to, value })) giveUp();
    });
  }
}
