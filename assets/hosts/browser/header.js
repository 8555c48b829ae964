// @ts-check
/** The logo and the menu of pages: along the top, or in a drawer where that has no room. */

import { addressOf } from "../../shared/address.js";
import { create } from "../../shared/dom.js";
import { _ } from "../../shared/i18n.js";
import { Floating } from "./elements/floating.js";
import { hook, icon } from "./elements/markup.js";

/**
 * @typedef {[name: string, title: string][]} Pages
 * @typedef {{title: string, icon: string, logo: string, menu?: [section: string, Pages][]}} Head
 */

export class Header {
  element = hook("stHeader", "header");
  #top = hook("stTopNav", "nav");
  #drawer = /** @type {HTMLDialogElement} */ (hook("stSidebar", "dialog", { "data-collapsed": "true" }));
  #shown = "";

  constructor() {
    const drawer = this.#drawer;
    drawer.addEventListener("click", ({ target }) => target === drawer && drawer.close());
    drawer.addEventListener("close", () => drawer.setAttribute("data-collapsed", "true"));
    new ResizeObserver(() => this.#fit()).observe(this.element);
    document.fonts.addEventListener("loadingdone", () => this.#fit());
  }

  /** @param {Head} head @param {string} page */
  show({ title, icon: picture, logo, menu = [] }, page) {
    if (this.#shown !== JSON.stringify(menu)) {
      this.#shown = JSON.stringify(menu);
      document.title = title;
      document.querySelector("link[rel=icon]")?.setAttribute("href", svgAddress(picture));
      const image = create("img", { src: svgAddress(logo), alt: title });
      const home = hook("stLogoLink", "a", { href: addressOf(menu[0][1][0][0], "") }, image);
      this.#top.replaceChildren(
        ...menu.flatMap(([name, pages]) => (name ? [section(name, pages)] : links(pages, "stTopNavLink"))),
      );
      this.#top.setAttribute("aria-label", _("Pages"));
      this.element.replaceChildren(
        hook("stToolbar", "div", {}, this.#fillDrawer(menu), home, this.#top),
        this.#drawer,
      );
      this.#fit();
    }
    for (const link of this.element.querySelectorAll("[data-name]")) {
      if (link.getAttribute("data-name") === page) link.setAttribute("aria-current", "page");
      else link.removeAttribute("aria-current");
    }
  }

  /** @param {[string, Pages][]} menu @returns {HTMLElement} The button that opens it. */
  #fillDrawer(menu) {
    const drawer = this.#drawer;
    const open = hook("stExpandSidebarButton", "button", { "aria-label": _("Pages") }, icon("menu"));
    const close = create("button", { "aria-label": _("Close") }, icon("close"));
    const items = menu.flatMap(([name, pages]) => [
      create("p", {}, name),
      ...links(pages, "stSidebarNavLink"),
    ]);
    open.addEventListener("click", () => {
      drawer.setAttribute("data-collapsed", "false");
      drawer.showModal();
    });
    close.addEventListener("click", () => drawer.close());
    drawer.setAttribute("aria-label", _("Pages"));
    drawer.replaceChildren(hook("stSidebarCollapseButton", "div", {}, close), create("nav", {}, ...items));
    return open;
  }

  #fit() {
    this.element.removeAttribute("data-narrow");
    this.element.toggleAttribute("data-narrow", this.#top.scrollWidth > this.#top.clientWidth);
  }
}

/** @param {string} svg */
function svgAddress(svg) {
  return `data:image/svg+xml,${encodeURIComponent(svg)}`;
}

/** @param {Pages} pages @param {string} kind @param {Record<string, string>} [attributes] */
function links(pages, kind, attributes = {}) {
  return pages.map(([name, title]) =>
    hook(kind, "a", { href: addressOf(name, ""), "data-name": name, ...attributes }, title),
  );
}

/** @param {string} name @param {Pages} pages */
function section(name, pages) {
  const button = hook(
    "stTopNavSection",
    "button",
    { "aria-haspopup": "menu" },
    name,
    icon("keyboard_arrow_down"),
  );
  const items = links(pages, "stTopNavDropdownLink", { role: "menuitem", tabindex: "-1" });
  const menu = create("div", { role: "menu", "aria-label": name }, ...items);
  const floating = new Floating(menu, button);
  const element = create("div", {}, button, menu);
  const move = (/** @type {number} */ step) => {
    floating.set(true);
    const place = items.findIndex((item) => item.matches(":focus"));
    items.at(place < 0 ? Math.min(step, 0) : (place + step) % items.length)?.focus();
  };
  button.addEventListener("click", () => (floating.isOpen ? floating.set(false) : move(1)));
  element.addEventListener("keydown", (event) => {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (event.key === "Tab") floating.set(false);
    if (!step) return;
    event.preventDefault();
    event.stopPropagation();
    move(step);
  });
  return element;
}
