// The source text, with the compiler's messages at their lines.

let [source, syntaxNodes] = [null, []];

const toneOf = ({ severity }) => (severity === "warning" ? "warn" : "bad");

/** A message that stands at its line need not say where it is. */
function messageBox(message, isAtItsLine) {
  const { severity, place, text, more } = message;
  return html(
    `.message.${toneOf(message)}`,
    html("b", isAtItsLine ? `${severity}: ` : `${place}: ${severity}: `),
    text,
    more.map((each) => html("div", each)),
  );
}

class Source extends Group {
  constructor(element) {
    super(element);
    this.lines = [];
    for (const file of data.files) {
      if (data.files.length > 1) element.append(html("h2", file.name));
      this.addFile(file);
    }
    this.lexemes = this.items.filter(
      ({ payload }) => !["space", "newline", "comment"].includes(payload),
    );
    for (const { text } of this.lines) {
      // A line that is too long goes on below its own indentation.
      const [indent] = text.textContent.replaceAll("\t", "    ").match(/^ */);
      text.style.setProperty("--hang", `${Math.min(indent.length + 4, 24)}ch`);
    }
    for (const message of data.messages.toReversed()) this.addMessage(message);
  }

  addFile({ base, firstLine, text, kinds, lengths }) {
    const characters = Array.from(text); // offsets count code points, as Python does
    let [offset, number, line] = [base, firstLine, null];
    const newLine = () => {
      const own = (line = {
        start: offset,
        end: offset,
        number: number++,
        text: html("span.text"),
      });
      const label = html(
        "span.line-number",
        { onclick: () => this.selectLine(own) },
        String(own.number),
      );
      own.element = this.element.appendChild(html(".line", label, own.text));
      this.lines.push(own);
    };
    newLine();
    kinds.forEach((kind, i) => {
      const lexeme = characters.slice(offset - base, offset - base + lengths[i]).join("");
      lexeme.split("\n").forEach((piece, row) => {
        if (row) {
          offset += 1;
          newLine();
        }
        const span = [offset, (line.end = offset += Array.from(piece).length)];
        if (piece) line.text.append(this.add(html(`span.${kind}`, piece), [span], kind));
      });
    });
    if (line.start === line.end) line.element.classList.add("past-the-end");
  }

  addMessage(message) {
    const { span } = message;
    const line = this.lineAt(span[0]);
    const box = messageBox(message, line);
    box.addEventListener("click", () => links.select([span]));
    if (line) line.element.after(box);
    else this.element.prepend(box);
    for (const { element, spans } of this.lexemes) {
      if (overlaps(spans[0], span)) element.classList.add(`${toneOf(message)}-wave`);
    }
  }

  /** Where the Run pane has got to. `mark` is "running" or "faulty". */
  markLine(line, mark) {
    this.marked?.element.classList.remove("running", "faulty");
    (this.marked = line)?.element.classList.add(mark);
    if (line) bringIntoView(this.element, line.element);
  }

  lineAt(offset) {
    let [low, high] = [0, this.lines.length];
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (this.lines[middle].start <= offset) low = middle;
      else high = middle;
    }
    const line = this.lines[low];
    return line && line.start <= offset && offset <= line.end ? line : null;
  }

  /** A lexeme stands for the smallest piece of syntax that holds it: `*` for the whole product. */
  choiceOf({ spans: [span], payload: kind }) {
    if (["space", "newline", "comment"].includes(kind)) return [];
    return [nodeAround(syntaxNodes, span)?.span ?? span];
  }

  choose(item) {
    const [span] = item ? this.choiceOf(item) : [];
    if (!span) return;
    const at = item.spans[0][0];
    if (item === this.cursor && links.at === at && links.selected.length) this.widen();
    else links.select([span], this.element, at);
    this.cursor = item;
  }

  widen() {
    const [span] = links.selected;
    let node = span && nodeAround(syntaxNodes, span);
    while (node && lengthOf(node.span) <= lengthOf(span)) node = node.parent;
    if (node && !isNowhere(node.span)) links.select([node.span], this.element, links.at);
  }

  selectLine(line) {
    const own = this.lexemes.filter(({ spans }) => within(spans[0], [line.start, line.end]));
    if (own.length) links.select([[own[0].spans[0][0], own.at(-1).spans[0][1]]], this.element);
    return own.length > 0;
  }

  /** Up and down go by lines that have code. */
  move(direction) {
    let index = this.lines.indexOf(this.lineAt(links.at)) + direction;
    while (this.lines[index] && !this.selectLine(this.lines[index])) index += direction;
    this.reveal();
  }

  moveByToken(direction) {
    const index = this.lexemes.findLastIndex(({ spans }) => spans[0][0] <= links.at);
    this.cursor = null;
    this.choose(this.lexemes[index + direction]);
    this.reveal();
  }

  /** A lexeme is marked if any of it is chosen. */
  matching(choice) {
    return this.items.filter(({ spans: [own] }) => choice.some((span) => overlaps(own, span)));
  }
}
