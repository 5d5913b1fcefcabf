// Listings of code: preprocessed C, three-address code, LLVM IR and assembly.

// Patterns that only choose colours, by the names of their groups.
const STRING = String.raw`(?<string>"(?:[^"\\]|\\.)*")`;
const NUMBER = String.raw`(?<number>(?<![\w.%@!#])\$?-?\d[\w.]*(?:[+-]\d+)?)`;
const LABEL = String.raw`(?<label>^[\w.$]+:|^function [^(]+)`;
const colouring = (...patterns) => new RegExp(patterns.join("|"), "g");
const COLOURS = {
  c: colouring(STRING, NUMBER),
  tac: colouring(
    STRING,
    LABEL,
    String.raw`(?<keyword>\b(?:if|ifFalse|else|goto|param|call|return|switch|global)\b|φ)`,
    String.raw`(?<comment>  # .*)`,
    NUMBER,
  ),
  target: colouring(
    STRING,
    LABEL,
    String.raw`(?<keyword>(?<=^ {4})\S+)`,
    String.raw`(?<number>#-?\d[\w.]*)`,
  ),
  llvm: colouring(
    STRING,
    LABEL,
    String.raw`(?<comment>;.*|, !.*|, align .*|^(?:!|attributes|source_filename|target).*)`,
    String.raw`(?<keyword>(?<=^  |= )[a-z]+|^define|^declare)`,
    NUMBER,
  ),
  asm: colouring(
    LABEL,
    String.raw`(?<comment>(?:# |//).*|^\s+\..*)`,
    String.raw`(?<keyword>(?<=^ {8})[a-z][\w.]*)`,
    NUMBER,
  ),
};

function coloured(text, language) {
  const pieces = [];
  let done = 0;
  for (const match of text.matchAll(COLOURS[language])) {
    const [kind] = Object.entries(match.groups).find(([, value]) => value !== undefined);
    pieces.push(text.slice(done, match.index), html(`span.${kind}`, match[0]));
    done = match.index + match[0].length;
  }
  return [...pieces, text.slice(done)];
}

/** In the overview, the browser lays out only the stretches of a listing that are in sight. */
function inStretches(lines, length = 40) {
  const stretches = [];
  for (let i = 0; i < lines.length; i += length) {
    const own = lines.slice(i, i + length);
    const longest = Math.max(...own.map((line) => line.textContent.length));
    const style = `--lines: ${own.length}; --longest: ${longest}`;
    stretches.push(html(".stretch", { style }, own));
  }
  return stretches;
}

class Listing extends Group {
  constructor(label, language) {
    super(html(".list.listing", { "aria-label": label }), { nearest: true });
    this.language = language;
  }

  /** The margin has the number of the source line, wherever that changes. */
  setRows(rows) {
    this.clear();
    let previous = null;
    const lines = rows.map(([start, end, text, sign = " ", reasons = []]) => {
      const line = source.lineAt(start);
      const number = line && line !== previous ? String(line.number) : "";
      previous = line ?? previous;
      const element = html(
        `.line.${{ "-": "removed", "+": "added" }[sign] ?? ""}`,
        html("span.line-number", number),
        html("span.text", coloured(text, this.language)),
        reasons.length ? html("span.reason", reasons.join("; ")) : null,
      );
      return this.add(element, [[start, end]]);
    });
    setChildren(this.element, html(".lines", inStretches(lines)));
    return this;
  }

  /** A row of one cell is a heading. */
  setTable(names, rows) {
    this.clear();
    const lines = rows.map(([start, end, ...cells]) =>
      this.add(
        cells.length === 1
          ? html("tr.heading", html("th", { colspan: names.length }, cells[0]))
          : html(
              "tr",
              cells.map((cell) => html("td", cell)),
            ),
        [[start, end]],
      ),
    );
    setChildren(this.element, html("table", headRow(names), html("tbody", lines)));
    return this;
  }
}

/** A listing with a switch between its versions, which are rows by name, or null without LLVM. */
function versions(label, language, byName) {
  const listing = new Listing(label, language);
  const control = switcher(Object.keys(byName), (name) => {
    listing.setRows(byName[name] ?? []).refresh();
    if (!byName[name]) setChildren(listing.element, host.withoutLlvm(language));
  });
  return { control, element: listing.element };
}

function versionsPane(label, language, byName, note = "") {
  const { control, element } = versions(label, language, byName);
  return [html(".toolbar", control, html("span.muted", note)), element];
}

function tacPane() {
  const { listing: rows, optimized } = data.code;
  const { quadruples, triples } = data.tables;
  const listing = new Listing("Three-address code", "tac");
  const forms = {
    Listing: () => listing.setRows(rows),
    Quadruples: () => listing.setTable(["", "label", "op", "arg1", "arg2", "result"], quadruples),
    Triples: () => listing.setTable(["", "op", "arg1", "arg2"], triples),
    Optimised: () => listing.setRows(optimized),
  };
  return [
    html(
      ".toolbar",
      switcher(Object.keys(forms), (form) => forms[form]().refresh()),
    ),
    listing.element,
  ];
}
