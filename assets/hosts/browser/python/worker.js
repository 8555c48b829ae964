// @ts-check
/** Runs Pyodide and pages/browser/worker.py, off the page's thread. It may be a data: address, so it imports nothing. */

/** @type {any} The worker's own names, which the types of a page lack. */
const scope = globalThis;
const FOLDER = "/lib/lab";
const FIRST_PARTS = ["loader", "glue", "wasm", "core", "app"].map((name) => `python-${name}`);
const LOOK_UP_MS = 250;
// Python asks for signals so often that even the clock would slow it.
const ASKS_PER_LOOK = 256;
const SIGINT = 2;
const canPause = "Suspending" in WebAssembly;

const START = `
import io, lzma, pathlib, sys, zipfile
zipfile.ZipFile(io.BytesIO(lzma.decompress(pathlib.Path("/tmp/app.xz").read_bytes()))).extractall("${FOLDER}")
sys.path.append("${FOLDER}")
from pyodide.ffi import can_run_sync, run_sync
from pages.browser.worker import Worker
lambda browser, settings: Worker(browser, settings, lambda promise: can_run_sync() and run_sync(promise))
`;

/** @type {Record<string, string | Blob>} */
let sources = {};
/** @type {Record<string, File>} */
let files = {};
/** @type {any} */
let python;
let nextLook = Number.POSITIVE_INFINITY;
let asks = 0;

const signals = new Uint8Array(1);

/** Pyodide expects another thread to write the signal. Here it is written as it is asked for. */
function signalsNow() {
  if (++asks < ASKS_PER_LOOK) return signals;
  asks = 0;
  if (performance.now() >= nextLook) {
    nextLook = performance.now() + LOOK_UP_MS;
    signals[0] = SIGINT;
  }
  return signals;
}

const browser = {
  isStopping: false,
  send: (/** @type {string} */ said) => scope.postMessage({ said }),
  readFile: (/** @type {string} */ id) => new scope.FileReaderSync().readAsArrayBuffer(files[id]),

  /** At once, since an import cannot wait. @param {string} name */
  fetchPart(name) {
    const source = sources[`python-${name}`];
    if (source instanceof Blob) return new scope.FileReaderSync().readAsArrayBuffer(source);
    try {
      const request = new XMLHttpRequest();
      request.open("GET", source, false);
      request.responseType = "arraybuffer";
      request.send();
      return request.status === 200 ? request.response : undefined;
    } catch {
      return undefined;
    }
  },

  /** Lets the page's messages in. A timer would wait for 4 ms. */
  pause: () =>
    new Promise((done) => {
      const { port1, port2 } = new MessageChannel();
      port1.onmessage = () => done(port1.close());
      port2.postMessage(null);
    }),
};

/** @param {string} name @param {(bytes: number) => void} count */
async function streamOf(name, count) {
  const source = sources[name];
  const response =
    source instanceof Blob ? new Response(source) : await fetch(source, { cache: "force-cache" });
  if (!response.ok || !response.body) throw new Error(`Cannot load ${source}`);
  const counting = new TransformStream({
    transform(chunk, onward) {
      count(chunk.length);
      onward.enqueue(chunk);
    },
  });
  return response.body.pipeThrough(counting);
}

/** @param {import("../lab.js").Settings} settings */
async function start({ parts, convention, libraries, runtime }) {
  const total = FIRST_PARTS.reduce((sum, name) => sum + parts[name].size, 0);
  let loaded = 0;
  const count = (/** @type {number} */ bytes) => {
    loaded += bytes;
    // The last fifth stands for Python's own start.
    scope.postMessage({ share: (0.8 * loaded) / total });
  };
  const whole = async (/** @type {string} */ name, /** @type {string} */ type) => {
    const body = (await streamOf(name, count)).pipeThrough(new DecompressionStream("gzip"));
    return new Response(body, { headers: { "Content-Type": type } }).blob();
  };
  const script = async (/** @type {string} */ name) =>
    import(URL.createObjectURL(await whole(name, "text/javascript")));
  const [loader, glue, wasm, core, app] = await Promise.all([
    script("python-loader"),
    script("python-glue"),
    whole("python-wasm", "application/wasm"),
    whole("python-core", "application/zip"),
    streamOf("python-app", count).then((body) => new Response(body).arrayBuffer()),
  ]);
  // Pyodide would fetch these two. It gets nothing else, from any host.
  scope.fetch = async (/** @type {URL} */ url) => new Response(String(url).endsWith(".wasm") ? wasm : core);
  const pyodide = await loader.loadPyodide({
    indexURL: "lab:/",
    packageBaseUrl: "lab:/",
    lockFileContents: { info: runtime, packages: {} },
    createPyodideModule: glue.default,
    env: { PYTHONDONTWRITEBYTECODE: "1" },
  });
  pyodide.FS.writeFile("/tmp/app.xz", new Uint8Array(app));
  python = pyodide.runPython(START)(browser, JSON.stringify({ convention, libraries, folder: FOLDER }));
  pyodide.FS.unlink("/tmp/app.xz");
  pyodide.setInterruptBuffer(signals);
  Object.defineProperty(pyodide._module, "Py_EmscriptenSignalBuffer", { get: signalsNow });
}

/** @param {"run" | "download"} method @param {string} argument */
async function work(method, argument) {
  browser.isStopping = false;
  nextLook = performance.now() + LOOK_UP_MS;
  const result = await (canPause ? python[method].callPromising(argument) : python[method](argument));
  nextLook = Number.POSITIVE_INFINITY;
  if (!result?.toJs) return result;
  const bytes = result.toJs();
  result.destroy();
  return bytes;
}

addEventListener("message", async ({ data }) => {
  if (data.stop) {
    browser.isStopping = true;
    return;
  }
  try {
    files = data.files ?? {};
    sources = data.start?.sources ?? sources;
    const result = await (data.start
      ? start(data.start.settings)
      : work(data.run ? "run" : "download", data.run ?? data.download));
    scope.postMessage({ canPause, result });
  } catch (error) {
    scope.postMessage({ failure: String(error) });
  }
});

export {};
