// @ts-check
/** Runs the files of assets/ from memory. A lesson holds this module's own text, so it imports nothing. */

// Not a type in JSDoc, which needs no module.
const IMPORT = /(\bfrom\s*|\bimport\s*\(?\s*)"(\.\.?\/[^"]+)"(?!\s*\)\.[A-Z])/g;

/** @param {string} path @param {string} source @returns {string[]} Paths under assets/. */
export function importsOf(path, source) {
  return [...source.matchAll(IMPORT)].map((found) => resolved(path, found[2]));
}

/** @param {string} path @param {string} relative */
function resolved(path, relative) {
  return new URL(relative, `file:///${path}`).pathname.slice(1);
}

/**
 * Gives each module a blob's address when it is first asked for, and offers all to shared/resources.js.
 * @param {Record<string, string>} texts By path under assets/.
 */
export function serveFromMemory(texts) {
  /** @type {Record<string, string>} */
  const addresses = {};
  const linked = (/** @type {string} */ path) =>
    texts[path].replace(
      IMPORT,
      (_whole, before, relative) => `${before}"${addressOf(resolved(path, relative))}"`,
    );
  /** @param {string} path @returns {string} */
  const addressOf = (path) => {
    addresses[path] ??= URL.createObjectURL(new Blob([linked(path)], { type: "text/javascript" }));
    return addresses[path];
  };
  const nmPacked = {
    load: (/** @type {string} */ path) => import(addressOf(path)),
    text: (/** @type {string} */ path) => texts[path],
  };
  return Object.assign(globalThis, { nmPacked }).nmPacked;
}

/** @param {Blob} packed @param {string} [type] */
export function gunzip(packed, type = "") {
  const stream = packed.stream().pipeThrough(new DecompressionStream("gzip"));
  return new Response(stream, { headers: { "Content-Type": type } }).blob();
}
