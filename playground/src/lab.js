// The lab's view: an exercise and its options, beside the page that `minic lab` writes for them.

import { Desk } from "./desk.js";
import { Editor, summarize } from "./editor.js";
import { following } from "./workers.js";

const PAUSE = 300; // milliseconds without a key; a whole report is slower than one pane
const frame = byId("report");
const editor = new Editor(byId("exercise"), "Exercise", (text) => edit({ text }));
let [timer, isFresh, wasFolded, page] = [0, true, false, ""];
let wanted = null; // the part of the report that answers the option which was last edited
const ANSWERS = {
  "--input": "inputs",
  "--same-as": "equivalence",
  "--equivalent": "equivalence",
  "--lookahead": "lookahead",
  "--registers": "registers",
};

export const desk = new Desk(
  "lab",
  ({ kind, text, options }) => {
    editor.open(text);
    byId("kind").value = kind;
    const { fields } = BUILT.kinds.find((each) => each.kind === kind);
    const isInput = ({ flag }) => flag === "--input";
    const others = fields.filter((field) => !isInput(field));
    setChildren(
      byId("inputs"),
      fields.filter(isInput).map((field) => control(field, options)),
    );
    setChildren(
      byId("options"),
      others.map((field) => control(field, options)),
    );
    byId("options").parentElement.open ||= others.some(({ flag }) => options[flag]);
    isFresh = true;
    queueMicrotask(solve);
  },
  ({ kind }) => kind === byId("kind").value,
);

function control({ flag, control, help, choices }, options) {
  const box = {
    check: () => html("input", { type: "checkbox" }),
    menu: () =>
      html(
        "select",
        ["", ...choices].map((each) => html("option", each)),
      ),
    text: () => html("input", { type: "text" }),
    lines: () => html("textarea", { rows: 2 }),
    file: () => html("textarea", { rows: 3 }),
  }[control]();
  fill(box, [], [{ spellcheck: "false", autocapitalize: "off", autocorrect: "off" }]);
  Object.assign(
    box,
    control === "check" ? { checked: options[flag] } : { value: options[flag] ?? "" },
  );
  box.oninput = () => {
    const value = control === "check" ? (box.checked ? "on" : "") : box.value;
    edit({ options: { ...desk.work.options, [flag]: value } });
    wanted = ANSWERS[flag];
  };
  if (flag === "--input")
    return html(
      "label",
      html("b", "Inputs"),
      html("small", "one on each line; ε is the empty one"),
      box,
    );
  const hint = help
    .replace("(repeatable)", "on each line")
    .replace("''", "{}")
    .replace("a file's", "another")
    .replace("FILE", "the text");
  return html(`label.${control}`, html("b", flag.slice(2)), html("small", hint), box);
}

function edit(changes) {
  desk.edit(changes);
  clearTimeout(timer);
  timer = setTimeout(solve, PAUSE);
}

export function solve() {
  if (!isShown(frame)) return;
  const { work } = desk;
  frame.ariaBusy = true;
  following.ask({ job: "lab", ...work }, ({ messages, problem, page: next }) => {
    if (work !== desk.work || !(messages || problem)) return;
    messages ??= [{ severity: "error", place: "minic", text: problem, more: [] }];
    const { doc } = editor.view.state;
    const spanOf = ({ from, to }) => [from, to];
    editor.showMessages(
      messages.map((each) => [
        each,
        problem ? null : spanOf(doc.line(clamp(each.line || 1, 1, doc.lines))),
      ]),
    );
    summarize(byId("lab-verdict"), messages);
    frame.ariaBusy = false;
    frame.classList.toggle("outdated", !next);
    if (next || isFresh) page = next ?? "";
    showReport();
  });
}

/** The frame may run no script and load nothing. It stays where it is scrolled, and as folded. */
export function showReport() {
  const { contentDocument: shown, contentWindow: view } = frame;
  if (!shown?.body || shown.URL === "about:blank") return;
  const made = new DOMParser().parseFromString(page, "text/html");
  const isFolded = Boolean(desk.work.options["--fold"]);
  for (const old of isFresh || isFolded !== wasFolded ? [] : shown.querySelectorAll("details"))
    made.querySelector(`#${old.parentElement.id} > details`)?.toggleAttribute("open", old.open);
  const top = isFresh ? 0 : view.scrollY;
  shown.querySelector("style").textContent = made.querySelector("style")?.textContent ?? "";
  shown.body.replaceChildren(...made.body.childNodes);
  followTheme();
  view.scrollTo(0, top);
  if (!isFresh) shown.getElementById(wanted)?.scrollIntoView();
  [wasFolded, wanted] = [isFolded, null];
  isFresh &&= !page;
}

export function followTheme() {
  const { theme = "" } = document.documentElement.dataset;
  frame.contentDocument?.documentElement?.setAttribute("data-theme", theme);
}

export function startLab() {
  setChildren(
    byId("kind"),
    BUILT.kinds.map(({ kind, title }) => html("option", { value: kind }, title)),
  );
  byId("kind").onchange = () => desk.open([...desk.drafts(), ...desk.examples].find(desk.offers));
  byId("lab-verdict").onclick = () => editor.goToMessage();
  frame.onload = showReport;
}
