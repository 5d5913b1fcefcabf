// The parse tree, the syntax tree and the symbol table.

/** The largest node around `node` that is still on its line: as a rule, the statement. */
function statementAround(node) {
  const line = source.lineAt(node.span[0]);
  const isShort = (each) =>
    line && within(each.span, [line.start, line.end]) && lengthOf(each.span) < 90;
  while (node.parent && isShort(node.parent)) node = node.parent;
  return node;
}

/** Calls `focus(statement, node)` for the selection, or for the root while there is none. */
function followInTree(element, nodes, focus) {
  let isDrawn = false;
  const follow = (span) => {
    const node = (span && nodeAround(nodes, span)) ?? (isDrawn ? null : nodes[0]);
    if (node) focus(statementAround(node), node);
    isDrawn = true;
  };
  links.follow(element, follow);
  whenBuilt.push(() => isDrawn || follow(null));
}

function treePane(label, nodes) {
  if (!nodes.length) return notice("The tree is empty.");
  const drawing = new TreeDrawing(label, nodes);
  followInTree(drawing.element, nodes, (statement, node) => drawing.focusOn(statement, node));
  const foldAll = () => {
    drawing.open = new Set(drawing.roots);
    drawing.draw();
    drawing.fit();
    drawing.isArranged = true;
  };
  const buttons = html(
    ".corner",
    html("button", { onclick: () => drawing.unfoldAll() }, "Unfold all"),
    html("button", { onclick: foldAll }, "Fold all"),
  );
  drawing.element.append(buttons);
  return drawing.element;
}

/** A symbol is linked to its declaration and to all its uses. */
function symbolList(columns = 6) {
  if (!data.symbols.scopes.length) return notice("Nothing is declared.");
  const group = new Group(html(".list.symbols", { "aria-label": "Symbols" }));
  const bodies = data.symbols.scopes.map(({ heading, depth, entries }) => {
    const indent = { style: `--depth: ${Math.min(depth, 12)}` };
    const rows = entries.map(([cells, spans]) =>
      group.add(
        html(
          "tr",
          cells.slice(0, columns).map((cell) => html("td", cell)),
        ),
        spans,
      ),
    );
    return html(
      "tbody",
      indent,
      html("tr.heading", html("th", { colspan: columns }, heading)),
      rows,
    );
  });
  const names = ["name", "kind", "type", "size", "line", ""];
  group.element.append(html("table", columns === names.length ? headRow(names) : null, bodies));
  return group.element;
}
