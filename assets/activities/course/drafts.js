/** Text that no link holds yet, kept in the browser under the convention that it started from. */

const STORE = "nm-course-drafts";
const MOST_DRAFTS = 12;

/** Stands in for the storage where the browser refuses it. @type {[string, string][]} */
let drafts = [];

function load() {
  try {
    drafts = [...new Map(JSON.parse(sessionStorage.getItem(STORE) ?? "[]"))];
  } catch {
    // The drafts then last until the page is reloaded.
  }
  return new Map(drafts);
}

/** @param {string} key @returns {string | undefined} */
export function draftOf(key) {
  return load().get(key);
}

/** @param {string} key @param {string | null} text Null forgets the draft. */
export function keepDraft(key, text) {
  const kept = load();
  kept.delete(key);
  if (text !== null) kept.set(key, text);
  drafts = [...kept].slice(-MOST_DRAFTS);
  try {
    sessionStorage.setItem(STORE, JSON.stringify(drafts));
  } catch {
    // As above.
  }
}
