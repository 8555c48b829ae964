// @ts-check
/** Takes files by a button or a drop. They go to the worker, and no further. stock_words.css has its advice. */

import { create, createButton } from "../../../shared/dom.js";
import { _ } from "../../../shared/i18n.js";
import { hook, icon, labelFor } from "./markup.js";

/** @typedef {[id: string, name: string]} Listed @typedef {[file: File, name: string]} Found */

/** @type {import("./block.js").Maker} */
export function uploader(first, { python }) {
  let node = first;
  let shown = "";
  const input = /** @type {HTMLInputElement} */ (create("input", { type: "file", hidden: "" }));
  const words = create("span");
  const face = create("div", {}, icon("upload"), words);
  const button = create("button", { class: "nm-page-button", kind: "secondary" }, face);
  const zone = hook(
    "stFileUploaderDropzone",
    "section",
    {},
    input,
    button,
    hook("stFileUploaderDropzoneInstructions"),
  );
  const label = labelFor(zone);
  const list = create("ul", { class: "nm-uploads" });
  const refusals = create("div", { role: "alert" });

  const choose = (/** @type {Listed[]} */ value) => {
    node = { ...node, value };
    python.send(node.id, value);
    show();
  };
  const item = (/** @type {Listed} */ [id, name]) => {
    const drop = () => {
      button.focus();
      choose(node.value.filter((/** @type {Listed} */ each) => each[0] !== id));
    };
    const remove = createButton("", drop, { "aria-label": _("Remove {name}", { name }) });
    remove.append(icon("close"));
    return create("li", {}, create("span", { title: name }, name), remove);
  };
  const show = () => {
    if (shown !== JSON.stringify(node.value)) list.replaceChildren(...node.value.map(item));
    shown = JSON.stringify(node.value);
  };
  const take = (/** @type {Found[]} */ all) => {
    const found = node.takes ? all : all.slice(0, 1);
    const fits = (/** @type {Found} */ [file]) => file.size <= node.most * 2 ** 20;
    const refusal = (/** @type {Found} */ [, name]) =>
      create("div", { class: "nm-error" }, create("b", {}, name), hook("stTooltipErrorContent"));
    refusals.replaceChildren(...found.filter((each) => !fits(each)).map(refusal));
    const taken = found
      .filter(fits)
      .map(([file, name]) => /** @type {Listed} */ ([python.offer(file), name]));
    if (taken.length) choose(node.takes ? [...node.value, ...taken] : taken);
  };

  zone.addEventListener("click", ({ target }) => target === input || input.click());
  input.addEventListener("change", () => {
    take([...(input.files ?? [])].map((file) => [file, file.webkitRelativePath || file.name]));
    input.value = "";
  });
  zone.addEventListener("dragover", (event) => event.preventDefault());
  zone.addEventListener("drop", async (event) => {
    event.preventDefault();
    take((await Promise.all([...(event.dataTransfer?.items ?? [])].map(dropped))).flat());
  });
  return {
    element: hook("stFileUploader", "div", {}, label.element, zone, list, refusals),
    update(fresh) {
      node = fresh;
      label.update(node);
      words.textContent = node.takes ? _("Choose files") : _("Choose a file");
      Object.assign(input, { multiple: Boolean(node.takes), webkitdirectory: node.takes === "directory" });
      show();
    },
  };
}

/** @param {DataTransferItem} item @returns {Promise<Found[]>} */
async function dropped(item) {
  const [entry, file] = [item.webkitGetAsEntry(), item.getAsFile()];
  if (entry?.isDirectory) return filesIn(entry);
  return file ? [[file, file.name]] : [];
}

/** @param {any} entry A file's or a folder's. @returns {Promise<Found[]>} */
async function filesIn(entry) {
  if (entry.isFile) return [[await new Promise((done) => entry.file(done)), entry.fullPath.slice(1)]];
  const reader = entry.createReader();
  /** @type {Found[]} */
  const found = [];
  // A folder is read a hundred entries at a time.
  for (;;) {
    /** @type {unknown[]} */
    const entries = await new Promise((done) => reader.readEntries(done, () => done([])));
    if (!entries.length) return found;
    found.push(...(await Promise.all(entries.map(filesIn))).flat());
  }
}
