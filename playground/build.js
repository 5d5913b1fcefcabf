// Writes the site to dist/. Pyodide, under Node, first does all the work that can be done ahead.

import { createHash } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import * as esbuild from "esbuild";
import { pack } from "./src/pack.js";
import { HOME, install, startPython } from "./src/python.js";

process.chdir(path.dirname(fileURLToPath(import.meta.url)));
const text = (name) => fs.readFileSync(name, "utf8");
const hashOf = (content) => createHash("sha256").update(content).digest("hex").slice(0, 12);

/** The files under a directory, on disk or in Pyodide, each with its new name. */
function filesIn(system, from, to) {
  const names = (system.readdirSync ?? system.readdir)(from).filter((name) => name[0] !== ".");
  return names.flatMap((name) => {
    const [old, renamed] = [`${from}/${name}`, `${to}/${name.replace("_stand_in", "")}`];
    const isDirectory =
      system === fs ? fs.statSync(old).isDirectory() : system.isDir(system.stat(old).mode);
    if (system === fs && name === "__pycache__") return [];
    if (isDirectory) return filesIn(system, old, renamed);
    return [[renamed, system === fs ? fs.readFileSync(old) : system.readFile(old)]];
  });
}

const packages = new Set(["pyodide"]); // those whose code is in the site

async function bundle(entry, options) {
  const common = { bundle: true, minify: true, write: false, metafile: true };
  const { outputFiles, metafile } = await esbuild.build({
    entryPoints: [entry],
    ...common,
    ...options,
  });
  for (const input of Object.keys(metafile.inputs))
    packages.add(input.match(/node_modules\/((@[^/]+\/)?[^/]+)/)?.[1] ?? "pyodide");
  return outputFiles[0].text;
}

function licences() {
  const notices = [...packages].sort().map((name) => {
    const { version, license, homepage, repository } = JSON.parse(
      text(`node_modules/${name}/package.json`),
    );
    const file = `node_modules/${name}/LICENSE`;
    const source = homepage ?? repository?.url ?? repository;
    return `${name} ${version}: ${license}, ${source}\n\n${fs.existsSync(file) ? text(file) : ""}`;
  });
  const inside =
    "Pyodide holds Python (PSF licence); Viz.js holds Graphviz (EPL) and Expat (MIT).\n";
  return [`minic\n\n${text("../LICENSE")}`, ...notices, inside].join(`\n${"-".repeat(72)}\n`);
}

console.log("Compiling minic and building its tables, in Pyodide…");
const python = await startPython();
install(python, [
  ...filesIn(fs, "../minic", `${HOME}/minic`),
  ...filesIn(fs, "python", HOME),
  ...filesIn(fs, "../programs", "/programs"),
]);
const prebuild = python.pyimport("prebuild");
prebuild.compile_all(HOME);
const { menus, styles, scripts, page } = JSON.parse(prebuild.catalogue("/programs"));
prebuild.compile_library("/library.zip");

// All that a worker needs is in one compressed file, so the host need not compress or cache it.
const lock = JSON.parse(text("node_modules/pyodide/pyodide-lock.json"));
const worker = await bundle("src/worker.js", { format: "esm", external: ["node:*", "ws"] });
const packed = gzipSync(
  await pack([
    ["worker.js", worker],
    ["pyodide-lock.json", JSON.stringify({ ...lock, packages: {} })],
    ["pyodide.asm.wasm", fs.readFileSync("node_modules/pyodide/pyodide.asm.wasm")],
    ["python_stdlib.zip", python.FS.readFile("/library.zip")],
    ...filesIn(python.FS, HOME, HOME),
  ]),
);

const built = { ...menus, download: { name: `minic.data?${hashOf(packed)}`, size: packed.length } };
const site = {
  "minic.data": packed,
  "explorer.js": `"use strict";\n${scripts}`,
  "playground.js": await bundle("src/main.js", { define: { BUILT: JSON.stringify(built) } }),
  "playground.css": `${styles}\n${text("src/playground.css")}`,
  "report.html": text("src/report.html"),
  "licences.txt": licences(),
};
site["index.html"] = text("src/index.html")
  .replace("{{keys}}", () => page.match(/<dl>.*<\/dl>/s)[0])
  .replace(/\{\{([\w.]+)\}\}/g, (_, name) => `${name}?${hashOf(site[name])}`);

fs.rmSync("dist", { recursive: true, force: true });
fs.mkdirSync("dist");
for (const [name, content] of Object.entries(site)) fs.writeFileSync(`dist/${name}`, content);
const size = Object.values(site).reduce((sum, { length }) => sum + length, 0);
console.log(`Wrote dist/, ${(size / 1e6).toFixed(1)} MB. Copy it to a web host, or: npm run serve`);
