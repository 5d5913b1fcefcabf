// Starts the page that `minic explore` writes, and under --watch keeps it up to date.

/** The scripts that cli/watch.py writes beside the page call `news` and `data`. */
const watcher = {
  /** Runs a script, and tells whether it was there. */
  run: (name) =>
    new Promise((resolve) => {
      const script = html("script", { src: `./${encodeURIComponent(name)}?${Date.now()}` });
      script.onload = script.onerror = ({ type }) => {
        script.remove();
        resolve(type === "load");
      };
      document.head.append(script);
    }),

  async follow() {
    for (let misses = 0; ;) {
      misses = (await this.run(data.watch.news)) ? 0 : misses + 1;
      if (misses > 2) this.say("muted", "--watch has stopped");
      else if (!misses && this.stamp !== data.watch.stamp) await this.run(data.watch.data);
      await new Promise((resolve) => setTimeout(resolve, misses > 2 ? 2000 : 200));
    }
  },

  news([stamp, problem]) {
    this.stamp = stamp;
    const errors = data.messages.filter(({ severity }) => severity === "error").length;
    if (problem || errors) this.say("bad", problem || plural(errors, "error"));
    else this.say("good", "Following the file");
  },

  /** A new error is worth losing one's place for, and the next sound save gives that back. */
  data(next) {
    const scrolled = data.failed ? this.scrolled : source.element.scrollTop;
    const isRecovery = data.failed && source.element.scrollTop === this.scrolledToError;
    load(next);
    const error = source.element.querySelector(".message.bad");
    if (error) bringIntoView(source.element, error.previousElementSibling ?? error, error);
    else if (isRecovery) source.element.scrollTop = scrolled;
    [this.scrolled, this.scrolledToError] = [scrolled, source.element.scrollTop];
  },

  say(tone, text) {
    const status = Object.assign(byId("watching"), { hidden: false, className: tone });
    if (status.textContent !== text) status.textContent = text;
  },
};

{
  const first = JSON.parse(byId("data").textContent);
  const lines = first.files.flatMap(({ text }) => text.split("\n"));
  const longest = lines.reduce((most, { length }) => Math.max(most, length), 0);
  document.body.style.setProperty("--source", `clamp(26%, ${(longest + 7) * 0.5}rem, 39%)`);
  start(location.hash.slice(1));
  load(first, true);
  addEventListener("hashchange", () => showPhase(location.hash.slice(1)));
  if (data.watch) watcher.follow();
}
