// What links the panes. Everything on the page knows the spans of the source that it came from,
// and a choice is a list of spans. One choice is selected by a click; another is under the pointer.

const isNowhere = (span) => span[0] === 0;
const within = (inner, outer) => outer[0] <= inner[0] && inner[1] <= outer[1] && !isNowhere(inner);
// An empty span, such as the place of a missing semicolon, counts as part of what is before it.
const overlaps = (own, span) => own[0] < span[1] && Math.min(span[0], span[1] - 1) < own[1];
const lengthOf = (span) => span[1] - span[0];

const links = {
  selected: [],
  at: 0, // the offset of the very token that was chosen
  hovered: [],
  groups: new Set(),
  followers: [],

  /** Panes other than `origin` move to show the selection. */
  select(spans, origin = null, at = spans[0]?.[0] ?? 0) {
    this.selected = spans.filter((span) => !isNowhere(span));
    this.at = at;
    this.update(origin);
  },

  update(origin = null) {
    for (const { element, follow } of this.followers) {
      if (this.selected.length && isShown(element) && !element.contains(origin))
        follow(this.selected[0]);
    }
    for (const group of this.groups) {
      if (!isShown(group.element)) continue;
      group.mark();
      if (group.element !== origin) group.reveal();
    }
  },

  hover(spans) {
    this.hovered = spans.filter((span) => !isNowhere(span));
    for (const group of this.groups) if (isShown(group.element)) group.mark();
  },

  /** For when the panes are thrown away. */
  forget() {
    Object.assign(this, { hovered: [], groups: new Set(), followers: [] });
  },

  /** Calls `follow(span)` when something outside `element` is selected. */
  follow(element, follow) {
    this.followers.push({ element, follow });
  },
};

const isShown = (element) => element.isConnected && !element.closest("[hidden]");

/** The linked items of one scrolling list or one drawing. */
class Group {
  /** With `nearest`, a choice that has no item of its own marks the smallest one around it. */
  constructor(element, { nearest = false } = {}) {
    this.element = element;
    this.nearest = nearest;
    this.clear();
    links.groups.add(this);
    element.tabIndex = 0;
    element.addEventListener("pointerover", (event) => {
      const item = this.itemAt(event.target);
      links.hover(item ? this.choiceOf(item) : []);
    });
    element.addEventListener("pointerleave", () => links.hover([]));
    element.addEventListener("click", (event) => this.choose(this.itemAt(event.target)));
    element.addEventListener("keydown", (event) => {
      const direction = { ArrowUp: -1, ArrowDown: 1 }[event.key];
      if (!direction || event.shiftKey) return;
      event.preventDefault();
      this.move(direction);
    });
  }

  clear() {
    this.items = [];
    this.byElement = new Map();
    this.marks = { selected: [], hovered: [] };
    this.cursor = null;
  }

  /** Links an element to its spans, and gives it back. */
  add(element, spans, payload = null) {
    if (spans.some(isNowhere)) return element;
    const item = { element, spans, payload };
    this.items.push(item);
    this.byElement.set(element, item);
    element.classList.add("linked");
    return element;
  }

  itemAt(target) {
    return this.byElement.get(target.closest(".linked"));
  }

  choiceOf(item) {
    return item.spans;
  }

  choose(item) {
    if (!item) return;
    this.cursor = item;
    links.select(this.choiceOf(item), this.element);
  }

  move(direction) {
    const from = this.marks.selected.includes(this.cursor) ? this.cursor : this.marks.selected[0];
    const item = this.items[from ? this.items.indexOf(from) + direction : 0];
    if (!item) return;
    this.choose(item);
    this.show([item]);
  }

  matching(choice) {
    const found = new Set();
    for (const span of choice.slice(0, 200)) {
      const inside = this.items.filter((item) => item.spans.some((own) => within(own, span)));
      for (const item of inside.length || !this.nearest ? inside : this.around(span))
        found.add(item);
    }
    return [...found];
  }

  around(span) {
    const line = source.lineAt(span[0]);
    const holders = this.items.filter(
      ({ spans }) => within(span, spans[0]) && spans[0][0] >= line?.start,
    );
    const least = Math.min(...holders.map(({ spans }) => lengthOf(spans[0])));
    return holders.filter(({ spans }) => lengthOf(spans[0]) === least);
  }

  mark() {
    for (const name of ["selected", "hovered"]) {
      const items = this.matching(links[name]);
      const staying = new Set(items);
      for (const item of this.marks[name])
        if (!staying.has(item)) item.element.classList.remove(name);
      for (const item of items) item.element.classList.add(name);
      this.marks[name] = items;
    }
  }

  reveal() {
    if (this.marks.selected.length) this.show(this.marks.selected);
  }

  show(items) {
    bringIntoView(this.element, items[0].element, items.at(-1).element);
  }

  /** For after the items have been replaced. */
  refresh() {
    this.mark();
    this.reveal();
  }
}
