// @ts-check
/**
 * Links between pages. Streamlit's have no query, and each adds two entries to the history. Here each gets
 * the address of its page as it was left, and a press opens that address just as Back would.
 * It also keeps what outlasts a session: the tab's memory, and the convention that the reader last chose.
 */

import { ADDRESS_WRITTEN, setUnsaid, spelledOut, withParameter } from "../../player/base/url.js";
import { addressOf, FRONT, goTo, placeOf, withSearch, writeAddress } from "../../shared/address.js";
import { storage } from "../../shared/storage.js";
import { isConnected, lastEdit } from "./connection.js";

/**
 * @typedef {object} Data From pages/host/navigation.py.
 * @property {string} page
 * @property {Record<string, {query: string, content: string}>} pages `content` changes with what a page shows.
 * @property {object} memory Python's own, to be handed back to a new session.
 * @property {string} convention The reader's choice, as far as Python knows.
 * @property {boolean} hasCourse The lab has a convention of its own, which no earlier choice overrides.
 * @property {Record<string, string>} unsaid What the address lacks to show the same run to anyone.
 * @property {boolean} hasProblem Whether the address has one.
 * @property {{id: string, key: string | null}} [choice] The last in this session; null is the standard rule.
 * @property {string} session
 * @property {number} run Counts the reruns.
 * @property {true} [hasRecalled]
 *
 * @typedef {{content: string, at: string | null, show: string | null}} Position
 */

const LINKS = "a:is([data-testid$=NavLink], [data-testid=stTopNavDropdownLink], .nm-page-link)";
const CLOSERS =
  "[data-testid=stTopNavSection][aria-expanded=true], [data-testid=stSidebarCollapseButton] button";
const PRESSED = "button, label, [role=option]";
const DOWNLOADS = "[data-testid=stDownloadButton] button";
const NOT_WIDGETS = ".nm-mount, [data-testid=stHeader], [data-testid=stSidebar]";
// An edit that has caused no rerun by then never will.
const QUIET_MS = 800;
const LONGEST_WAIT_MS = 8000;
const SETTLING_MS = 100;
const ADDRESSING_MS = 60;
// A view draws a little after its data has come.
const DRAWING_MS = 300;
const LONGEST_COOKIE = 4000;
const YEAR_SECONDS = 365 * 24 * 3600;

const store = storage("sessionStorage", "nm-tab/1/");
const choices = storage("localStorage", "nm-choice/1/");
/** @type {Record<string, Position>} By page. The player writes these with no rerun, so Python lacks them. */
const positions = store.read("positions") ?? {};
/** @type {Data | null} */
let data = null;
let isRecalling = false;
let keptChoice = "";
let settledSession = "";
let lastHeard = 0;
let addressing = 0;

/** @type {import("../../shared/contract.js").View<Data>} */
export default {
  render({ model }) {
    model.onUpdate(() => {
      if (model.data.run !== data?.run) lastHeard = performance.now();
      data = model.data;
      const { session, memory, hasRecalled } = data;
      const convention = data.hasCourse ? null : keepChoice(data);
      const kept = store.read("memory");
      const isNews = kept?.session !== session && JSON.stringify(kept?.memory) !== JSON.stringify(memory);
      // Only at a session's start: a choice in another tab must not change the run in this one.
      const isChoiceNews =
        session !== settledSession && convention !== null && convention !== data.convention;
      isRecalling = !hasRecalled && Boolean((kept && isNews) || isChoiceNews);
      if (isRecalling) {
        document.documentElement.toggleAttribute("data-nm-recalling", isChoiceNews);
        model.send("memory", { tab: kept?.memory, convention: isChoiceNews ? convention : null });
      } else {
        store.write("memory", { session, memory });
        settledSession = session;
        completeAddress(data);
        revealPage();
      }
      notePosition();
      addressLinks();
      document.documentElement.dataset.nmLinks = "";
    });
  },
};

/**
 * Stores each choice only once, since another tab may have made a later one. The cookie tells the next session
 * before its first run. Where that fails, as with a long file or a proxy that drops cookies, it costs a rerun.
 * @param {Data} data @returns {string | null} What is stored.
 */
function keepChoice({ choice }) {
  const isNew = choice && choice.id !== keptChoice;
  if (isNew) choices.write("convention", choice.key);
  keptChoice = choice?.id ?? "";
  const key = storedChoice();
  if (isNew || key) writeCookie(key && key.length <= LONGEST_COOKIE ? key : "");
  return key;
}

export function storedChoice() {
  const stored = choices.read("convention");
  return typeof stored === "string" && /^[\w-]+$/.test(stored) ? stored : null;
}

/** @param {string} key Blank removes it. */
function writeCookie(key) {
  try {
    // biome-ignore lint/suspicious/noDocumentCookie: a page served over plain HTTP has no cookieStore.
    document.cookie = `nm-convention=${key}; max-age=${key ? YEAR_SECONDS : 0}; samesite=lax`;
  } catch {
    // Forbidden.
  }
}

