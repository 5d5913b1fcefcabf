// A link is #v=1&view=program&pane=cfg&work=..., where the work is deflated JSON in base64url.
// Students' and teachers' links must open for ever: change the format only under a new version.

const MOST_BYTES = 2 ** 20;
const PROGRAM_KINDS = ["c", "fragment", "tac"];

export async function linkTo(view, pane, { kind, text, input, options }) {
  const json = new Blob([JSON.stringify({ kind, text, input, options })]);
  const deflated = new Response(json.stream().pipeThrough(new CompressionStream("deflate-raw")));
  const bytes = new Uint8Array(await deflated.arrayBuffer());
  const base64 = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  const work = base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
  return `#${new URLSearchParams({ v: 1, view, pane, work })}`;
}

async function inflated(work) {
  const base64 = work.replaceAll("-", "+").replaceAll("_", "/");
  const bytes = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
  let size = 0;
  const limit = new TransformStream({
    transform: (chunk, next) =>
      (size += chunk.length) > MOST_BYTES ? next.error(new RangeError()) : next.enqueue(chunk),
  });
  const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate-raw"));
  return new Response(stream.pipeThrough(limit)).json();
}

/** Gives {view, pane, work} or {problem}, or null if the address has no link. */
export async function readLink(hash) {
  const { v, view, pane, work } = Object.fromEntries(new URLSearchParams(hash.slice(1)));
  if (!v) return null;
  if (v !== "1") return { problem: "That link was made by a newer playground than this one." };
  const { kind, text, input = "", options = {} } = (await inflated(work).catch(() => null)) ?? {};
  const kinds = view === "lab" ? BUILT.kinds.map((each) => each.kind) : PROGRAM_KINDS;
  const texts = [text, input, ...(options?.constructor === Object ? Object.values(options) : [0])];
  if (!kinds.includes(kind) || texts.some((each) => typeof each !== "string"))
    return { problem: "That link is damaged or too large. Was all of it copied?" };
  return {
    view: view === "lab" ? view : "program",
    pane,
    work: { title: "From a link", kind, text: text.replace(/\r\n?/g, "\n"), input, options },
  };
}
