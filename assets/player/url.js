/** Keeps the player's position in the address bar. */

// Safari throws after 100 writes in 30 seconds.
const LEAST_GAP_MS = 320;

/** Every other parameter stays byte for byte. @param {string} search @param {string | null} at */
export function withAt(search, at) {
  const parts = search.length > 1 ? search.slice(1).split("&") : [];
  const isAt = (part) => part.split("=")[0] === "at";
  const others = parts.filter((part) => !isAt(part));
  const place = parts.some(isAt) ? parts.findIndex(isAt) : parts.length;
  if (at !== null) others.splice(place, 0, `at=${encodeURIComponent(at)}`);
  return others.length ? `?${others.join("&")}` : "";
}

/** @param {import("./player.js").Player} player @returns {() => void} Stops it. */
export function keepAtInUrl(player) {
  const page = location.pathname;
  let timer = 0;
  let written = Number.NEGATIVE_INFINITY;

  // It also looks again and again: no event says that Streamlit has rewritten the address.
  const check = () => {
    const search = withAt(location.search, player.at);
    if (player.root.isConnected && location.pathname === page && search !== location.search) {
      history.replaceState(history.state, "", page + search + location.hash);
      written = performance.now();
    }
    timer = setTimeout(check, LEAST_GAP_MS);
  };
  const checkSoon = () => {
    clearTimeout(timer);
    timer = setTimeout(check, Math.max(written + LEAST_GAP_MS - performance.now(), 30));
  };
  const unsubscribe = player.transport.subscribe(checkSoon);
  checkSoon();
  return () => {
    unsubscribe();
    clearTimeout(timer);
  };
}
