/** Keeps the player's position and its toggles in the address bar. */

import { placeOf, withSearch, writeAddress } from "../../shared/address.js";

// Safari throws after 100 writes in 30 seconds.
const LEAST_GAP_MS = 320;

/** The name of an event on the window. */
export const ADDRESS_WRITTEN = "nm-address-written";

const VIEWS = "show";
const NO_VIEWS = "none";

/**
 * Sets one parameter, or drops it for null. Every other stays byte for byte.
 * It goes last, so that a step has one link, whatever was written to the address first.
 * @param {string} search @param {string} name @param {string | null} value
 */
export function withParameter(search, name, value) {
  const parts = search.length > 1 ? search.slice(1).split("&") : [];
  const others = parts.filter((part) => part.split("=")[0] !== name);
  if (value !== null) others.push(`${name}=${encodeURIComponent(value).replaceAll("%2C", ",")}`);
  return others.length ? `?${others.join("&")}` : "";
}

/** @type {{address: string, parameters: Record<string, string>} | null} */
let unsaid = null;

/**
 * What the address, as it stands, needs besides to show the same run to anyone: its example and convention.
 * @param {Record<string, string>} parameters
 */
export function setUnsaid(parameters) {
  unsaid = { address: addressWithoutPosition(), parameters };
}

function addressWithoutPosition() {
  const { page, search } = placeOf();
  return page + withParameter(withParameter(search, "at", null), VIEWS, null);
}

/** A query of this address, with all that it left unsaid. The position stays last. @param {string} search */
export function spelledOut(search) {
  const isDue = unsaid?.address === addressWithoutPosition();
  const missing = Object.entries(isDue ? unsaid.parameters : {});
  if (!missing.length) return search;
  const position = [...new URLSearchParams(search)].filter(([name]) => name === "at" || name === VIEWS);
  return [...missing, ...position].reduce((so, [name, value]) => withParameter(so, name, value), search);
}

/** The toggles that the address names, or else the page's usual ones. @param {string[]} usual */
export function viewsInUrl(usual) {
  const named = new URLSearchParams(placeOf().search).get(VIEWS);
  return named?.split(",").filter((name) => name && name !== NO_VIEWS) ?? usual;
}

/** The address's query for a position. @param {string | null} at @param {string[]} views @param {string[]} usual */
export function searchFor(at, views, usual) {
  const [named, unnamed] = [views, usual].map((names) => names.toSorted().join(",") || NO_VIEWS);
  const search = at === null ? placeOf().search : spelledOut(placeOf().search);
  return withParameter(withParameter(search, "at", at), VIEWS, named === unnamed ? null : named);
}

/** @param {import("../player.js").Player} player @param {string[]} usualViews @returns {() => void} Stops it. */
export function keepInUrl(player, usualViews, withStep = true) {
  const { page } = placeOf();
  let timer = 0;
  let written = Number.NEGATIVE_INFINITY;

  // It also looks again and again: no event says that the host has rewritten the address.
  const check = () => {
    const search = searchFor(withStep ? player.at : null, player.transport.state.views, usualViews);
    if (player.root.isConnected && placeOf().page === page && search !== placeOf().search) {
      writeAddress(withSearch(search));
      written = performance.now();
      dispatchEvent(new Event(ADDRESS_WRITTEN));
    }
    clearTimeout(timer);
    timer = setTimeout(check, LEAST_GAP_MS);
  };
  const checkSoon = () => {
    clearTimeout(timer);
    timer = setTimeout(check, Math.max(written + LEAST_GAP_MS - performance.now(), 30));
  };
  const unsubscribe = player.transport.subscribe(checkSoon);
  const life = new AbortController();
  // The reader may be about to leave, or to copy a link.
  const beforeLeaving = ({ target }) => player.root.contains(target) || check();
  for (const type of ["pointerdown", "focusin"]) {
    addEventListener(type, beforeLeaving, { capture: true, signal: life.signal });
  }
  checkSoon();
  return () => {
    life.abort();
    unsubscribe();
    clearTimeout(timer);
  };
}
