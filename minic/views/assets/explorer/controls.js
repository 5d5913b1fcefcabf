// Controls that several panes share.

const steppers = [];

/** Buttons and a slider that move through numbered steps. It calls `show(step, byUser)`. */
class Stepper {
  constructor(show) {
    this.show = show;
    this.step = this.last = 0;
    const button = (label, text, move) =>
      html("button", { "aria-label": label, title: label, onclick: move }, text);
    this.backward = [
      button("First step", "|◂", () => this.go(0)),
      button("Step back", "◂ Back", () => this.go(this.step - 1)),
    ];
    this.forward = [
      button("Step forwards", "Next ▸", () => this.go(this.step + 1)),
      button("Last step", "▸|", () => this.go(this.last)),
    ];
    this.forward[0].classList.add("primary");
    this.slider = html("input", { type: "range", min: 0, "aria-label": "Step" });
    this.slider.addEventListener("input", () => this.go(Number(this.slider.value)));
    this.counter = html("output");
    this.element = html(".stepper", this.backward, this.forward, this.slider, this.counter);
    steppers.push(this);
  }

  reset(last, step = 0) {
    this.last = this.slider.max = last;
    this.go(step, false);
  }

  go(step, byUser = true) {
    this.step = this.slider.value = clamp(step, 0, this.last);
    this.counter.textContent = `${this.step} / ${this.last}`;
    // Not `disabled`, which would take the focus away from a button that has just been pressed.
    for (const button of this.backward) button.ariaDisabled = this.step === 0;
    for (const button of this.forward) button.ariaDisabled = this.step === this.last;
    this.show(this.step, byUser);
  }
}

/** A row of buttons, one of them pressed. It calls `choose(name)`, first with the first name. */
function switcher(names, choose) {
  const press = (name) => {
    buttons.forEach((button, i) => (button.ariaPressed = names[i] === name));
    choose(name);
  };
  const buttons = names.map((name) => html("button", { onclick: () => press(name) }, name));
  press(names[0]);
  return html(".switcher", { role: "group" }, buttons);
}

/** A menu of functions that follows the selection while `pane` is shown. */
function functionMenu(pane, functions, choose) {
  const menu = html(
    "select",
    { "aria-label": "Function" },
    functions.map(({ name }) => html("option", name)),
  );
  menu.addEventListener("change", () => choose(functions[menu.selectedIndex]));
  links.follow(pane, (span) => {
    const index = functions.findIndex((each) => within(span, each.span));
    if (index < 0 || index === menu.selectedIndex) return;
    menu.selectedIndex = index;
    choose(functions[index]);
  });
  choose(functions[0]);
  return menu;
}

/** A sentence about the current step, which a screen reader reads out. */
const narration = (size = "") => html(`p.narration.${size}`, { "aria-live": "polite" });
const notice = (text) => html("p.notice", text);
const headRow = (names) =>
  html(
    "thead",
    html(
      "tr",
      names.map((name) => html("th", name)),
    ),
  );
