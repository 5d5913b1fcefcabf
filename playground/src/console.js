// Run, Stop, and the box that shows what the program prints.

import { running } from "./workers.js";

export class Console {
  constructor(currentWork) {
    Object.assign(this, { currentWork, box: byId("output"), pending: "" });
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

  end({ status, report, fault, why, ranOut }, { input }) {
    const lines = why ? [`${why[0].toUpperCase()}${why.slice(1)}.`, ...report] : report;
    if (fault || why) this.finish("bad", fault ? "Runtime error" : "Cut short", lines);
    else
      this.finish(status || report.length ? "warn" : "good", `Ended with status ${status}`, lines);
    if (ranOut && (!input || fault || why))
      this.add(
        html(
          ".note.accent",
          "The program read to the end of its input. Type all that it needs in the Input box, and run it again.",
        ),
      );
  }

  /** A program can print much faster than a page can draw. */
  print(text) {
    if (!this.pending) setTimeout(() => this.flush(), 40);
    this.pending += text;
  }

  flush() {
    if (this.pending) this.add(this.pending);
    this.pending = "";
  }

  add(content) {
    const { scrollTop, clientHeight, scrollHeight } = this.box;
    this.box.append(content);
    if (scrollTop + clientHeight > scrollHeight - 20) this.box.scrollTop = this.box.scrollHeight;
  }

  finish(tone, text, lines = []) {
    this.flush();
    this.isRunning = false;
    if (lines.length) this.add(html(`.note.${tone}`, lines.join("\n")));
    this.say(tone, text);
  }

  say(tone, text) {
    Object.assign(byId("ending"), { className: tone, textContent: text });
    byId("stop").ariaDisabled = !this.isRunning; // `disabled` would take the focus away
  }
}
