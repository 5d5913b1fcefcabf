// The program's view: the editor takes the place of the explorer's source, beside its panes.

import { Console } from "./console.js";
import { Desk } from "./desk.js";
import { Editor, summarize } from "./editor.js";
import { following, recording } from "./workers.js";

// Milliseconds without a key before minic looks, and before it complains of a half-typed line.
const [PAUSE, TACT] = [30, 230];
// A whole run takes long to record. So the Steps pane first gets only so many instructions past
// the one that it shows, and the rest after so many milliseconds without a key.
const [STRETCH, REST] = [300, 400];

const editor = new Editor(byId("editor"), "Program", (text) => edit({ text }), followCursor);
const terminal = new Console(
  () => desk.work,
  (work, fault) => showMessages(work, { fault }),
);
export const desk = new Desk("program", ({ kind, text, input }) => {
  editor.open(text, kind !== "tac");
  [byId("language").value, byId("input").value] = [kind, input];
  terminal.clear();
  [shown, wasTyped, isFresh, stepShown] = [null, false, true, 0];
  queueMicrotask(look);
});

let shown = null; // the work that the panes show
let [timer, editedAt, said] = [0, 0, {}];
let latest = null; // the request whose answer is awaited
let stepShown = 0;
let wasTyped = false; // since the panes were last filled
let isFresh = true; // the work has just been opened
let isQuiet = true; // the selection only follows the cursor, so the editor does not mark it
const isCurrent = () => shown?.text === desk.work.text;

// minic counts code points from 1, and the editor counts UTF-16 units from 0.
const offsetAt = (position) => Array.from(desk.work.text.slice(0, position)).length + 1;
function inEditor(spans) {
  const positions = [0];
  for (const character of desk.work.text) positions.push(positions.at(-1) + character.length);
  const isOwn = ([start]) => start > 0 && start <= positions.length;
  return spans.map((span) =>
    isOwn(span) ? span.map((n) => positions[n - 1] ?? positions.at(-1)) : null,
  );
}

function edit(changes) {
  desk.edit(changes);
  wasTyped ||= "text" in changes;
  editedAt = performance.now();
  clearTimeout(timer);
  timer = setTimeout(look, PAUSE);
}

/** Asks for the messages, and for only those parts of the data that the open pane needs. */
export function look() {
  if (!isShown(byId("panes"))) return;
  clearTimeout(timer);
  const { work } = desk;
  const steps = stepShown + STRETCH;
  const request = { job: "look", ...work, parts: partsOf(currentPhase), steps };
  latest = request;
  let turn = Promise.resolve();
  byId("panes").ariaBusy = true;
  following.ask(request, (news) => {
    const wait = editedAt + TACT - performance.now();
    if (news.messages?.length && wait > 0) turn = new Promise((go) => setTimeout(go, wait));
    turn.then(() => request === latest && work === desk.work && hear(work, news));
  });
}

/** The compiler's `messages`, and the last run's `fault`, stay until the work changes. */
function showMessages(work, news) {
  if (work !== desk.work) return;
  said = { ...(said.work === work && said), work, ...news };
  const all = [said.messages, said.fault].flat().filter(Boolean);
  const spans = inEditor(all.map(({ span }) => span));
  editor.showMessages(all.map((message, i) => [message, spans[i]]));
  if (news.fault && spans.at(-1)) editor.reveal(spans.at(-1)[0]);
}

function hear(work, { messages, data: next, problem }) {
  if (problem) {
    messages = [{ severity: "error", span: [0, 0], place: "minic", text: problem, more: [] }];
    currentPhase.isBuilt = false;
    setChildren(currentPhase.pane, notice("minic could not get this far."));
    byId("panes").ariaBusy = false;
  }
  if (messages) {
    showMessages(work, { messages });
    summarize(byId("verdict"), messages);
  }
  if (next && isShown(byId("panes"))) show(work, next);
}

function show(work, next) {
  shown = work;
  isQuiet ||= wasTyped || isFresh;
  if (next.run?.end?.cut && next.run.steps.length > latest.steps) recordTheRest(work, next);
  load(next, isFresh);
  if (wasTyped) followCursor(false);
  wasTyped = isFresh = false;
  byId("panes").ariaBusy = isPending(currentPhase);
}

function recordTheRest(work, begun) {
  begun.run.end.text = "the rest of the run is being recorded";
  const isWanted = () => data === begun && work === desk.work && isShown(byId("panes"));
  const extend = ({ data: whole, problem }) => {
    if ((whole || problem) && isWanted()) load({ ...begun, run: whole?.run ?? { problem } });
  };
  const ask = () => isWanted() && recording.ask({ job: "look", ...work, parts: ["run"] }, extend);
  setTimeout(ask, REST);
}

/** The panes follow the cursor. Only a click is marked in the editor too. */
function followCursor(isByPointer) {
  if (!isCurrent()) return;
  const { from, to } = editor.view.state.selection.main;
  const [start, end] = [from, to].map(offsetAt);
  const line = source.lineAt(start);
  const near = source.lexemes.filter(
    ({ spans }) => line && within(spans[0], [line.start, line.end]),
  );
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
    const reveal = later(
      () => !isQuiet && spans("selected")[0] && editor.reveal(spans("selected")[0][0]),
    );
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
  const advice =
    "This needs LLVM, which the playground lacks. " +
    "Download the program, and on your own computer type:";
  return html(".notice", html("p", advice), html("p", html("code.command", command)));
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
  host.stepShown = (step) => (stepShown = step);
  host.phaseChosen = (phase) => {
    if (desk.work && (isPending(phase) || shown !== desk.work)) look();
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
