// Trees: reading them, laying them out, and a drawing whose nodes fold.

const CHARACTER = 8.45; // the width of one in the drawings' 14-unit monospace font

/** Rows in preorder become nodes that know their parents and children. */
function readTree(rows) {
  const nodes = [];
  for (const [start, end, above, label, type, tone] of rows) {
    const parent = nodes[above] ?? null;
    nodes.push({ span: [start, end], label, type, tone, parent, children: [] });
    parent?.children.push(nodes.at(-1));
  }
  return nodes;
}

/** The highest of the smallest nodes that hold a span. */
function nodeAround(nodes, span) {
  let best = null;
  for (const node of nodes) {
    if (within(span, node.span) && (!best || lengthOf(node.span) < lengthOf(best.span)))
      best = node;
  }
  return best;
}

/** The nodes to unfold so that about `room` nodes from `root` down are seen, level by level. */
function topOf(root, room) {
  const open = new Set();
  const queue = [root];
  for (const node of queue) {
    if (node !== root && queue.length + node.children.length > room) break;
    open.add(node);
    for (const child of node.children) queue.push(child);
  }
  return open;
}

/**
 * Gives a box to each node that is seen, in preorder. As in Reingold and Tilford's method, each
 * subtree is moved up against the outline of those to its left, and a parent is centred above.
 */
function layOut(roots, childrenOf, sizeOf, { across = 10, down = 22 } = {}) {
  const boxes = new Map();
  const heights = [];
  const top = { children: [], width: 0, x: 0 };
  for (const pending = roots.map((node) => [node, top, 0]).reverse(); pending.length;) {
    const [node, parent, depth] = pending.pop();
    const box = { ...sizeOf(node), parent, depth, children: [] };
    heights[depth] = Math.max(heights[depth] ?? 0, box.height);
    boxes.set(node, box);
    parent.children.push(box);
    for (const child of childrenOf(node).toReversed()) pending.push([child, box, depth + 1]);
  }
  for (const box of [...[...boxes.values()].reverse(), top]) {
    const outline = []; // for each level below, its left and right ends
    for (const child of box.children) {
      const overlaps = child.outline
        .slice(0, outline.length)
        .map(([left], i) => outline[i][1] + across - left);
      const shift = (child.offset = outline.length ? Math.max(...overlaps) : 0);
      child.outline.forEach(
        ([left, right], i) => (outline[i] = [outline[i]?.[0] ?? left + shift, right + shift]),
      );
      child.outline = null;
    }
    const middle = (box.children.at(-1)?.offset ?? 0) / 2;
    for (const child of box.children) child.offset -= middle;
    box.outline = [
      [-box.width / 2, box.width / 2],
      ...outline.map((ends) => ends.map((x) => x - middle)),
    ];
  }
  for (const box of boxes.values()) {
    const { parent } = box;
    box.x = parent.x + parent.width / 2 + box.offset - box.width / 2;
    box.y = parent === top ? 0 : parent.y + heights[parent.depth] + down;
  }
  return boxes;
}

function branches(boxes) {
  const lines = [...boxes.values()]
    .filter((box) => box.depth)
    .map(({ parent, x, y, width }) => {
      const [fromX, fromY, toX] = [
        parent.x + parent.width / 2,
        parent.y + parent.height,
        x + width / 2,
      ];
      return `M${fromX} ${fromY}C${fromX} ${(fromY + y) / 2} ${toX} ${(fromY + y) / 2} ${toX} ${y}`;
    });
  return svg("path.branches", { d: lines.join("") });
}

function nodeSize({ label, type }) {
  return {
    width: Math.max(label.length * CHARACTER, type.length * CHARACTER * 0.86) + 16,
    height: type ? 40 : 26,
  };
}

function drawNode({ label, type, tone }, { x, y, width, height }) {
  return svg(
    `g.box.${tone}`,
    { transform: `translate(${x} ${y})` },
    svg("rect", { width, height, rx: 6 }),
    svg("text", { x: width / 2, y: 18 }, label),
    type && svg("text.small", { x: width / 2, y: 33 }, type),
  );
}

const hashOf = (text) => [...text].reduce((sum, c) => (sum * 31 + c.codePointAt(0)) | 0, 0);

class TreeDrawing extends Viewport {
  constructor(label, nodes) {
    super(label, { nearest: true });
    this.nodes = nodes;
    // What a node is known by after an edit: its label, and the nth such child of its parent's.
    const seen = new Map();
    for (const node of nodes) {
      const kin = `${node.parent?.key} ${node.label}`;
      seen.set(kin, (seen.get(kin) ?? 0) + 1);
      node.key = hashOf(`${kin} ${seen.get(kin)}`);
    }
    this.roots = nodes.filter((node) => !node.parent);
    this.open = this.roots.length === 1 ? topOf(this.roots[0], 40) : new Set();
    this.element.addEventListener("keydown", (event) => {
      const item = this.marks.selected.includes(this.cursor) ? this.cursor : this.marks.selected[0];
      if (event.key === "Enter" && event.target === this.element && item) this.toggle(item.payload);
    });
  }

  draw() {
    const childrenOf = (node) => (this.open.has(node) ? node.children : []);
    this.boxes = layOut(this.roots, childrenOf, nodeSize);
    this.clear();
    const drawn = [...this.boxes].map(([node, box]) => [
      this.add(drawNode(node, box), [node.span], node),
      node.children.length ? this.handle(node, box) : null,
    ]);
    this.setDrawing(branches(this.boxes), ...drawn);
    this.mark();
  }

  handle(node, { x, y, width, height }) {
    const isOpen = this.open.has(node);
    return svg(
      `g.handle.${isOpen ? "open" : "folded"}`,
      {
        transform: `translate(${x + width / 2} ${y + height + 3})`,
        onclick: () => this.toggle(node),
      },
      svg("title", isOpen ? "Fold" : "Unfold"),
      svg("circle", { r: isOpen ? 5.5 : 7 }),
      svg("path", { d: isOpen ? "M-3 0h6" : "M-4 0h8M0 -4v8" }),
    );
  }

  /** The node stays where it is on the screen. Unfolding goes on down a chain of only children. */
  toggle(node) {
    const before = this.boxes.get(node);
    if (!this.open.delete(node)) {
      for (let next = node; next; next = next.children.length === 1 && next.children[0])
        this.open.add(next);
    }
    this.draw();
    this.cursor = this.items.find((item) => item.payload === node);
    this.drag((before.x - this.boxes.get(node).x) * this.scale, 0);
  }

  arrangement() {
    return { ...super.arrangement(), open: new Set([...this.open].map((node) => node.key)) };
  }

  arrange(arrangement) {
    this.open = new Set(this.nodes.filter((node) => arrangement.open.has(node.key)));
    for (const root of this.roots) this.open.add(root);
    this.draw();
    super.arrange(arrangement);
  }

  unfoldAll() {
    this.open = new Set(this.nodes);
    this.draw();
    this.fit(undefined, 0.01);
  }

  /** Unfolds `focus` and the way down to it, folds the rest, and moves there. */
  focusOn(focus, chosen = focus, smallest = 0.7) {
    this.open = topOf(focus, 70);
    const near = new Set([...this.open].flatMap((node) => [node, ...node.children]));
    for (let node = chosen; node; node = node.parent) this.open.add(node);
    this.draw();
    const boxes = [...this.boxes].filter(([node]) => near.has(node) || node === chosen);
    this.fit(enclosing(boxes.map(([, box]) => box)), smallest, this.boxes.get(chosen));
  }

  reveal() {}
}
