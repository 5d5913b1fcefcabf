// The parser's shifts and reductions, one at a time, with its stack and the trees upon it.

let parseNodes = [];

/** The parser as it was before a step. `stack` has its bottom first, and at most 40 entries. */
function configuration(step) {
  const { steps, moves, productions, input, ending, read } = data.parser;
  const entryAt = (number) => {
    const [symbol, state, below, production, ahead, node] = moves[number];
    return { symbol, state, below, production, ahead, node: parseNodes[node] };
  };
  const number = steps[step] ?? steps.at(-1) + 1;
  const move = step < steps.length ? entryAt(number) : null;
  const stack = [];
  for (let top = number - 1; top >= 0 && stack.length < 40; top = stack[0].below)
    stack.unshift(entryAt(top));
  const [left, right] = move?.production ? productions[move.production] : ["", []];
  const rule = `${left} → ${right.join(" ") || "ε"}`;
  const ahead = move?.ahead ?? read;
  return {
    stack,
    move,
    rule,
    ahead,
    state: stack.at(-1)?.state ?? 0,
    handle: right.length,
    next: input[ahead]?.[2] ?? "$",
    repair: input[ahead]?.[3],
    kind: !move ? ending : move.production ? "reduce" : "shift",
    action: !move ? ending : move.production ? `reduce ${rule}` : `shift ${move.state}`,
  };
}

function narrateMove({ stack, move, rule, state, handle, next, repair, kind }) {
  const cell = [
    repair && html("b.bad", `Here ${repair}. `),
    `In state ${state} with `,
    code(next),
    " next: ",
  ];
  if (kind === "accept")
    return [cell, html("b.good", "accept"), ". The whole input is one translation unit."];
  if (kind === "error")
    return [cell, html("b.bad", "syntax error"), ". The table has no entry for this token."];
  if (kind === "shift")
    return [
      cell,
      html("b.accent", "shift"),
      " it as ",
      code(move.symbol),
      ` and go to state ${move.state}.`,
    ];
  const exposed = stack.at(-1 - handle)?.state ?? 0;
  return [
    cell,
    html("b.good", "reduce"),
    " by ",
    code(rule),
    `. Pop ${handle}; from state ${exposed} go to ${move.state}.`,
  ];
}

/** The items that call for the move come first, then the rest of the state's kernel. */
function itemsOf({ state, move, handle, kind }) {
  const { kernels, productions } = data.parser;
  const written = ([production, dot]) => {
    const [left, right] = productions[production];
    return [left, "→", ...right.toSpliced(dot, 0, "•")].join(" ");
  };
  const shifted = () => kernels[move.state].map(([production, dot]) => [production, dot - 1]);
  const used = (kind === "shift" ? shifted() : move ? [[move.production, handle]] : []).map(
    written,
  );
  const all = [...new Set([...used, ...kernels[state].map(written)])];
  const shown = all.slice(0, all.length > 6 ? 5 : 6);
  const tone = kind === "shift" ? "accent" : "good";
  return [
    html("h3", `Items of state ${state}`),
    shown.map((item) => html(`div.${used.includes(item) ? tone : ""}`, { title: item }, item)),
    all.length > shown.length ? html("div", `and ${all.length - shown.length} more`) : null,
  ];
}

/** `room` is how many characters of the stack's top will fit. */
function traceRow(step, isCurrent, room, go) {
  const { stack, state, ahead, action } = configuration(step);
  const symbols = `${stack[0]?.below >= 0 ? "…" : "$"} ${stack.map(({ symbol }) => symbol).join(" ")}`;
  const rest = [...data.parser.input.slice(ahead, ahead + 16).map((token) => token[2]), "$"].join(
    " ",
  );
  const cells = [
    String(state),
    symbols.length > room ? `…${symbols.slice(1 - room)}` : symbols,
    shorten(rest, 16),
    action,
  ];
  return html(
    `tr.${isCurrent ? "current" : ""}`,
    { onclick: () => go(step) },
    cells.map((cell) => html("td", cell)),
  );
}

