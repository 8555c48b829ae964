// @ts-check
/** Keeps the site for use offline. The export puts `FILES` and `VERSION` before this. */

/** @type {any} The service worker's own names, which the types of a page lack. */
const scope = globalThis;
const HOME = scope.registration.scope;
// One host may have several labs.
const PREFIX = `nelder-mead-lab ${HOME} `;
const CACHE = PREFIX + scope.VERSION;
const PATIENCE_MS = 3000;

/** A part's name changes with its content. @param {string} path */
const isPart = (path) => path.startsWith("parts/");

async function keepAll() {
  const cache = await caches.open(CACHE);
  for (const path of scope.FILES) {
    const known = isPart(path) && (await caches.match(HOME + path));
    const response = known || (await fetch(HOME + path, { cache: isPart(path) ? "force-cache" : "reload" }));
    if (!response.ok) throw new Error(`Cannot load ${path}`);
    // A new response, since one that a host redirected may not answer a navigation.
    await cache.put(HOME + path, new Response(await response.blob(), { headers: response.headers }));
  }
  await scope.skipWaiting();
}

async function dropOlder() {
  for (const name of await caches.keys())
    if (name.startsWith(PREFIX) && name !== CACHE) await caches.delete(name);
  await scope.clients.claim();
}

/** The host's page, so that a new export shows at once; and ours if it cannot be had. @param {Request} request @param {string} path */
async function page(request, path) {
  const kept = await caches.match(HOME + path, { cacheName: CACHE });
  const fresh = fetch(request.url, { cache: "no-cache", redirect: "manual" });
  if (!kept) return fresh;
  const late = new Promise((done) => setTimeout(done, PATIENCE_MS, kept));
  return Promise.race([
    fresh.then(
      (response) => (response.status < 500 ? response : kept),
      () => kept,
    ),
    late,
  ]);
}

scope.addEventListener("install", (/** @type {any} */ event) => event.waitUntil(keepAll()));
scope.addEventListener("activate", (/** @type {any} */ event) => event.waitUntil(dropOlder()));
scope.addEventListener("fetch", (/** @type {any} */ event) => {
  const { request } = event;
  if (!request.url.startsWith(HOME)) return;
  const path = request.url.slice(HOME.length).split(/[?#]/)[0];
  // A printed sheet links to check?…, which the site answers from check/.
  const file = [path, `${path}index.html`, `${path}.html`].find((each) => scope.FILES.includes(each));
  if (!file) return;
  event.respondWith(
    isPart(file) ? caches.match(HOME + file).then((kept) => kept ?? fetch(request)) : page(request, file),
  );
});
