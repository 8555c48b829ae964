// @ts-check
/** The lab with no server: Python runs the pages in a worker, and this page draws what they say. */

import { withParameter } from "../../player/base/url.js";
import {
  addressOf,
  FRONT,
  goTo,
  isFramed,
  placeOf,
  routeBy,
  withSearch,
  writeAddress,
} from "../../shared/address.js";
import { addTranslations } from "../../shared/i18n.js";
import { loadStyles } from "../../shared/resources.js";
import { storedChoice } from "../streamlit/navigation.js";
import { createFooter } from "./footer.js";
import { lab, language } from "./lab.js";
import { Python } from "./python/python.js";
import { Screen } from "./screen.js";
import { Status } from "./status.js";

const STYLES = [
  "hosts/browser/page.css",
  "hosts/browser/header.css",
  "hosts/browser/elements/elements.css",
  "hosts/browser/elements/fields.css",
  "hosts/browser/icons.css",
];
// On a slow device, Python loads even if the first picture is not there yet.
const LONGEST_HEAD_START_MS = 1500;

/**
 * The export's bundle begins here. It has each module and style sheet, by its path under assets/.
 * @param {Record<string, () => Promise<unknown>>} modules @param {Record<string, string>} sheets
 */
export async function start(modules, sheets) {
  /** @type {Promise<Record<string, string>>} Only a lesson needs the modules as text. */
  let sources;
  const nmPacked = {
    load: (/** @type {string} */ path) => modules[path](),
    text(/** @type {string} */ path) {
      if (path in sheets) return sheets[path];
      sources ??= lab.text("sources").then(JSON.parse);
      return sources.then((texts) => texts[path]);
    },
  };
  Object.assign(globalThis, { nmPacked });
  // The front page, as it was drawn when the lab was exported.
  await open(JSON.parse(await lab.text(`opening-${language()}`)));
}

/** @param {import("./screen.js").Drawing} opening */
async function open(opening) {
  const { settings } = lab;
  routeBy(settings.isOneFile ? "fragments" : "files");
  const openUsual = () => {
    const { page, search } = placeOf();
    if (!search && settings.openings[page]) writeAddress(withSearch(settings.openings[page]));
  };
  openUsual();
  addToLink(settings.display);
  addTranslations(opening.views.navigation.host.strings);
  const [font, textFont, plotly] = await Promise.all([
    lab.address("math-font", "font/woff2"),
    lab.address("text-font", "font/woff2"),
    lab.address("plotly", "text/javascript"),
    loadStyles(STYLES),
  ]);
  document.fonts.add(
    new FontFace("Source Sans", `url("${textFont}")`, { weight: "200 900", display: "swap" }),
  );

  const choice = settings.convention ? null : storedChoice();
  const { page, search } = placeOf();
  const isOpening = page === FRONT && search === settings.drawn && !choice;
  const python = new Python(lab, {
    context: {
      locale: settings.language || navigator.language,
      cookies: choice ? { "nm-convention": choice } : {},
    },
    isOpening,
    onDrawing: (drawing) => screen.show(drawing),
    onState: (state) => status.show(state),
  });
  const screen = new Screen(python, { font, plotly });
  const status = new Status(screen.element, python);
  screen.main.append(createFooter(lab));
  document.getElementById("failure")?.remove();
  document.body.prepend(screen.element);
  addEventListener("popstate", () => {
    openUsual();
    python.navigate();
  });
  if (window.origin === "null" && window !== top) addEventListener("click", stayInSandbox);

  if (isOpening) {
    screen.show(opening);
    await firstPicture();
  } else if (!isFramed()) screen.header.show(opening.head, page);
  await python.start();
  if (!settings.isOneFile) navigator.serviceWorker?.register("service-worker.js").catch(console.warn);
}

/** What a link leaves unsaid. After a reload, that is what the reader has turned off. @param {Record<string, string>} usual */
function addToLink(usual) {
  const [arrival] = /** @type {PerformanceNavigationTiming[]} */ (performance.getEntriesByType("navigation"));
  if (arrival?.type !== "navigate") return;
  for (const [name, value] of Object.entries(usual)) {
    const { search } = placeOf();
    if (!new URLSearchParams(search).has(name)) writeAddress(withSearch(withParameter(search, name, value)));
  }
}

/** Until then, Python would take the network and the processor from it. */
async function firstPicture() {
  const until = performance.now() + LONGEST_HEAD_START_MS;
  do await new Promise((done) => setTimeout(done, 50));
  while (!document.querySelector("[data-step]") && performance.now() < until);
  await new Promise((done) => setTimeout(done, 50));
}

/** A sandbox may forbid a new tab, and would give it none of this one's work. @param {MouseEvent} event */
function stayInSandbox(event) {
  const link = /** @type {Element} */ (event.target).closest("a[target=_blank]");
  if (!(link instanceof HTMLAnchorElement)) return;
  event.preventDefault();
  const { page, search } = placeOf(link.href);
  goTo(addressOf(page, search), "pushState");
}
