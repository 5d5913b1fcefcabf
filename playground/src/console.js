// Run, Stop, and the box that shows what the program prints.

import { running } from "./workers.js";

const NO_INPUT =
  "The input ran out. Type all that the program reads in the Input box, then run it.";
const BLOCK = 2000; // characters of output, about, that the browser lays out together

export class Console {
  /** `onFault(work, message)` is told of a run's fault, and with no message when a run starts. */
  constructor(currentWork, onFault) {
    Object.assign(this, { currentWork, onFault, box: byId("output"), pending: "" });
    byId("run").onclick = () => this.run();
    byId("stop").onclick = () => this.isRunning && this.stop("Stopped.");
    addEventListener("keydown", ({ key, ctrlKey, metaKey }) => {
      if (!(ctrlKey || metaKey) || !isShown(this.box)) return;
      if (key === "Enter") this.run();
      if (key === ".") byId("stop").click();
    });
  }

  clear() {
    this.stop("");
    this.box.replaceChildren();
    this.printed = 0;
  }

  stop(text) {
    if (this.isRunning) running.stop();
    this.finish("muted", text);
  }

  run() {
    this.clear();
    this.isRunning = true;
    this.say("muted", "Running…");
    const work = this.currentWork();
    this.onFault(work, null);
    running.ask({ job: "run", ...work }, ({ output, errors, ending, problem }) => {
      if (output) this.print(output);
      if (problem) this.finish("bad", "Not finished", [problem]);
      if (errors)
        this.finish(
          "bad",
          "Not started",
          errors.map((e) => `${e.place}: error: ${e.text}`),
        );
      if (ending) this.end(ending, work);
    });
  }

  end({ status, report, fault, why, ranOut }, work) {
    if (fault) this.onFault(work, fault);
    this.flush();
    const isStarved = ranOut && (!work.input || fault || why);
    const hint = isStarved && this.box.appendChild(html(".note.accent", NO_INPUT));
    const lines = why ? [`${why[0].toUpperCase()}${why.slice(1)}.`, ...report] : report;
    if (fault || why) this.finish("bad", fault ? "Runtime error" : "Cut short", lines);
    else
      this.finish(status || report.length ? "warn" : "good", `Ended with status ${status}`, lines);
    if (hint) bringIntoView(this.box, hint, this.box.lastChild);
  }

  /** A program can print much faster than a page can draw, so the more it has, the less often. */
  print(text) {
    if (!this.pending) setTimeout(() => this.flush(), 40 + this.printed / BLOCK);
    this.printed += text.length;
    this.pending += text;
  }

  flush() {
    const { scrollTop, clientHeight, scrollHeight } = this.box;
    if (!this.pending) return;
    // Text that is added to a block lays all of it out again, so the blocks are kept short.
    const last = this.box.lastChild?.className === "printed" ? this.box.lastChild : null;
    let text = (last?.textContent ?? "") + this.pending;
    last?.remove();
    this.pending = "";
    while (text) {
      const block = text.slice(0, text.indexOf("\n", BLOCK) + 1 || undefined);
      this.box.append(html(".printed", block));
      text = text.slice(block.length);
    }
    if (scrollTop + clientHeight > scrollHeight - 20) this.box.scrollTop = this.box.scrollHeight;
  }

  finish(tone, text, lines = []) {
    this.flush();
    this.isRunning = false;
    if (lines.length) {
      const note = this.box.appendChild(html(`.note.${tone}`, lines.join("\n")));
      bringIntoView(this.box, note);
    }
    this.say(tone, text);
  }

  say(tone, text) {
    Object.assign(byId("ending"), { className: tone, textContent: text });
    byId("stop").ariaDisabled = !this.isRunning; // `disabled` would take the focus away
  }
}
