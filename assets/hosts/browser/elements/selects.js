// @ts-check
/** A choice of one or of several, from a list that opens under the field. Typing narrows the list. */

import { create, createButton } from "../../../shared/dom.js";
import { _ } from "../../../shared/i18n.js";
import { Floating } from "./floating.js";
import { hook, icon, labelFor } from "./markup.js";

/** @typedef {import("./block.js").Maker} Maker */

// A shorter list is not worth a phone's keyboard.
const FEWEST_TO_TYPE = 11;
let lists = 0;

class Combobox {
  #list = create("div", { role: "listbox", id: `nm-list-${++lists}`, tabindex: -1 });
  field = /** @type {HTMLInputElement} */ (
    create("input", { type: "text", role: "combobox", autocomplete: "off", "aria-controls": this.#list.id })
  );
  box = create(
    "div",
    { class: "nm-box-field nm-select" },
    this.field,
    icon("keyboard_arrow_down"),
    this.#list,
  );
  label = labelFor(this.field);
  #floating = new Floating(this.#list, this.box);
  /** @type {[place: number, words: string][]} */
  #offered = [];
  /** @type {number | null} */
  #chosen = null;
  #resting = "";
  #onPick;

  /** @param {(place: number) => void} onPick */
  constructor(onPick) {
    const { field, box } = this;
    this.#onPick = onPick;
    this.#floating.onDismiss = () => this.close();
    this.close();
    // The field keeps the focus.
    box.addEventListener("mousedown", (event) => event.target === field || event.preventDefault());
    box.addEventListener("click", ({ target }) => this.#press(/** @type {HTMLElement} */ (target)));
    field.addEventListener("focus", () => field.select());
    field.addEventListener("input", () => this.#open(field.value));
    field.addEventListener("blur", () => this.close());
    field.addEventListener("keydown", (event) => this.#key(event));
  }

  /** @param {[number, string][]} offered @param {number | null} chosen @param {string} placeholder */
  update(offered, chosen, placeholder) {
    this.#offered = offered;
    this.#chosen = chosen;
    this.#resting = offered.find(([place]) => place === chosen)?.[1] ?? "";
    Object.assign(this.field, { placeholder, inputMode: offered.length < FEWEST_TO_TYPE ? "none" : "text" });
    if (!this.#floating.isOpen) this.field.value = this.#resting;
  }

  close() {
    this.#setOpen(false);
    this.#list.replaceChildren();
    this.field.removeAttribute("aria-activedescendant");
    this.field.value = this.#resting;
  }

  /** @param {boolean} isOpen */
  #setOpen(isOpen) {
    this.#floating.set(isOpen);
    this.box.removeAttribute("aria-expanded");
    this.field.setAttribute("aria-expanded", String(isOpen));
  }

  #open(typed = "") {
    const list = this.#list;
    const fitting = this.#offered.filter(([, words]) => words.toLowerCase().includes(typed.toLowerCase()));
    const options = fitting.map(([place, words]) => {
      const names = { id: `${list.id}-${place}`, "data-place": place };
      return create(
        "div",
        { role: "option", "aria-selected": String(place === this.#chosen), ...names },
        words,
      );
    });
    list.replaceChildren(...options);
    list.toggleAttribute("data-empty", !options.length);
    list.setAttribute("aria-label", this.field.ariaLabel ?? "");
    list.style.minWidth = `${this.box.offsetWidth}px`;
    this.#setOpen(true);
    this.#point(list.querySelector("[aria-selected=true]") ?? options[0]);
  }

  /** @param {Element | null | undefined} option */
  #point(option) {
    if (!option) return;
    for (const each of this.#list.children) each.toggleAttribute("data-active", each === option);
    this.field.setAttribute("aria-activedescendant", option.id);
    option.scrollIntoView({ block: "nearest" });
  }

  /** @param {Element} option */
  #pick(option) {
    const place = Number(option.getAttribute("data-place"));
    if (place !== this.#chosen) this.#onPick(place);
    this.close();
    this.field.select();
  }

  /** @param {HTMLElement} target */
  #press(target) {
    if (target.closest("button")) return;
    this.field.focus();
    if (target.role === "option") this.#pick(target);
    else if (this.#floating.isOpen) this.close();
    else {
      this.#open();
      this.field.select();
    }
  }

  /** @param {KeyboardEvent} event */
  #key(event) {
    const active = this.#list.querySelector("[data-active]");
    if (!["Enter", "ArrowDown", "ArrowUp"].includes(event.key)) return;
    event.preventDefault();
    if (event.key === "Enter") active && this.#pick(active);
    else if (!this.#floating.isOpen) this.#open();
    else this.#point(event.key === "ArrowDown" ? active?.nextElementSibling : active?.previousElementSibling);
  }
}

/** @type {Maker} */
function select(first, { python }) {
  let node = first;
  const show = () => combobox.update([...node.options.entries()], node.value, node.placeholder);
  const combobox = new Combobox((place) => {
    node = { ...node, value: place };
    python.send(node.id, place);
    show();
  });
  return {
    element: hook("stSelectbox", "div", {}, combobox.label.element, combobox.box),
    update(fresh) {
      node = fresh;
      combobox.label.update(node);
      show();
    },
    remove: () => combobox.close(),
  };
}

/** @type {Maker} */
function multiselect(first, { python }) {
  let node = first;
  let shown = "";
  const tags = hook("stMultiSelectTagsContainer");
  const choose = (/** @type {number[]} */ value) => {
    node = { ...node, value };
    python.send(node.id, value);
    show();
  };
  const combobox = new Combobox((place) => choose([...node.value, place]));
  const tag = (/** @type {number} */ place) => {
    const name = node.options[place];
    const drop = () => {
      combobox.field.focus();
      choose(node.value.filter((/** @type {number} */ each) => each !== place));
    };
    const button = createButton("", drop, { "aria-label": _("Remove {name}", { name }) });
    button.append(icon("close"));
    return create("span", { class: "nm-tag" }, create("span", {}, name), button);
  };
  const show = () => {
    const left = [...node.options.entries()].filter(([place]) => !node.value.includes(place));
    combobox.update(left, null, node.value.length ? "" : node.placeholder);
    if (shown !== JSON.stringify([node.value, node.options])) tags.replaceChildren(...node.value.map(tag));
    shown = JSON.stringify([node.value, node.options]);
  };
  combobox.field.addEventListener("keydown", ({ key }) => {
    if (key === "Backspace" && !combobox.field.value && node.value.length) choose(node.value.slice(0, -1));
  });
  combobox.box.prepend(tags);
  return {
    element: hook("stMultiSelect", "div", {}, combobox.label.element, combobox.box),
    update(fresh) {
      node = fresh;
      combobox.label.update(node);
      show();
    },
    remove: () => combobox.close(),
  };
}

export const SELECTS = { select, multiselect };