/** An address with no problem and no step stays bare, so that it can serve as a bookmark. @param {Data} data */
function completeAddress({ page, unsaid, hasProblem }) {
  if (page !== placeOf().page) return;
  setUnsaid(unsaid);
  const query = new URLSearchParams(placeOf().search);
  if (query.get("convention")) setUnsaid({});
  else if (hasProblem || query.has("at")) writeAddress(withSearch(spelledOut(placeOf().search)));
}

/** Once nothing is left of the rerun that did not know the reader's choice. */
function revealPage() {
  const root = document.documentElement;
  if (!root.hasAttribute("data-nm-recalling")) return;
  if (document.querySelector("[data-stale=true]")) requestAnimationFrame(revealPage);
  else setTimeout(() => root.removeAttribute("data-nm-recalling"), DRAWING_MS);
}

function notePosition() {
  if (!data || isRecalling || placeOf().page !== data.page) return;
  const query = new URLSearchParams(placeOf().search);
  positions[data.page] = {
    content: data.pages[data.page].content,
    at: query.get("at"),
    show: query.get("show"),
  };
  store.write("positions", positions);
}

/** @param {string} page @param {string} [search] In place of the page as it was left. */
function destination(page, search = "") {
  return addressOf(page, search || searchAsLeft(page));
}

/** The step counts only while the page shows the same run. @param {string} page */
function searchAsLeft(page) {
  const { query = "", content = "" } = data?.pages[page] ?? {};
  const left = positions[page];
  const search = withParameter(`?${query}`, "at", left?.content === content ? left.at : null);
  return withParameter(search, "show", left?.show ?? null);
}

/** A link that Python gave a query keeps it. */
function addressLinks() {
  if (!data) return;
  for (const link of /** @type {NodeListOf<HTMLAnchorElement>} */ (document.querySelectorAll(LINKS))) {
    const given = link.getAttribute("href") ?? "";
    if (given !== link.dataset.address) {
      const { page, search } = placeOf(given);
      Object.assign(link.dataset, { page: page in data.pages ? page : FRONT, query: search });
    }
    const address = destination(link.dataset.page ?? FRONT, link.dataset.query);
    link.dataset.address = address;
    if (address !== given) link.href = address;
  }
}

/** Until then, the addresses may lack the last edit, or what the tab knew before a reload. */
async function untilUpToDate() {
  const until = performance.now() + LONGEST_WAIT_MS;
  let lastBusy = lastEdit.time;
  for (let now = performance.now(); now < until; now = performance.now()) {
    if (!document.querySelector("[data-test-script-state=notRunning]")) lastBusy = now;
    const isHeard = lastHeard > lastEdit.time || now - lastBusy > QUIET_MS;
    if (!isConnected() || (isHeard && !isRecalling && data?.page === placeOf().page)) return;
    await new Promise((done) => setTimeout(done, 20));
  }
}

function isBehind() {
  const isUnheard = lastEdit.time > lastHeard && performance.now() - lastEdit.time < LONGEST_WAIT_MS;
  return isConnected() && (isUnheard || !document.querySelector("[data-test-script-state=notRunning]"));
}

/** Or the file would be the one from before the last edit. @param {Event} press @param {string | null} label */
async function downloadLater(press, label) {
  press.stopPropagation();
  await untilUpToDate();
  // The page may take much longer than the navigation, and is drawn a moment after it has run.
  do await new Promise((done) => setTimeout(done, SETTLING_MS));
  while (isConnected() && !document.querySelector("[data-test-script-state=notRunning]"));
  const buttons = /** @type {NodeListOf<HTMLElement>} */ (document.querySelectorAll(DOWNLOADS));
  [...buttons].find((button) => button.textContent === label)?.click();
}

/** @param {MouseEvent} event */
async function onClick(event) {
  const target = /** @type {Element} */ (event.target);
  const download = target.closest(DOWNLOADS);
  if (download) {
    if (event.isTrusted && isBehind()) await downloadLater(event, download.textContent);
    return;
  }
  const link = target.closest(`${LINKS}, [data-testid=stLogoLink]`);
  if (!data || !(link instanceof HTMLElement)) {
    noteEdit(target.closest(PRESSED));
    return;
  }
  event.stopPropagation();
  addressLinks();
  if (event.ctrlKey || event.metaKey || event.shiftKey || event.altKey) return;
  event.preventDefault();
  const { page = FRONT, query } = link.dataset;
  for (const closer of /** @type {NodeListOf<HTMLElement>} */ (document.querySelectorAll(CLOSERS)))
    closer.click();
  await untilUpToDate();
  if (page !== placeOf().page) goTo(destination(page, query), "pushState");
}

/** A view tells of its own edits. @param {Element | null} widget */
function noteEdit(widget) {
  if (widget && !widget.closest(NOT_WIDGETS)) lastEdit.note();
}

function addressSoon() {
  if (addressing) return;
  addressing = setTimeout(() => {
    addressing = 0;
    addressLinks();
  }, ADDRESSING_MS);
}

// For the life of the tab, so that no press falls between one page and the next.
addEventListener("click", onClick, { capture: true });
addEventListener("change", ({ target }) => noteEdit(/** @type {Element} */ (target)), { capture: true });
addEventListener(ADDRESS_WRITTEN, () => {
  notePosition();
  addressSoon();
});
new MutationObserver(addressSoon).observe(document.body, { childList: true, subtree: true });
