// The dependence graph of one statement's attributes, drawn on its tree and evaluated in steps.

function readAttributes() {
  const nodes = readTree(data.attributes.tree);
  for (const node of nodes) node.values = [];
  const values = [];
  for (const [owner, name, inherited, text, equation, reads] of data.attributes.values) {
    const node = nodes[owner];
    values.push({
      node,
      name,
      inherited,
      text,
      equation,
      order: values.length,
      reads: reads.map((i) => values[i]),
    });
    node.values.push(values.at(-1));
  }
  for (const node of nodes) node.values.sort((a, b) => b.inherited - a.inherited);
  return nodes;
}

const [CARD_HEAD, CARD_ROW] = [25, 19];
const valueText = ({ inherited, name }, text) =>
  `${inherited ? "↓" : "↑"}${name} = ${shorten(text, 18)}`;

function cardSize({ label, values }) {
  const widths = values.map((value) => (valueText(value, value.text).length + 3) * 0.86);
  return {
    width: Math.max(label.length, ...widths) * CHARACTER + 16,
    height: CARD_HEAD + values.length * CARD_ROW + 3,
  };
}

/** `numbers` gives each value's place in the order; those after `current` are not yet known. */
function drawCard(node, { x, y, width, height }, numbers, current) {
  const rows = node.values.map((value, i) => {
    const isKnown = !current || value.order <= current.order;
    const role =
      value === current
        ? "current"
        : current?.reads.includes(value)
          ? "read"
          : isKnown
            ? ""
            : "later";
    return svg(
      `g.value.${value.inherited ? "accent" : "good"}.${role}`,
      { transform: `translate(0 ${CARD_HEAD + i * CARD_ROW})` },
      svg("rect", { x: 3, width: width - 6, height: CARD_ROW - 1, rx: 3 }),
      svg("text.order", { x: 21, y: 13 }, String(numbers.get(value))),
      svg("text", { x: 25, y: 13 }, valueText(value, isKnown ? value.text : "?")),
    );
  });
  return svg(
    "g.box",
    { transform: `translate(${x} ${y})` },
    svg("rect", { width, height, rx: 6 }),
    svg("text", { x: width / 2, y: 18 }, node.label),
    rows,
  );
}

/** An arrow runs between the sides of two cards that face each other, or round the side of one. */
function drawDependence(from, to, boxes, current) {
  const [a, b] = [boxes.get(from.node), boxes.get(to.node)];
  const offset = b.x + b.width / 2 - (a.x + a.width / 2);
  const facing = Math.abs(offset) > (a.width + b.width) / 2;
  const leaves =
    Math.abs(offset) < 1
      ? to.inherited
        ? -1
        : 1
      : facing || to.inherited
        ? Math.sign(offset)
        : -Math.sign(offset);
  const enters = facing ? -leaves : leaves;
  const port = (box, value, side) => [
    box.x + (side > 0 ? box.width : 0),
    box.y + CARD_HEAD + (value.node.values.indexOf(value) + 0.5) * CARD_ROW,
  ];
  const [[x1, y1], [x2, y2]] = [port(a, from, leaves), port(b, to, enters)];
  const bend = Math.min(20 + Math.abs(y2 - y1) / 6, 44);
  const role = !current ? (a === b ? "faint" : "") : to === current ? "current" : "faint";
  const path = `M${x1} ${y1}C${x1 + leaves * bend} ${y1} ${x2 + enters * bend} ${y2} ${x2 + enters * 7} ${y2}`;
  return svg(
    `g.arrow.${to.inherited ? "accent" : "good"}.${role}`,
    svg("path", { d: path }),
    arrowhead(x2, y2, -enters, 0),
  );
}

function narrateValue(value) {
  if (!value) {
    return [
      html("b.accent", "↓ Inherited"),
      " values come from the parent, ",
      html("b.good", "↑ synthesised"),
      " ones from the node and its children. Step to see them evaluated in order.",
    ];
  }
  const name = (each) => code(`${each.node.label}.${each.name}`);
  const reads = value.reads
    .slice(0, 4)
    .map((each, i) => [i ? ", " : "", name(each)])
    .flat();
  const how =
    value.equation === "copy" ? [" is copied down"] : [" by the equation ", code(value.equation)];
  return [
    name(value),
    " = ",
    code(value.text),
    how,
    reads.length ? " from " : "",
    reads,
    value.reads.length > 4 ? " and more." : ".",
  ];
}

function attributesPane() {
  const nodes = readAttributes();
  if (!nodes.length) return notice("The tree is empty.");
  const drawing = new Viewport("The attributes' dependence graph");
  const says = narration("two-lines");
  let [boxes, values] = [new Map(), []];
  drawing.reveal = () => {};

  const stepper = new Stepper((step) => {
    const current = values[step - 1];
    const numbers = new Map(values.map((value, i) => [value, i + 1]));
    const arrows = values.flatMap((to) =>
      to.reads
        .filter((from) => numbers.has(from))
        .map((from) => drawDependence(from, to, boxes, current)),
    );
    drawing.clear();
    const cards = [...boxes].map(([node, box]) =>
      drawing.add(drawCard(node, box, numbers, current), [node.span]),
    );
    drawing.setDrawing(svg("g.dotted", branches(boxes)), arrows, cards);
    drawing.mark();
    if (current) drawing.show([{ element: drawing.world.querySelector(".value.current") }]);
    setChildren(says, narrateValue(current));
  });

  const pane = html(".column", html(".toolbar", stepper.element), says, drawing.element);
  followInTree(pane, nodes, (statement, node) => {
    let root =
      statement.label === "ExpressionStatement" ? (statement.children[0] ?? statement) : statement;
    if (!topOf(root, 24).has(node) && node !== statement) root = node.parent ?? node;
    const open = topOf(root, 24);
    boxes = layOut([root], (each) => (open.has(each) ? each.children : []), cardSize, {
      across: 52,
      down: 26,
    });
    values = [...boxes.keys()].flatMap((each) => each.values).sort((a, b) => a.order - b.order);
    stepper.reset(values.length);
    drawing.fit(undefined, 0.7, boxes.get(node));
  });
  return pane;
}
