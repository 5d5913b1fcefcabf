// Two workers share the work, so that the messages follow an edit even while a program runs.
// Only ending a worker can stop it without special headers. The other is then ready at once.

import { unpack } from "./pack.js";

const PATIENCE = 4000; // milliseconds that an outdated request may hold up a newer one
const workers = new Set();
let [files, script, report] = [null, "", () => {}];
let failure = ""; // why there will be no more workers

/** `onProgress` gets {fraction}, then {isReady}, or else {problem}. */
export async function loadMinic(onProgress) {
  report = onProgress;
  try {
    const response = await fetch(BUILT.download.name);
    if (!response.ok) throw new Error(`the server answered ${response.status}`);
    let received = 0;
    const counter = new TransformStream({
      transform(chunk, next) {
        report({ fraction: (received += chunk.length) / BUILT.download.size });
        next.enqueue(chunk);
      },
    });
    const stream = response.body.pipeThrough(counter).pipeThrough(new DecompressionStream("gzip"));
    files = unpack(new Uint8Array(await new Response(stream).arrayBuffer()));
  } catch (error) {
    const isOnDisk = location.protocol === "file:";
    return giveUp(
      isOnDisk ? "this page needs a web server: npm run serve" : `${error.message}; try reloading`,
    );
  }
  // A worker that comes from a blob is under the page's Content-Security-Policy.
  script = URL.createObjectURL(new Blob([files.get("worker.js")], { type: "text/javascript" }));
  hire();
}

function giveUp(problem) {
  failure = `it could not be loaded: ${problem}`;
  report({ problem });
  assign();
}

function hire() {
  const worker = Object.assign(new Worker(script, { type: "module" }), { isBusy: true });
  const hear = (news) => {
    const { queue } = worker;
    if (!workers.has(worker)) return;
    if (queue && !news.done) queue.current.listen(news);
    if (news.broken) dismiss(worker);
    if (news.broken && !worker.hasStarted) giveUp(news.problem);
    if (!news.done) return;
    report({ isReady: true });
    worker.hasStarted = true;
    release(worker);
    assign();
    // The second waits for a pause, or it would slow the first answers.
    if (workers.size < 2) setTimeout(() => workers.size < 2 && !worker.isBusy && hire(), 1000);
  };
  worker.onmessage = ({ data }) => hear(JSON.parse(data));
  worker.onerror = ({ message }) =>
    hear({ problem: message ?? "the browser is too old", broken: true });
  worker.postMessage(files);
  workers.add(worker);
}

function release(worker) {
  if (worker.queue) worker.queue.current = null;
  Object.assign(worker, { queue: null, isBusy: false });
}

function dismiss(worker) {
  worker.terminate();
  workers.delete(worker);
  release(worker);
  if (!worker.hasStarted) return; // another would do no better
  hire();
  assign();
}

function assign() {
  for (const queue of [running, following, recording]) {
    if (!queue.next || queue.current) continue;
    if (failure && !workers.size) {
      const { listen } = queue.next;
      queue.next = null;
      listen({ problem: failure });
      continue;
    }
    // Long jobs leave the oldest worker, whose caches are the warmest, to follow the edits.
    const worker = [...workers].filter(({ isBusy }) => !isBusy).at(queue === following ? 0 : -1);
    if (!worker && running.current) setTimeout(() => workers.size < 2 && hire(), 500);
    if (!worker) return;
    [queue.current, queue.next] = [{ ...queue.next, worker, started: performance.now() }, null];
    Object.assign(worker, { queue, isBusy: true }).postMessage(queue.current.request);
  }
}

/** One request at work and one waiting. A newer one takes the place of that which waits. */
class Queue {
  current = null;
  next = null;

  /** `listen` gets each piece of the answer, until something newer is asked. */
  ask(request, listen) {
    const clean = (_, value) =>
      typeof value === "string" ? value.toWellFormed().replaceAll("\0", "\ufffd") : value;
    this.next = { request: JSON.stringify(request, clean), listen };
    const { current } = this;
    if (current) {
      current.listen = () => {};
      const rest = current.started + PATIENCE - performance.now();
      setTimeout(() => this.current === current && dismiss(current.worker), rest);
    }
    assign();
  }

  stop() {
    this.next = null;
    if (this.current) dismiss(this.current.worker);
  }
}

export const running = new Queue(); // the Run button
export const following = new Queue(); // the messages, the open pane and the lab
export const recording = new Queue(); // the whole of a long run, for the Steps pane
