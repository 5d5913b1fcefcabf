// One Python with minic in it. It is given its files, and then one request at a time.

import createPyodideModule from "pyodide/pyodide.asm.mjs";
import { HOME, install, startPython } from "./python.js";

const WARM_UP = [
  ["run", '#include <stdio.h>\nint main(void) { printf("%d", 1); }'],
  ["look", "int main(void) { whlie (1) x = 1 }"],
  ["look", "int f(int n) { while (n > 1) n /= 2; return n; } int main(void) { return f(2); }"],
];
const PARTS =
  "lexer parser syntax attributes symbols code flow loops ssa registers run native".split(" ");

async function start(files) {
  // Pyodide gets its files from here, so a worker never uses the network.
  globalThis.fetch = async (url) =>
    new Response(files.get(String(url).split("/").at(-1)), {
      headers: { "Content-Type": "application/wasm" },
    });
  const python = await startPython({ indexURL: `${location.origin}/`, createPyodideModule });
  install(
    python,
    [...files].filter(([name]) => name.startsWith(HOME)),
  );
  const gc = python.pyimport("gc");
  gc.disable(); // it waits for a pause, as it would only slow an answer
  const { handle } = python.pyimport("bridge");

  // A pause also loads more of minic, so that the first error or Run is no slower than the next.
  let timer = 0;
  const pause = () => {
    const [job, text] = WARM_UP.shift() ?? [];
    if (!job) return gc.collect();
    handle(JSON.stringify({ job, text, kind: "c", input: "", parts: PARTS }), () => {});
    if (!WARM_UP.length) {
      gc.collect();
      gc.freeze();
    }
    timer = setTimeout(pause, 30);
  };
  onmessage = ({ data: request }) => {
    clearTimeout(timer);
    let last = "";
    try {
      handle(request, (news) => postMessage((last = news)));
      postMessage('{"done":true}');
      timer = setTimeout(pause, WARM_UP.length ? 300 : 30);
    } catch (error) {
      // Freeing a very deep tree can overflow the stack after all has been said.
      if (/^\{"(data|ending|errors)"/.test(last)) postMessage('{"broken":true}');
      else fail(error);
    }
  };
  postMessage('{"done":true}');
  timer = setTimeout(pause, 300);
}

/** The page then replaces this worker, since Python may be in any state. */
function fail(error) {
  const text = String(error.message ?? error)
    .trim()
    .split("\n")
    .at(-1);
  const problem = /call stack|recursion|stack overflow/i.test(`${error.type} ${text}`)
    ? "this nests too deeply for the browser; minic on your own computer has more room"
    : `internal error: ${text}. This is a fault in minic or the browser, not in what you wrote`;
  postMessage(JSON.stringify({ problem, broken: true }));
}

onmessage = ({ data: files }) => start(files).catch(fail);
