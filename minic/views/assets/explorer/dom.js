// The page's data, and helpers that make elements. Strings only ever become text nodes.

let data = null; // `load` sets it, and again whenever the program changes
const byId = (id) => document.getElementById(id);

/** html("td.number", {title: "size"}, "4"): a tag with classes, any attributes, then children. */
function html(selector, ...contents) {
  const [tag, ...classes] = selector.split(".");
  return fill(document.createElement(tag || "div"), classes, contents);
}

function svg(selector, ...contents) {
  const [tag, ...classes] = selector.split(".");
  return fill(document.createElementNS("http://www.w3.org/2000/svg", tag), classes, contents);
}

function fill(element, classes, contents) {
  element.classList.add(...classes.filter(Boolean));
  for (const content of contents.flat(2)) {
    if (content instanceof Node || typeof content === "string") element.append(content);
    else if (content) {
      for (const [name, value] of Object.entries(content)) {
        if (name.startsWith("on")) element.addEventListener(name.slice(2), value);
        else element.setAttribute(name, value);
      }
    }
  }
  return element;
}

function setChildren(element, ...contents) {
  element.replaceChildren();
  return fill(element, [], contents);
}

const code = (text) => html("code", text);
const clamp = (value, low, high) => Math.max(low, Math.min(high, value));
const plural = (number, noun) => `${number} ${noun}${number === 1 ? "" : "s"}`;
const shorten = (text, width) => (text.length > width ? `${text.slice(0, width - 1)}…` : text);

/** Scrolls `box`, and nothing around it, until the elements from `first` to `last` are in view. */
function bringIntoView(box, first, last = first) {
  const frame = box.getBoundingClientRect();
  const top = first.getBoundingClientRect().top;
  const bottom = last.getBoundingClientRect().bottom;
  const heading = box.querySelector("thead")?.offsetHeight ?? 0;
  const room = box.clientHeight - heading;
  if (top < frame.top + heading || bottom > frame.top + box.clientHeight) {
    box.scrollTop += top - frame.top - heading - Math.max((room - (bottom - top)) / 2, 4);
  }
}

/** An arrowhead with its tip at (x, y), pointing along (dx, dy). */
function arrowhead(x, y, dx, dy) {
  const angle = (Math.atan2(dy, dx) * 180) / Math.PI;
  return svg("polygon", {
    points: "0,0 -9,-4 -9,4",
    transform: `translate(${x} ${y}) rotate(${angle})`,
  });
}
