// What outlasts a change of the program: the selection, and how each pane was set.

const controlsOf = (pane) => [...pane.querySelectorAll("button, select, input, [tabindex]")];
const choicesOf = (pane) => [...pane.querySelectorAll("select, .switcher, [type=checkbox]")];
const listsOf = (pane) => [...pane.querySelectorAll(".list")];
const inPane = (pane, things) => things.filter(({ element }) => pane.contains(element));

const chosenIn = (control) =>
  control.matches("input")
    ? control.checked
    : control.querySelector(":checked, [aria-pressed=true]")?.textContent;

function chooseIn(control, choice) {
  if (choice === undefined || choice === chosenIn(control)) return;
  const option = [...control.children].find(({ textContent }) => textContent === choice);
  if (!control.matches("select")) return (option ?? control).click();
  if (!option) return;
  option.selected = true;
  control.dispatchEvent(new Event("change"));
}

/** A pane that an error has emptied keeps its old settings, for when the error is mended. */
function keepSettings(phase) {
  if (!phase?.isBuilt || !phase.pane.clientWidth || (data.failed && phase.settings?.isSound))
    return;
  const { pane } = phase;
  phase.settings = {
    isSound: !data.failed,
    choices: choicesOf(pane).map(chosenIn),
    steps: inPane(pane, steppers).map(({ step, last }) =>
      step && step === last ? Infinity : step,
    ),
    views: inPane(pane, viewports).map((each) => each.isArranged && each.arrangement()),
    scrolls: listsOf(pane).map((list) => [list.scrollLeft, list.scrollTop]),
  };
}

function restoreSettings({ pane, settings, isBuilt }) {
  if (!isBuilt || !settings) return;
  const { choices, steps, views, scrolls } = settings;
  choicesOf(pane).forEach((control, i) => chooseIn(control, choices[i]));
  inPane(pane, steppers).forEach((stepper, i) => steps[i] >= 0 && stepper.go(steps[i], false));
  inPane(pane, viewports).forEach((viewport, i) => views[i] && viewport.arrange(views[i]));
  listsOf(pane).forEach((list, i) => scrolls[i] && list.scrollTo(...scrolls[i]));
}

/** Where a character of the old text is now: where most of the text around it is the same. */
function movedOffset(offset, before) {
  const old = before.files.findLast(({ base }) => base <= offset);
  const now = data.files.find(({ name }) => name === old?.name);
  if (!now) return 0;
  const at = offset - old.base;
  if (old.text === now.text) return now.base + at;
  const [a, b] = [old, now].map((file) => (file.characters ??= Array.from(file.text)));
  const agreeing = (place, direction) => {
    let n = 1;
    while (n < 200 && a[at + n * direction] === b[place + n * direction]) n++;
    return n;
  };
  let [best, most] = [0, 0];
  for (let place = b.indexOf(a[at]); place >= 0; place = b.indexOf(a[at], place + 1)) {
    const score =
      agreeing(place, -1) + agreeing(place, 1) - Math.abs(place - at) / (a.length + b.length);
    if (score > most) [best, most] = [now.base + place, score];
  }
  return best;
}

function moveSelection(before) {
  const moved = ([start, end]) => [movedOffset(start, before), movedOffset(end - 1, before) + 1];
  const spans = links.selected.slice(0, 200).map(moved);
  links.selected = spans.filter((span) => !isNowhere(span) && lengthOf(span) > 0);
  links.at = movedOffset(links.at, before);
}
