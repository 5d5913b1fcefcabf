// Starts Pyodide in the same way for the build and for the worker.

import { instance } from "@viz-js/viz";
import { loadPyodide } from "pyodide";

export const HOME = "/site"; // minic, its cache, and the files of python/

export async function startPython(options = {}) {
  const [python, graphviz] = await Promise.all([
    loadPyodide({
      env: { PYTHONPATH: HOME, MINIC_CACHE_DIR: `${HOME}/cache`, PYTHONDONTWRITEBYTECODE: "1" },
      jsglobals: {}, // Python sees nothing of the browser
      stdin: () => null,
      fsInit: async (FS) => FS.mkdirTree(HOME),
      ...options,
    }),
    instance(),
  ]);
  python.registerJsModule("graphviz_wasm", {
    render: (dot, format, engine) => graphviz.render(dot, { format, engine }),
  });
  return python;
}

export function install({ FS, runPython }, files) {
  for (const [name, content] of files) {
    FS.mkdirTree(name.slice(0, name.lastIndexOf("/")));
    FS.writeFile(name, new Uint8Array(content), { canOwn: true });
  }
  runPython("import importlib; importlib.invalidate_caches()");
}
