// @ts-check
/**
 * Runs the files of assets/ from memory, in a lesson and in the browser-only lab. A page holds this
 * module's own text, so it imports nothing.
 */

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
 * Gives each file a blob's address when it is first asked for. shared/resources.js then uses those.
 * @param {Record<string, string>} texts By path under assets/.
 * @returns {(path: string) => string}
 */
export function serveFromMemory(texts) {
  /** @type {Record<string, string>} */
  const addresses = {};
  /** @param {string} path @returns {string} */
  const addressOf = (path) => {
    addresses[path] ??= URL.createObjectURL(blobOf(path));
    return addresses[path];
  };
  const blobOf = (/** @type {string} */ path) => {
    if (path.endsWith(".css")) return new Blob([texts[path]], { type: "text/css" });
    const linked = texts[path].replace(
      IMPORT,
      (_whole, before, relative) => `${before}"${addressOf(resolved(path, relative))}"`,
    );
    return new Blob([linked, `//# sourceURL=${path}`], { type: "text/javascript" });
  };
  Object.assign(globalThis, { nmPacked: { texts, addressOf } });
  return addressOf;
}

/** @param {Blob} packed @param {string} [type] */
export function gunzip(packed, type = "") {
  const stream = packed.stream().pipeThrough(new DecompressionStream("gzip"));
  return new Response(stream, { headers: { "Content-Type": type } }).blob();
}
