// The playground's two views, its address and its start. explorer.js has been run already, so the
// explorer's names (html, links, PHASES and so on) are global. BUILT comes from build.js.

import { recall, remember, warn } from "./desk.js";
import * as lab from "./lab.js";
import { linkTo, readLink } from "./link.js";
import * as program from "./program.js";
import { loadMinic } from "./workers.js";

const VIEWS = {
  program: { desk: program.desk, refresh: program.look },
  lab: { desk: lab.desk, refresh: lab.solve },
};
let [view, timer] = ["program", 0];

function showView(name) {
  view = name;
  for (const each in VIEWS) {
    byId(each).hidden = each !== name;
    Object.assign(byId(`to-${each}`), {
      ariaSelected: each === name,
      tabIndex: each === name ? 0 : -1,
    });
  }
  VIEWS[name].refresh();
  changed();
}

const currentLink = () => linkTo(view, currentPhase.id, VIEWS[view].desk.work);

/** Keeps the address a link to what is on the screen. Browsers limit how often it may change. */
function changed() {
  remember("sessionStorage", "place", { view, pane: currentPhase.id });
  clearTimeout(timer);
  timer = setTimeout(async () => {
    const [old, link] = [location.hash, await currentLink()];
    if (location.hash === old) history.replaceState({ isOurs: true }, "", link);
  }, 400);
}

async function openLink() {
  clearTimeout(timer);
  const link = await readLink(location.hash);
  warn(link?.problem ?? "");
  history.replaceState({ isOurs: true }, ""); // a reload must not open it again
  if (!link?.work) return;
  VIEWS[link.view].desk.receive(link.work);
  showView(link.view);
  showPhase(link.pane);
}

async function share() {
  const link = new URL(await currentLink(), location.href).href;
  Object.assign(byId("link"), { value: link }).select();
  byId("link").focus();
  const copying = navigator.clipboard?.writeText(link) ?? Promise.reject();
  byId("copied").textContent = await copying.then(
    () => "The link is copied.",
    () => "Copy this link.",
  );
}

function showProgress({ fraction, isReady, problem }) {
  const [words, bar] = byId("loading").children;
  if (problem) warn(`minic could not be loaded: ${problem}`);
  byId("loading").hidden ||= Boolean(isReady || problem);
  words.textContent =
    fraction < 1 ? `Downloading minic: ${Math.round(100 * fraction)}%` : "Starting minic…";
  if (fraction < 1) bar.value = fraction;
  else bar.removeAttribute("value");
}

loadMinic(showProgress);
const { dataset } = document.documentElement;
Object.assign(dataset, recall("localStorage", "theme"));
const place = recall("sessionStorage", "place");
lab.startLab();
program.startProgram(place?.pane, changed);
for (const [name, { desk }] of Object.entries(VIEWS)) {
  desk.resume();
  desk.addEventListener("change", changed);
  byId(`to-${name}`).onclick = () => showView(name);
}
showView(place?.view ?? "program");
// After a reload the address may lag behind the last keys, and what the tab has stored does not.
if (!(place && history.state?.isOurs)) openLink();
addEventListener("hashchange", openLink);
addEventListener("beforeunload", (event) => {
  if (Object.values(VIEWS).some(({ desk }) => desk.isUnsaved)) event.preventDefault();
});

byId("views").onkeydown = (event) => {
  if (!["ArrowLeft", "ArrowRight"].includes(event.key)) return;
  event.preventDefault();
  showView(view === "lab" ? "program" : "lab");
  byId(`to-${view}`).focus();
};
byId("theme").addEventListener("click", () => {
  remember("localStorage", "theme", { theme: dataset.theme });
  lab.followTheme();
});
byId("sharing").addEventListener("toggle", ({ newState }) => newState === "open" && share());
byId("warning").lastElementChild.onclick = () => warn("");
