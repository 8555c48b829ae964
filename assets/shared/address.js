// @ts-check
/** The page and its query. They are in the address's path, or in its fragment where one file holds all pages. */

export const FRONT = "step_through";
/** In a query, this says that the page is shown in another's frame, with nothing around its player. */
export const FRAMED = "frame";

/** @typedef {{page: string, search: string}} Place `search` is blank, or begins with "?". */

/** @type {"paths" | "files" | "fragments"} */
let routing = "paths";
/** @type {string | null} The address, where a frame forbids writing it. */
let unwritten = null;

/** @param {typeof routing} kind `/check?…`, `check.html?…` or `#/check?…`. */
export function routeBy(kind) {
  routing = kind;
}

/** @param {string} [href] It may be relative. @returns {Place} */
export function placeOf(href = unwritten ?? location.href) {
  const [outer, fragment = ""] = href.split(/#(.*)/s);
  const isInFragment = routing === "fragments" && fragment.startsWith("/");
  const [path, query] = (isInFragment ? fragment : outer).split(/\?(.*)/s);
  const isTheFile = routing === "fragments" && path === location.href.split(/[?#]/)[0];
  const name = path.slice(path.lastIndexOf("/") + 1).replace(/\.html$/, "");
  return { page: isTheFile || name === "index" || !name ? FRONT : name, search: query ? `?${query}` : "" };
}

/** @param {string} page @param {string} search */
export function addressOf(page, search) {
  if (routing === "fragments")
    return `${location.href.split("#")[0]}#/${page === FRONT ? "" : page}${search}`;
  const path = routing === "files" ? `${page === FRONT ? "index" : page}.html` : page === FRONT ? "./" : page;
  return new URL(path + search, location.href).href;
}

/** The current address with another query. @param {string} search */
export function withSearch(search) {
  if (routing === "fragments") return addressOf(placeOf().page, search);
  return location.href.split(/[?#]/)[0] + search + location.hash;
}

/** @param {string} address @param {"replaceState" | "pushState"} [how] */
export function writeAddress(address, how = "replaceState") {
  try {
    history[how](how === "pushState" ? {} : history.state, "", address);
    unwritten = null;
  } catch {
    unwritten = address;
  }
}

/** Opens it just as Back would. @param {string} address @param {"replaceState" | "pushState"} how */
export function goTo(address, how) {
  writeAddress(address, how);
  dispatchEvent(new PopStateEvent("popstate"));
}

export function isFramed() {
  return new URLSearchParams(placeOf().search).get(FRAMED) === "1";
}
