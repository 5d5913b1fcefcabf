// The program's view: the editor takes the place of the explorer's source, beside its panes.

import { Console } from "./console.js";
import { Desk } from "./desk.js";
import { Editor, summarize } from "./editor.js";
import { following } from "./workers.js";

const PAUSE = 100; // milliseconds without a key, before minic looks

const editor = new Editor(byId("editor"), "Program", (text) => edit({ text }), followCursor);
const terminal = new Console(() => desk.work, editor);
export const desk = new Desk("program", ({ kind, text, input }) => {
  editor.open(text, kind !== "tac");
  [byId("language").value, byId("input").value] = [kind, input];
  terminal.clear();
  [shown, wasTyped, isFresh] = [null, false, true];
  queueMicrotask(look);
});

let shown = null; // the work that the panes show
let [timer, wasTyped, isFresh, isQuiet] = [0, false, true, true];
const isCurrent = () => shown?.text === desk.work.text;

// minic counts code points from 1, and the editor counts UTF-16 units from 0.
const offsetAt = (position) => Array.from(desk.work.text.slice(0, position)).length + 1;
function inEditor(spans) {
  const positions = [0];
  for (const character of desk.work.text) positions.push(positions.at(-1) + character.length);
  const isOwn = ([start]) => start > 0 && start <= positions.length;
  return spans.map((span) => (isOwn(span) ? span.map((n) => positions[n - 1] ?? positions.at(-1)) : null));
}

function edit(changes) {
  desk.edit(changes);
  wasTyped ||= "text" in changes;
  clearTimeout(timer);
  timer = setTimeout(look, PAUSE);
}

/** Asks for the messages, and for only those parts of the data that the open pane needs. */
export function look() {
  if (!isShown(byId("panes"))) return;
  const { work } = desk;
  const parts = partsOf(currentPhase);
  byId("panes").ariaBusy = true;
  following.ask({ job: "look", ...work, parts }, ({ messages, data: next, problem }) => {
    if (work !== desk.work) return;
    if (problem) messages = [{ severity: "error", span: [0, 0], place: "minic", text: problem, more: [] }];
    if (messages) {
      const spans = inEditor(messages.map(({ span }) => span));
      editor.showMessages(messages.map((message, i) => [message, spans[i]]));
      summarize(byId("verdict"), messages);
    }
    if (problem) setChildren(currentPhase.pane, notice("minic could not get this far."));
    if (next && isShown(byId("panes"))) show(work, next);
    if (next || problem) byId("panes").ariaBusy = false;
  });
}

function show(work, next) {
  shown = work;
  isQuiet ||= wasTyped || isFresh;
  load(next, isFresh);
  if (wasTyped) followCursor(false);
  wasTyped = isFresh = false;
}

/** The panes follow the cursor. Only a click is marked in the editor too. */
function followCursor(isByPointer) {
  if (!isCurrent()) return;
  const { from, to } = editor.view.state.selection.main;
  const [start, end] = [from, to].map(offsetAt);
  const line = source.lineAt(start);
  const near = source.lexemes.filter(({ spans }) => line && within(spans[0], [line.start, line.end]));
  const item = near.findLast(({ spans }) => spans[0][0] <= start) ?? near[0];
  isQuiet = !isByPointer || from < to;
  if (from < to) links.select([[start, end]], editor.view.dom);
  else links.select(item ? source.choiceOf(item) : [], editor.view.dom, item?.spans[0][0]);
}

/** The explorer's source is kept out of sight, and passes its marks on to the editor. */
class EditedSource extends Source {
  constructor(element) {
    super(element);
    // The editor may be in the middle of an update of its own.
    const later = (act) => () => queueMicrotask(() => isCurrent() && act());
    const spans = (name) => inEditor(links[name]).filter(Boolean);
    const mark = later(() => {
      editor.mark("is-selected", isQuiet ? [] : spans("selected"));
      editor.mark("is-hovered", spans("hovered"));
    });
    const reveal = later(() => !isQuiet && spans("selected")[0] && editor.reveal(spans("selected")[0][0]));
    links.groups.add({ element: editor.view.dom, mark, reveal });
  }

  markLine(line, mark) {
    queueMicrotask(() => {
      if (!isCurrent()) return;
      const [position = null] = (line && inEditor([[line.start, line.end]])[0]) ?? [];
      editor.markLine(position, mark);
      if (position !== null && !editor.view.hasFocus) editor.reveal(position);
    });
  }
}

function withoutLlvm(phase) {
  const { kind } = desk.work;
  const command = `minic show ${phase} ${data.name}${kind === "fragment" ? " --std=fragment" : ""}`;
  return html(
    ".notice",
    html("p", "This needs LLVM, which does not run in a browser. Download the program, and with minic on your computer type:"),
    html("p", html("code.command", command)),
  );
}

function download() {
  const { kind, text } = desk.work;
  const href = URL.createObjectURL(new Blob([text], { type: "text/plain" }));
  html("a", { href, download: kind === "tac" ? "program.tac" : "program.c" }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** `onPhase` is told when another pane is opened. */
export function startProgram(firstPhase, onPhase) {
  Object.assign(host, { withoutLlvm, newSource: (element) => new EditedSource(element) });
  host.phaseChosen = (phase) => {
    if (desk.work && (isPending(phase) || byId("panes").ariaBusy === "true")) look();
    onPhase();
  };
  PHASES.find(({ id }) => id === "run").title = "Steps"; // Run is the button's name
  start(firstPhase);
  for (const event of ["pointerdown", "keydown"])
    byId("phases").addEventListener(event, () => (isQuiet = false), true);
  byId("input").oninput = ({ target }) => edit({ input: target.value });
  byId("language").onchange = ({ target }) => {
    editor.colourAsC(target.value !== "tac");
    edit({ kind: target.value });
  };
  byId("step").onclick = () => {
    isQuiet = false;
    showPhase("run", true);
  };
  byId("verdict").onclick = () => editor.goToMessage();
  byId("download").onclick = download;
}
