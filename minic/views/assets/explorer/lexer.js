// The tokens, and the walk of the lexer's DFA over the chosen one.

let tokens = [];

const readTokens = (rows) =>
  rows.map(([start, end, kind, text, macro, walk]) => ({
    span: [start, end],
    kind,
    text,
    macro,
    walk,
  }));

const SHORT_KINDS = { identifier: "id", punctuator: "punct", character: "char" };

/** A row of chips for each line of the source. */
function tokenList() {
  const group = new Group(html(".list.tokens", { "aria-label": "Tokens" }), { nearest: true });
  let [line, row] = [undefined, null];
  for (const token of tokens) {
    const own = source.lineAt(token.span[0]);
    if (own !== line) {
      row = html(".chips");
      group.element.append(html(".line", html("span.line-number", String(own?.number ?? "")), row));
      line = own;
    }
    const title = token.macro ? `${token.kind}, from the macro ${token.macro}` : token.kind;
    const chip = html(
      "span.chip",
      { title },
      html(`span.${token.kind}`, token.text),
      html("small", SHORT_KINDS[token.kind] ?? token.kind),
    );
    row.append(group.add(chip, [token.span], token));
  }
  return group;
}

const visible = (character) => ({ " ": "␣", "\n": "\\n", "\t": "\\t" })[character] ?? character;

/** The states of one walk in a row, with the moves between them. `step` moves have been made. */
function drawWalk(states, characters, step) {
  const { accepts, moves } = data.lexer;
  const order = [...new Set(states)];
  const [GAP, RADIUS] = [125, 23];
  const xOf = (state) => order.indexOf(state) * GAP;
  const edges = new Map();
  states.slice(1).forEach((to, i) => {
    const key = `${states[i]} ${to}`;
    if (!edges.has(key)) edges.set(key, { from: states[i], to, first: i, read: new Set() });
    edges.get(key).read.add(visible(characters[i]));
  });

  const drawEdge = ({ from, to, first, read }) => {
    const [a, b] = [xOf(from), xOf(to)];
    const all = moves[from][to];
    const label = all.length <= 9 ? all : `${[...read].slice(0, 4).join(" ")} …`;
    const isLast = from === states[step - 1] && to === states[step];
    const rise = a === b ? 78 : 50 + Math.abs(b - a) / 5;
    const [path, head, y] =
      b - a === GAP
        ? [`M${a + RADIUS} 0H${b - RADIUS - 6}`, arrowhead(b - RADIUS, 0, 1, 0), -9]
        : [
            `M${a - 11} -20C${a - 36} ${-rise} ${b + 36} ${-rise} ${b + 13} -25`,
            arrowhead(b + 11, -20, -0.45, 1),
            -rise * 0.75 - 13,
          ];
    const tone = isLast ? "current" : first < step ? "" : "later";
    return svg(
      `g.arrow.${tone}`,
      svg("title", all),
      svg("path", { d: path }),
      head,
      svg("text", { x: (a + b) / 2, y }, label),
    );
  };
  const drawState = (state) =>
    svg(
      `g.state.${state === states[step] ? "current" : states.indexOf(state) > step ? "later" : ""}`,
      { transform: `translate(${xOf(state)} 0)` },
      svg("circle", { r: RADIUS }),
      accepts[state] && svg("circle", { r: RADIUS - 4 }),
      svg("text", { y: 5 }, String(state)),
      svg("text.small", { y: RADIUS + 17 }, accepts[state] || (state ? "" : "start")),
    );
  return [...[...edges.values()].map(drawEdge), ...order.map(drawState)];
}

function narrateWalk(token, characters, length, states, step) {
  const { accepts } = data.lexer;
  const quoted = (i) => code(visible(characters[i]));
  if (step === 0) return ["The DFA starts in state 0, before ", quoted(0), "."];
  if (step < states.length) {
    const kind = accepts[states[step]];
    const verdict = kind
      ? `which accepts: the match so far is of kind ${kind}`
      : "which does not accept";
    return [
      "On ",
      quoted(step - 1),
      ` it goes from state ${states[step - 1]} to ${states[step]}, ${verdict}.`,
    ];
  }
  const read = states.length - 1;
  const stuck =
    read < length && read
      ? ["The lexeme goes on in this way"]
      : read < characters.length
        ? [`State ${states[read]} has no move on `, quoted(read)]
        : ["The text ends"];
  const back = read > length ? `, so the lexer backs up ${plural(read - length, "character")}` : "";
  return [...stuck, `${back}. The token is `, html("b", token.kind), " ", code(token.text), "."];
}

function lexerPane() {
  if (!tokens.length) return notice("This file has no tokens.");
  const list = tokenList();
  const [tape, says, exits] = [html(".tape"), narration(), html(".exits")];
  const drawing = new Viewport("The DFA's states for this token");
  let token = null;

  const stepper = new Stepper((step) => {
    const [text, length, states] = data.lexer.walks[token.walk];
    const characters = Array.from(text);
    const read = Math.min(step, states.length - 1);
    const taken = step === states.length ? length : read;
    setChildren(
      tape,
      characters.map((c, i) =>
        html(`span.${i < taken ? "read" : i === read ? "next" : ""}`, visible(c)),
      ),
    );
    setChildren(says, narrateWalk(token, characters, length, states, step));
    setChildren(
      exits,
      html("span", `All moves from state ${states[read]}:`),
      Object.entries(data.lexer.moves[states[read]]).map(([to, label]) =>
        html(
          `code.${Number(to) === states[read + 1] ? "accent" : ""}`,
          { title: label },
          `${shorten(label, 22)} → ${to}`,
        ),
      ),
    );
    if (exits.children.length === 1) exits.append("none");
    drawing.setDrawing(...drawWalk(states, characters, read));
    drawing.fit();
    drawing.show([{ element: drawing.world.querySelector(".state.current") }]);
  });
  const walk = (chosen) => {
    token = chosen;
    for (const { element, payload } of list.items)
      element.classList.toggle("chosen", payload === token);
    stepper.reset(data.lexer.walks[token.walk][2].length);
  };

  const automaton = html(
    ".automaton",
    html(".toolbar", stepper.element),
    says,
    tape,
    drawing.element,
    exits,
  );
  links.follow(automaton, (span) => {
    const holds = (each) => each.span[0] <= links.at && links.at < each.span[1];
    const clicked = list.cursor?.payload; // the tokens of one macro all have the same span
    walk(
      clicked && holds(clicked)
        ? clicked
        : (tokens.find(holds) ?? tokens.find((each) => each.span[0] >= span[0]) ?? token),
    );
  });
  walk(tokens[0]);
  return [automaton, list.element];
}
