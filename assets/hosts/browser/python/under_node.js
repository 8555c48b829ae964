// @ts-check
/** For an export: runs a Python script in Pyodide under Node.js, with a folder of this computer as /job. */

/** @type {{argv: string[], exitCode: number}} */
const process = /** @type {any} */ (globalThis).process;
const [loader, folder, script] = process.argv.slice(2);

try {
  const { loadPyodide } = await import(loader);
  // Bytecode is smaller without the columns of its tracebacks, and the same each time with a fixed seed.
  const env = { PYTHONDONTWRITEBYTECODE: "1", PYTHONNODEBUGRANGES: "1", PYTHONHASHSEED: "0" };
  const pyodide = await loadPyodide({ env });
  pyodide.mountNodeFS("/job", folder);
  pyodide.runPython(script);
} catch (error) {
  // Uncaught, it would come with a whole line of Pyodide's minified source.
  console.error(String(error));
  process.exitCode = 1;
}

export {};