/** Each entry of the stack with the top of its tree. The handle is green. */
function drawForest(drawing, { stack, handle }) {
  const entries = stack.slice(-Math.max(handle, 7));
  const line = source.lineAt(stack.findLast(({ node }) => node?.span[0])?.node.span[0]);
  const open = new Set();
  const roots = entries.map(({ symbol, node }, i) => {
    const inHandle = i >= entries.length - handle;
    const root = { span: [0, 0], label: symbol, type: "", tone: "", children: [], ...node };
    if (inHandle) root.tone = "good";
    // What began on an earlier line is done with, and would crowd out the rest.
    if (inHandle || root.span[0] >= line?.start) topOf(root, 12).forEach((each) => open.add(each));
    return root;
  });
  const boxes = layOut(roots, (node) => (open.has(node) ? node.children : []), nodeSize, {
    down: 14,
  });
  drawing.clear();
  drawing.setDrawing(
    branches(boxes),
    [...boxes].map(([node, box]) => {
      const element = drawing.add(drawNode(node, box), [node.span]);
      element.classList.toggle("elided", node.children.length > 0 && !open.has(node));
      return element;
    }),
  );
  drawing.fit(undefined, 0.7, boxes.get(roots.at(-1)));
}

function parserPane() {
  const { steps, moves, input, ending } = data.parser;
  if (!steps.length) return notice("The parser made no move.");
  const [stackRow, inputRow, says, trace] = [
    html(".stack"),
    html(".input"),
    narration("two-lines"),
    html("tbody"),
  ];
  const items = html(".items");
  const drawing = new Viewport("The trees on the parser's stack");
  drawing.mark = drawing.reveal = () => {}; // its colours show the handle, not the selection

  const stepper = new Stepper((step, byUser) => {
    const now = configuration(step);
    const { stack, handle, ahead, kind } = now;
    const chip = (text, under, tone) =>
      html(`span.chip.${tone}`, html("span", text), html("small", under));
    const entries = stack.map(({ symbol, state }, i) =>
      chip(symbol, String(state), i >= stack.length - handle ? "good" : ""),
    );
    setChildren(stackRow, entries.reverse(), stack[0]?.below >= 0 ? null : chip("$", "0", ""));
    const rest = [...input.slice(ahead, ahead + 24).map((token) => token[2]), "$"];
    setChildren(
      inputRow,
      rest.map((text, i) =>
        chip(text, i ? "\u00a0" : "next", i ? "" : kind === "error" ? "bad" : "accent"),
      ),
    );
    setChildren(says, narrateMove(now));
    setChildren(items, itemsOf(now));
    const character = 0.61 * parseFloat(getComputedStyle(trace).fontSize);
    const room = Math.max(Math.floor((0.36 * pane.clientWidth) / character) - 3 || 0, 20);
    const first = clamp(step - 3, 0, Math.max(stepper.last - 4, 0));
    const near = [0, 1, 2, 3, 4].map((i) => first + i).filter((each) => each <= stepper.last);
    setChildren(
      trace,
      near.map((each) => traceRow(each, each === step, room, (to) => stepper.go(to))),
    );
    drawForest(drawing, now);
    const span = kind === "reduce" ? now.move.node?.span : input[ahead]?.slice(0, 2);
    if (byUser && span && !isNowhere(span)) links.select([span], pane);
  });

  const pane = html(
    ".column",
    html(".toolbar", stepper.element),
    says,
    html(".machine", html("h3", "Stack, with states"), html("h3", "Input"), stackRow, inputRow),
    drawing.element,
    items,
    html("table.trace", headRow(["state", "stack", "input", "action"]), trace),
  );
  links.follow(pane, ([first]) => {
    const token = input.findIndex(
      ([start, end]) => start === first || (start < first && first < end),
    );
    const shift = steps.findIndex((number) => !moves[number][3] && moves[number][4] === token);
    stepper.go(shift >= 0 ? shift : token >= 0 ? stepper.last : stepper.step, false);
  });
  stepper.reset(steps.length - (ending ? 0 : 1));
  return pane;
}
