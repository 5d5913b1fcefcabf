// The panes that work block by block: the control-flow graph, the DAGs and the data-flow sets.

const NO_FUNCTION = "There is no function to show.";

/** Text in SVG has no background, so each line of a block gets a strip that can be marked. */
function linkLines(drawing, node, rows) {
  const frame = node.querySelector("path, polygon").getBBox();
  const [label, ...lines] = node.querySelectorAll("text");
  label.classList.add("label");
  lines.forEach((text, i) => {
    const y = Number(text.getAttribute("y")) - 12;
    const line = svg(
      "g.strip",
      svg("rect", { x: frame.x + 3, y, width: frame.width - 6, height: 16, rx: 3 }),
    );
    node.append(line);
    line.append(text);
    drawing.add(line, [rows[i].slice(0, 2)]);
  });
}

function flowGraphPane() {
  if (!data.flow.functions.length) return notice(NO_FUNCTION);
  const drawing = new Viewport("Control-flow graph", { nearest: true });
  const toolbar = html(".toolbar");
  const pane = html(".column", toolbar, drawing.element);
  const draw = ({ svg: picture, blocks }) => {
    drawing.clear();
    if (!picture) return drawing.setDrawing();
    drawing.setPicture(picture);
    blocks.forEach(({ rows }, i) =>
      linkLines(drawing, drawing.world.querySelector(`#block-${i}`), rows),
    );
    drawing.fit(undefined, 0.8);
    drawing.refresh();
  };
  const legend = html(
    "span.legend",
    html("b.good", "→ true"),
    html("b.bad", "→ false"),
    html("b.accent", "→ back edge of a loop"),
  );
  pane.whenShown = () => toolbar.append(functionMenu(pane, data.flow.functions, draw), legend);
  return pane;
}

function dagPane() {
  if (!data.dags.functions.length) return notice(NO_FUNCTION);
  const drawing = new Viewport("The block's DAG", { nearest: true });
  const listing = new Listing("The block's code", "tac");
  const [toolbar, menu] = [html(".toolbar"), html("select", { "aria-label": "Block" })];
  const pane = html(".column", toolbar, html(".beside", listing.element, drawing.element));
  let blocks = [];

  const draw = () => {
    const { rows = [], dag = null } = blocks[menu.selectedIndex] ?? {};
    listing.setRows(rows).refresh();
    drawing.clear();
    if (!dag?.svg) return drawing.setDrawing();
    drawing.setPicture(dag.svg);
    dag.spans.forEach((span, i) => drawing.add(drawing.world.querySelector(`#dag-${i}`), [span]));
    drawing.fit();
    drawing.refresh();
  };
  const chooseFunction = (chosen) => {
    blocks = chosen.blocks
      .map((block, i) => ({ ...block, dag: chosen.dags[i] }))
      .filter(({ dag }) => dag);
    setChildren(
      menu,
      blocks.map(({ label }) => html("option", `block ${label}`)),
    );
    draw();
  };
  menu.addEventListener("change", draw);
  const legend = html(
    "span.legend",
    html("b.accent", "▪ from outside the block"),
    html("b.good", "▪ used more than once"),
  );
  pane.whenShown = () => {
    toolbar.append(functionMenu(pane, data.dags.functions, chooseFunction), menu, legend);
    links.follow(pane, (span) => {
      const line = source.lineAt(span[0]);
      const having = (outer) =>
        blocks.findIndex(({ rows }) => rows.some((row) => within(row, outer)));
      const index = having(span) >= 0 || !line ? having(span) : having([line.start, line.end]);
      if (index < 0) return;
      menu.selectedIndex = index;
      draw();
    });
  };
  return pane;
}

const EQUATIONS = {
  "reaching definitions": "IN = ∪ OUT of predecessors;  OUT = gen ∪ (IN − kill)",
  "live variables": "OUT = ∪ IN of successors;  IN = use ∪ (OUT − def)",
  "available expressions": "IN = ∩ OUT of predecessors;  OUT = gen ∪ (IN − kill)",
};

function dataFlowPane() {
  const { functions } = data.dataflow;
  if (!functions.length) return notice(NO_FUNCTION);
  const group = new Group(html(".list.sets", { "aria-label": "Data-flow sets" }), {
    nearest: true,
  });
  const [toolbar, equations] = [html(".toolbar"), html("code")];
  const pane = html(".column", toolbar, html("p.narration", equations), group.element);
  let [chosen, analysis] = [functions[0], functions[0].analyses[0].name];

  const draw = () => {
    const { facts, columns, sets } = chosen.analyses.find(({ name }) => name === analysis);
    const definitions = new Map(
      facts.map(([start, end, name, meaning]) => [`${start} ${end} ${meaning}`, name]),
    );
    const line = ([start, end, text]) =>
      group.add(
        html(
          "div",
          html("span.definition", definitions.get(`${start} ${end} ${text}`) ?? ""),
          coloured(shorten(text, 40), "tac"),
        ),
        [[start, end]],
      );
    const fact = ([start, end, name, meaning]) =>
      group.add(html("span.fact", { title: meaning || name }, name), [[start, end]]);
    const set = ([numbers, more]) =>
      html(
        "td",
        numbers.length ? numbers.map((n) => fact(facts[n])) : "∅",
        more ? ` and ${more} more` : "",
      );
    group.clear();
    const rows = chosen.blocks.map(({ label, rows: lines }, i) =>
      html("tr", html("td", html("span.label", `${label}:`), lines.map(line)), sets[i].map(set)),
    );
    const given = facts.filter(([, , , meaning]) => meaning.endsWith(" on entry"));
    const entry = given.length
      ? html(
          "tr",
          html(
            "td",
            { colspan: 5 },
            given.map(([start, end, , meaning]) => line([start, end, meaning])),
          ),
        )
      : null;
    setChildren(
      group.element,
      html("table", headRow(["block", ...columns]), html("tbody", entry, rows)),
    );
    equations.textContent = EQUATIONS[analysis] ?? "";
    group.refresh();
  };
  // A fact is marked in many blocks; the place to scroll to is the code.
  group.show = (items) =>
    bringIntoView(
      group.element,
      (items.find(({ element }) => element.tagName === "DIV") ?? items[0]).element,
    );
  toolbar.append(
    functionMenu(pane, functions, (each) => {
      chosen = each;
      draw();
    }),
    switcher(
      chosen.analyses.map(({ name }) => name),
      (name) => {
        analysis = name;
        draw();
      },
    ),
  );
  return pane;
}
