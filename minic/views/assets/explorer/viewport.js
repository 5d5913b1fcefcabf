// A window on a drawing, which pans and zooms. Boxes are {x, y, width, height} in its own units.

const viewports = [];

class Viewport extends Group {
  constructor(label, options) {
    super(html(".viewport", { role: "group", "aria-label": label }), options);
    this.world = svg("g");
    this.x = this.y = 0;
    this.scale = 1;
    this.isArranged = false; // by the user, whose view is then kept
    const button = (name, text, act) =>
      html("button", { "aria-label": name, title: name, onclick: act }, text);
    this.element.append(
      svg("svg.drawing", this.world),
      html(
        ".zoom",
        button("Zoom in", "+", () => this.zoom(1.3)),
        button("Zoom out", "−", () => this.zoom(1 / 1.3)),
        button("Fit the whole drawing", "Fit", () => this.fit(this.world.getBBox(), 0.01)),
      ),
    );
    this.listen();
    viewports.push(this);
  }

  listen() {
    const element = this.element;
    let dragged = 0;
    element.addEventListener("pointerdown", (down) => {
      let last = down;
      dragged = 0;
      const drag = (event) => {
        const [dx, dy] = [event.clientX - last.clientX, event.clientY - last.clientY];
        dragged += Math.abs(dx) + Math.abs(dy);
        this.drag(dx, dy);
        last = event;
      };
      const stop = new AbortController();
      addEventListener("pointermove", drag, { signal: stop.signal });
      for (const end of ["pointerup", "pointercancel"])
        addEventListener(end, () => stop.abort(), { signal: stop.signal });
    });
    // The click that ends a drag chooses nothing.
    element.addEventListener(
      "click",
      (event) => event.detail && dragged > 5 && event.stopPropagation(),
      true,
    );
    element.addEventListener(
      "wheel",
      (event) => {
        event.preventDefault();
        const frame = element.getBoundingClientRect();
        this.zoom(
          Math.exp(-clamp(event.deltaY, -60, 60) / 300),
          event.clientX - frame.left,
          event.clientY - frame.top,
        );
      },
      { passive: false },
    );
  }

  setDrawing(...elements) {
    setChildren(this.world, elements);
  }

  /** Shows a picture that Graphviz made. */
  setPicture(text) {
    const picture = new DOMParser().parseFromString(text, "image/svg+xml");
    this.setDrawing(document.adoptNode(picture.querySelector("g")));
  }

  pan(dx, dy) {
    this.x += dx;
    this.y += dy;
    this.world.setAttribute("transform", `translate(${this.x} ${this.y}) scale(${this.scale})`);
  }

  drag(dx, dy) {
    this.isArranged = true;
    this.pan(dx, dy);
  }

  /** The user's view, for `arrange` to bring back in a new drawing. */
  arrangement() {
    return { x: this.x, y: this.y, scale: this.scale };
  }

  arrange({ x, y, scale }) {
    Object.assign(this, { x, y, scale });
    this.drag(0, 0);
  }

  zoom(factor, x = this.element.clientWidth / 2, y = this.element.clientHeight / 2) {
    factor = clamp(this.scale * factor, 0.01, 5) / this.scale;
    this.scale *= factor;
    this.drag((x - this.x) * (1 - factor), (y - this.y) * (1 - factor));
  }

  /** Centres a box. One too large to read at `smallest` shows its top, or its part `anchor`. */
  fit(box = this.world.getBBox(), smallest = 0.7, anchor = null) {
    const { clientWidth: width, clientHeight: height } = this.element;
    if (!width || !box.width) return;
    const unit = parseFloat(getComputedStyle(document.documentElement).fontSize) / 16;
    const margin = 10;
    this.isArranged = smallest < 0.1; // only the user asks for all of a drawing, however small
    const fitting = Math.min((width - 2 * margin) / box.width, (height - 2 * margin) / box.height);
    const scale = (this.scale = clamp(fitting, smallest * unit, 1.15 * unit));
    const place = (room, start, size, focus) => {
      const centred = room / 2 - focus * scale;
      if (size * scale <= room - 2 * margin + 1) return room / 2 - (start + size / 2) * scale;
      return clamp(centred, room - margin - (start + size) * scale, margin - start * scale);
    };
    const part = anchor ?? { ...boxOf(box), height: 0 };
    this.x = place(width, box.x, box.width, part.x + part.width / 2);
    this.y = place(height, box.y, box.height, part.y + part.height / 2);
    this.pan(0, 0);
  }

  /** Moves only if the items are out of sight. */
  show(items) {
    const frame = this.element.getBoundingClientRect();
    const box = items[0].element.getBoundingClientRect();
    const across = box.left < frame.left || box.right > frame.right;
    const down = box.top < frame.top || box.bottom > frame.bottom;
    this.pan(
      across ? (frame.left + frame.right - box.left - box.right) / 2 : 0,
      down ? (frame.top + frame.bottom - box.top - box.bottom) / 2 : 0,
    );
  }
}

const boxOf = ({ x, y, width, height }) => ({ x, y, width, height });

function enclosing(boxes) {
  const least = (measure) => boxes.reduce((low, box) => Math.min(low, measure(box)), Infinity);
  const [x, y] = [least((box) => box.x), least((box) => box.y)];
  const [right, bottom] = [
    -least((box) => -box.x - box.width),
    -least((box) => -box.y - box.height),
  ];
  return { x, y, width: right - x, height: bottom - y };
}
