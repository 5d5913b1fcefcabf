// Six phases side by side, each showing what the selection became.

function statementTree() {
  if (!syntaxNodes.length) return notice("The tree is empty.");
  const drawing = new TreeDrawing("Syntax tree of the selection", syntaxNodes);
  followInTree(drawing.element, syntaxNodes, (statement, node) => {
    const isWrapper = statement.label === "ExpressionStatement" && statement.children.length;
    const root = isWrapper ? statement.children[0] : statement;
    drawing.roots = [root];
    drawing.focusOn(root, node === statement ? root : node, 0.62);
  });
  return drawing.element;
}

/** Resting the pointer on the source brings its marks into view, until the pointer leaves. */
function peekFromSource(cards) {
  let [timer, hasMoved] = [0, false];
  const peek = () => {
    if (!isShown(cards) || !links.hovered.length) return;
    hasMoved = true;
    for (const { element, follow } of links.followers)
      if (cards.contains(element)) follow(links.hovered[0]);
    for (const group of links.groups) {
      if (cards.contains(group.element) && group.marks.hovered.length)
        group.show(group.marks.hovered);
    }
  };
  source.element.addEventListener("pointermove", () => {
    clearTimeout(timer);
    timer = setTimeout(peek, 300);
  });
  source.element.addEventListener("pointerdown", () => clearTimeout(timer));
  source.element.addEventListener("pointerleave", () => {
    if (hasMoved && isShown(cards)) links.update(source.element);
    hasMoved = false;
  });
  return cards;
}

function overviewPane() {
  const card = (number, id, title, needs, build) => {
    const made = data[needs] ? build() : notice(whyMissing());
    const { control = null, element } = made instanceof Node ? { element: made } : made;
    const heading = html(
      "button.title",
      { onclick: () => showPhase(id, true) },
      html("span.order", String(number)),
      title,
    );
    return html(
      `section.card.${id}-card`,
      html(".card-head", html("h3", heading), control),
      element,
    );
  };
  const llvm = () => {
    const [before, after] = Object.values(data.native.llvm);
    return versions("LLVM IR", "llvm", { before, after });
  };
  const tac = () =>
    versions("Three-address code", "tac", {
      before: data.code.listing,
      optimised: data.code.optimized,
    });
  return peekFromSource(
    html(
      ".cards",
      html(
        ".card-column",
        card(1, "tokens", "Tokens", "lexer", tokenList),
        card(2, "ast", "Syntax tree", "syntax", statementTree),
        card(3, "symbols", "Symbols", "symbols", () => symbolList(3)),
      ),
      html(
        ".card-column",
        card(4, "tac", "Three-address code", "code", tac),
        card(5, "llvm", "LLVM IR", "native", llvm),
        card(6, "asm", "Assembly", "native", () =>
          versions("Assembly", "asm", data.native.assembly),
        ),
      ),
    ),
  );
}
