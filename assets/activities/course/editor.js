/** The editor of a convention file. It holds no rule of the format: Python judges each text. */

import { create, createButton } from "../../shared/dom.js";
import { _ } from "../../shared/i18n.js";
import { base64Of, save } from "../../shared/save.js";
import { draftOf, keepDraft } from "./drafts.js";
import { Sheet } from "./sheet.js";

/**
 * @typedef {object} Reply The answer to the edit `id`.
 * @property {string} id
 * @property {string} message
 * @property {boolean} refused
 * @property {number | null} line
 * @property {string | null} opened The text of a file that was sent as bytes.
 *
 * @typedef {object} Source The convention in the link.
 * @property {string} key
 * @property {string} text
 * @property {Reply | null} reply
 * @property {number} longest In characters.
 *
 * @typedef {{id: string, text?: string, file?: string}} Edit
 */

const PAUSE_MS = 700;

export class Editor {
  /** @type {Source | null} */
  #source = null;
  /** The edits that await a reply, oldest first. @type {Edit[]} */
  #sent = [];
  #timer = 0;
  /** The text that an opened file replaced. @type {string | null} */
  #replaced = null;

  /** @param {(edit: Edit) => void} send */
  constructor(send) {
    this.send = send;
    this.sheet = new Sheet(_("Convention file"), "nm-editor-message");
    this.message = create("span", { id: "nm-editor-message", role: "status" });
    this.toLine = createButton(_("Go to the line"), () => this.sheet.goTo(this.sheet.wrongLine));
    this.revert = createButton(_("Undo"), () => this.#undo());
    this.status = create("div", { class: "nm-editor-status" }, this.message, this.toLine, this.revert);
    const chooser = create("input", { type: "file", accept: ".toml,.txt", hidden: "" });
    const bar = create(
      "div",
      { class: "nm-editor-bar" },
      create("h2", {}, _("Convention file")),
      createButton(_("Open a file"), () => chooser.click()),
      createButton(_("Download"), () =>
        save(new Blob([this.sheet.text], { type: "application/toml" }), "convention.toml"),
      ),
      chooser,
    );
    const attributes = { class: "nm-panel nm-editor", "data-nm": "editor" };
    this.element = create("div", attributes, bar, this.sheet.element, this.status);
    chooser.addEventListener("change", async () => {
      if (chooser.files[0]) await this.#open(chooser.files[0]);
      chooser.value = "";
    });
    this.sheet.area.addEventListener("input", () => this.#typed());
    this.sheet.area.addEventListener("blur", () => this.#timer && this.#submit());
  }

  /** Call after each rerun. @param {Source} source */
  update(source) {
    const before = this.#source;
    this.#source = source;
    const answered = this.#sent.findIndex(({ id }) => id === source.reply?.id);
    if (answered >= 0) this.#hear(source.reply, this.#sent.splice(0, answered + 1).pop(), before.key);
    else if (source.key !== before?.key) this.#load();
  }

  destroy() {
    this.#cancel();
  }

  /** The link has another convention, by the picker or by Back. */
  #load() {
    this.#cancel();
    this.#sent = [];
    this.#replaced = null;
    const draft = draftOf(this.#source.key);
    this.sheet.text = draft ?? this.#source.text;
    this.#say(_("Edit the file. The flowchart and the run follow as you type."));
    this.sheet.area.scrollTop = 0;
    if (draft !== undefined) this.#submit();
  }

  /** @param {Reply} reply @param {Edit} edit @param {string} formerKey */
  #hear(reply, edit, formerKey) {
    if (reply.opened !== null) {
      this.#replaced = this.sheet.text;
      this.sheet.text = reply.opened;
    }
    const isInLink = !reply.refused && (reply.opened !== null || edit.text === this.sheet.text);
    keepDraft(formerKey, null);
    keepDraft(this.#source.key, isInLink || this.sheet.text === this.#source.text ? null : this.sheet.text);
    this.#say(reply.message, reply.refused, reply.line);
    if (reply.line && document.activeElement !== this.sheet.area) this.sheet.reveal(reply.line);
  }

  /** @param {string} message @param {boolean} isError @param {number | null} line */
  #say(message, isError = false, line = null) {
    this.message.textContent = message;
    this.element.dataset.state = isError ? "refused" : "fine";
    this.sheet.mark(line);
    this.toLine.hidden = line === null;
    this.revert.hidden = this.#replaced === null;
  }

  #typed() {
    this.#replaced = null;
    keepDraft(this.#source.key, this.sheet.text);
    this.#cancel();
    this.#timer = setTimeout(() => this.#submit(), PAUSE_MS);
  }

  #cancel() {
    clearTimeout(this.#timer);
    this.#timer = 0;
  }

  /** Past the limit, a little more than it is enough to be refused. @param {Partial<Edit>} content */
  #submit(content = { text: this.sheet.text.slice(0, 2 * this.#source.longest + 2) }) {
    this.#cancel();
    const edit = { id: `${Date.now()}-${Math.random()}`, ...content };
    this.#sent.push(edit);
    this.send(edit);
  }

  #undo() {
    this.sheet.text = this.#replaced;
    this.#typed();
    this.sheet.area.focus();
    this.#submit();
  }

  /** Python decodes the bytes, since it knows the code pages. @param {File} file */
  async #open(file) {
    const limit = this.#source.longest;
    if (file.size > 4 * limit) {
      this.#say(_("A convention file may have at most {limit} characters.", { limit }), true);
      return;
    }
    this.#submit({ file: await base64Of(file) });
  }
}
